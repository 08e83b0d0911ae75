package org.relibook.web.output;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.notebook.edit.InvalidEditException;
import org.relibook.notebook.edit.SuggestedEdit;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;
import org.relibook.web.component.UiFactory;
import org.relibook.web.editing.NotebookEditor;

/** This button, under a result's answer, makes the change that the result proposes for its scenario. Readers get none. */
final class SuggestionButton {
    private final String id;
    private final NotebookEditor editor;
    private final Div box = UiFactory.div("suggestion");
    private Output.@Nullable Tables shown;

    SuggestionButton(String id, NotebookEditor editor) {
        this.id = id;
        this.editor = editor;
    }

    Component component() {
        return box;
    }

    /** Each result gets a button of its own, so a click that is on its way never takes the proposal of a later one. */
    void show(Cell cell) {
        NotebookState state = editor.state();
        Output.Tables result =
                FigureMenu.isOfferedIn(cell, editor) ? settled(state).orElse(null) : null;
        if (result == null ? shown == null : result.equals(shown)) {
            return;
        }
        shown = result;
        box.removeAll();
        if (result != null) {
            proposal(state, result)
                    .ifPresent(edit -> box.add(button(edit.suggestion().label(), result)));
        }
    }

    private NativeButton button(String label, Output.Tables result) {
        return UiFactory.button("check", label, () -> editor.toast().attempt(() -> take(result)));
    }

    /** Finds the cell's result, if that is fresh, whole and of a single point. */
    private Optional<Output.Tables> settled(NotebookState notebook) {
        CellState state = notebook.notebook().find(id).map(notebook::of).orElse(null);
        return state != null
                        && !state.stale()
                        && !state.failed()
                        && state.output() instanceof Output.Tables tables
                        && !tables.partial()
                        && tables.legend().leading() == 0
                ? Optional.of(tables)
                : Optional.empty();
    }

    private Optional<SuggestedEdit> proposal(NotebookState state, Output.Tables result) {
        Cell cell = state.notebook().find(id).orElseThrow(ConflictException::cellDeleted);
        return SuggestedEdit.of(state.definitions(), cell, result.result());
    }

    private void take(Output.Tables result) {
        NotebookState state = editor.state();
        SuggestedEdit edit = settled(state)
                .filter(result::equals)
                .flatMap(fresh -> proposal(state, fresh))
                .orElseThrow(() -> new InvalidEditException(
                        "Not changed: the scenario has changed since this was proposed. Run the cell again."));
        editor.applyOrThrow(edit.edit(state.definitions(), state.results()), edit.description(), "");
        editor.offerUndo(edit.message());
    }
}
