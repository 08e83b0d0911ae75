package org.relibook.web.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import org.junit.jupiter.api.Test;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.edit.Edit;
import org.relibook.testing.Solved;

/** A copy of a cell breaks nothing that worked. */
class CellTemplatesTest {
    @Test
    void aCopyOfAParametersCellHasNamesOfItsOwn() {
        Notebook notebook = NotebookReader.read(
                cell("yaml params p", "# a stays\na: {value: 2, min: 1, max: 9, label: a}\n'a_2': $a\nb: [$a_2, $c]")
                        + cell("yaml params", "c: 5\nb_2: 1")
                        + cell("yaml scenario s", "kind: formula\nformulas: {tenfold: 10 * a}")
                        + cell("yaml solve r", "scenario: s"));

        Cell copy = CellTemplates.duplicate(notebook.named("p").orElseThrow(), notebook);

        assertThat(Solved.of(new NotebookFile(new Edit.Insert(2, copy).apply(notebook)).text())
                        .problems())
                .isEmpty();
        assertThat(copy.name()).isEqualTo("p_2");
        assertThat(copy.source())
                .isEqualTo("# a stays\na_3: {value: 2, min: 1, max: 9, label: a}\n'a_4': $a_3\nb_3: [$a_4, $c]");
    }

    @Test
    void aParametersCellThatCannotBeReadIsCopiedAsItIs() {
        Notebook notebook = NotebookReader.read(cell("yaml params", "a: [1"));

        assertThat(CellTemplates.duplicate(notebook.body().get(0), notebook).source())
                .isEqualTo("a: [1");
    }
}
