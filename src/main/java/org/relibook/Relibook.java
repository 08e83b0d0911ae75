package org.relibook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.relibook.cli.Commands;
import org.relibook.solver.Models;
import org.relibook.web.WebServer;
import org.relibook.web.server.ServerConfig;
import org.relibook.workspace.DataFolder;

/** This class is the program's entry point: it connects the commands to the web server and the data folder. */
public final class Relibook {
    private Relibook() {}

    public static void main(String[] arguments) {
        PrintWriter out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out, UTF_8)));
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
        int status = Commands.execute(arguments, new ServerOperations(out), out, err, errorsGoToTerminal());
        if (status != 0) {
            System.exit(status);
        }
    }

    /** Java 17 has a console only if input and output are both a terminal, but `run > file` deserves its bar too. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean errorsGoToTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }

    /** Its methods load Spring, and no command that does without them does. */
    private record ServerOperations(PrintWriter out) implements Commands.Server {
        @Override
        public void start(Commands.ServeSettings settings) throws IOException {
            WebServer web = WebServer.start(
                    new ServerConfig(settings.host(), settings.port(), settings.url(), settings.accounts()),
                    settings.data(),
                    Models.installed());
            String reset = settings.resetAccount().isEmpty() ? "" : web.resetLink(settings.resetAccount());
            out.println("Relibook is at " + web.address() + " and keeps its notebooks in " + settings.data());
            web.firstLink()
                    .ifPresent(link ->
                            out.println("To make the administrator, open this link, which works once: " + link));
            if (!reset.isEmpty()) {
                out.println("To set the password of " + settings.resetAccount() + ", open this link, which works once: "
                        + reset);
            }
        }

        @Override
        public void backUp(Path data, Path zip) throws IOException {
            WebServer.silenceLibraries();
            new DataFolder(data).backUp(zip);
            out.println("Backed up " + data + " to " + zip);
        }

        @Override
        public void restore(Path data, Path zip) throws IOException {
            WebServer.silenceLibraries();
            Optional<Path> replaced = new DataFolder(data).restore(zip);
            out.println("Restored " + zip + " to " + data
                    + replaced.map(kept -> "; what was there is in " + kept).orElse(""));
        }
    }
}
