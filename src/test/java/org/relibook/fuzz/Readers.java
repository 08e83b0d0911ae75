package org.relibook.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.report.Report;
import org.relibook.report.TextReport;
import org.relibook.run.Engine;
import org.relibook.run.NotebookSession;
import org.relibook.run.ResultStore;
import org.relibook.testing.GatedModel;
import org.relibook.testing.Solved;

/** Gives each reader an input, and requires a result or a located problem. */
final class Readers {
    private static final Engine ENGINE = new Engine(1).start();
    private static final String USERS_OF_DATA =
            Solved.cell("yaml scenario s", "kind: wirelesshart\nmeasured: d\ngateway: 0\nreporting_interval: 2")
                    + Solved.cell("yaml solve r", "scenario: s")
                    + Solved.cell("yaml scenario p", "kind: wirelesshart-mesh\ndevices: d\nradio: {range_m: 76}")
                    + Solved.cell("yaml solve q", "scenario: p")
                    + Solved.cell("yaml scenario m", "kind: wirelesshart-mesh\nmeasured: d\naccess_points: [{name: 0}]")
                    + Solved.cell("yaml solve n", "scenario: m")
                    + Solved.cell("yaml chart", "{data: d, x: src, y: pdr}")
                    + Solved.cell("yaml scenario l", "kind: control-loop")
                    + Solved.cell("yaml solve f", "scenario: l\nanalysis: fit\ndata: d");

    private Readers() {}

    /** Solving is cut short, as a mangled number may ask for hours of honest work. */
    static void assertAnswered(String text) throws InterruptedException, IOException {
        Notebook notebook = NotebookReader.read(text);
        assertThat(new NotebookFile(notebook).text()).isEqualTo(text);
        NotebookSession session = new NotebookSession(
                new Definitions(notebook, GatedModel.models(), Map.of()), ENGINE, ResultStore.NONE, false);
        session.run(notebook.cells());
        session.awaitIdle(Duration.ofMillis(40));
        session.stop(notebook.cells());
        Solved solved = new Solved(session.state());
        assertThat(solved.problems())
                .noneMatch(problem -> problem.contains("Relibook failed"))
                .allMatch(problem -> problem.matches("(?s)[1-9]\\d*:[1-9]\\d*: .+"));
        Report report = Report.of(
                session.state(),
                notebook.cells().stream().collect(Collectors.toMap(Cell::id, cell -> Set.of())),
                Report.locator("n.md", notebook));
        TextReport.write(report, Writer.nullWriter());
        notebook.title();
    }

    /** The notebook that asks this of a model. */
    static String prism(String model, String properties, boolean simulated) {
        return Solved.cell("prism scenario m", model)
                + Solved.cell(
                        "yaml solve r",
                        "scenario: m\n" + (simulated ? "analysis: simulate\nruns: 30\nmax_steps: 100\n" : "")
                                + "properties: |\n" + properties.indent(2));
    }

    /** The notebook that has this table, and uses it in every way. */
    static String data(String table) {
        return Solved.cell("csv data d", table) + USERS_OF_DATA;
    }

    /** {@code place} puts the file's text in a notebook. */
    static void assertAnswered(byte[] file, UnaryOperator<String> place) throws InterruptedException, IOException {
        String text;
        try {
            text = TextFiles.read(new ByteArrayInputStream(file));
        } catch (IOException refused) {
            assertThat(refused).hasMessageMatching("(this|the|decompressed)\\b.*");
            return;
        }
        assertAnswered(place.apply(text));
    }
}
