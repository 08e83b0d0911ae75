package org.relibook.models.control.simulation;

import org.relibook.models.control.loop.Loop;
import org.relibook.models.control.loop.ResponseGoal;

/**
 * This class measures the rise, overshoot and settling of one response at a time, on its samples joined by straight
 * lines.
 */
public final class StepResponseMetrics {
    /** An output this many times the largest target has diverged. */
    private static final double DIVERGED = 1e6;

    public double rise;
    public double overshoot;
    public double settling;

    private final double period;
    private final double band;
    private final double bound;
    private boolean diverged;

    public StepResponseMetrics(Loop loop) {
        period = loop.period();
        band = loop.band();
        bound = DIVERGED
                * loop.goals().stream()
                        .mapToDouble(goal -> Math.abs(goal.target()))
                        .max()
                        .orElseThrow();
    }

    public void measure(double[] output, ResponseGoal goal) {
        double from = goal.from();
        double scale = 1 / goal.step();
        double peak = 1;
        diverged = false;
        for (int sample = goal.first(); sample <= goal.last(); sample++) {
            peak = Math.max(peak, (output[sample] - from) * scale);
            diverged |= !(Math.abs(output[sample]) <= bound);
        }
        if (diverged) {
            rise = Double.POSITIVE_INFINITY;
            overshoot = Double.POSITIVE_INFINITY;
            settling = Double.POSITIVE_INFINITY;
            return;
        }
        overshoot = 100 * (peak - 1);
        double risen = crossingTime(0.9, output, goal, scale);
        rise = Double.isFinite(risen) ? period * (risen - crossingTime(0.1, output, goal, scale)) : risen;
        settling = period * (lastEntry(output, goal, scale) - goal.first());
    }

    /** In periods from the start of the run. */
    public static double crossingTime(double level, double[] output, ResponseGoal goal, double scale) {
        double before = 0;
        for (int sample = goal.first(); sample <= goal.last(); sample++) {
            double now = (output[sample] - goal.from()) * scale;
            if (now >= level) {
                return sample == goal.first() ? sample : sample - (now - level) / (now - before);
            }
            before = now;
        }
        return Double.POSITIVE_INFINITY;
    }

    private double lastEntry(double[] output, ResponseGoal goal, double scale) {
        double after = 0;
        for (int sample = goal.last(); sample >= goal.first(); sample--) {
            double error = (output[sample] - goal.target()) * scale;
            if (Math.abs(error) > band) {
                return sample == goal.last()
                        ? Double.POSITIVE_INFINITY
                        : sample + (error - Math.copySign(band, error)) / (error - after);
            }
            after = error;
        }
        return goal.first();
    }

    /** A bit for each of {@link ResponseGoal#REQUIREMENTS} that the last response met. One that diverged meets none. */
    int met(ResponseGoal goal) {
        int met = (rise <= goal.rise() ? 1 : 0)
                | (overshoot <= goal.overshoot() ? 2 : 0)
                | (settling <= goal.settling() ? 4 : 0);
        return diverged ? 0 : met | ((met + 1) & 8);
    }

    /** From 0 to 4: how near the last response came to its limits or how far beyond, and how far off it ended. */
    double penalty(double[] output, ResponseGoal goal) {
        return diverged
                ? 4
                : squashed(rise, goal.rise())
                        + squashed(overshoot, goal.overshoot())
                        + squashed(settling, goal.settling())
                        + squashed(Math.abs(output[goal.last()] - goal.target()), Math.abs(goal.step()));
    }

    private static double squashed(double value, double limit) {
        return value == 0 || Double.isInfinite(limit) ? 0 : 1 / (1 + limit / value);
    }
}
