package org.relibook.web.cell;

import com.vaadin.flow.component.Tag;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.relibook.notebook.Cell;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;
import org.relibook.web.output.ProgressBar;

/**
 * This widget tells a reader why a cell is out of date. It can run or stop the solve cells that the cell waits for,
 * which a slide does not show.
 */
@Tag("rb-waiting")
final class WaitingNotice extends Widget<WaitingNotice.Data> {
    private static final long serialVersionUID = 1;

    /** {@code words} are empty unless somebody must act; {@code bar} is that of a run that it waits for. */
    record Data(String words, boolean runnable, ProgressBar.Data bar) {}

    private static final Data NOTHING = new Data("", false, ProgressBar.Data.IDLE);

    private transient List<Cell> awaited = List.of();

    private final transient NotebookEditor editor;

    WaitingNotice(NotebookEditor editor) {
        this.editor = editor;
    }

    @OnEvent("run")
    void run() {
        editor.run(awaited);
    }

    @OnEvent("stop")
    void stop() {
        editor.stop(awaited);
    }

    void show(Cell cell, NotebookState notebook) {
        Set<String> upstream =
                notebook.of(cell).stale() ? notebook.definitions().upstream(cell) : Set.of();
        awaited = notebook.notebook().body().stream()
                .filter(other -> other.role().isRun()
                        && upstream.contains(other.id())
                        && notebook.of(other).stale())
                .toList();
        CellState own = notebook.of(cell);
        // The cell shows its own problems and its own progress.
        show(awaited.isEmpty() || own.failed() || own.progress() != null ? NOTHING : describeWait(own, notebook));
    }

    private Data describeWait(CellState own, NotebookState notebook) {
        String validity = own.output() == null ? "Not solved: " : "Out of date: ";
        for (Cell solve : awaited) {
            CellState state = notebook.of(solve);
            if (state.failed()) {
                return new Data(
                        validity + "`" + solve.name() + "` has a problem: "
                                + state.problems().get(0).message() + ".",
                        false,
                        ProgressBar.Data.IDLE);
            }
        }
        Optional<CellState> running = awaited.stream()
                .map(notebook::of)
                .filter(state -> state.progress() != null)
                .findFirst();
        if (running.isPresent()) {
            return new Data("", false, ProgressBar.Data.of(running.get().progress()));
        }
        // The first that waits for no other is the one that holds the rest up.
        Cell first = awaited.stream()
                .filter(solve -> awaited.stream()
                        .noneMatch(other -> !other.equals(solve)
                                && notebook.definitions().upstream(solve).contains(other.id())))
                .findFirst()
                .orElse(awaited.get(0));
        String reason = notebook.of(first).note().isEmpty() ? "is slow to solve, so it waits for Run." : "was stopped.";
        return new Data(validity + "`" + first.name() + "` " + reason, true, ProgressBar.Data.IDLE);
    }
}
