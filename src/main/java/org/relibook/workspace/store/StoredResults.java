package org.relibook.workspace.store;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.relibook.run.ResultCodec;
import org.relibook.run.ResultStore;
import org.relibook.run.Solution;
import org.relibook.workspace.concurrent.Ticker;
import org.relibook.workspace.db.Transactions;
import org.relibook.workspace.store.ResultRepository.ResultSize;
import org.relibook.workspace.store.ResultRepository.StoredRun;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This class stores the results of runs in the background, so that a slider never waits for the disk. Each cell's last
 * result stays, and so do the latest slow ones that no cell shows, for Undo.
 */
public final class StoredResults implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StoredResults.class);
    private static final int MAX_UNUSED_RESULTS = 100;
    private static final int QUICK_RESULT_DELAY_SECONDS = 6;

    private record CellId(String notebook, String cell) {}

    private final ResultRepository results;
    private final Transactions transactions;
    private final long cap;
    private final Map<CellId, ResultStore.LastRun> unwritten = new ConcurrentHashMap<>();

    /** For each cell whose quick result waits to be written, how many more ticks it waits. */
    private final Map<CellId, Integer> delayed = new ConcurrentHashMap<>();

    private final Ticker.Subscription ticks;
    private final ExecutorService writer =
            Executors.newSingleThreadExecutor(task -> new Thread(task, "relibook-results"));

    /** {@code cap} is the number of bytes that all stored results may take together. */
    public StoredResults(ResultRepository results, Transactions transactions, Ticker ticker, long cap) {
        this.results = results;
        this.transactions = transactions;
        this.cap = cap;
        ticks = ticker.everySecond("relibook-quick-results", this::writeDelayed);
    }

    public ResultStore of(String notebook) {
        return new ResultStore() {
            @Override
            public Optional<Solution> find(String key) {
                return load(key);
            }

            @Override
            public LastRun last(String cell) {
                CellId id = new CellId(notebook, cell);
                return Objects.requireNonNullElseGet(unwritten.get(id), () -> {
                    StoredRun run = lastRun(id);
                    return new LastRun(load(run.key()).orElse(null), run.millis(), run.underWay());
                });
            }

            @Override
            public void keep(String cell, LastRun run) {
                CellId id = new CellId(notebook, cell);
                unwritten.put(id, run);
                try {
                    schedule(id, run);
                } catch (RejectedExecutionException closing) {
                    LOG.debug("A result came too late to be stored", closing);
                }
            }
        };
    }

    /** A slider makes many quick results, so one is written only once it has stood a while. Little is lost if a kill takes it. */
    private void schedule(CellId id, ResultStore.LastRun run) {
        if (run.underWay() || run.millis() >= Solution.QUICK_MILLIS) {
            writer.execute(() -> write(id));
        } else {
            delayed.put(id, QUICK_RESULT_DELAY_SECONDS);
        }
    }

    private void writeDelayed() {
        for (CellId id : delayed.keySet()) {
            if (delayed.computeIfPresent(id, (same, left) -> left > 1 ? left - 1 : null) == null) {
                writer.execute(() -> write(id));
            }
        }
    }

    private void writeAll() {
        List.copyOf(unwritten.keySet()).forEach(this::write);
    }

    /** Returns the store for a reader, who finds results only by key, so never those of another version, and stores none. */
    public ResultStore readOnly(String notebook) {
        ResultStore own = of(notebook);
        return new ResultStore() {
            @Override
            public Optional<Solution> find(String key) {
                return own.find(key);
            }

            @Override
            public LastRun last(String cell) {
                return new LastRun(null, lastRun(new CellId(notebook, cell)).millis());
            }

            @Override
            public void keep(String cell, LastRun run) {}
        };
    }

    private StoredRun lastRun(CellId id) {
        ResultStore.LastRun run = unwritten.get(id);
        return run != null
                ? stored(run)
                : results.findLastRun(id.notebook(), id.cell()).orElse(new StoredRun("", 0, false));
    }

    private static StoredRun stored(ResultStore.LastRun run) {
        return new StoredRun(run.solution() == null ? "" : run.solution().key(), run.millis(), run.underWay());
    }

    /** Tells a copy how long its cells take, so that the slow ones do not start by themselves. */
    public void copyRunTimes(String original, String copy) {
        results.copyRunTimes(original, copy);
    }

    /** Keeps a notebook's present results for as long as that link exists. */
    public void pin(String notebook, String token) {
        writer.execute(this::writeAll);
        writer.execute(() -> results.pinToLink(notebook, token));
    }

    /** A result that cannot be read is as good as none: it can be solved again. */
    private Optional<Solution> load(String key) {
        return results.find(key).flatMap(found -> {
            try {
                return Optional.of(
                        new Solution(key, ResultCodec.decode(found.content().array()), found.millis()));
            } catch (IOException damaged) {
                LOG.warn("A stored result cannot be read", damaged);
                return Optional.empty();
            }
        });
    }

    private void write(CellId id) {
        ResultStore.LastRun run = unwritten.get(id);
        if (run == null) {
            return;
        }
        try {
            Solution solution = run.solution();
            byte[] content = solution == null ? new byte[0] : ResultCodec.encode(solution.result());
            transactions.inTransaction(() -> {
                // A run may end after its notebook was deleted for good.
                if (!results.lockFor(id.notebook())) {
                    return;
                }
                if (solution != null) {
                    results.put(id.notebook(), solution.key(), solution.millis(), content);
                }
                results.putLastRun(id.notebook(), id.cell(), stored(run));
                prune();
            });
        } catch (IOException | RuntimeException unwritable) {
            LOG.error("A result could not be stored", unwritable);
        } finally {
            unwritten.remove(id, run);
        }
    }

    private void prune() {
        results.deleteUnusedQuickerThan(Solution.QUICK_MILLIS);
        results.deleteOldUnused(MAX_UNUSED_RESULTS);
        evict();
    }

    /**
     * Past the cap, a result that alone exceeds it goes first, then what nothing shows, and then the oldest. Its cells can
     * be solved again.
     */
    private void evict() {
        long excess = results.totalBytes() - cap;
        if (excess <= 0) {
            return;
        }
        List<ResultSize> candidates = results.sizes().stream()
                .sorted(Comparator.comparing((ResultSize result) -> result.bytes() <= cap)
                        .thenComparing(ResultSize::shown))
                .toList();
        for (ResultSize result : candidates) {
            if (excess > 0) {
                results.delete(result.key());
                excess -= result.bytes();
            }
        }
    }

    @Override
    public void close() {
        ticks.stop();
        if (!writer.isShutdown()) {
            writer.execute(this::writeAll);
        }
        writer.shutdown();
        try {
            if (!writer.awaitTermination(1, TimeUnit.MINUTES)) {
                LOG.warn("Some results were not stored before the server stopped");
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }
}
