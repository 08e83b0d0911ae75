package org.relibook.run.propose;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.plan.Proposal;
import org.relibook.solver.Result;

/**
 * A proposer decides which points a run solves, and makes the run's result from theirs. It answers {@link #start} and
 * each {@link #solved} with exactly one call to the driver, at once or later from another thread. No method may wait for
 * points, since the caller may be a thread that is needed to solve them.
 */
public interface Proposer {
    /** The driver checks and solves what is proposed. Once the run has ended, it ignores proposals and conclusions. */
    interface Driver {
        /** Queues the points and returns. All are checked before any is solved, and one that fails ends the run. */
        void propose(Proposal points);

        /** Throws if the run has ended, or has used up its time. */
        void checkpoint();

        /** Says how many points there will be in all, where {@link #totalPoints} could not. */
        void expect(long points);

        /** Ends the run with the result that {@code result} makes on this thread, or with the problems that it throws. */
        void conclude(Supplier<Result> result);
    }

    /** The number of points that it will propose in all, or 0 if that depends on their results. */
    int totalPoints();

    void start(Driver driver);

    /** Takes the results of the last proposal, in the order of its points. */
    void solved(List<Result> results, Driver driver);

    /** Makes a result to show meanwhile, if it can. {@code soFar} has null for each point that is not solved yet. */
    Optional<Result> partial(@Nullable Result[] soFar);

    /** Says that the run has ended, in whatever way. The caller may hold a lock. */
    default void ended() {}
}
