package org.relibook.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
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
import org.relibook.testing.Solved;

class ReportTest {
    @Test
    void aCellThatWasNotSolvedIsNeverReportedAsOk() {
        Notebook notebook = NotebookReader.read(
                Solved.cell("yaml scenario s", GatedModel.create().scenario("1"))
                        + Solved.cell("yaml solve r", "scenario: s"));
        try (Engine engine = new Engine(1, Limits.current(), new ManualTime()).start()) {
            NotebookSession idle = new NotebookSession(
                    new Definitions(notebook, GatedModel.models(), Map.of()), engine, ResultStore.NONE, false);
            Report report = Report.of(
                    idle.state(),
                    Map.of(notebook.named("r").orElseThrow().id(), Set.of()),
                    Report.locator("n.md", notebook));
            assertThat(report.failed()).isTrue();
            assertThat(report.messages()).singleElement().asString().contains("not solved");
        }
    }
}
