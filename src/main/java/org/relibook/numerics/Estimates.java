package org.relibook.numerics;

import java.util.Arrays;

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
        Estimates result = exact(approximation.values().clone());
        for (int index = 0; index < result.values.length; index++) {
            double value = result.values[index];
            result.values[index] = Math.max(value, Double.MIN_VALUE);
            result.errors[index] = value < Effort.TINY ? Effort.TINY : value * approximation.error();
        }
        return result;
    }

    public Estimates copy() {
        return new Estimates(values.clone(), errors.clone());
    }

    public Estimates at(int[] places) {
        return new Estimates(Vectors.gathered(values, places), Vectors.gathered(errors, places));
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
        double worst = 0;
        for (int index = 0; index < values.length; index++) {
            if (!(errors[index] <= Effort.TINY)) {
                worst = Math.max(worst, errors[index] / Math.abs(values[index]));
            }
        }
        return worst;
    }
}
