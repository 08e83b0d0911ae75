package org.relibook.testing;

import org.relibook.solver.Limit;

/** This class runs a part of a test under another limit, which engines and sessions that are made inside it keep. */
public final class LimitOverrides {
    private LimitOverrides() {}

    public static void with(Limit limit, long value, Runnable test) {
        org.relibook.solver.Limits.current().with(limit, value).run(test);
    }
}
