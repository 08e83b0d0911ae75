package org.relibook.notebook.forms;

import static org.assertj.core.api.Assertions.assertThat;

import org.relibook.notebook.Cell;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.testing.Solved;

/** This class holds a solved notebook for the tests of forms, which apply edits to it and solve it again. */
final class EditedNotebook {
    private Solved solved;

    EditedNotebook(String text) {
        solved = Solved.of(text);
    }

    Solved solved() {
        return solved;
    }

    Definitions definitions() {
        return solved.state().definitions();
    }

    EditorSupport support() {
        return solved.state().editorSupport();
    }

    Cell named(String name) {
        return solved.state().notebook().named(name).orElseThrow();
    }

    Cell params() {
        return solved.state().notebook().body().stream()
                .filter(cell -> cell.role() == Role.PARAMS)
                .findFirst()
                .orElseThrow();
    }

    /** Applies an edit, which must leave a notebook that solves. */
    void apply(Edit edit) {
        String text = new NotebookFile(edit.apply(solved.state().notebook())).text();
        solved = Solved.of(text);
        assertThat(solved.problems()).as(text).isEmpty();
    }

    void append(Cell cell) {
        apply(new Edit.Insert(Integer.MAX_VALUE, cell));
    }
}
