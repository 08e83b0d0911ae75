package org.relibook.run.execute;

import org.relibook.notebook.plan.Point;
import org.relibook.solver.Models;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;

/**
 * An executor solves points, in this process or elsewhere. The engine calls it on its pool's threads, for each point
 * that is not in the cache.
 */
public interface PointExecutor {
    /** This is a point's result, and the time that solving took without any wait before it. */
    record Solved(Result result, long millis) {}

    /**
     * Solves the point under the limits that it carries, and returns when that is done.
     *
     * @param models the kinds that this process has
     * @param progress must be called ten times a second, and what it throws must be passed on. Points that share a state
     *     space come one after another with the same one, so {@link Progress#shared} can keep them together.
     * @throws ProblemException if the model refuses the point
     */
    Solved solve(Point point, Models models, Progress progress);
}
