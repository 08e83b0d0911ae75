package org.relibook.testing;

import org.relibook.solver.Limit;

public final class Limits {
    private Limits() {}

    public static void with(Limit limit, long value, Runnable test) {
        System.setProperty(limit.property(), Long.toString(value));
        try {
            test.run();
        } finally {
            System.clearProperty(limit.property());
        }
    }
}
