package org.relibook.notebook.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.testing.Solved.cell;

import org.junit.jupiter.api.Test;
import org.relibook.notebook.edit.ColumnEdits;

class ColumnEditsTest {
    private final EditedNotebook notebook =
            new EditedNotebook(cell("csv data d", "a,b,c d\n1,2,3") + cell("yaml table t", "data: d  # mine"));

    private ColumnEdits edits() {
        return new ColumnEdits(notebook.named("t"), notebook.named("t").parseFields());
    }

    @Test
    void columnsArePickedHeadedAndRemoved() {
        notebook.apply(edits().add("b"));
        notebook.apply(edits().add("c d"));
        notebook.apply(edits().add("a"));
        notebook.apply(edits().remove("c d"));
        assertThat(notebook.named("t").source()).isEqualTo("data: d  # mine\ncolumns: [b, a]");

        notebook.apply(edits().setHeading("a", "Lost, in all: 1"));
        notebook.apply(edits().add("c d"));
        assertThat(edits().names()).containsExactly("b", "a", "c d");
        assertThat(edits().names()).map(edits()::heading).containsExactly("", "Lost, in all: 1", "");
        notebook.apply(edits().setHeading("a", ""));
        assertThat(edits().heading("a")).isEmpty();
        assertThatThrownBy(() -> edits().add("a")).hasMessageContaining("already there");

        edits().names().forEach(name -> notebook.apply(edits().remove(name)));
        assertThat(notebook.named("t").source()).isEqualTo("data: d  # mine");
    }
}
