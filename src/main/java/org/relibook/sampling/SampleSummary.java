package org.relibook.sampling;

import java.util.Arrays;
import org.relibook.numerics.stats.Sample;

/**
 * This record summarises the sampled values of a result. Its percentiles interpolate between neighbouring values.
 *
 * @param low the lower end of the mean's 95% interval, by Student's t
 * @param high the upper end of that interval
 * @param heavyTailed whether a few samples carry so much of the variance that neither that interval nor the Sobol indices
 *     should be trusted
 */
public record SampleSummary(
        double mean, double low, double high, double sd, double p05, double p50, double p95, boolean heavyTailed) {
    /** The few samples are this many, or a sixteenth of all if that is fewer. */
    private static final int FEW = 10;

    /** Of 1,024 samples, the ten farthest carry about 0.08 for a normal law, and 0.45 for a lognormal with a sigma of 1. */
    private static final double HEAVY_SHARE = 0.85;

    /** Summarises the first {@code count} values, which must be finite and at least two. */
    public static SampleSummary of(double[] values, int count) {
        Rescaling rescaling = Rescaling.of(count, values);
        Sample sample = new Sample();
        for (int index = 0; index < count; index++) {
            sample.add(rescaling.apply(values[index]));
        }
        double[] rising = Arrays.copyOf(values, count);
        Arrays.sort(rising);
        Sample.Interval interval = sample.meanInterval();
        return new SampleSummary(
                rescaling.undo(sample.mean()),
                rescaling.undo(interval.low()),
                rescaling.undo(interval.high()),
                Math.sqrt(sample.variance()) * rescaling.unit(),
                percentile(rising, 0.05),
                percentile(rising, 0.5),
                percentile(rising, 0.95),
                rescaling.varies() && shareOfFarthest(rising, rescaling, sample) > HEAVY_SHARE);
    }

    private static double percentile(double[] rising, double share) {
        double rank = share * (rising.length - 1);
        int below = (int) rank;
        double part = rank - below;
        return rising[below] + (part * rising[below + 1] - part * rising[below]);
    }

    /** Gives the share of the variance that the few values farthest from the mean carry, on whichever side they are. */
    private static double shareOfFarthest(double[] rising, Rescaling rescaling, Sample sample) {
        int few = Math.max(1, Math.min(FEW, rising.length / 16));
        int fromBelow = 0;
        int fromAbove = rising.length - 1;
        double squares = 0;
        for (int taken = 0; taken < few; taken++) {
            double below = sample.mean() - rescaling.apply(rising[fromBelow]);
            double above = rescaling.apply(rising[fromAbove]) - sample.mean();
            if (below > above) {
                squares += below * below;
                fromBelow++;
            } else {
                squares += above * above;
                fromAbove--;
            }
        }
        return squares / (sample.variance() * (rising.length - 1));
    }
}
