package org.relibook.numerics;

/** This record holds values that are not negative, each within {@code error} times itself of the truth. */
@SuppressWarnings("ArrayRecordComponent")
public record Approximation(double[] values, double error) {
    /** The relative error of a product or a quotient of two values with these errors. */
    public static double compound(double first, double second) {
        return second < 1 ? (first + second) / (1 - second) : Double.POSITIVE_INFINITY;
    }
}
