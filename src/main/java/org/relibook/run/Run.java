package org.relibook.run;

import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.plan.Proposal;
import org.relibook.run.propose.PartialResults;
import org.relibook.run.propose.Proposer;
import org.relibook.run.schedule.HelpRequests;
import org.relibook.run.schedule.Schedulable;
import org.relibook.run.schedule.Stopwatch;
import org.relibook.solver.Limit;
import org.relibook.solver.Limits;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;

/**
 * A run is one attempt to get a cell's result. It drives a {@link Proposer}: each proposal becomes a {@link Round}, whose
 * units it hands to the scheduler, until the proposer concludes, a point fails, or the run is stopped.
 */
final class Run implements Schedulable, Proposer.Driver {
    /** With more points than this, resolving them may take longer than solving them, so the elapsed time counts too. */
    private static final int MANY_POINTS = 100;

    private static final long MIN_REPORTED_MILLIS = 100;

    /** A listener hears of a run's progress and end. It is called with no lock held. */
    interface Listener {
        void progressed(Run run);

        /** Gets a solution or problems, and is never called after {@link #stop}. It is called again if it throws. */
        void ended(Run run, Checked<Solution> outcome);
    }

    /**
     * A request says what a run is for.
     *
     * @param key the key of the result
     * @param limits the limits of the notebook, which the run tightens if the requester is a guest
     */
    record Request(Cell cell, String key, Requester requester, Limits limits, boolean expectedQuick) {}

    private final Request request;
    private final Proposer proposer;
    private final Engine engine;
    private final Listener listener;
    private final Limits limits;
    private final Limit secondsLimit;
    private final Stopwatch stopwatch;
    private final ProgressTracker tracker;
    private final PartialResults partial;
    private final HelpRequests help;
    private volatile boolean ended;
    private volatile @Nullable Round round;
    private long costMillis;
    private boolean proposerAtWork;

    Run(Request request, Proposer proposer, Engine engine, Listener listener) {
        this.request = request;
        this.proposer = proposer;
        this.engine = engine;
        this.listener = listener;
        limits = request.requester().guest() ? request.limits().forGuests() : request.limits();
        secondsLimit = limits.applicable(Limit.RUN_SECONDS);
        stopwatch = new Stopwatch(engine.time());
        tracker = new ProgressTracker(proposer.totalPoints(), engine.time());
        partial = new PartialResults(proposer, engine.time());
        help = new HelpRequests(limits, engine.time(), engine::wake);
    }

    /** Queues the run. Returns false, having started nothing, if the engine's queue is full. */
    boolean start() {
        if (!engine.submit(this)) {
            return false;
        }
        try {
            setProposerAtWork(true);
            limits.run(() -> proposer.start(this));
        } catch (RuntimeException | Error fault) {
            stop();
            throw fault;
        }
        return true;
    }

    Limits limits() {
        return limits;
    }

    ProgressTracker tracker() {
        return tracker;
    }

    HelpRequests help() {
        return help;
    }

    long elapsedMillis() {
        return stopwatch.millis();
    }

    @Nullable
    Result partial() {
        return partial.latest();
    }

    @Override
    public String requesterId() {
        return request.requester().id();
    }

    @Override
    public boolean isQuick() {
        return request.expectedQuick() && elapsedMillis() < Solution.QUICK_MILLIS;
    }

    @Override
    public boolean hasEnded() {
        return ended;
    }

    /** The jobs themselves end at their next checkpoint. */
    @Override
    public void stop() {
        markEnded();
    }

    /** The time that a proposer takes between its proposals counts towards the run's, as that of the points does. */
    private synchronized void setProposerAtWork(boolean atWork) {
        if (proposerAtWork != atWork && !(atWork && ended)) {
            proposerAtWork = atWork;
            stopwatch.add(atWork ? 1 : -1);
        }
    }

    @Override
    public void expect(long points) {
        tracker.expect(points);
    }

