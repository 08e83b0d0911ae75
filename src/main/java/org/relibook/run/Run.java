package org.relibook.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Checked;
import org.relibook.notebook.SolvePlan;
import org.relibook.solver.Limit;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;

/** The solving of one plan: first a check of all its points, then a unit of work for each. */
final class Run {
    private static final System.Logger LOG = System.getLogger(Run.class.getName());
    private static final long NANOS_A_MILLI = 1_000_000;

    /** Called on the engine's threads, with no lock held. */
    interface Listener {
        void progressed(Run run);

        /** With a solution or with problems; never after {@link #stop}. */
        void ended(Run run, Checked<Solution> outcome);
    }

    private enum Stage {
        QUEUED,
        CHECKING,
        SOLVING,
        ENDED
    }

    private record Step(String phase, long done, long total, long since) {}

    private final SolvePlan<?> plan;
    private final Engine engine;
    private final Listener listener;
    private final boolean expectedQuick;
    private final long mostSeconds = Limit.RUN_SECONDS.value();
    private final @Nullable Result[] points;
    private volatile Stage stage = Stage.QUEUED;
    private volatile long started;
    private volatile Step step = new Step("Starting", 0, 0, 0);
    private volatile @Nullable Result partial;
    private boolean condensed;
    private int handedOut;
    private int solved;
    private int shown;
    private long nextMerge;
    private long workMillis;

    /** The earliest point that failed: the same on any number of threads, since all before it still finish. */
    private volatile int failedPoint = Integer.MAX_VALUE;

    private List<Problem> failure = List.of();
    private int working;

    Run(SolvePlan<?> plan, Engine engine, boolean expectedQuick, Listener listener) {
        this.plan = plan;
        this.engine = engine;
        this.expectedQuick = expectedQuick;
        this.listener = listener;
        points = new Result[plan.size()];
    }

    SolvePlan<?> plan() {
        return plan;
    }

    boolean hasEnded() {
        return stage == Stage.ENDED;
    }

    boolean isQuick() {
        return expectedQuick && elapsedMillis() < Solution.QUICK_MILLIS;
    }

    /** Time in the queue does not count. */
    long elapsedMillis() {
        return started == 0 ? 0 : (System.nanoTime() - started) / NANOS_A_MILLI;
    }

    @Nullable
    Result partial() {
        return partial;
    }

    Activity activity() {
        if (stage == Stage.QUEUED) {
            return Activity.QUEUED;
        }
        Step now = step;
        double seconds = (System.nanoTime() - now.since()) / 1e9;
        boolean known = now.done() > 0 && now.total() > 0 && seconds > 1;
        return new Activity(
                false,
                now.phase(),
                now.done(),
                now.total(),
                known ? Math.round(seconds * (now.total() - now.done()) / now.done()) : -1);
    }

    /** The solver itself ends at its next checkpoint. */
    synchronized void stop() {
        stage = Stage.ENDED;
    }

    synchronized @Nullable Runnable nextUnit() {
        if (stage == Stage.QUEUED) {
            stage = Stage.CHECKING;
            started = System.nanoTime();
            working++;
            return () -> perform(-1);
        }
        if (stage != Stage.SOLVING || handedOut == points.length || !failure.isEmpty()) {
            return null;
        }
        int point = handedOut++;
        working++;
        return () -> perform(point);
    }

    /** Point -1 is the check. */
    private void perform(int point) {
        List<Problem> problems = guarded(
                () -> {
                    if (point < 0) {
                        check();
                    } else {
                        solve(point);
                    }
                },
                Math.max(0, point));
        synchronized (this) {
            if (!problems.isEmpty() && point < failedPoint) {
                failedPoint = point;
                failure = problems;
            }
            if (--working > 0 || hasEnded() || (failure.isEmpty() && solved < points.length)) {
                return;
            }
        }
        finish();
    }

    private void check() {
        boolean tooLong = Sizing.checkAll(plan, new Watch(-1));
        synchronized (this) {
            condensed = tooLong;
            workMillis = elapsedMillis() * Math.min(engine.threads(), points.length);
            stage = hasEnded() ? stage : Stage.SOLVING;
            step = new Step("Solving", 0, points.length > 1 ? points.length : 0, System.nanoTime());
        }
    }

