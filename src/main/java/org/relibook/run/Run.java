package org.relibook.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Checked;
import org.relibook.notebook.plan.SolvePlan;
import org.relibook.numerics.WorkerTeam;
import org.relibook.run.memory.HeldResults;
import org.relibook.run.memory.MemoryBudget;
import org.relibook.run.propose.ProposalCheck;
import org.relibook.run.propose.SweepMerger;
import org.relibook.run.schedule.Stopwatch;
import org.relibook.run.schedule.Subtasks;
import org.relibook.solver.Decimals;
import org.relibook.solver.Job;
import org.relibook.solver.Limit;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;

/** The solving of one plan: first a check of all its points, then its units of work. */
final class Run {
    private static final System.Logger LOG = System.getLogger(Run.class.getName());
    private static final long NANOS_A_MILLI = 1_000_000;

    /** Called on the engine's threads, with no lock held. */
    interface Listener {
        void progressed(Run run);

        /** With a solution or with problems; never after {@link #stop}. Called again if it throws. */
        void ended(Run run, Checked<Solution> outcome);
    }

    private enum Stage {
        QUEUED,
        CHECKING,
        SOLVING,
        ENDED
    }

    private record Invitation(int unit, Runnable stay) {}

    private record Step(String phase, long done, long total, long since) {}

    private final SolvePlan<?> plan;
    private final Engine engine;
    private final Listener listener;
    private final boolean expectedQuick;
    private final Requester requester;
    private final long mostSeconds;
    private final Stopwatch stopwatch = new Stopwatch();
    private final @Nullable Result[] points;
    private final HeldResults.Share tables;
    private volatile Stage stage = Stage.QUEUED;
    private volatile long started;
    private volatile Step step = new Step("Starting", 0, 0, 0);
    private volatile @Nullable Result partial;
    private volatile ProposalCheck.Work work = new ProposalCheck.Work(false, List.of(), List.of());
    private int handedOut;
    private int solved;
    private int shown;
    private volatile long nextMerge;
    private long workMillis;
    private long weight;

    /** The earliest unit that failed: the same on any number of threads, since all before it still finish. */
    private volatile int failedUnit = Integer.MAX_VALUE;

    private List<Problem> failure = List.of();
    private final List<Subtasks> errands = new ArrayList<>();

    /** Calls for a thread to join a point's crew. */
    private final Deque<Invitation> invitations = new ArrayDeque<>();

    Run(SolvePlan<?> plan, Engine engine, Requester requester, boolean expectedQuick, Listener listener) {
        this.requester = requester;
        mostSeconds = requester.limit(Limit.RUN_SECONDS).value();
        this.plan = plan;
        this.engine = engine;
        this.expectedQuick = expectedQuick;
        this.listener = listener;
        points = new Result[plan.size()];
        tables = engine.results().new Share(points);
    }

    SolvePlan<?> plan() {
        return plan;
    }

    Requester requester() {
        return requester;
    }

    boolean hasEnded() {
        return stage == Stage.ENDED;
    }

    boolean isQuick() {
        return expectedQuick && elapsedMillis() < Solution.QUICK_MILLIS;
    }

    long elapsedMillis() {
        return stopwatch.millis();
    }

    @Nullable
    Result partial() {
        return partial;
    }

    RunProgress activity() {
        if (stage == Stage.QUEUED) {
            return RunProgress.QUEUED;
        }
        Step now = step;
        double seconds = (System.nanoTime() - now.since()) / 1e9;
        boolean known = now.done() > 0 && now.total() > 0 && seconds > 1;
        return new RunProgress(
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
            stopwatch.add(1);
            return () -> perform(-1);
        }
        if (stage != Stage.SOLVING || handedOut == work.units().size() || !failure.isEmpty()) {
            return null;
        }
        int unit = handedOut++;
        stopwatch.add(1);
        return () -> perform(unit);
    }

    /** A part of a point that is being solved, for a thread that has no point of its own. */
    synchronized @Nullable Runnable nextErrand() {
        for (Subtasks some : errands) {
            Runnable errand = some.turn();
            if (errand != null) {
                return errand;
            }
        }
        return invitations.isEmpty() ? null : invitations.remove().stay();
    }

    /** Unit -1 is the check. */
    private void perform(int unit) {
        Watch watch = new Watch(unit);
        List<Problem> problems = guarded(() -> {
            if (unit < 0) {
                check(watch);
                return;
            }
            for (int point : work.units().get(unit)) {
                watch.checkpoint();
                solve(point, watch);
            }
        });
        watch.claim.release();
        synchronized (this) {
            invitations.removeIf(open -> open.unit() == unit);
            if (!problems.isEmpty() && unit < failedUnit) {
                failedUnit = unit;
                failure = problems;
            }
            if (stopwatch.add(-1) > 0 || hasEnded() || (failure.isEmpty() && solved < points.length)) {
                return;
            }
        }
        finish();
    }

    private int lanes() {
        return Math.max(1, Math.min(engine.threads(), work.units().size()));
    }

    private void check(Watch watch) {
        work = ProposalCheck.checkAll(plan, watch);
        synchronized (this) {
            workMillis = elapsedMillis() * lanes();
            stage = hasEnded() ? stage : Stage.SOLVING;
            step = new Step("Solving", 0, points.length > 1 ? points.length : 0, System.nanoTime());
        }
    }

