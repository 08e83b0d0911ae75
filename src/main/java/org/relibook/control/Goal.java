package org.relibook.control;

import java.util.List;

/**
 * A step of the target, and the limits on the response in the window from sample {@code first} to {@code last}. A limit
 * that is not set is infinite.
 */
record Goal(double from, double target, int first, int last, double rise, double overshoot, double settling) {
    /** Each goal's requirements, in the order of the bits that {@link Measure#met} sets. */
    static final List<String> REQUIREMENTS = List.of("rise", "overshoot", "settling", "all");

    static final int ALL = 3;

    double step() {
        return target - from;
    }

    /** Whether the response ends this goal more than the whole step from its target. */
    boolean isAstray(double[] output) {
        return !(Math.abs(output[last] - target) <= Math.abs(step()));
    }
}
