package org.relibook.models.control.plant;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A plant is a strictly proper transfer function as x' = A x + B u, with the output as its last state. Time is in
 * periods, which keeps the entries near 1 for a plant that is sensibly sampled.
 */
public final class Plant {
    public static final int MAX_ORDER = 20;
    private static final int TAYLOR_TERMS = 18;

    private final int order;
    /** A, with B as a further column, over a row of zeros. */
    private final RealMatrix generator;

    /** Coefficients start at the lowest power of s, and the denominator's last is not 0. */
    public Plant(double[] numerator, double[] denominator, double period) {
        order = denominator.length - 1;
        generator = MatrixUtils.createRealMatrix(order + 1, order + 1);
        // The observer's form, each state scaled by a bound on the poles so that no entry dwarfs the others.
        double reach = IntStream.range(0, order)
                .mapToDouble(power ->
                        period * Math.pow(Math.abs(denominator[power] / denominator[order]), 1.0 / (order - power)))
                .reduce(1, Math::max);
        for (int power = 0; power < order; power++) {
            double scale = reach * Math.pow(period / reach, order - power) / denominator[order];
            if (power > 0) {
                generator.setEntry(power, power - 1, reach);
            }
            generator.addToEntry(power, order - 1, -denominator[power] * scale);
            generator.setEntry(power, order, power < numerator.length ? numerator[power] * scale : 0);
        }
    }

    public int order() {
        return order;
    }

    public boolean isFinite() {
        return Arrays.stream(after(1)).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    }

    /** Row by row, each state after that many periods: from each state, and last from a held input of 1. */
    public double[][] after(double periods) {
        int halvings = Math.min(
                1100,
                Math.max(
                        0,
                        Math.getExponent(generator
                                                .getSubMatrix(0, order - 1, 0, order - 1)
                                                .getNorm1()
                                        * periods)
                                + 2));
        RealMatrix brief = generator.scalarMultiply(Math.scalb(periods, -halvings));
        // Kept as its difference from the identity, so that a slow pole is not rounded away beside a fast one.
        RealMatrix change = brief.scalarMultiply(0);
        for (int term = TAYLOR_TERMS; term >= 1; term--) {
            change = brief.add(brief.multiply(change)).scalarMultiply(1.0 / term);
        }
        for (int doubling = 0; doubling < halvings; doubling++) {
            change = change.multiply(change).add(change.scalarMultiply(2));
        }
        return Arrays.copyOf(
                change.add(MatrixUtils.createRealIdentityMatrix(order + 1)).getData(), order);
    }

    /** The state that an input of 1 gives from rest, in that many periods. */
    double[] stepResponse(double periods) {
        return Arrays.stream(after(periods)).mapToDouble(row -> row[order]).toArray();
    }
}
