package org.relibook.numerics.univariate;

import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/**
 * An elasticity is d ln f / d ln x at one point. It is found from differences of ln f at steps that are halved in turn,
 * with Richardson's extrapolation, and its error is estimated from how much the last halving changed it.
 *
 * @param value NaN if f has no logarithm nearby
 * @param error an estimate, which also counts half the gap between the slopes on the two sides of a corner
 */
public record Elasticity(double value, double error) {
    private static final double TARGET = 1e-5;
    private static final int MAX_STEPS = 12;
    private static final double RETREAT = 16;

    /** A difference holds the mean of the slopes on the two sides, and half their gap. */
    private record Difference(double slope, double gap) {}

    /**
     * Finds the elasticity at {@code x}, where the function is {@code atX}, which is not 0.
     *
     * @param down the first step below {@code x}, or 0 if the function ends there; if both steps are given, they are equal
     * @param function gives the values at several points, which it may work out side by side
     */
    public static Elasticity of(double x, double atX, double down, double up, UnaryOperator<double[]> function) {
        boolean central = down > 0 && up > 0;
        Elasticity best = new Elasticity(Double.NaN, Double.POSITIVE_INFINITY);
        Difference last = null;
        double lastEstimate = Double.NaN;
        double share = 1;
        for (int step = 0; step < MAX_STEPS && Math.max(down, up) * share > 64 * Math.ulp(x); step++) {
            Difference next = difference(x, atX, down * share, up * share, function);
            if (!Double.isFinite(next.slope())) {
                // The function passes 0 within the step.
                share /= RETREAT;
                last = null;
                lastEstimate = Double.NaN;
                continue;
            }
            if (last != null) {
                // A central difference errs by the square of its step, and a one-sided one by the step itself.
                double estimate = next.slope() + (next.slope() - last.slope()) / (central ? 3 : 1);
                double change = Math.abs(estimate - (Double.isNaN(lastEstimate) ? next.slope() : lastEstimate));
                // On a smooth curve the gap halves with the step, and at a corner it stays.
                double error = Math.max(change, Math.abs(2 * next.gap() - last.gap()));
                best = error < best.error ? new Elasticity(estimate + 0.0, error) : best;
                double rounding = 16 * Math.ulp(1.0) * Math.abs(x) / (Math.max(down, up) * share);
                if (error <= TARGET * Math.abs(estimate) + rounding) {
                    return new Elasticity(estimate + 0.0, error);
                }
                lastEstimate = estimate;
            }
            last = next;
            share /= 2;
        }
        return best;
    }

    private static Difference difference(
            double x, double atX, double down, double up, UnaryOperator<double[]> function) {
        double[] points =
                DoubleStream.of(x - down, x + up).filter(point -> point != x).toArray();
        double[] values = function.apply(points);
        double[] slopes = new double[points.length];
        for (int side = 0; side < points.length; side++) {
            slopes[side] = x * Math.log1p((values[side] - atX) / atX) / (points[side] - x);
        }
        double first = slopes[0];
        double second = slopes[slopes.length - 1];
        return new Difference((first + second) / 2, (second - first) / 2);
    }
}
