package org.relibook.numerics.stats;

/**
 * This class gives quantiles of any number of values from 0, in fixed memory. Bins are at most 0.4% wide, and each
 * keeps its extremes, so a value that recurs comes back exactly.
 */
public final class Histogram {
    /** Eight bits of the fraction, with the exponent, number a bin. */
    private static final int SHIFT = 44;

    private static final int FIRST = (int) (Double.doubleToRawLongBits(0x1p-40) >>> SHIFT);
    private static final int BINS = 120 << 8;

    private final long[] counts = new long[BINS];
    /** The bits of each bin's least and greatest value, which are in the same order as the values. */
    private final long[] extremes = new long[2 * BINS];

    private long count;

    public void add(double value) {
        long bits = Double.doubleToRawLongBits(value + 0.0);
        int bin = Math.max(0, Math.min(BINS - 1, (int) (bits >>> SHIFT) - FIRST));
        if (counts[bin]++ == 0 || bits < extremes[2 * bin]) {
            extremes[2 * bin] = bits;
        }
        if (bits > extremes[2 * bin + 1]) {
            extremes[2 * bin + 1] = bits;
        }
        count++;
    }

    public double quantile(double share) {
        double rank = Math.max(0, Math.min(1, share)) * (double) (count - 1);
        int bin = 0;
        for (; rank >= (double) counts[bin]; bin++) {
            rank -= (double) counts[bin];
        }
        double least = Double.longBitsToDouble(extremes[2 * bin]);
        double greatest = Double.longBitsToDouble(extremes[2 * bin + 1]);
        return least + (greatest - least) * Math.min(1, rank / (double) Math.max(1, counts[bin] - 1));
    }

    /** The 95% interval of the median, from the ranks that bracket it. */
    public Sample.Interval medianInterval() {
        double reach = Sample.NORMAL_QUANTILE / 2 / Math.sqrt((double) count) + 1.0 / (double) count;
        return new Sample.Interval(quantile(0.5 - reach), quantile(0.5 + reach));
    }
}
