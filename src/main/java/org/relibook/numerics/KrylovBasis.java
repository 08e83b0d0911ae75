package org.relibook.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The space that repeated {@link Resolvent} steps span from a start (Arnoldi), and the chain's future within it. A
 * state counts by its importance and in proportion to its own value, so a rare event keeps its digits.
 *
 * <p>A vector has one entry more than there are states: a constant, which carries the inflow.
 */
final class KrylovBasis {
    static final int MOST_VECTORS = 40;

    /** The small exponential is taken in 2^11 steps, each by an L-stable formula of order 4. */
    private static final int SQUARINGS = 11;

    private static final double POLE = 4;
    /** The Laguerre polynomials at the pole, which are that formula's coefficients. */
    private static final double[] LAGUERRE = {1, -3, 1, 7.0 / 3, 1};

    private final Resolvent resolvent;
    private final double[] inflow;
    private final double tolerance;
    private final int states;
    private final double[] sizes;
    private final double[] weights;
    private final double length;
    private final List<double[]> vectors = new ArrayList<>();
    private final double[][] hessenberg = new double[MOST_VECTORS + 1][MOST_VECTORS];
    private int dimension;

    KrylovBasis(Resolvent resolvent, double[] start, double[] inflow, double tolerance, Effort effort) {
        this.resolvent = resolvent;
        this.inflow = inflow;
        this.tolerance = tolerance;
        states = start.length;
        double[] first = Arrays.copyOf(start, states + 1);
        first[states] = Arrays.stream(inflow).anyMatch(rate -> rate > 0) ? 1 : 0;
        sizes = resolvent.magnitudes(fed(first), effort);
        double total = IntStream.range(0, states)
                .mapToDouble(state -> resolvent.importance(state) * sizes[state])
                .sum();
        weights = new double[states + 1];
        Arrays.setAll(
                weights,
                state ->
                        state == states ? 1 : Math.sqrt(resolvent.importance(state) / total) / Math.sqrt(sizes[state]));
        length = Math.sqrt(dot(first, first));
        vectors.add(Arrays.stream(first).map(value -> value / length).toArray());
    }

    private double[] fed(double[] vector) {
        double[] fed = new double[states];
        Arrays.setAll(fed, state -> vector[state] + vector[states] * inflow[state] / resolvent.shift);
        return fed;
    }

    private double dot(double[] first, double[] second) {
        double sum = 0;
        for (int index = 0; index < weights.length; index++) {
            sum += first[index] * weights[index] * (second[index] * weights[index]);
        }
        return sum;
    }

    int dimension() {
        return dimension;
    }

    /** Whether further steps lead to nothing new. */
    boolean isComplete() {
        return dimension == vectors.size();
    }

    /** What the steps' tolerance may have added to a state's value. */
    double noise(int state, double value) {
        return 30 * tolerance * (sizes[state] + Math.abs(value));
    }

    void extend(Effort effort) {
        double[] last = vectors.get(dimension);
        double[] allowed = new double[states];
        double share = dimension == 0 ? 1 / length : 1;
        Arrays.setAll(
                allowed, state -> tolerance * (share * sizes[state] + (dimension == 0 ? 0 : Math.abs(last[state]))));
        double[] next = Arrays.copyOf(resolvent.apply(fed(last), allowed, effort), states + 1);
        next[states] = last[states];
        // Twice, since once leaves too much of a vector that is nearly in the space already.
        for (int pass = 0; pass < 2; pass++) {
            for (int index = 0; index <= dimension; index++) {
                double[] earlier = vectors.get(index);
                double along = dot(next, earlier);
                hessenberg[index][dimension] += along;
                for (int state = 0; state <= states; state++) {
                    next[state] -= along * earlier[state];
                }
            }
        }
        double left = Math.sqrt(dot(next, next));
        hessenberg[dimension + 1][dimension] = left;
        dimension++;
        if (left > 0 && dimension <= states) {
            vectors.add(Arrays.stream(next).map(value -> value / left).toArray());
        }
    }

    /** The future at {@code time}, as multiples of the first {@code count} vectors. */
    double[] coordinates(double time, int count) {
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(count);
        RealMatrix steps = MatrixUtils.createRealMatrix(hessenberg).getSubMatrix(0, count - 1, 0, count - 1);
        double ratio = Math.scalb(time * resolvent.shift / POLE, -SQUARINGS);
        // The fastest modes make the matrix all but singular, so it is never inverted alone.
        DecompositionSolver solver =
                new LUDecomposition(steps.add(identity.subtract(steps).scalarMultiply(ratio)), 0).getSolver();
        RealMatrix change = solver.solve(identity.subtract(steps).scalarMultiply(ratio));
        RealMatrix power = identity.scalarMultiply(0);
        for (int order = LAGUERRE.length - 1; order >= 0; order--) {
            power = power.multiply(change).add(identity.scalarMultiply(LAGUERRE[order]));
        }
        power = power.multiply(identity.subtract(change));
        for (int squaring = 0; squaring < SQUARINGS; squaring++) {
            power = power.multiply(power);
        }
        return power.getColumnVector(0).mapMultiply(length).toArray();
    }

    double[] values(double[] coordinates, int[] watched) {
        double[] values = new double[watched.length];
        for (int index = 0; index < coordinates.length; index++) {
            double[] vector = vectors.get(index);
            for (int place = 0; place < watched.length; place++) {
                values[place] += coordinates[index] * vector[watched[place]];
            }
        }
        return values;
    }
}
