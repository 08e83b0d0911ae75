package org.relibook.run;

import org.relibook.solver.Result;

/** A solution is a result with the key of its inputs and the time that it takes to solve. */
public record Solution(String key, Result result, long millis) {
    /** Below this a cell solves itself again after an edit. */
    public static final long QUICK_MILLIS = 1000;
}
