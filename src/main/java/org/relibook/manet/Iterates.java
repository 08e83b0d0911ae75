package org.relibook.manet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.relibook.solver.Progress;

/** Iterates a {@link Lattice}'s equations until they converge, within a budget of work. */
final class Iterates {
    /** The grid is too fine for the budget, or for so long a path. */
    static final class OverBudget extends RuntimeException {
        private static final long serialVersionUID = 1;

        OverBudget() {
            super(null, null, false, false);
        }
    }

    static final double BUDGET = 1.2e10;

    private static final double CONVERGED = 1e-8;
    /** A curve is not followed below this. */
    static final double NEGLIGIBLE = 1e-9;

    private final Lattice lattice;
    private final Progress progress;
    private final long cost;
    private double spent;

    Iterates(Lattice lattice, Progress progress) {
        this.lattice = lattice;
        this.progress = progress;
        cost = lattice.cost();
    }

    private void spend(double passes, String phase, int count) {
        progress.report(phase, count, 0);
        spent += passes * (double) (cost + 500);
        if (spent > BUDGET) {
            throw new OverBudget();
        }
    }

    /** The mean duration after each iteration; the last is the limit. */
    List<Double> durations() {
        List<Double> means = new ArrayList<>();
        double[][] values = lattice.filled(0);
        double[][] jumped = lattice.filled(0);
        for (double left = 1, mean = 0, gain = 0; means.size() < Sampler.ITERATES || left > CONVERGED * mean; ) {
            spend(3, "Iterations done", means.size());
            lattice.afterJump(values, jumped);
            lattice.nextDuration(jumped, values);
            double before = gain;
            gain = lattice.meanAtStart(values) - mean;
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
    Curve persistence(double end) {
        double[][] early = lattice.earlyWeights();
        double largest =
                Arrays.stream(early).flatMapToDouble(Arrays::stream).max().orElseThrow();
        // Each iteration shrinks the error by that weight, from a first guess that is a step old.
        int iterations = (int) Math.min(100, Math.ceil(Math.log(1e-4) / Math.log(largest)));
        double[][] values = lattice.filled(1);
        double[][] jumped = lattice.filled(1);
        double[][] carried = lattice.filled(0);
        List<Double> curve = new ArrayList<>(List.of(1.0));
        for (double last = 1; last > NEGLIGIBLE && (last > 0.5 || (curve.size() - 3) * lattice.step <= end); ) {
            spend(0.5 + iterations / 4.0, "Steps of time", curve.size());
            lattice.carry(values, jumped, carried);
            for (int iteration = 0; iteration < iterations; iteration++) {
                for (int mode = 0; mode < values.length; mode++) {
                    combine(carried[mode], early[mode], jumped[mode], values[mode]);
                }
                lattice.afterJump(values, jumped);
            }
            last = lattice.meanAtStart(values);
            curve.add(last);
        }
        return new Curve(lattice.step, curve);
    }

    private static void combine(double[] carried, double[] weights, double[] jumped, double[] values) {
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = carried[cell] + weights[cell] * jumped[cell];
        }
    }
}
