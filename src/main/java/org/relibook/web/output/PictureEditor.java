package org.relibook.web.output;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Tag;
import java.util.List;
import org.relibook.notebook.Cell;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.notebook.edit.InvalidEditException;
import org.relibook.notebook.edit.PictureEdit;
import org.relibook.report.PageJson;
import org.relibook.run.NotebookState;
import org.relibook.solver.Diagram;
import org.relibook.solver.Gesture;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.ReturnsJson;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;

/**
 * This widget makes the diagrams beside it editable, and turns each gesture on them into one edit of their cell. Readers
 * get none.
 */
@Tag("rb-picture-editor")
final class PictureEditor extends Widget<PictureEditor.Reply> {
    private static final long serialVersionUID = 1;

    /**
     * A reply tells the picture that its gestures have been dealt with, whether they were made or refused.
     *
     * @param answered counts the gestures so far
     * @param selected the node to select, or an empty text
     * @param opened the path of the fields to open, or an empty list
     */
    record Reply(int answered, String selected, List<String> opened) {}

    /** A preview has the diagrams that a gesture would leave, or none if it would be refused. */
    record Preview(List<Diagram> diagrams) {}

    private final String id;
    private final transient NotebookEditor editor;
    private int answered;

    PictureEditor(String id, NotebookEditor editor) {
        this.id = id;
        this.editor = editor;
        show(new Reply(0, "", List.of()));
    }

    @OnEvent("gesture")
    void gesture(Gesture gesture) {
        answered++;
        show(new Reply(answered, "", List.of()));
        editor.toast().attempt(() -> apply(gesture));
    }

    /** Draws what a gesture that is still under way would do, and saves nothing. {@code gesture} is its JSON. */
    @ClientCallable
    @ReturnsJson(Preview.class)
    public String preview(String gesture) {
        NotebookState state = editor.state();
        List<Diagram> diagrams = state.notebook()
                .find(id)
                .map(cell -> PictureEdit.preview(
                        state.definitions(), state.results(), cell, (Gesture) PageJson.read(gesture, Gesture.class)))
                .orElse(List.of());
        return PageJson.write(new Preview(diagrams), Preview.class);
    }

    private void apply(Gesture gesture) {
        NotebookState state = editor.state();
        Cell cell = state.notebook().find(id).orElseThrow(ConflictException::cellDeleted);
        if (state.of(cell).failed()) {
            throw new InvalidEditException(
                    "Not changed: the picture shows the scenario as it was before its problem. Mend that first.");
        }
        PictureEdit edit = PictureEdit.of(state.definitions(), state.results(), cell, gesture);
        Gesture.Outcome outcome = edit.outcome();
        editor.applyOrThrow(edit.edit(), edit.description(), "");
        show(new Reply(answered, outcome.selected(), outcome.opened()));
        if (!outcome.changes().isEmpty() && !outcome.message().isEmpty()) {
            editor.offerUndo(outcome.message());
        }
    }
}
