package org.relibook.sampling;

import java.util.Arrays;
import java.util.Optional;
import org.relibook.numerics.stats.Sample;

/**
 * This class estimates the shares of a result's variance that one input causes: alone (Saltelli and others, 2010, on
 * centred values), and with its interactions (Jansen, 1999).
 */
public final class SobolIndices {
    /** An estimate is a share with its 95% interval, all within 0 and 1. */
    public record Estimate(double value, double low, double high) {}

    /** These are the indices of one input. */
    public record Indices(Estimate firstOrder, Estimate total) {}

    /** A rescaled value this far out already makes the intervals all of 0 to 1, and its fourth power is still finite. */
    private static final double FARTHEST = 1e30;

    private SobolIndices() {}

    /**
     * The first {@code count} entries, which must be finite and at least two, hold the results for matrix A, for matrix B,
     * and for A with this input's column from B. There are no indices if the results vary only by rounding.
     */
    public static Optional<Indices> of(double[] a, double[] b, double[] mixed, int count) {
        Rescaling rescaling = Rescaling.of(count, a, b);
        if (!Arrays.stream(mixed, 0, count).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("every sample must be a finite number");
        }
        if (!rescaling.varies()) {
            return Optional.empty();
        }
        double mean = 0;
        for (int index = 0; index < count; index++) {
            mean += (rescaling.apply(a[index]) + rescaling.apply(b[index])) / (2.0 * count);
        }
        double[] variance = new double[count];
        double[] firstOrder = new double[count];
        double[] total = new double[count];
        for (int index = 0; index < count; index++) {
            double fromA = rescaling.apply(a[index]) - mean;
            double fromB = rescaling.apply(b[index]) - mean;
            double change = Math.max(-FARTHEST, Math.min(FARTHEST, rescaling.apply(mixed[index]) - mean - fromA));
            variance[index] = (fromA * fromA + fromB * fromB) / 2;
            firstOrder[index] = fromB * change;
            total[index] = change * change / 2;
        }
        return Optional.of(new Indices(ratio(firstOrder, variance), ratio(total, variance)));
    }

    /**
     * Gives the ratio of two means, with an interval by the delta method. It takes the samples as independent, which
     * overstates the error of a {@link SobolDesign}.
     */
    private static Estimate ratio(double[] parts, double[] wholes) {
        double whole = Arrays.stream(wholes).average().orElseThrow();
        double ratio = Arrays.stream(parts).average().orElseThrow() / whole;
        Sample errors = new Sample();
        for (int index = 0; index < parts.length; index++) {
            errors.add((parts[index] - ratio * wholes[index]) / whole);
        }
        Sample.Interval error = errors.meanInterval();
        double reach = (error.high() - error.low()) / 2;
        return new Estimate(clipped(ratio), clipped(ratio - reach), clipped(ratio + reach));
    }

    private static double clipped(double share) {
        return Math.max(0, Math.min(1, share));
    }
}
