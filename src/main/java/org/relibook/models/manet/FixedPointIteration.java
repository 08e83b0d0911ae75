package org.relibook.models.manet;

import java.util.ArrayList;
import java.util.List;

/** This class iterates a {@link LinkLengthGrid}'s equations until they converge. */
final class FixedPointIteration {
    private static final double CONVERGED = 1e-8;
    /** A step of time is iterated until it changes by this share of what it has changed in all. */
    private static final double SETTLED = 1e-5;
    /** Keeps products in the normal range, below which arithmetic is many times slower. */
    private static final double FLOOR = 1e-100;
    /** A curve is not followed below this. */
    static final double NEGLIGIBLE = 1e-9;

    private final LinkLengthGrid grid;
    private final WorkBudget budget;
    private final long cost;

    FixedPointIteration(LinkLengthGrid grid, WorkBudget budget) {
        this.grid = grid;
        this.budget = budget;
        cost = grid.cost();
    }

    private void spend(double passes, String phase, int count) {
        budget.spend(passes * (double) cost, phase, count);
    }

    /** The mean duration after each iteration; the last is the limit. */
    List<Double> durations() {
        List<Double> means = new ArrayList<>();
        double[][] values = grid.filled(0);
        double[][] jumped = grid.filled(0);
        for (double left = 1, mean = 0, gain = 0; means.size() < PathSampler.ITERATES || left > CONVERGED * mean; ) {
            spend(3, "Iterations done", means.size());
            grid.afterJump(values, jumped);
            grid.nextDuration(jumped, values);
            double before = gain;
            gain = grid.meanAtStart(values) - mean;
            mean += gain;
            means.add(mean);
            // The gains fall geometrically, which gives the sum of those to come.
            left = gain <= 0 ? 0 : gain < before ? gain * before / (before - gain) : Double.POSITIVE_INFINITY;
        }
        return means;
    }

    /**
     * The persistence at each step of time, until it is negligible, or is below a half and past {@code end}. A time's
     * iterates depend only on earlier times, so those of each step are taken to their limit before the next.
     */
    SurvivalCurve persistence(double end) {
        double[][] early = grid.earlyWeights();

        double[][] values = grid.filled(1);
        double[][] jumped = grid.filled(1);
        double[][] carried = grid.filled(0);
        List<Double> curve = new ArrayList<>(List.of(1.0));
        for (double last = 1; last > NEGLIGIBLE && (last > 0.5 || (curve.size() - 3) * grid.step <= end); ) {
            grid.carry(values, jumped, carried);
            double before = last;
            double change = 1;
            for (int iteration = 0;
                    iteration < 2 || change > SETTLED * Math.abs(before - last) + 1e-13 * last;
                    iteration++) {
                spend(1, "Steps of time", curve.size());
                for (int mode = 0; mode < values.length; mode++) {
                    combine(carried[mode], early[mode], jumped[mode], values[mode]);
                }
                grid.afterJump(values, jumped);
                double now = grid.meanAtStart(values);
                change = Math.abs(now - last);
                last = now;
            }
            curve.add(last);
        }
        return new SurvivalCurve(grid.step, curve);
    }

    private static void combine(double[] carried, double[] weights, double[] jumped, double[] values) {
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = carried[cell] + weights[cell] * jumped[cell] + FLOOR;
        }
    }
}
