package org.relibook.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Values, each with a bound on its absolute error. */
@SuppressWarnings("ArrayRecordComponent")
public record Estimates(double[] values, double[] errors) {
    public static Estimates exact(double[] values) {
        return new Estimates(values, new double[values.length]);
    }

    public static Estimates of(Approximation approximation) {
        double[] values = approximation.values();
        return new Estimates(
                values,
                Arrays.stream(values)
                        .map(value -> value == 0 ? 0 : value * approximation.error())
                        .toArray());
    }

    /** For values that are known to be above 0, even where they are too small to show it. */
    public static Estimates ofPositive(Approximation approximation) {
        double[] values = Arrays.stream(approximation.values())
                .map(value -> Math.max(value, Double.MIN_VALUE))
                .toArray();
        return new Estimates(
                values,
                Arrays.stream(values)
                        .map(value -> value < Effort.TINY ? Effort.TINY : value * approximation.error())
                        .toArray());
    }

    public Estimates at(int[] places) {
        return new Estimates(
                Arrays.stream(places).mapToDouble(place -> values[place]).toArray(),
                Arrays.stream(places).mapToDouble(place -> errors[place]).toArray());
    }

    /** Copies these into the given places of {@code all}. */
    public void scatter(int[] places, Estimates all) {
        for (int index = 0; index < places.length; index++) {
            all.values[places[index]] = values[index];
            all.errors[places[index]] = errors[index];
        }
    }

    /** The largest error in proportion to its value. */
    public double relativeError() {
        return IntStream.range(0, values.length)
                .mapToDouble(index -> errors[index] <= Effort.TINY ? 0 : errors[index] / Math.abs(values[index]))
                .max()
                .orElse(0);
    }
}
