package org.relibook.run.propose;

import java.util.List;
import java.util.function.Supplier;
import org.relibook.notebook.plan.Proposal;
import org.relibook.solver.Result;

/** A search is an ordinary sequential method, such as a root finder, that chooses points by the results of earlier ones. */
public interface Search {
    /** A search has its points solved through this, from its own thread only. */
    interface Solver {
        /**
         * Waits for the points, which are solved side by side, and returns their results in order.
         *
         * @throws CancellationException if the run was stopped or a point failed; the search must let it pass
         */
        List<Result> solve(Proposal points);

        /** Throws if the run was stopped or is out of time. A search calls it during long work of its own. */
        void checkpoint();

        /** Says how many points there will be in all, for the progress bar. */
        void expect(long points);

        /** Offers what to show meanwhile. It may be asked for later and on another thread, or never. */
        void offer(Supplier<Result> soFar);
    }

    /** @throws ProblemException to fail the run */
    Result run(Solver solver);
}
