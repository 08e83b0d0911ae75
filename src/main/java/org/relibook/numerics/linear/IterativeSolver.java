package org.relibook.numerics.linear;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.relibook.numerics.Approximation;
import org.relibook.numerics.Crew;
import org.relibook.numerics.Effort;
import org.relibook.numerics.RowSlices;
import org.relibook.numerics.Vectors;
import org.relibook.numerics.sparse.DistanceOrdering;
import org.relibook.numerics.sparse.SparseMatrix;
import org.relibook.numerics.sparse.Subchain;

/**
 * This class solves a subchain's equations by Gauss-Seidel sweeps and BiCGStab, and then proves an error bound.
 *
 * <p>The inverse of A = diag(exit) − rates has no negative entry. So if A·v is at least the size of x's residual in
 * every state, x is within v of the truth. The residual is kept small in proportion to x in each state, and v comes from
 * a second, rough solution.
 */
final class IterativeSolver {
    private static final int ROUNDS = 12;
    private static final int SWEEPS = 12;
    private static final int ITERATIONS_PER_ROUND = 1500;

    private final DistanceOrdering order;
    private final DiluPreconditioner equations;
    private final double[] exit;
    private final int size;
    private final Effort budget;

    /** What rounding can add to a residual, in proportion to its terms. */
    private final double noise;

    IterativeSolver(Subchain chain, boolean forward, Effort budget) {
        this.budget = budget;
        SparseMatrix rates = forward ? chain.rates.transposed() : chain.rates;
        order = new DistanceOrdering(chain.rates, state -> chain.leak[state] > 0);
        equations = new DiluPreconditioner(rates, chain.exit, order, false, budget.crew());
        exit = equations.exit;
        size = chain.size();
        noise = (rates.widestRow() + chain.rates.widestRow() + 8) * Effort.ROUNDING;
    }

    /** The error is infinite if nothing could be proved. */
    Approximation solve(double[] given) {
        double[] b = order.arranged(given);
        double[] x = new double[size];
        refine(b, x, Math.max(noise, budget.accuracy() * 1e-4));
        double[] bound = witness(scaled(x, 1, 0));
        double error = error(b, x, bound);
        if (error > budget.accuracy() && Double.isFinite(error)) {
            refine(b, x, Math.max(noise, misfit(b, x) * budget.accuracy() / error / 4));
            error = error(b, x, bound);
        }
        return new Approximation(order.restored(x), error);
    }

    /** A share of each state's outflow, where no value counts as less than {@code floor}. */
    private double[] scaled(double[] x, double share, double floor) {
        double least = Math.max(floor, Effort.TINY);
        double[] flow = new double[size];
        Arrays.setAll(flow, row -> share * exit[row] * Math.max(x[row], least));
        return flow;
    }

    /** A vector whose product with A is near {@code flow} in every state. */
    private double[] witness(double[] flow) {
        double[] bound = new double[size];
        for (int round = 0; round < 3; round++) {
            double[] residual = residual(flow, bound);
            if (largest(row -> Math.abs(residual[row]) / flow[row]) <= 0.5) {
                break;
            }
            double[] tolerance = new double[size];
            Arrays.setAll(tolerance, row -> flow[row] / 4);
            correct(bound, residual, tolerance);
        }
        return bound;
    }

    private double largest(IntToDoubleFunction each) {
        return RowSlices.max(size, budget.crew(), (from, to) -> {
            double largest = 0;
            for (int row = from; row < to; row++) {
                largest = Math.max(largest, each.applyAsDouble(row));
            }
            return largest;
        });
    }

    private double error(double[] b, double[] x, double[] bound) {
        double[] residual = residual(b, x);
        double scale = largest(row -> {
            double pushed = equations.rowTimes(row, bound);
            double image = exit[row] * bound[row] - pushed - noise * (exit[row] * bound[row] + pushed);
            return image > 0 && bound[row] > 0
                    ? (Math.abs(residual[row]) * (1 + noise) + 2 * noise * exit[row] * x[row]) / image
                    : Double.NaN;
        });
        double error = scale * largest(row -> bound[row] / Math.max(x[row], Effort.TINY));
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }

    private double[] residual(double[] b, double[] x) {
        double[] residual = new double[size];
        RowSlices.each(size, budget.crew(), (from, to) -> {
            for (int row = from; row < to; row++) {
                residual[row] = b[row] - (exit[row] * x[row] - equations.rowTimes(row, x));
            }
        });
        return residual;
    }

    /** The largest residual in proportion to its state's outflow. */
    private double misfit(double[] b, double[] x) {
        double[] residual = residual(b, x);
        return largest(row -> Math.abs(residual[row]) / (exit[row] * Math.max(x[row], Effort.TINY)));
    }

    /** Sweeps make every entry positive and give it its order of magnitude, by which the Krylov method is then scaled. */
    private void refine(double[] b, double[] x, double goal) {
        for (int round = 0; round < ROUNDS && misfit(b, x) > goal; round++) {
            Arrays.setAll(x, row -> x[row] > 0 && x[row] < Double.POSITIVE_INFINITY ? x[row] : 0);
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                boolean rising = sweep % 2 == 0;
                RowSlices.each(size, Crew.ALONE, (from, to) -> sweep(b, x, rising, from, to));
                budget.spent(equations.entries(), "Sweeps done", (long) round * SWEEPS + sweep);
            }
            double misfit = misfit(b, x);
            if (misfit > goal) {
                // The first scales may be far too small, and a tolerance in proportion to them beyond reach.
                double relative = Math.max(goal / 4, Math.min(misfit, 1) * 1e-7);
                double floor = round < 2 ? Vectors.max(x) * (round == 0 ? 1e-3 : 1e-12) : 0;
                correct(x, residual(b, x), scaled(x, relative, floor));
            }
        }
        Arrays.setAll(x, row -> Math.max(x[row], 0));
    }

    private void sweep(double[] b, double[] x, boolean rising, int from, int to) {
        for (int step = from; step < to; step++) {
            int row = rising ? step : size - 1 - step;
            x[row] = (b[row] + equations.rowTimes(row, x)) / exit[row];
        }
    }

    private void correct(double[] x, double[] residual, double[] tolerance) {
        double[] correction = BiCgStab.solve(
                equations::solveAndMultiply,
                residual,
                tolerance,
                ITERATIONS_PER_ROUND,
                4L * equations.entries(),
                budget);
        Arrays.setAll(x, row -> x[row] + correction[row]);
    }
}
