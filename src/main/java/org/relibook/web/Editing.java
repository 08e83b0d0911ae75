package org.relibook.web;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Edit;
import org.relibook.notebook.Notebook;
import org.relibook.run.NotebookState;
import org.relibook.workspace.OpenNotebook;

/** One tab's hold on a notebook: its edits, with undo and redo. Each method says so itself if an edit is refused. */
final class Editing {
    private static final int MOST_UNDONE = 200;

    private final OpenNotebook notebook;
    private final Toast toast;
    private final Runnable refresh;
    private final Consumer<String> focus;
    private final Deque<Edit> undo = new ArrayDeque<>();
    private final Deque<Edit> redo = new ArrayDeque<>();

    /** {@code focus} moves the cursor into the cell with that id. */
    Editing(OpenNotebook notebook, Toast toast, Runnable refresh, Consumer<String> focus) {
        this.notebook = notebook;
        this.toast = toast;
        this.refresh = refresh;
        this.focus = focus;
    }

    OpenNotebook notebook() {
        return notebook;
    }

    NotebookState state() {
        return notebook.state();
    }

    /** Once the hold has lapsed, the view is about to be replaced. */
    void refresh() {
        if (!notebook.hasLapsed()) {
            refresh.run();
        }
    }

    Toast toast() {
        return toast;
    }

    boolean apply(Edit edit) {
        redo.clear();
        return record(edit, undo);
    }

    /** For typing and dragging, which have their own way back. Throws {@link Edit.Refused}. */
    void applyUnrecorded(Edit edit) {
        try {
            notebook.apply(edit);
        } finally {
            refresh();
        }
    }

    private boolean record(Edit edit, Deque<Edit> inverses) {
        boolean done = toast.attempt(() -> inverses.push(notebook.apply(edit)));
        if (inverses.size() > MOST_UNDONE) {
            inverses.removeLast();
        }
        refresh();
        return done;
    }

    boolean canUndo() {
        return !undo.isEmpty();
    }

    boolean canRedo() {
        return !redo.isEmpty();
    }

    void undo() {
        if (canUndo()) {
            record(undo.pop(), redo);
        }
    }

    void redo() {
        if (canRedo()) {
            record(redo.pop(), undo);
        }
    }

    void insertAfter(String id, Cell cell) {
        Notebook now = state().notebook();
        if (apply(new Edit.Insert(
                now.find(id).map(now.cells()::indexOf).orElse(now.cells().size()) + 1, cell))) {
            focus.accept(cell.id());
        }
    }

    void replaceSource(String id, String source) {
        state().notebook().find(id).ifPresent(cell -> apply(new Edit.SetSource(id, cell.source(), source)));
    }

    void delete(Cell cell) {
        if (apply(new Edit.Delete(cell.id()))) {
            Edit restore = undo.element();
            toast.offerUndo("Deleted `" + cell.label() + "`.", () -> {
                undo.remove(restore);
                record(restore, redo);
            });
        }
    }

    void run(List<Cell> cells) {
        notebook.run(cells);
        refresh();
    }

    void stop(List<Cell> cells) {
        notebook.stop(cells);
        refresh();
    }
}