    private void solve(int index, Watch watch) throws InterruptedException {
        SolvePlan.Point point = plan.point(index);
        boolean condensed = work.condensed();
        Solution solution;
        try {
            solution = watch.solve(
                    point.key() + (condensed ? " condensed" : ""),
                    condensed ? point.job().condensed() : point.job());
        } catch (ProblemException refused) {
            throw plan.at(index, refused);
        }
        synchronized (this) {
            weight += solution.result().weight();
            // A sweep's are held once as points and once merged.
            if (!tables.growTo(plan.leading().isEmpty() ? weight : 2 * weight)) {
                throw new ProblemException(
                        plan.sweepSpan(),
                        "with these tables, all results need more bytes than " + Limit.RESULT_BYTES.describe()
                                + ", a share of `-Xmx`; ask for fewer rows");
            }
            points[index] = solution.result();
            workMillis += solution.millis();
            step = new Step("Solving points", ++solved, points.length, step.since());
        }
    }

    private void finish() {
        List<Solution> merged = new ArrayList<>();
        // Cached points count at their first cost, since the next edit may need them solved afresh.
        long millis = Math.max(workMillis / lanes(), points.length > 100 ? elapsedMillis() : 0);
        List<Problem> problems = failure.isEmpty()
                ? guarded(() -> merged.add(new Solution(plan.key(), SweepMerger.merge(plan, points), millis)))
                : failure;
        synchronized (this) {
            if (hasEnded()) {
                return;
            }
            stage = Stage.ENDED;
        }
        try {
            for (Solution solution : merged) {
                tables.passTo(solution.result(), solution.result().weight());
                engine.cache().put(solution);
            }
        } finally {
            engine.deliver(
                    () -> listener.ended(this, new Checked<>(merged.isEmpty() ? null : merged.get(0), problems)));
        }
    }

    private interface Task {
        void run() throws InterruptedException;
    }

    /** Whatever goes wrong in a solver fails its cell, and leaves the thread to serve the next. */
    private List<Problem> guarded(Task task) {
        try {
            task.run();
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
            LOG.log(System.Logger.Level.DEBUG, "Solving failed", fault);
            return List.of(InternalErrors.of(plan.cell(), fault));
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
                guarded(() -> partial = SweepMerger.merge(plan, soFar));
                // Showing partial results may take a twentieth of one thread, and no more.
                nextMerge = System.nanoTime() - started + 20 * (System.nanoTime() - start);
            }
        }
        listener.progressed(this);
    }

    private final class Watch implements Progress {
        private final int unit;
        private final WorkerTeam crew = new WorkerTeam(engine.threads() - 1, this::invite);
        private final MemoryBudget.Claim claim = engine.memory().new Claim();
        private @Nullable Object sharedKey;
        private @Nullable Object shared;

        Watch(int unit) {
            this.unit = unit;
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

        Solution solve(String key, Job job) throws InterruptedException {
            while (true) {
                try {
                    return engine.cache().solve(key, job, this, this::letGo);
                } catch (MemoryBudget.RetryLaterException later) {
                    shared = null;
                    claim.giveWay();
                }
            }
        }

        /** The run that this one waits for may itself be waiting for the memory. */
        private void letGo() {
            if (claim.release()) {
                shared = null;
            }
        }

        @Override
        public void hold(long bytes) {
            claim.hold(bytes, this);
        }

        private void invite(Runnable stay) {
            synchronized (Run.this) {
                invitations.add(new Invitation(unit, stay));
            }
            engine.wake();
        }

        @Override
        public WorkerTeam crew() {
            return crew;
        }

        @Override
        public void spread(int count, IntConsumer task) {
            Subtasks own = new Subtasks(count, task);
            synchronized (Run.this) {
                errands.add(own);
            }
            try {
                engine.wake();
                own.complete();
            } finally {
                synchronized (Run.this) {
                    errands.remove(own);
                }
            }
        }

        @Override
        public Limit limit(Limit general) {
            return requester.limit(general);
        }

        @Override
        public void checkpoint() {
            if (hasEnded() || unit > failedUnit) {
                throw new CancellationException();
            }
            if (elapsedMillis() / 1000 >= mostSeconds) {
                throw new ProblemException(
                        plan.cell().fence(),
                        "the run took more seconds than "
                                + limit(Limit.RUN_SECONDS).describe() + "; ask for less, or raise the limit");
            }
        }

        @Override
        public void report(String phase, long done, long total) {
            checkpoint();
            if (unit < 0 || points.length == 1) {
                step = new Step(phase, done, total, step.phase().equals(phase) ? step.since() : System.nanoTime());
            } else if (total == 0) {
                // Work of unknown length may hold a point up for long, so it is shown beside the count of points.
                synchronized (Run.this) {
                    step = new Step(
                            phase + ": " + Decimals.grouped((double) done) + ". Points solved",
                            solved,
                            points.length,
                            step.since());
                }
            }
        }

        @Override
        public void partial(Supplier<Result> soFar) {
            checkpoint();
            if (points.length == 1 && System.nanoTime() - started >= nextMerge) {
                partial = SweepMerger.merge(plan, new Result[] {soFar.get()});
                nextMerge = System.nanoTime() - started + 100 * NANOS_A_MILLI;
            }
        }
    }
}
