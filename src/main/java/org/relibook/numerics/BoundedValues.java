package org.relibook.numerics;

import java.util.Arrays;

/** This record holds values, each with a bound on its absolute error. */
@SuppressWarnings("ArrayRecordComponent")
public record BoundedValues(double[] values, double[] errors) {
    public static BoundedValues exact(double[] values) {
        return new BoundedValues(values, new double[values.length]);
    }

    public static BoundedValues of(Approximation approximation) {
        double[] values = approximation.values();
        return new BoundedValues(
                values,
                Arrays.stream(values)
                        .map(value -> value == 0 ? 0 : value * approximation.error())
                        .toArray());
    }

    /** For values that are known to be above 0, even where they are too small to show it. */
    public static BoundedValues ofPositive(Approximation approximation) {
        BoundedValues result = exact(approximation.values().clone());
        for (int index = 0; index < result.values.length; index++) {
            double value = result.values[index];
            result.values[index] = Math.max(value, Double.MIN_VALUE);
            result.errors[index] = value < Effort.TINY ? Effort.TINY : value * approximation.error();
        }
        return result;
    }

    public BoundedValues copy() {
        return new BoundedValues(values.clone(), errors.clone());
    }

    public BoundedValues at(int[] places) {
        return new BoundedValues(Vectors.gathered(values, places), Vectors.gathered(errors, places));
    }

    /** Copies these into the given places of {@code all}. */
    public void scatter(int[] places, BoundedValues all) {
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