    @Override
    public void checkpoint() {
        if (ended) {
            throw new CancellationException();
        }
        if (elapsedMillis() / 1000 >= limits.value(secondsLimit)) {
            throw new ProblemException(
                    request.cell().fenceSpan(),
                    "the run took more seconds than " + secondsLimit.describe() + "; ask for less, or raise the limit");
        }
    }

    @Override
    public void propose(Proposal points) {
        setProposerAtWork(false);
        round = new Round(points, engine, tracker, round);
        engine.wake();
    }

    @Override
    public synchronized @Nullable Runnable nextUnit() {
        Round current = round;
        if (ended || current == null) {
            return null;
        }
        OptionalInt unit = current.takeUnit();
        if (unit.isEmpty()) {
            return null;
        }
        tracker.unitStarted();
        stopwatch.add(1);
        return () -> perform(current, unit.getAsInt());
    }

    @Override
    public @Nullable Runnable nextSubtask() {
        return help.next();
    }

    /** Whatever goes wrong in a solver fails its cell, and leaves the thread to serve the next. */
    private void perform(Round current, int unit) {
        WorkUnitProgress context = new WorkUnitProgress(this, engine, current.failure(), unit);
        try {
            limits.run(() -> {
                if (unit == Round.CHECK) {
                    current.check(context);
                } else {
                    current.solve(unit, context);
                }
            });
        } catch (CancellationException stopped) {
            // The run was stopped, or an earlier unit has failed, so this unit has nothing to report.
        } catch (RuntimeException | Error fault) {
            current.failure().record(unit, fault);
        }
        context.release();
        synchronized (this) {
            // The last unit to end closes the round, so that no earlier unit can still fail.
            if (stopwatch.add(-1) > 0 || ended || !(current.failure().hasFailed() || current.isComplete())) {
                return;
            }
            costMillis += current.costMillis();
            setProposerAtWork(true);
        }
        try {
            current.failure().rethrow();
            proposer.solved(current.results(), this);
        } catch (RuntimeException | Error fault) {
            fail(fault);
        }
    }

    @Override
    public void conclude(Supplier<Result> result) {
        Solution solution;
        try {
            solution = new Solution(request.key(), limits.call(result), expectedMillis());
        } catch (RuntimeException | Error fault) {
            fail(fault);
            return;
        }
        if (!markEnded()) {
            return;
        }
        try {
            Round last = round;
            if (last != null) {
                last.passBytesTo(solution.result());
            }
            engine.cache().put(solution);
        } finally {
            engine.deliver(() -> listener.ended(this, new Checked<>(solution, List.of())));
        }
    }

    private synchronized long expectedMillis() {
        return Math.max(costMillis, tracker.solvedPoints() > MANY_POINTS ? elapsedMillis() : 0);
    }

    /** The problems are made in the delivery, which is tried again if the heap is still full. */
    private void fail(Throwable fault) {
        if (markEnded()) {
            engine.deliver(() ->
                    listener.ended(this, new Checked<>(null, InternalErrors.ofRun(request.cell(), fault))));
        }
    }

    /** Returns false if the run had ended already. */
    private boolean markEnded() {
        synchronized (this) {
            if (ended) {
                return false;
            }
            ended = true;
            setProposerAtWork(false);
        }
        proposer.ended();
        return true;
    }

    /** A job's estimate is shown only if the job is the whole run. */
    void offerEstimate(Supplier<Result> estimate) {
        if (proposer.totalPoints() == 1) {
            partial.offerEstimate(estimate);
        }
    }

    @Override
    public void tick() {
        // On a crowded server, telling of every quick run that waits its turn would take the time that they wait for.
        if (ended || (request.expectedQuick() && elapsedMillis() < MIN_REPORTED_MILLIS)) {
            return;
        }
        Round current = round;
        if (current != null && proposer.totalPoints() != 1 && partial.isDue()) {
            showPartialResult(current.resultsIfChanged());
        }
        listener.progressed(this);
    }

    private void showPartialResult(@Nullable Result[] soFar) {
        try {
            if (soFar.length > 0) {
                limits.run(() -> partial.showPoints(soFar));
            }
        } catch (RuntimeException | Error unmerged) {
            // The final merge meets the same problem, and reports it.
        }
    }
}