    private void solve(int index) throws InterruptedException {
        SolvePlan.Point point = plan.point(index);
        Solution solution;
        try {
            solution = engine.cache()
                    .solve(
                            point.key() + (condensed ? " condensed" : ""),
                            condensed ? point.job().condensed() : point.job(),
                            new Watch(index));
        } catch (ProblemException refused) {
            throw plan.at(index, refused);
        }
        synchronized (this) {
            points[index] = solution.result();
            workMillis += solution.millis();
            step = new Step("Solving points", ++solved, points.length, step.since());
        }
    }

    private void finish() {
        List<Solution> merged = new ArrayList<>();
        // Cached points count at their first cost, since the next edit may need them solved afresh.
        long millis = Math.max(
                workMillis / Math.min(engine.threads(), points.length), points.length > 100 ? elapsedMillis() : 0);
        List<Problem> problems = failure.isEmpty()
                ? guarded(() -> merged.add(new Solution(plan.key(), SweepResult.merge(plan, points), millis)), 0)
                : failure;
        synchronized (this) {
            if (hasEnded()) {
                return;
            }
            stage = Stage.ENDED;
        }
        merged.forEach(engine.cache()::put);
        tell(() -> listener.ended(this, new Checked<>(merged.isEmpty() ? null : merged.get(0), problems)));
    }

    private interface Work {
        void run() throws InterruptedException;
    }

    /** Whatever goes wrong in a solver fails its cell, and leaves the thread to serve the next. */
    private List<Problem> guarded(Work work, int point) {
        try {
            work.run();
            return List.of();
        } catch (CancellationException | InterruptedException stopped) {
            return List.of();
        } catch (ProblemException refused) {
            return refused.problems();
        } catch (OutOfMemoryError exhausted) {
            return List.of(new Problem(
                    plan.cell().fence(),
                    "the solver ran out of memory; make the model smaller, or give Java more with `-Xmx`"));
        } catch (RuntimeException | Error fault) {
            LOG.log(System.Logger.Level.DEBUG, "Solving failed at point " + point, fault);
            return List.of(Faults.of(plan.cell(), fault));
        }
    }

    /** Called a few times a second, from one thread. */
    void tick() {
        if (hasEnded()) {
            return;
        }
        if (System.nanoTime() - started >= nextMerge && points.length > 1) {
            long start = System.nanoTime();
            @Nullable Result[] soFar;
            synchronized (this) {
                soFar = solved > shown ? points.clone() : new Result[0];
                shown = solved;
            }
            if (soFar.length > 0) {
                guarded(() -> partial = SweepResult.merge(plan, soFar), 0);
                // Showing partial results may take a twentieth of one thread, and no more.
                nextMerge = System.nanoTime() - started + 20 * (System.nanoTime() - start);
            }
        }
        tell(() -> listener.progressed(this));
    }

    private static void tell(Runnable notice) {
        try {
            notice.run();
        } catch (RuntimeException fault) {
            LOG.log(System.Logger.Level.ERROR, "A notebook could not take a run's news", fault);
        }
    }

    private final class Watch implements Progress {
        private final int point;

        Watch(int point) {
            this.point = point;
        }

        @Override
        public void checkpoint() {
            if (hasEnded() || point > failedPoint) {
                throw new CancellationException();
            }
            if (elapsedMillis() / 1000 >= mostSeconds) {
                throw new ProblemException(
                        plan.cell().fence(),
                        "the run took more seconds than " + Limit.RUN_SECONDS.describe()
                                + "; ask for less, or raise the limit");
            }
        }

        @Override
        public void report(String phase, long done, long total) {
            checkpoint();
            if (point < 0 || points.length == 1) {
                step = new Step(phase, done, total, step.phase().equals(phase) ? step.since() : System.nanoTime());
            }
        }

        @Override
        public void partial(Result soFar) {
            checkpoint();
            if (points.length == 1) {
                partial = SweepResult.merge(plan, new Result[] {soFar});
            }
        }
    }
}
