package org.relibook.run;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.solver.Limits;

/**
 * A session keeps one notebook's results up to date. It belongs to no tab: runs go on whether or not anybody watches. On
 * every thread it works under the {@link Limits} that were bound where it was made, or else under the engine's.
 */
public final class NotebookSession {
    private final Engine engine;
    private final Limits limits;
    private final ResultStore store;
    private final boolean automatic;
    private final Map<String, CellRunner> runners = new HashMap<>();
    private final Map<String, NotebookEvaluation.CachedOutput> cachedOutputs = new HashMap<>();
    private final List<Runnable> watchers = new CopyOnWriteArrayList<>();
    private volatile NotebookState state;
    private volatile Requester requester;
    private volatile boolean triesSlowCells = true;
    private long nextTick;

    /** If {@code automatic}, cells that are quick or have never run solve themselves. */
    public NotebookSession(Definitions definitions, Engine engine, ResultStore store, boolean automatic) {
        this(definitions, engine, store, automatic, Requester.ALONE);
    }

    public NotebookSession(
            Definitions definitions, Engine engine, ResultStore store, boolean automatic, Requester requester) {
        this.requester = requester;
        this.engine = engine;
        limits = Limits.boundOr(engine.limits());
        this.store = store;
        this.automatic = automatic;
        state = new NotebookState(definitions, Map.of());
        nextTick = engine.time().nanos();
        change(() -> {});
    }

    /** Runs that start from now on are for this requester. */
    public void actFor(Requester next) {
        requester = next;
    }

    /** Whether a change of its inputs starts a short trial run of a cell that may have been slow only once. */
    public void trySlowCells(boolean wanted) {
        triesSlowCells = wanted;
    }

    public NotebookState state() {
        return state;
    }

    /** {@code watcher} is called after each change, on any thread, and must not block. Running the result removes it. */
    public Runnable watch(Runnable watcher) {
        watchers.add(watcher);
        return () -> watchers.remove(watcher);
    }

    public void update(Notebook notebook) {
        synchronized (this) {
            Set<String> ids = notebook.cells().stream().map(Cell::id).collect(Collectors.toSet());
            runners.forEach((id, runner) -> {
                if (!ids.contains(id)) {
                    runner.stop();
                }
            });
            runners.keySet().retainAll(ids);
            cachedOutputs.keySet().retainAll(ids);
            evaluate(limits.call(() -> state.definitions().after(notebook)));
        }
        watchers.forEach(Callbacks::call);
    }

    /** Solves whatever these cells need that is not up to date. */
    public void run(Collection<Cell> cells) {
        change(() -> {
            Set<String> needed = cells.stream()
                    .flatMap(cell -> state.definitions().neededResults(cell).stream())
                    .collect(Collectors.toSet());
            needed.stream().map(runners::get).filter(Objects::nonNull).forEach(CellRunner::request);
        });
    }

    public void stop(Collection<Cell> cells) {
        change(() -> cells.stream()
                .map(cell -> runners.get(cell.id()))
                .filter(Objects::nonNull)
                .forEach(CellRunner::stop));
    }

    /** Returns false if cells are still running after that long. */
    public synchronized boolean awaitIdle(Duration timeout) throws InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        for (long left = timeout.toNanos(); state.isBusy() && left > 0; left = deadline - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return !state.isBusy();
    }

    private void change(Runnable change) {
        synchronized (this) {
            change.run();
            evaluate(state.definitions());
        }
        watchers.forEach(Callbacks::call);
    }

    private void evaluate(Definitions definitions) {
        state = limits.call(evaluation(definitions)::all);
        notifyAll();
    }

    private NotebookEvaluation evaluation(Definitions definitions) {
        return new NotebookEvaluation(definitions, cachedOutputs, this::runner, this::listener, automatic);
    }

    private CellRunner runner(Cell cell) {
        return runners.computeIfAbsent(
                cell.id(), id -> new CellRunner(id, engine, store, () -> requester, () -> triesSlowCells));
    }

    private Run.Listener listener(Cell cell) {
        CellRunner runner = runner(cell);
        return new Run.Listener() {
            @Override
            public void progressed(Run run) {
                // The engine's one timer calls for every run; a pass serves them all, and may take a tenth of the time.
                long start = engine.time().nanos();
                if (start - nextTick >= 0) {
                    change(() -> {});
                    long end = engine.time().nanos();
                    nextTick = end + Math.max(100_000_000, 10 * (end - start));
                }
            }

            @Override
            public void ended(Run run, Checked<Solution> outcome) {
                synchronized (NotebookSession.this) {
                    runner.ended(run, outcome);
                    state = limits.call(() -> evaluation(state.definitions()).after(state, cell));
                    NotebookSession.this.notifyAll();
                }
                watchers.forEach(Callbacks::call);
            }
        };
    }
}
