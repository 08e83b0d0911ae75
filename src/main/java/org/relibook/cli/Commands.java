package org.relibook.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.relibook.report.Provenance;
import org.relibook.solver.Limit;
import org.relibook.solver.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** This class parses the command line, runs the command that it names, and gives the exit status. */
@Command(
        name = "relibook",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Commands.Version.class,
        description = "A notebook for network reliability. With no command, it serves the page.")
public final class Commands {
    static final int EXIT_OK = 0;
    static final int EXIT_PROBLEM = 1;
    static final int EXIT_USAGE = 2;
    static final int EXIT_UNMET = 3;

    /** These operations need Spring or the database. Each throws an exception with a message for the user if it cannot be done. */
    public interface Server {
        /** Starts the web server and returns, leaving it running. */
        void start(ServeSettings settings) throws IOException;

        void backUp(Path data, Path zip) throws IOException;

        void restore(Path data, Path zip) throws IOException;
    }

    /** These are the options of `serve`. {@code url} and {@code resetAccount}, the member who gets a link to a new password, may be empty. */
    public record ServeSettings(String host, int port, String url, boolean accounts, Path data, String resetAccount) {}

    private Commands() {}

    /** Returns the exit status. {@code terminal} is whether a person is watching {@code err}. */
    public static int execute(String[] arguments, Server server, PrintWriter out, PrintWriter err, boolean terminal) {
        CommandLine line = withCommands(arguments.length == 0 ? "" : arguments[0], server, terminal)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((wrong, given) -> printUsageError(wrong))
                .setExecutionExceptionHandler((fault, command, parsed) -> printFailure(fault, err));
        try {
            Arrays.stream(Limit.values()).forEach(Limit::value);
            boolean servesByDefault = arguments.length == 0
                    || arguments[0].matches("--(port|data|host|url|accounts|reset-password)(=.*)?");
            return line.execute(
                    servesByDefault
                            ? Stream.concat(Stream.of("serve"), Arrays.stream(arguments))
                                    .toArray(String[]::new)
                            : arguments);
        } catch (IllegalArgumentException wrongSetting) {
            err.println("relibook: " + wrongSetting.getMessage());
            return EXIT_USAGE;
        } catch (OutOfMemoryError exhausted) {
            err.println("relibook: out of memory; give Java more with -Xmx");
            return EXIT_PROBLEM;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Reading a command's annotations takes a while, so where one is named the others are left out. */
    private static CommandLine withCommands(String first, Server server, boolean terminal) {
        Map<String, Supplier<Object>> all = new LinkedHashMap<>();
        all.put("serve", () -> new ServeCommand(server));
        all.put("run", () -> new RunCommand(terminal));
        all.put("check", () -> new CheckCommand(terminal));
        all.put("backup", () -> new BackupCommand(server));
        all.put("restore", () -> new RestoreCommand(server));
        CommandLine line = new CommandLine(new Commands());
        all.forEach((name, command) -> {
            if (name.equals(first) || !all.containsKey(first)) {
                line.addSubcommand(command.get());
            }
        });
        return line;
    }

    private static int printUsageError(ParameterException wrong) {
        PrintWriter err = wrong.getCommandLine().getErr();
        err.println("relibook: " + wrong.getMessage());
        if (wrong instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            CommandSpec command = wrong.getCommandLine().getCommandSpec();
            Spelling.nearest(
                            unmatched.getUnmatched().get(0),
                            Stream.concat(
                                            command.optionsMap().keySet().stream(),
                                            command.subcommands().keySet().stream())
                                    .toList())
                    .ifPresent(known -> err.println("Did you mean " + known + "?"));
        }
        err.println(
                "For the options: " + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help");
        return EXIT_USAGE;
    }

    private static int printFailure(Exception fault, PrintWriter err) {
        String message = fault instanceof FileSystemException
                ? "a file cannot be used: " + fault
                : fault instanceof IOException
                        ? String.valueOf(fault.getMessage())
                        : "failed (" + fault + "); please report it";
        err.println(message.matches("(?s).*:\\d+:\\d+: .*") ? message : "relibook: " + message);
        return EXIT_PROBLEM;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Relibook " + Provenance.version()};
        }
    }
}
