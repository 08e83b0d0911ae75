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
 * This widget says why a cell is out of date. It can run or stop the solve cells that the cell waits for, which may
 * be hidden or on another slide.
 */
@Tag("rb-waiting")
final class WaitingNotice extends Widget<WaitingNotice.Data> {
    private static final long serialVersionUID = 1;

    /** {@code words} are empty unless somebody must act; {@code bar} is that of a run that it waits for. */
    record Data(String words, boolean runnable, ProgressBar.Data bar) {}

    private static final Data NOTHING = new Data("", false, ProgressBar.Data.IDLE);

    private transient List<Cell> awaited = List.of();

    private final transient NotebookEditor editor;

    private final boolean inEditor;
    private boolean waits;

    private WaitingNotice(NotebookEditor editor, boolean inEditor) {
        this.editor = editor;
        this.inEditor = inEditor;
        setVisible(false);
    }

    static WaitingNotice forReader(NotebookEditor editor) {
        return new WaitingNotice(editor, false);
    }

    /** An editor sees every cell with its own problems, progress and Run button, so this notice repeats none of them. */
    static WaitingNotice forEditor(NotebookEditor editor) {
        return new WaitingNotice(editor, true);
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
        CellState own = notebook.of(cell);
        // The cell shows its own problems and its own progress.
        awaited = own.stale() && !own.failed() && own.progress() == null ? awaitedBy(cell, notebook) : List.of();
        Data data = awaited.isEmpty() ? NOTHING : describeWait(own, notebook);
        if (inEditor) {
            data = data.runnable() ? new Data(data.words(), !cell.role().isRun(), data.bar()) : NOTHING;
        }
        waits = !data.equals(NOTHING);
        // Most cells never wait, and cost the browser nothing. Once hidden again, it would keep its last words.
        setVisible(waits || isVisible());
        show(data);
    }

    boolean isWaiting() {
        return waits;
    }

    private static List<Cell> awaitedBy(Cell cell, NotebookState notebook) {
        Set<String> upstream = notebook.definitions().upstream(cell);
        return notebook.notebook().body().stream()
                .filter(other -> other.role().isRun()
                        && upstream.contains(other.id())
                        && notebook.of(other).stale())
                .toList();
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
