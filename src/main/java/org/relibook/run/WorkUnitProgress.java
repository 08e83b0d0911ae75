package org.relibook.run;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.plan.Point;
import org.relibook.numerics.Crew;
import org.relibook.numerics.EarliestFailure;
import org.relibook.run.execute.PointExecutor;
import org.relibook.run.memory.MemoryBudget;
import org.relibook.solver.Models;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;

/**
 * This is the {@link Progress} that the jobs of one unit of work get. It holds the unit's memory, what its jobs share
 * with each other, and the threads that they borrow.
 */
final class WorkUnitProgress implements Progress {
    /** A point that is solved faster than this costs about as much to hash, keep and find again. */
    private static final long TRIVIAL_NANOS = 50_000;

    private final Run run;
    private final Engine engine;
    private final EarliestFailure failure;
    private final int unit;
    private final Crew team;
    private final MemoryBudget.Claim memory;
    private @Nullable Object sharedKey;
    private @Nullable Object shared;
    private int trivialPoints;

    WorkUnitProgress(Run run, Engine engine, EarliestFailure failure, int unit) {
        this.run = run;
        this.engine = engine;
        this.failure = failure;
        this.unit = unit;
        team = new Crew(engine.threads() - 1, work -> run.help().offerTeamPlace(this, work));
        memory = engine.memory().new Claim();
    }

    /**
     * Gets the point's solution from the cache or the executor, and starts again if earlier work needs the memory. With an
     * empty key, the cache is left out.
     */
    Solution solve(String key, Point point, Models models) {
        while (true) {
            try {
                return key.isEmpty()
                        ? execute(key, point, models)
                        : engine.cache().solve(key, this::whileAnotherRunSolves, () -> execute(key, point, models));
            } catch (MemoryBudget.RetryLaterException crowded) {
                shared = null;
                memory.giveWay();
            }
        }
    }

    private Solution execute(String key, Point point, Models models) {
        long start = engine.time().nanos();
        PointExecutor.Solved solved = engine.executor().solve(point, models, this);
        long nanos = engine.time().nanos() - start;
        trivialPoints += nanos > 0 && nanos < TRIVIAL_NANOS ? 1 : 0;
        return new Solution(key, solved.result(), solved.millis());
    }

    /** Counts this unit's points that were solved too quickly to be worth caching. */
    int trivialPoints() {
        return trivialPoints;
    }

    /** The run that this one waits for may itself be waiting for this one's memory. */
    private void whileAnotherRunSolves() {
        checkpoint();
        if (memory.release()) {
            shared = null;
        }
    }

    void release() {
        memory.release();
        run.help().withdrawTeamPlaces(this);
    }

    @Override
    public void checkpoint() {
        if (failure.precedes(unit)) {
            throw new CancellationException();
        }
        run.checkpoint();
    }

    @Override
    public void report(String phase, long done, long total) {
        checkpoint();
        if (unit == Round.CHECK) {
            run.tracker().checkReported(phase, done, total);
        } else {
            run.tracker().jobReported(phase, done, total);
        }
    }

    @Override
    public void partial(Supplier<Result> soFar) {
        checkpoint();
        run.offerEstimate(soFar);
    }

    @Override
    public void hold(long bytes) {
        memory.hold(bytes, this);
    }

    @Override
    public void spread(int count, IntConsumer task) {
        run.help().spread(count, task);
    }

    @Override
    public Crew crew() {
        return team;
    }

    @Override
    public <T> T shared(Class<T> type, Object key, Supplier<T> make) {
        if (!key.equals(sharedKey) || !type.isInstance(shared)) {
            // Let go first: there may not be room for two.
            shared = null;
            shared = make.get();
            sharedKey = key;
        }
        return type.cast(requireNonNull(shared));
    }
}
