package org.relibook.numerics.linear;

import org.relibook.numerics.Approximation;
import org.relibook.numerics.Effort;

/** A linear solver solves the equations of a subchain from every state of which a leak can be reached. */
interface LinearSolver {
    /**
     * The x with exit·x = b + rates·x: what is collected until the leak, at the rates {@code b}. If {@code forward},
     * the transposed equations: the time spent in each state, starting from the distribution {@code b}.
     */
    Approximation solve(double[] b, boolean forward, Effort budget);
}
