package org.relibook.run;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.plan.Point;
import org.relibook.notebook.plan.PointResolver;
import org.relibook.notebook.plan.Proposal;
import org.relibook.numerics.EarliestFailure;
import org.relibook.run.memory.HeldResults;
import org.relibook.run.propose.ProposalCheck;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;

/**
 * A round is the solving of one proposal: first a check of all its points, then the units of work that the check found.
 * A sweep has one round, and a search has many.
 */
final class Round {
    /** The number of the unit that checks the points. The units that solve them count from 0. */
    static final int CHECK = -1;

    /** Quick points are handed out in units of about this length, so that the scheduler's turn costs little beside them. */
    private static final long UNIT_NANOS = 2_000_000;

    private static final int MAX_UNIT_POINTS = 256;

    private final Proposal proposal;
    private final Engine engine;
    private final boolean cached;
    private final ProgressTracker progress;
    private final @Nullable Result[] results;
    private final HeldResults.Share heldBytes;
    private final EarliestFailure failure = new EarliestFailure();
    private volatile ProposalCheck.Work work = new ProposalCheck.Work(List.of(), new BitSet(), List.of());
    private int nextUnit = CHECK;
    private int solved;
    private int shown = -1;
    private long unitNanos;
    private int trivialPoints;
    private long checkMillis;
    private long solveMillis;

    /** {@code before} is the run's last round, which tells how long a point takes. */
    Round(Proposal proposal, Engine engine, ProgressTracker progress, @Nullable Round before) {
        this.proposal = proposal;
        this.engine = engine;
        this.progress = progress;
        results = new Result[proposal.size()];
        heldBytes = engine.heldResults().new Share(results);
        cached = proposal.isCheckedFirst() || proposal.size() == 1 || before == null || !before.wasTrivial();
        if (!proposal.isCheckedFirst()) {
            long byTime = before == null ? 1 : UNIT_NANOS / Math.max(1, before.nanosPerPoint());
            long forEachThread = proposal.size() / (2L * engine.threads());
            work = ProposalCheck.unchecked(proposal, (int)
                    Math.max(1, Math.min(MAX_UNIT_POINTS, Math.min(byTime, forEachThread))));
            nextUnit = 0;
        }
    }

    /** A great many trivial points would only push results that are worth keeping out of the cache. */
    private synchronized boolean wasTrivial() {
        return trivialPoints > 0.9 * solved;
    }

    private synchronized long nanosPerPoint() {
        return unitNanos / Math.max(1, solved);
    }

    EarliestFailure failure() {
        return failure;
    }

    /** Takes the next unit. There is none while the check runs, once all are taken, or after a failure. */
    synchronized OptionalInt takeUnit() {
        return nextUnit == work.units().size() || failure.hasFailed()
                ? OptionalInt.empty()
                : OptionalInt.of(nextUnit++);
    }

    void check(Progress context) {
        long start = engine.time().nanos();
        ProposalCheck.Work found = ProposalCheck.checkAll(proposal, context);
        progress.checkEnded();
        synchronized (this) {
            checkMillis = (engine.time().nanos() - start) / 1_000_000;
            work = found;
        }
    }

    void solve(int unit, WorkUnitProgress context) {
        long start = engine.time().nanos();
        for (int index : work.units().get(unit)) {
            context.checkpoint();
            keep(index, solvePoint(index, context));
        }
        synchronized (this) {
            unitNanos += engine.time().nanos() - start;
            trivialPoints += context.trivialPoints();
        }
    }

    /** The inputs are resolved again here, so that only those of the points under way are in memory. */
    private Solution solvePoint(int index, WorkUnitProgress context) {
        PointResolver<?> resolver = proposal.resolver();
        try {
            Point full = proposal.resolve(index);
            Point point = work.condensed().get(index) ? full.asCondensed() : full;
            Solution solution = context.solve(cached ? resolver.key(point) : "", point, resolver.models());
            return new Solution(solution.key(), proposal.kept(index, solution.result()), solution.millis());
        } catch (ProblemException refused) {
            throw proposal.at(index, refused);
        }
    }

    private void keep(int index, Solution solution) {
        // A sweep's tables are held twice: as points, and merged.
        long bytes = (proposal.isMerged() ? 2 : 1) * solution.result().weight();
        if (bytes > 0 && !heldBytes.growBy(bytes)) {
            throw new ProblemException(
                    proposal.sweepSpan(),
                    "with these tables, all results need more bytes than " + engine.describe(Limit.RESULT_BYTES)
                            + ", a share of `-Xmx`; ask for fewer rows");
        }
        synchronized (this) {
            results[index] = solution.result();
            solveMillis += solution.millis();
            solved++;
        }
        progress.pointSolved();
    }

    synchronized boolean isComplete() {
        return solved == results.length;
    }

    /** The results of a complete round, in the order of its points. */
    synchronized List<Result> results() {
        return Collections.unmodifiableList(Arrays.asList(results));
    }

    /** Copies the results so far, with null for unsolved points. After the first call, it returns none if nothing is new. */
    synchronized @Nullable Result[] resultsIfChanged() {
        boolean changed = solved > shown;
        shown = solved;
        return changed ? results.clone() : new Result[0];
    }

    /** How long it takes on an idle pool. Cached points count at their first cost, since an edit may need them afresh. */
    synchronized long costMillis() {
        return checkMillis
                + solveMillis
                        / Math.max(1, Math.min(engine.threads(), work.units().size()));
    }

    /** From now on, the bytes that were counted for the points are those of the run's result. */
    void passBytesTo(Result whole) {
        heldBytes.passTo(whole, whole.weight());
    }
}
