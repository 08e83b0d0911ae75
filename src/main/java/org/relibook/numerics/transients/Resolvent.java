package org.relibook.numerics.transients;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.relibook.numerics.Effort;
import org.relibook.numerics.linear.BiCgStab;
import org.relibook.numerics.linear.Multigrid;
import org.relibook.numerics.sparse.SparseMatrix;
import org.relibook.numerics.sparse.Subchain;

/**
 * This class performs one implicit Euler step, of any length. That advances the values by a random time, exponential at
 * the rate {@code shift}.
 */
final class Resolvent implements BiCgStab.Equations {
    private static final int MAX_ITERATIONS = 300;
    private static final int MAX_RESCALINGS = 40;
    private static final double ROUGH = 1e-5;

    final double shift;
    private final boolean forward;
    private final Multigrid multigrid;
    private final SparseMatrix rates;
    /** Each state's total rate as the sum of two doubles: in one, the shift could be lost beside fast rates. */
    private final double[] exit;

    private final double[] exitRest;

    /** The equations could not be solved to their tolerance. */
    static final class Unsolved extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unsolved() {
            super(null, null, false, false);
        }
    }

    /** {@code source} marks the states from which the chain is watched. */
    Resolvent(Subchain chain, double shift, double[] source, boolean forward, Effort budget) {
        this.shift = shift;
        this.forward = forward;
        multigrid = Multigrid.of(
                Subchain.leaking(
                        chain.rates,
                        Arrays.stream(chain.leak).map(leak -> leak + shift).toArray()),
                Arrays.stream(source).map(share -> share * shift).toArray(),
                budget);
        rates = multigrid.matrix(forward);
        exit = new double[chain.size()];
        exitRest = new double[chain.size()];
        for (int state = 0; state < exit.length; state++) {
            double sum = shift + chain.leak[state];
            exitRest[state] = lost(shift, chain.leak[state], sum);
            for (int entry = chain.rates.starts[state]; entry < chain.rates.starts[state + 1]; entry++) {
                double next = sum + chain.rates.value(entry);
                exitRest[state] += lost(sum, chain.rates.value(entry), next);
                sum = next;
            }
            exit[state] = sum;
        }
    }

    /** What rounding took from the sum of two numbers (Knuth). */
    private static double lost(double first, double second, double sum) {
        double part = sum - first;
        return first - (sum - part) + (second - part);
    }

    boolean isExact() {
        return multigrid.isExact();
    }

    /** How much each state's value matters to what is watched. */
    double importance(int state) {
        return forward ? 1 : multigrid.weights()[state];
    }

    /** In twice the precision (Ogita, Rump and Oishi, 2005), as fast flows in and out all but cancel. */
    @Override
    public void apply(double[] b, double[] step, double[] image) {
        precondition(b, step);
        multiply(step, image);
    }

    private void multiply(double[] x, double[] result) {
        int[] columns = rates.columns;
        for (int row = 0; row < x.length; row++) {
            double sum = exit[row] * x[row];
            double rest = Math.fma(exit[row], x[row], -sum) + exitRest[row] * x[row];
            for (int entry = rates.starts[row], end = rates.starts[row + 1]; entry < end; entry++) {
                double value = -x[columns[entry]];
                double product = rates.value(entry) * value;
                double next = sum + product;
                rest += Math.fma(rates.value(entry), value, -product) + lost(sum, product, next);
                sum = next;
            }
            result[row] = sum + rest;
        }
    }

    private void precondition(double[] b, double[] result) {
        multigrid.apply(b, result, forward);
    }

    /** {@code values} after the step, each moved by no more than an average of the {@code tolerance} ahead of it. */
    double[] apply(double[] values, double[] tolerance, Effort budget) {
        double[] residual = Arrays.stream(values).map(value -> value * shift).toArray();
        if (multigrid.isExact()) {
            double[] x = new double[values.length];
            precondition(residual, x);
            return x;
        }
        double[] allowed = Arrays.stream(tolerance).map(value -> value * shift).toArray();
        // The solver uses up its tolerances, and they are needed again.
        double[] x = BiCgStab.solve(this, residual, allowed.clone(), MAX_ITERATIONS, 4L * rates.entries(), budget);
        if (!IntStream.range(0, x.length).allMatch(state -> Math.abs(residual[state]) <= allowed[state])) {
            throw new Unsolved();
        }
        return x;
    }

    /** The size of each value after the step, however small, where none is negative before it. */
    double[] magnitudes(double[] values, Effort budget) {
        double[] sizes = new double[values.length];
        precondition(Arrays.stream(values).map(value -> value * shift).toArray(), sizes);
        Arrays.setAll(sizes, state -> Math.max(Math.abs(sizes[state]), Multigrid.MIN_WEIGHT));
        for (int round = 0; round < MAX_RESCALINGS; round++) {
            double[] x =
                    apply(values, Arrays.stream(sizes).map(size -> ROUGH * size).toArray(), budget);
            boolean known = IntStream.range(0, x.length)
                    .allMatch(state -> x[state] > 1000 * ROUGH * sizes[state] || sizes[state] == Multigrid.MIN_WEIGHT);
            Arrays.setAll(sizes, state -> Math.max(Math.max(x[state], ROUGH * sizes[state]), Multigrid.MIN_WEIGHT));
            if (known) {
                break;
            }
        }
        return sizes;
    }
}
