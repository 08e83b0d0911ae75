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

/**
 * This class is one reader's private version of a notebook: the original with the values of their sliders. Nothing of
 * it is stored.
 */
public final class ReaderCopy {
    private final NotebookSession session;
    private final Supplier<NotebookState> original;
    private final UnaryOperator<Notebook> visiblePart;
    private final Map<String, Edit.SetParameter> sliderEdits = new LinkedHashMap<>();
    private NotebookState lastOriginal;
    private Notebook base;

    /** {@code visiblePart} gives what the reader may see of the original. */
    public ReaderCopy(
            Supplier<NotebookState> original,
            UnaryOperator<Notebook> visiblePart,
            Function<Notebook, NotebookSession> start) {
        this.original = original;
        this.visiblePart = visiblePart;
        lastOriginal = original.get();
        base = visiblePart.apply(lastOriginal.notebook());
        session = start.apply(base);
        // One edit of the original must not start a run for each of its readers.
        session.trySlowCells(false);
    }

    /** Catches up with the original's edits and results, at the reader's cost and not the editor's. */
    public synchronized NotebookSession session() {
        NotebookState before = lastOriginal;
        lastOriginal = original.get();
        boolean edited = !lastOriginal.notebook().equals(before.notebook());
        if (edited) {
            base = visiblePart.apply(lastOriginal.notebook());
        }
        if (edited || !unsolved(lastOriginal).equals(unsolved(before)) || lastOriginal.isBusy() != before.isBusy()) {
            update();
        }
        return session;
    }

    private static List<Cell> unsolved(NotebookState state) {
        return state.notebook().body().stream()
                .filter(cell -> state.of(cell).stale())
                .toList();
    }

    public synchronized NotebookChange moveSlider(Edit.SetParameter edit) {
        Notebook before = session().state().notebook();
        session.trySlowCells(true);
        session.update(edit.apply(before));
        sliderEdits.put(edit.name(), edit);
        return new NotebookChange(before, session.state().notebook());
    }

    public synchronized boolean hasMoved() {
        return !sliderEdits.isEmpty();
    }

    public synchronized void reset() {
        sliderEdits.clear();
        update();
    }

    private void update() {
        Notebook own = base;
        for (Edit.SetParameter edit : List.copyOf(sliderEdits.values())) {
            try {
                own = edit.apply(own);
            } catch (InvalidEditException | ConflictException parameterIsGone) {
                sliderEdits.remove(edit.name());
            }
        }
        session.update(own);
    }
}
