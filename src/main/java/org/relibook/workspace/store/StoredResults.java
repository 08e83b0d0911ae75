package org.relibook.workspace.store;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.relibook.run.ResultCodec;
import org.relibook.run.ResultStore;
import org.relibook.run.Solution;
import org.relibook.solver.Limit;
import org.relibook.workspace.db.Database;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Results in the database, written behind the scenes so that a slider never waits for the disk. Each cell's last
 * result stays; so do the latest slow ones that no cell shows, for undo.
 */
public final class StoredResults implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StoredResults.class);
    private static final int SPARE_RESULTS = 100;
    private static final int QUICK_RESULT_DELAY_SECONDS = 2;
    private static final String UNUSED =
            "NOT EXISTS (SELECT 1 FROM last_run WHERE last_run.result_key = result.result_key)"
                    + " AND NOT EXISTS (SELECT 1 FROM link_result WHERE link_result.result_key = result.result_key)";

    private record CellId(String notebook, String cell) {}

    /** {@code key} is empty if the cell has no result. */
    private record Row(String key, long millis, boolean underWay) {}

    private final Database database;
    private final Map<CellId, ResultStore.LastRun> unwritten = new ConcurrentHashMap<>();
    private final Set<CellId> scheduled = ConcurrentHashMap.newKeySet();
    private final ScheduledThreadPoolExecutor writer =
            new ScheduledThreadPoolExecutor(1, task -> new Thread(task, "relibook-results"));

    public StoredResults(Database database) {
        this.database = database;
        writer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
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
                    Row run = lastRun(id);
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

    /** A drag makes many quick results, each of which replaces the last. Little is lost if a kill takes one. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void schedule(CellId id, ResultStore.LastRun run) {
        if (run.underWay() || run.millis() >= Solution.QUICK_MILLIS) {
            writer.execute(() -> write(id));
        } else if (scheduled.add(id)) {
            writer.schedule(
                    () -> {
                        scheduled.remove(id);
                        write(id);
                    },
                    QUICK_RESULT_DELAY_SECONDS,
                    TimeUnit.SECONDS);
        }
    }

    private void writeAll() {
        List.copyOf(unwritten.keySet()).forEach(this::write);
    }

    /** For a reader, who gets a result only by asking for the same thing, and leaves none behind. */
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

    private Row lastRun(CellId id) {
        ResultStore.LastRun run = unwritten.get(id);
        return run != null
                ? new Row(run.solution() == null ? "" : run.solution().key(), run.millis(), run.underWay())
                : database.sql(
                                "SELECT result_key, millis, under_way FROM last_run WHERE notebook_id = ? AND cell_id = ?",
                                id.notebook(),
                                id.cell())
                        .query((row, number) ->
                                new Row(Objects.toString(row.getString(1), ""), row.getLong(2), row.getBoolean(3)))
                        .optional()
                        .orElse(new Row("", 0, false));
    }

    /** Tells a copy how long its cells take, so that the slow ones do not start by themselves. */
    public void inherit(String original, String copy) {
        database.sql(
                        "INSERT INTO last_run (notebook_id, cell_id, result_key, millis) SELECT c.notebook_id, c.id, NULL, millis FROM last_run r JOIN cell c ON c.id = cell_id WHERE r.notebook_id = ? AND c.notebook_id = ?",
                        original,
                        copy)
                .update();
    }

    /** Keeps a notebook's present results for as long as that link exists. */
    public void pin(String notebook, String token) {
        writer.execute(this::writeAll);
        writer.execute(() -> database.sql(
                        "INSERT INTO link_result SELECT DISTINCT token, result_key FROM last_run JOIN link ON token = ? WHERE last_run.notebook_id = ? AND result_key IS NOT NULL",
                        token,
                        notebook)
                .update());
    }

    /** A result that cannot be read is as good as none: it can be solved again. */
    private Optional<Solution> load(String key) {
        // Selected as a BLOB, its bytes would stay in the file for five minutes, even if it were deleted meanwhile.
        return database.sql("SELECT CAST(content AS VARBINARY), millis FROM result WHERE result_key = ?", key)
                .query((row, number) -> {
                    try {
                        return Optional.of(new Solution(key, ResultCodec.decode(row.getBytes(1)), row.getLong(2)));
                    } catch (IOException damaged) {
                        LOG.warn("A stored result cannot be read", damaged);
                        return Optional.<Solution>empty();
                    }
                })
                .optional()
                .flatMap(Function.identity());
    }

    private void write(CellId id) {
        ResultStore.LastRun run = unwritten.get(id);
        if (run == null) {
            return;
        }
        try {
            Solution solution = run.solution();
            byte[] content = solution == null ? new byte[0] : ResultCodec.encode(solution.result());
            database.inTransaction(() -> {
                database.lock(Database.Shared.RESULTS);
                // A run may end after its notebook was deleted for good.
                if (!database.exists("SELECT 1 FROM notebook WHERE id = ?", id.notebook())) {
                    return;
                }
                if (solution != null) {
                    database.sql(
                                    "MERGE INTO result (result_key, millis, content, saved_at) VALUES (?, ?, ?, CURRENT_TIMESTAMP)",
                                    solution.key(),
                                    solution.millis(),
                                    content)
                            .update();
                    database.sql("MERGE INTO result_owner VALUES (?, ?)", solution.key(), id.notebook())
                            .update();
                }
                // Selected from `cell`, because the cell may have been deleted meanwhile.
                database.sql(
                                "MERGE INTO last_run (notebook_id, cell_id, result_key, millis, under_way) SELECT notebook_id, id, NULLIF(?, ''), ?, ? FROM cell WHERE notebook_id = ? AND id = ?",
                                solution == null ? "" : solution.key(),
                                run.millis(),
                                run.underWay(),
                                id.notebook(),
                                id.cell())
                        .update();
                prune();
            });
        } catch (IOException | RuntimeException unwritable) {
            LOG.error("A result could not be stored", unwritable);
        } finally {
            unwritten.remove(id, run);
        }
    }

    /**
     * Drops the results of notebooks that are gone. Spare results from before schema 5 go too, since nothing tells whose
     * they were. Needs a transaction.
     */
    static void dropOwnerless(Database database) {
        database.lock(Database.Shared.RESULTS);
        database.sql(
                        "DELETE FROM result WHERE NOT EXISTS (SELECT 1 FROM result_owner o WHERE o.result_key = result.result_key) AND "
                                + UNUSED)
                .update();
    }

    private void prune() {
        database.sql("DELETE FROM result WHERE millis < ? AND " + UNUSED, Solution.QUICK_MILLIS)
                .update();
        database.sql(
                        "SELECT result_key FROM result WHERE " + UNUSED + " ORDER BY saved_at DESC OFFSET ? ROWS",
                        SPARE_RESULTS)
                .query(String.class)
                .list()
                .forEach(key -> database.sql("DELETE FROM result WHERE result_key = ?", key)
                        .update());
        evict();
    }

    /** Past the cap, what no cell shows goes first, and then the oldest. Its cells can be solved again. */
    private void evict() {
        long excess = database.sql("SELECT COALESCE(SUM(OCTET_LENGTH(content)), 0) FROM result")
                        .query(Long.class)
                        .single()
                - Limit.STORED_RESULT_BYTES.value();
        if (excess <= 0) {
            return;
        }
        for (Map.Entry<String, Long> result : database.sql(
                        "SELECT result_key, OCTET_LENGTH(content) FROM result ORDER BY OCTET_LENGTH(content) > ? DESC, "
                                + UNUSED + " DESC, saved_at",
                        Limit.STORED_RESULT_BYTES.value())
                .query((row, number) -> Map.entry(row.getString(1), row.getLong(2)))
                .list()) {
            if (excess > 0) {
                database.sql("UPDATE last_run SET result_key = NULL WHERE result_key = ?", result.getKey())
                        .update();
                database.sql("DELETE FROM link_result WHERE result_key = ?", result.getKey())
                        .update();
                database.sql("DELETE FROM result WHERE result_key = ?", result.getKey())
                        .update();
                excess -= result.getValue();
            }
        }
    }

    @Override
    public void close() {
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
