package org.relibook.numerics.transients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.relibook.numerics.BoundedValues;
import org.relibook.numerics.Effort;
import org.relibook.numerics.Vectors;

/**
 * This class holds the space that repeated {@link Resolvent} steps span from a start (Arnoldi), and the chain's future
 * within it. A state counts by its importance and in proportion to its own value, so a rare event keeps its digits.
 *
 * <p>A vector has one entry more than there are states: a constant, which carries the inflow.
 */
final class KrylovBasis {
    static final int MAX_VECTORS = 40;

    /** The tolerance that a step by elimination meets, whatever was asked of it. */
    private static final double EXACT_TOLERANCE = 1e-14;

    private final Resolvent resolvent;
    private final double[] inflow;
    private final double tolerance;
    private final int states;
    private final double[] sizes;
    private final double[] weights;
    private final double length;
    private final List<double[]> vectors = new ArrayList<>();
    private final List<KrylovProjection> projections = new ArrayList<>();
    private final double[][] hessenberg = new double[MAX_VECTORS + 1][MAX_VECTORS];

    /** Each vector's entries, summed by their importance, in proportion to the sizes'. */
    private final double[] means = new double[MAX_VECTORS];

    private int dimension;

    KrylovBasis(Resolvent resolvent, double[] start, double[] inflow, double tolerance, Effort budget) {
        this.resolvent = resolvent;
        this.inflow = inflow;
        this.tolerance = tolerance;
        states = start.length;
        double[] first = Arrays.copyOf(start, states + 1);
        first[states] = Arrays.stream(inflow).anyMatch(rate -> rate > 0) ? 1 : 0;
        sizes = resolvent.magnitudes(
                withInflow(Arrays.stream(first).map(Math::abs).toArray()), budget);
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

    private double[] withInflow(double[] vector) {
        double[] withInflow = new double[states];
        Arrays.setAll(withInflow, state -> vector[state] + vector[states] * inflow[state] / resolvent.shift);
        return withInflow;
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

    boolean isFull() {
        return isComplete() || dimension == MAX_VECTORS;
    }

    /** The length of the start. */
    double length() {
        return length;
    }

    /** The size of a state's entry in a vector of length 1. */
    double size(int state) {
        return sizes[state];
    }

    /** How much of the vector {@code row} there is in a step from the vector {@code column}. */
    double step(int row, int column) {
        return hessenberg[row][column];
    }

    /** The step among the first {@code count} vectors. */
    KrylovProjection projection(int count) {
        return projections.get(count - 1);
    }

    /** How far off a step may be, in proportion. */
    double stepError() {
        return resolvent.isExact() ? EXACT_TOLERANCE : tolerance;
    }

    /**
     * The size of an answer, against which its errors count. Its coordinates can be far larger, where a wave has moved
     * on to states of small size.
     */
    double scale(double[] coordinates) {
        double mean = 0;
        for (int index = 0; index < coordinates.length; index++) {
            mean += coordinates[index] * means[index];
        }
        return Math.min(Vectors.maxMagnitude(coordinates), Math.max(1, mean));
    }

    /** The watched values, with the errors that the residual and the steps' tolerance may have left in them. */
    BoundedValues estimates(double[] coordinates, KrylovResidual residual, int[] watched) {
        double[] values = values(coordinates, watched);
        double[] errors = residual.errors(watched);
        Arrays.setAll(
                errors, place -> errors[place] + 30 * tolerance * (sizes[watched[place]] + Math.abs(values[place])));
        Arrays.setAll(values, place -> Math.max(values[place], 0));
        return new BoundedValues(values, errors);
    }

    void extend(Effort budget) {
        double[] last = vectors.get(dimension);
        means[dimension] = dot(last, Arrays.copyOf(sizes, states + 1));
        double[] allowed = new double[states];
        double share = dimension == 0 ? 1 / length : 1;
        Arrays.setAll(
                allowed, state -> tolerance * (share * sizes[state] + (dimension == 0 ? 0 : Math.abs(last[state]))));
        double[] next = Arrays.copyOf(resolvent.apply(withInflow(last), allowed, budget), states + 1);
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
        projections.add(new KrylovProjection(
                MatrixUtils.createRealMatrix(hessenberg).getSubMatrix(0, dimension, 0, dimension), resolvent.shift));
        dimension++;
        if (left > 0 && dimension <= states) {
            vectors.add(Arrays.stream(next).map(value -> value / left).toArray());
        }
    }

    /** The future at {@code time}, as multiples of the first {@code count} vectors. */
    double[] coordinates(double time, int count) {
        return projection(count).future(time).mapMultiply(length).toArray();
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

    /** The most that multiples of the vectors, of either sign, can add up to in each watched state. */
    double[] magnitudes(double[] multiples, int[] watched) {
        double[] sums = new double[watched.length];
        for (int index = 0; index < multiples.length; index++) {
            double[] vector = vectors.get(index);
            for (int place = 0; place < watched.length; place++) {
                sums[place] += multiples[index] * Math.abs(vector[watched[place]]);
            }
        }
        return sums;
    }
}
