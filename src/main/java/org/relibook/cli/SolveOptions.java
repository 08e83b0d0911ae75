package org.relibook.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.report.CsvReport;
import org.relibook.report.Provenance;
import org.relibook.report.Report;
import org.relibook.report.ReportContent;
import org.relibook.report.ReportFormat;
import org.relibook.report.TextReport;
import org.relibook.run.Engine;
import org.relibook.run.NotebookSession;
import org.relibook.run.NotebookState;
import org.relibook.run.ResultStore;
import org.relibook.solver.Table;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** This class holds what the commands that solve have in common: reading files, threads, and the form and place of the output. */
@SuppressWarnings("NullAway.Init")
final class SolveOptions {
    /** This record holds the text of a file, with the name and the hash of the file itself. */
    record ReadFile(String text, Provenance.File file) {}

    private static final int MAX_THREADS = 1024;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--format", paramLabel = "text|json|csv|html", description = "Default: text.")
    private ReportFormat format = ReportFormat.TEXT;

    @Option(
            names = "--out",
            paramLabel = "PATH",
            description = "Writes to this file. With csv, an existing folder gets a file for each table.")
    private @Nullable Path out;

    ReadFile read(Path file) throws IOException {
        return read(file, "");
    }

    /** {@code sheet} is empty, or chooses among those of a workbook. */
    ReadFile read(Path file, String sheet) throws IOException {
        if (Files.isDirectory(file) || !Files.isReadable(file)) {
            throw usageError(file
                    + (Files.isDirectory(file)
                            ? " is a folder; name a file"
                            : Files.exists(file) ? " may not be read" : ": no such file"));
        }
        if (out != null && Files.exists(out) && Files.isSameFile(out, file)) {
            throw usageError("--out would overwrite " + file + "; name another file");
        }
        // The hash is taken on the way, since a pipe can be read only once.
        try (DigestInputStream bytes =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            String text = TextFiles.read(bytes, sheet, sheets -> {});
            String hash = HexFormat.of().formatHex(bytes.getMessageDigest().digest());
            return new ReadFile(text, new Provenance.File(file.toString(), hash));
        } catch (NoSuchAlgorithmException everyJvmHasIt) {
            throw new IllegalStateException(everyJvmHasIt);
        } catch (IOException unreadable) {
            throw new IOException(file + ":1:1: " + unreadable.getMessage(), unreadable);
        }
    }

    NotebookState solve(Definitions definitions, List<Cell> cells, boolean terminal) throws InterruptedException {
        checkOptions();
        try (Engine engine = new Engine(threads).start();
                ProgressBar bar = new ProgressBar(spec.commandLine().getErr())) {
            NotebookSession session = new NotebookSession(definitions, engine, ResultStore.NONE, false);
            session.run(cells);
            while (!session.awaitIdle(ProgressBar.INTERVAL)) {
                if (terminal) {
                    bar.show(session.state());
                }
            }
            return session.state();
        }
    }

    /** This is called before solving, so that a long run is not lost to a slip. */
    private void checkOptions() {
        if (threads < 1 || threads > MAX_THREADS) {
            throw usageError("--threads is " + threads + "; it must be from 1 to " + MAX_THREADS);
        }
        if (out != null && Files.isDirectory(out) && format != ReportFormat.CSV) {
            throw usageError("--out: " + out + " is a folder; name a file, or add --format csv");
        }
        Path folder = out == null ? null : out.toAbsolutePath().getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            throw usageError("--out: there is no folder " + folder);
        }
    }

    /** Returns the exit status. */
    int print(Report report, NotebookState state, String title, Provenance provenance) throws IOException {
        Stream.concat(report.messages().stream(), report.unmet().stream())
                .forEach(message -> spec.commandLine().getErr().println(TextReport.printable(message.toString())));
        ReportContent content = format.content(report, state, title, provenance);
        if (out == null) {
            content.write(spec.commandLine().getOut());
        } else {
            try {
                save(report, content, out);
            } catch (IOException unwritable) {
                throw new IOException(out + " cannot be written: " + unwritable, unwritable);
            }
        }
        if (report.failed()) {
            return Commands.EXIT_PROBLEM;
        }
        return report.unmet().isEmpty() ? Commands.EXIT_OK : Commands.EXIT_UNMET;
    }

    private void save(Report report, ReportContent content, Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            try (Writer writer = Files.newBufferedWriter(path)) {
                content.write(writer);
            }
            return;
        }
        for (Report.Entry entry : report.entries()) {
            for (Table table : entry.tables()) {
                try (Writer writer =
                        Files.newBufferedWriter(path.resolve(entry.name() + "." + table.name() + ".csv"))) {
                    CsvReport.write(table, writer);
                }
            }
        }
    }

    ParameterException usageError(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
