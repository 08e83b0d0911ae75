package org.relibook.numerics.stats;

import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/** This class keeps a running mean and variance (Welford), and gives 95% confidence intervals. */
public final class Sample {
    public record Interval(double low, double high) {}

    private static final double TAIL = 0.025;
    private static final double QUANTILE_ACCURACY = 1e-14;
    private static final int MIN_FREEDOM_FOR_EXPANSION = 12_000;

    /** The standard normal quantile that leaves 2.5% above it. */
    public static final double NORMAL_QUANTILE = new NormalDistribution().inverseCumulativeProbability(1 - TAIL);

    private long count;
    private double sum;
    private double mean;
    private double squares;

    public void add(double value) {
        count++;
        sum += value;
        double distance = value - mean;
        mean += distance / (double) count;
        squares += distance * (value - mean);
    }

    /** As many calls of {@link #add} would, with no division for each (Chan, Golub and LeVeque). */
    public void addAll(double[] values) {
        double shifted = 0;
        double shiftedSquares = 0;
        for (double value : values) {
            shifted += value - values[0];
            shiftedSquares += (value - values[0]) * (value - values[0]);
        }
        double ownMean = values[0] + shifted / values.length;
        double distance = ownMean - mean;
        double share = values.length / (double) (count + values.length);
        squares += shiftedSquares - shifted * shifted / values.length + distance * distance * (double) count * share;
        mean += distance * share;
        sum += ownMean * values.length;
        count += values.length;
    }

    /** From the sum of the values and that of their squares, which shows no spread under 1e-8 of the mean. */
    public static Sample ofSums(long count, double sum, double sumOfSquares) {
        Sample sample = new Sample();
        sample.count = count;
        sample.sum = sum;
        sample.mean = sum / (double) count;
        sample.squares = Math.max(0, sumOfSquares - sum * sample.mean);
        return sample;
    }

    public double variance() {
        return squares / (double) (count - 1);
    }

    public long count() {
        return count;
    }

    public double mean() {
        return isConstant() ? mean : sum / (double) count;
    }

    public boolean isConstant() {
        return squares == 0;
    }

    /** Gives Student's interval for the mean, which has no ends for fewer than two values. */
    public Interval meanInterval() {
        double half = studentQuantile((double) count - 1) * Math.sqrt(variance() / (double) count);
        return new Interval(mean() - half, mean() + half);
    }

    /**
     * Hipparchus works from freedom / (freedom + t²), which loses digits as it nears 1. By then the first terms of the
     * expansion in 1 / freedom (Abramowitz and Stegun, 26.7.5) are good to twelve.
     */
    static double studentQuantile(double freedom) {
        if (freedom < 1) {
            return Double.NaN;
        } else if (freedom < MIN_FREEDOM_FOR_EXPANSION) {
            return new TDistribution(freedom, QUANTILE_ACCURACY).inverseCumulativeProbability(1 - TAIL);
        }
        double z = NORMAL_QUANTILE;
        return z
                + (z * z * z + z) / (4 * freedom)
                + (5 * Math.pow(z, 5) + 16 * z * z * z + 3 * z) / (96 * freedom * freedom);
    }

    /** Clopper and Pearson's, for values of 0 and 1. It covers at least 95%, however rare the event. */
    public Interval proportionInterval() {
        double failures = (double) count - sum;
        return new Interval(
                sum == 0 ? 0 : betaQuantile(TAIL, sum, failures + 1),
                failures == 0 ? 1 : betaQuantile(1 - TAIL, sum + 1, failures));
    }

    /** Hipparchus's quantile would be the same to ten digits, but would change the last ones that a seed has always given. */
    private static double betaQuantile(double probability, double a, double b) {
        double low = 0;
        double high = 1;
        while (high - low > 1e-10 * Math.min(high, Math.max(1 - low, 1e-5))) {
            double middle = (low + high) / 2;
            if (RegularizedBeta.value(middle, a, b) < probability) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }
}
