package org.relibook.numerics;

import java.util.Arrays;

/**
 * Brackets a long-run mean without the long-run distribution. For any vector h, the mean of r equals that of r + Q·h,
 * and so lies between its least and greatest entry (Odoni, 1969). Those meet as h solves Poisson's equation.
 *
 * <p>The unknowns are h, which is 0 at a hub, and in the hub's place the mean itself.
 */
final class GainBracket implements BiCgStab.Equations {
    private static final int ROUNDS = 5;
    private static final int ITERATIONS_A_ROUND = 2000;

    private final SparseMatrix rates;
    private final double[] exit;
    private final double[] reward;
    private final int hub;
    private final IncompleteLu factors;

    /** The preconditioner's answer to a mean of 1, which borders it. */
    private final double[] border;

    private final double borderPivot;

    GainBracket(Subchain chain, double[] reward) {
        rates = chain.rates;
        exit = chain.exit;
        this.reward = reward;
        hub = chain.busiest(0);
        // An endless exit rate holds h at 0.
        double[] pinned = exit.clone();
        pinned[hub] = Double.POSITIVE_INFINITY;
        factors = new IncompleteLu(rates, pinned);
        double[] ones = new double[reward.length];
        Arrays.fill(ones, 1);
        border = new double[reward.length];
        factors.solve(ones, border);
        borderPivot = 1 + rates.rowTimes(hub, border);
    }

    @Override
    public void multiply(double[] x, double[] result) {
        double mean = x[hub];
        x[hub] = 0;
        for (int row = 0; row < x.length; row++) {
            result[row] = mean + exit[row] * x[row] - rates.rowTimes(row, x);
        }
        x[hub] = mean;
    }

    @Override
    public void precondition(double[] b, double[] result) {
        factors.solve(b, result);
        double mean = (b[hub] + rates.rowTimes(hub, result)) / borderPivot;
        for (int row = 0; row < b.length; row++) {
            result[row] -= mean * border[row];
        }
        result[hub] = mean;
    }

    ClosedClass.Mean solve(Effort effort) {
        int size = reward.length;
        double[] h = new double[size];
        double[] residual = reward.clone();
        double[] tolerance = new double[size];
        double scale = Arrays.stream(reward).average().orElseThrow();
        ClosedClass.Mean best = new ClosedClass.Mean(0, Double.POSITIVE_INFINITY);
        double mean = 0;
        for (int round = 0; round < ROUNDS && best.error() > effort.accuracy(); round++) {
            Arrays.fill(tolerance, scale * effort.accuracy() / 2);
            double[] correction =
                    BiCgStab.solve(this, residual, tolerance, ITERATIONS_A_ROUND, 4L * rates.entries(), effort);
            mean += correction[hub];
            Arrays.setAll(h, state -> state == hub ? 0 : h[state] + correction[state]);
            double low = Double.POSITIVE_INFINITY;
            double high = 0;
            double noise = 0;
            for (int state = 0; state < size; state++) {
                double sum = reward[state];
                double magnitude = reward[state];
                for (int entry = rates.starts[state]; entry < rates.starts[state + 1]; entry++) {
                    double term = rates.values[entry] * (h[rates.columns[entry]] - h[state]);
                    sum += term;
                    magnitude += Math.abs(term);
                }
                noise = Math.max(
                        noise, (rates.starts[state + 1] - rates.starts[state] + 4) * Effort.ROUNDING * magnitude);
                low = Math.min(low, sum);
                high = Math.max(high, sum);
                residual[state] = sum - mean;
            }
            double middle = Math.min(high, Math.max(low, mean));
            double error = (Math.max(high - middle, middle - low) + noise) / middle;
            if (middle > 0 && error < best.error()) {
                best = new ClosedClass.Mean(middle, error);
            }
            // A mean far below the rewards is lost among their rounding errors.
            if (!(noise < high * effort.accuracy())) {
                break;
            }
            scale = Math.min(scale, Math.max(Math.abs(mean), (high - low) / 100));
        }
        return best;
    }
}
