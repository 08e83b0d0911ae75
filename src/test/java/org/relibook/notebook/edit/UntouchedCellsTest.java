package org.relibook.notebook.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.TextCells;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.solver.Models;
import org.relibook.testing.Solved;

/** These tests check that a slider move does not read again the cells that it leaves alone, which may be large. */
class UntouchedCellsTest {
    private final Notebook notebook = NotebookReader.read(Solved.cell("yaml params", "a: 1")
            + Solved.cell("csv data d", "x\n1") + "# Heading\n\n```yaml slove r\n```\n");
    private final Definitions before = new Definitions(notebook, Models.installed(), Map.of());
    private final Definitions after = before.after(new Edit.SetParameter("c1", "a", "2").apply(notebook));

    private static Cell cell(Definitions definitions, String id) {
        return definitions.notebook().find(id).orElseThrow();
    }

    @Test
    void aDataCellKeepsItsTable() {
        assertThat(after.measurements(cell(after, "c2"))).isSameAs(before.measurements(cell(before, "c2")));
    }

    @Test
    void aTextCellKeepsItsHeadingsAndWarningsUntilItIsEdited() {
        Cell text = cell(before, "c3");
        assertThat(before.warnings(text)).hasSize(1).isSameAs(after.warnings(cell(after, "c3")));
        assertThat(TextCells.headings(text)).hasSize(1).isSameAs(TextCells.headings(cell(after, "c3")));

        Cell edited = text.withSource("## Another");

        assertThat(after.warnings(edited)).isEmpty();
        assertThat(TextCells.headings(edited)).containsExactly(new TextCells.Heading(2, "Another"));
    }
}
