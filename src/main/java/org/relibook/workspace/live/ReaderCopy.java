package org.relibook.workspace.live;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.edit.InvalidEditException;
import org.relibook.notebook.edit.NotebookChange;
import org.relibook.run.NotebookSession;
import org.relibook.run.NotebookState;

/** One reader's own version of a notebook: the original, with the values of their sliders. Nothing of it is stored. */
final class ReaderCopy {
    private final NotebookSession session;
    private final Supplier<NotebookState> original;
    private final UnaryOperator<Notebook> shown;
    private final Map<String, Edit.SetParameter> moved = new LinkedHashMap<>();
    private NotebookState followed;
    private Notebook base;

    /** {@code shown} gives what the reader may see of the original. */
    ReaderCopy(
            Supplier<NotebookState> original,
            UnaryOperator<Notebook> shown,
            Function<Notebook, NotebookSession> start) {
        this.original = original;
        this.shown = shown;
        followed = original.get();
        base = shown.apply(followed.notebook());
        session = start.apply(base);
        // One edit of the original must not start a run for each of its readers.
        session.trySlowCells(false);
    }

    /** Catches up with the original's edits and results, at the reader's cost and not the editor's. */
    synchronized NotebookSession session() {
        NotebookState before = followed;
        followed = original.get();
        boolean edited = !followed.notebook().equals(before.notebook());
        if (edited) {
            base = shown.apply(followed.notebook());
        }
        if (edited || !unsolved(followed).equals(unsolved(before)) || followed.isBusy() != before.isBusy()) {
            update();
        }
        return session;
    }

    private static List<Cell> unsolved(NotebookState state) {
        return state.notebook().body().stream()
                .filter(cell -> state.of(cell).stale())
                .toList();
    }

    synchronized NotebookChange move(Edit.SetParameter edit) {
        Notebook before = session().state().notebook();
        session.trySlowCells(true);
        session.update(edit.apply(before));
        moved.put(edit.name(), edit);
        return new NotebookChange(before, session.state().notebook());
    }

    synchronized boolean hasMoved() {
        return !moved.isEmpty();
    }

    synchronized void reset() {
        moved.clear();
        update();
    }

    private void update() {
        Notebook own = base;
        for (Edit.SetParameter edit : List.copyOf(moved.values())) {
            try {
                own = edit.apply(own);
            } catch (InvalidEditException | ConflictException parameterIsGone) {
                moved.remove(edit.name());
            }
        }
        session.update(own);
    }
}
