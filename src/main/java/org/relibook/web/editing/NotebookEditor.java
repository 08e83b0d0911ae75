package org.relibook.web.editing;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.edit.NotebookChange;
import org.relibook.notebook.forms.StudyOffers;
import org.relibook.notebook.layout.ProblemPlaces;
import org.relibook.run.NotebookState;
import org.relibook.web.component.Toast;
import org.relibook.workspace.OpenNotebook;

/**
 * This class applies one tab's edits to a notebook, and keeps them for undo and redo. If an edit is refused, it shows
 * the reason in a toast.
 */
public final class NotebookEditor {
    private final OpenNotebook notebook;
    private final Toast toast;
    private final Runnable refresh;
    private final Consumer<String> focus;
    private final UndoHistory done = new UndoHistory();
    private final UndoHistory undone = new UndoHistory();
    private final UndoAction undo;
    private final UndoAction redo;

    /** This id is shared by the edits of an action that makes several, and is empty outside such an action. */
    private String action = "";

    /** {@code focus} moves the cursor into the cell with that id. */
    public NotebookEditor(OpenNotebook notebook, Toast toast, Runnable refresh, Consumer<String> focus) {
        this.notebook = notebook;
        this.toast = toast;
        this.refresh = refresh;
        this.focus = focus;
        undo = new UndoAction("Undo", done, undone, notebook, toast, this::refresh);
        redo = new UndoAction("Redo", undone, done, notebook, toast, this::refresh);
    }

    public OpenNotebook notebook() {
        return notebook;
    }

    public NotebookState state() {
        return notebook.state();
    }

    /** Redraws the page, unless the user's access has changed and the page is about to be replaced. */
    public void refresh() {
        if (!notebook.hasAccessChanged()) {
            refresh.run();
        }
    }

    public Toast toast() {
        return toast;
    }

    public UndoAction undo() {
        return undo;
    }

    public UndoAction redo() {
        return redo;
    }

    public boolean apply(Edit edit) {
        return toast.attempt(() -> applyOrThrow(edit, EditDescriptions.of(edit, state().notebook()), action));
    }

    /** Edits in a row with the same {@code gesture} are undone as one. Throws {@link RefusalException}. */
    public void applyOrThrow(Edit edit, String description, String gesture) {
        try {
            remember(description, gesture, notebook.apply(edit));
        } finally {
            refresh();
        }
    }

    /** Makes the edits of one action one step of undo. */
    public void asOneUndoStep(Runnable edits) {
        action = UUID.randomUUID().toString();
        try {
            edits.run();
        } finally {
            action = "";
        }
    }

    private void remember(String description, String gesture, NotebookChange change) {
        if (!change.isEmpty() && !notebook.isReading()) {
            undone.clear();
            done.add(new UndoHistory.Step(description, gesture, change));
        }
    }

    public void restore(long revision) {
        if (toast.attempt(() -> remember("restoring a version", "", notebook.restore(revision)))) {
            toast.say("Restored. What you had before is in the history.");
        }
        refresh();
    }

    /** Shows {@code message} with a button that undoes the change that was just made. */
    public void offerUndo(String message) {
        done.latest().ifPresent(step -> toast.offerUndo(message, () -> undo.take(step)));
    }

    /** Tries an edit from a form. Returns why it was refused, for the form to show at its field, or an empty text. */
    public String refusalOf(Runnable edit) {
        try {
            edit.run();
            return "";
        } catch (RefusalException refused) {
            return ProblemPlaces.withoutTechnicalities(String.valueOf(refused.getMessage()));
        } finally {
            refresh();
        }
    }

    public void insertAfter(String id, Cell cell) {
        applyAndShow(insertionAfter(id, cell), cell.id());
    }

    public Edit insertionAfter(String id, Cell cell) {
        Notebook now = state().notebook();
        return new Edit.Insert(
                now.find(id).map(now.cells()::indexOf).orElse(now.cells().size()) + 1, cell);
    }

    /** Moves the cursor into a cell. */
    public void focus(String id) {
        focus.accept(id);
    }

    /** Applies an edit, and moves the cursor into the cell with that id. */
    public void applyAndShow(Edit edit, String id) {
        if (apply(edit)) {
            focus.accept(id);
        }
    }

    /** Adds a study of the value that an input needs, below the solve cell that it studies. */
    public void addGoal(Function<StudyOffers, Optional<StudyOffers.Goal>> find) {
        find.apply(state().editorSupport().studies())
                .ifPresentOrElse(
                        goal -> insertAfter(
                                goal.starter().solve().id(), goal.starter().goal(goal.key(), state().notebook())),
                        () -> toast.say(
                                "No solve cell has a figure that depends on this number. Mend or run the one that should."));
    }

    public void replaceSource(String id, String source) {
        state().notebook().find(id).ifPresent(cell -> apply(new Edit.SetSource(id, cell.source(), source)));
    }

    public void delete(Cell cell) {
        if (apply(new Edit.Delete(cell.id()))) {
            offerUndo("Deleted `" + cell.label() + "`.");
        }
    }

    public void run(List<Cell> cells) {
        notebook.run(cells);
        refresh();
    }

    public void stop(List<Cell> cells) {
        notebook.stop(cells);
        refresh();
    }
}
