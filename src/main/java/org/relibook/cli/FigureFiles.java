package org.relibook.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.cells.Chart;
import org.relibook.report.CsvReport;
import org.relibook.report.Report;
import org.relibook.report.TextReport;
import org.relibook.report.chart.ChartData;
import org.relibook.report.chart.PgfplotsFigure;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;
import org.relibook.solver.Problem;

/** This class writes the files of `run --figures`: for each chart cell, its table as CSV and a pgfplots file. */
final class FigureFiles {
    private static final List<String> ENDINGS = List.of(".csv", ".tex");

    private final Path folder;
    private final Map<Cell, String> names;

    /** Checks the folder before anything is solved, so that a long run is not lost to a slip. */
    FigureFiles(Path folder, Notebook notebook, List<Path> inputs, SolveOptions options) throws IOException {
        this.folder = folder;
        names = PgfplotsFigure.fileNames(notebook);
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw options.usageError("--figures: " + folder + " is a file; name a folder");
        }
        for (String name : names.values()) {
            for (String ending : ENDINGS) {
                Path written = folder.resolve(name + ending);
                for (Path input : inputs) {
                    if (Files.exists(written) && Files.isSameFile(written, input)) {
                        throw options.usageError("--figures would overwrite " + input + "; name another folder");
                    }
                }
            }
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException refused) {
            throw options.usageError("--figures: the folder " + folder + " cannot be made: " + refused.getMessage());
        }
    }

    void write(NotebookState state, Function<Problem, Report.Message> locate, PrintWriter err) throws IOException {
        if (names.isEmpty()) {
            err.println("--figures: warning: the notebook has no chart cell, so no figure is written");
        }
        for (Map.Entry<Cell, String> named : names.entrySet()) {
            CellState known = state.of(named.getKey());
            List<String> warnings = !known.stale() && !known.failed() && known.output() instanceof Output.Plot plot
                    ? write(plot.chart(), named.getValue())
                    : List.of("`" + named.getValue() + ".tex` is not written, because this chart has no result");
            for (String warning : warnings) {
                Problem problem = new Problem(named.getKey().fenceSpan(), "warning: " + warning);
                err.println(TextReport.printable(locate.apply(problem).toString()));
            }
        }
    }

    private List<String> write(Chart chart, String name) throws IOException {
        PgfplotsFigure figure = PgfplotsFigure.of(ChartData.of(chart));
        try (Writer csv = Files.newBufferedWriter(folder.resolve(name + ".csv"))) {
            CsvReport.write(chart.table(), csv);
            Files.writeString(folder.resolve(name + ".tex"), figure.source());
        } catch (IOException unwritable) {
            throw new IOException(folder.resolve(name) + " cannot be written: " + unwritable, unwritable);
        }
        return figure.warnings();
    }
}
