package org.relibook.notebook.plan;

import java.util.List;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** A proposal is a numbered list of points that are wanted together, each given by its overrides. It is immutable. */
public interface Proposal {
    PointResolver<?> resolver();

    /** The number of points, which is at least 1. */
    int size();

    /** What the point changes in the solve cell's inputs, in the order in which the changes apply. */
    List<Value.Entry> overrides(int point);

    /** Resolves and validates a point's inputs, as {@link PointResolver#resolve} does. */
    default Point resolve(int point) {
        return resolver().resolve(overrides(point));
    }

    /**
     * Tells whether all the points are to be checked before any is solved. That also finds those that share a state space,
     * but it reads each point twice, which is too dear for very many quick ones.
     */
    default boolean isCheckedFirst() {
        return true;
    }

    /**
     * Takes a point's result on the thread that solved it, and returns as much of it as the run has to hold.
     *
     * @throws ProblemException to fail the run at this point
     */
    default Result kept(int point, Result solved) {
        return solved;
    }

    /** Adds to each problem's message the point at which it arose. */
    ProblemException at(int point, ProblemException refused);

    /** Whether the points' tables will be merged, so that the limit on rows applies to their sum. */
    boolean isMerged();

    /** The place at which to report that the points are too many. */
    Span sweepSpan();
}
