package org.relibook.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Solves by Gauss-Seidel sweeps and BiCGStab, and then proves an error bound.
 *
 * <p>The inverse of A = diag(exit) − rates has no negative entry. So if A·v is at least the size of x's residual in
 * every state, x is within v of the truth. The residual is kept small in proportion to x in each state, and v comes from
 * a second, rough solution.
 */
final class Iteration implements BiCgStab.Equations {
    private static final int ROUNDS = 12;
    private static final int SWEEPS = 12;
    private static final int ITERATIONS_A_ROUND = 1500;

    private final SparseMatrix rates;
    private final double[] exit;
    private final IncompleteLu factors;
    private final int size;

    /** What rounding can add to a residual, in proportion to its terms. */
    private final double noise;

    Iteration(Subchain chain, boolean forward) {
        rates = forward ? chain.rates.transposed() : chain.rates;
        exit = chain.exit;
        size = chain.size();
        factors = new IncompleteLu(rates, exit);
        noise = (rates.widestRow() + chain.rates.widestRow() + 8) * Effort.ROUNDING;
    }

    @Override
    public void multiply(double[] x, double[] result) {
        for (int row = 0; row < size; row++) {
            result[row] = exit[row] * x[row] - rates.rowTimes(row, x);
        }
    }

    @Override
    public void precondition(double[] b, double[] result) {
        factors.solve(b, result);
    }

    /** The error is infinite if nothing could be proved. */
    Approximation solve(double[] b, Effort effort) {
        double[] x = new double[size];
        refine(b, x, Math.max(noise, effort.accuracy() * 1e-4), effort);
        double[] flow = new double[size];
        Arrays.setAll(flow, row -> exit[row] * Math.max(x[row], Effort.TINY));
        double[] bound = witness(flow, effort);
        double error = error(b, x, bound);
        if (error > effort.accuracy() && Double.isFinite(error)) {
            refine(b, x, Math.max(noise, misfit(b, x) * effort.accuracy() / error / 4), effort);
            error = error(b, x, bound);
        }
        return new Approximation(x, error);
    }

    /** A vector whose product with A is near {@code flow} in every state. */
    private double[] witness(double[] flow, Effort effort) {
        double[] bound = new double[size];
        double[] tolerance = Arrays.stream(flow).map(rate -> rate / 4).toArray();
        for (int round = 0; round < 3; round++) {
            double[] residual = residual(flow, bound);
            if (IntStream.range(0, size).allMatch(row -> Math.abs(residual[row]) <= 2 * tolerance[row])) {
                break;
            }
            correct(bound, residual, tolerance, effort);
        }
        return bound;
    }

    private double error(double[] b, double[] x, double[] bound) {
        double[] residual = residual(b, x);
        double scale = 0;
        double spread = 0;
        for (int row = 0; row < size; row++) {
            double pushed = rates.rowTimes(row, bound);
            double image = exit[row] * bound[row] - pushed - noise * (exit[row] * bound[row] + pushed);
            if (!(image > 0 && bound[row] > 0)) {
                return Double.POSITIVE_INFINITY;
            }
            scale = Math.max(scale, (Math.abs(residual[row]) * (1 + noise) + 2 * noise * exit[row] * x[row]) / image);
            spread = Math.max(spread, bound[row] / Math.max(x[row], Effort.TINY));
        }
        return Double.isNaN(scale) ? Double.POSITIVE_INFINITY : scale * spread;
    }

    private double[] residual(double[] b, double[] x) {
        double[] residual = new double[size];
        multiply(x, residual);
        Arrays.setAll(residual, row -> b[row] - residual[row]);
        return residual;
    }

    /** The largest residual in proportion to its state's outflow. */
    private double misfit(double[] b, double[] x) {
        double[] residual = residual(b, x);
        return IntStream.range(0, size)
                .mapToDouble(row -> Math.abs(residual[row]) / (exit[row] * Math.max(x[row], Effort.TINY)))
                .max()
                .orElse(0);
    }

    /** Sweeps make every entry positive and give it its order of magnitude, by which the Krylov method is then scaled. */
    private void refine(double[] b, double[] x, double goal, Effort effort) {
        double[] tolerance = new double[size];
        for (int round = 0; round < ROUNDS && misfit(b, x) > goal; round++) {
            Arrays.setAll(x, row -> x[row] > 0 && x[row] < Double.POSITIVE_INFINITY ? x[row] : 0);
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                for (int step = 0; step < size; step++) {
                    int row = sweep % 2 == 0 ? size - 1 - step : step;
                    x[row] = (b[row] + rates.rowTimes(row, x)) / exit[row];
                }
                effort.spent(rates.entries(), "Sweeps done", (long) round * SWEEPS + sweep);
            }
            double misfit = misfit(b, x);
            if (misfit > goal) {
                // The first scales may be far too small, and a tolerance in proportion to them beyond reach.
                double relative = Math.max(goal / 4, Math.min(misfit, 1) * 1e-7);
                double floor = round < 2 ? Arrays.stream(x).max().orElse(0) * (round == 0 ? 1e-3 : 1e-12) : 0;
                Arrays.setAll(tolerance, row -> relative * exit[row] * Math.max(Math.max(x[row], floor), Effort.TINY));
                correct(x, residual(b, x), tolerance, effort);
            }
        }
        Arrays.setAll(x, row -> Math.max(x[row], 0));
    }

    private void correct(double[] x, double[] residual, double[] tolerance, Effort effort) {
        double[] correction =
                BiCgStab.solve(this, residual, tolerance, ITERATIONS_A_ROUND, 4L * rates.entries(), effort);
        Arrays.setAll(x, row -> x[row] + correction[row]);
    }
}
