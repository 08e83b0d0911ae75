package org.relibook.run.propose;

import java.util.List;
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
    }

    /** @throws ProblemException to fail the run */
    Result run(Solver solver);
}
