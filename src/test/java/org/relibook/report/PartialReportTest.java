package org.relibook.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.relibook.testing.Solved.cell;

import java.io.IOException;
import java.io.StringWriter;
import java.time.LocalDate;
import java.util.Map;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.run.Engine;
import org.relibook.run.NotebookSession;
import org.relibook.run.ResultStore;
import org.relibook.solver.Limits;
import org.relibook.testing.GatedModel;
import org.relibook.testing.ManualTime;

/** This test exports a notebook while one of its sweeps is still being solved. */
class PartialReportTest {
    @Test
    void aChartOfAnUnfinishedSweepIsCalledPartialAndNotOutOfDate() throws IOException {
        GatedModel.Handle gate = GatedModel.create().shutFrom(3);
        Notebook notebook = NotebookReader.read(cell("yaml chart", "{data: r, x: value, y: doubled}")
                + cell("yaml scenario s", gate.scenario("1"))
                + cell("yaml solve r", "scenario: s\nsweep: {value: [1, 2, 3]}"));
        ManualTime time = new ManualTime();
        StringWriter html = new StringWriter();
        try (Engine engine = new Engine(1, Limits.current(), time).start()) {
            NotebookSession session = new NotebookSession(
                    new Definitions(notebook, GatedModel.models(), Map.of()), engine, ResultStore.NONE, true);
            await().until(() -> {
                time.pass(1000);
                return session.state().of(notebook.body().get(0)).output() != null;
            });
            HtmlReport.write(session.state(), "Title", LocalDate.EPOCH, html);
        } finally {
            gate.open();
        }

        assertThat(Jsoup.parse(html.toString()).select(".outdated").eachText())
                .hasSize(2)
                .allMatch(note -> note.startsWith("Partial result"));
    }
}
