package org.relibook.models.control.loop;

import java.util.List;

/**
 * A response goal is a step of the target, with the limits on the response in the window from sample {@code first} to
 * {@code last}. A limit that is not set is infinite.
 */
public record ResponseGoal(
        double from, double target, int first, int last, double rise, double overshoot, double settling) {
    /** Each goal's requirements, in the order of the bits that {@code StepResponseMetrics.met} sets. */
    public static final List<String> REQUIREMENTS = List.of("rise", "overshoot", "settling", "all");

    public static final int ALL = 3;

    public double step() {
        return target - from;
    }

    /** Whether the response ends this goal more than the whole step from its target. */
    public boolean endsOffTarget(double[] output) {
        return !(Math.abs(output[last] - target) <= Math.abs(step()));
    }
}
