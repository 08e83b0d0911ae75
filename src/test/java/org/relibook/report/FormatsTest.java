package org.relibook.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.relibook.notebook.Notebook;
import org.relibook.report.number.ShownValues;
import org.relibook.run.NotebookState;
import org.relibook.solver.Models;
import org.relibook.solver.Table;
import org.relibook.testing.Solved;

/** These tests check that each format leads to its own writer. */
class FormatsTest {
    private final NotebookState state = Solved.of(Solved.cell(
                            "yaml scenario s",
                            Models.installed().kinds().stream()
                                    .filter(kind -> kind.name().equals("wirelesshart"))
                                    .findFirst()
                                    .orElseThrow()
                                    .template())
                    + Solved.cell("yaml solve r", "scenario: s"))
            .state();
    private final Notebook notebook = state.notebook();
    private final Report report = Report.of(
            state, Map.of(notebook.named("r").orElseThrow().id(), Set.of()), Report.locator("n.md", notebook));
    private final Table table = report.entries().get(0).tables().get(0);

    private static String text(ReportContent content) throws IOException {
        StringWriter out = new StringWriter();
        content.write(out);
        return out.toString();
    }

    @Test
    void eachReportFormatWritesItsOwnSyntax() throws IOException {
        assertThat(text(ReportFormat.TEXT.content(report, state, "Title", Provenance.ofExport(state))))
                .startsWith("== r (");
        assertThat(text(ReportFormat.JSON.content(report, state, "Title", Provenance.ofExport(state))))
                .startsWith("{\"cells\":[{\"name\":\"r\"");
        assertThat(text(ReportFormat.CSV.content(report, state, "Title", Provenance.ofExport(state))))
                .contains(String.join(",", table.shape().names()) + "\n");
        assertThat(text(ReportFormat.HTML.content(report, state, "Title", Provenance.ofExport(state))))
                .startsWith("<!doctype html>")
                .contains("<title>Title</title>", "<rb-diagrams data-json=\"[{&quot;kind&quot;:&quot;Graph&quot;");
    }

    @Test
    void onlyTheFormatForExcelHasAByteOrderMarkAndGuardsAFraction() throws IOException {
        ShownValues fractions = (row, column) -> "1/2";
        assertThat(text(TableFormat.CSV.content(table, fractions)))
                .doesNotStartWith("\uFEFF")
                .contains("\n1/2");
        assertThat(text(TableFormat.CSV_FOR_EXCEL.content(table, fractions)))
                .startsWith("\uFEFF")
                .contains("\n'1/2");
    }
}
