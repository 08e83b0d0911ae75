package org.relibook.sampling;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * A rescaling moves values to around 0, in a unit near their size. Their squares then neither overflow nor vanish, and
 * a large mean does not swamp their spread.
 *
 * @param unit a power of two, so that dividing by it is exact
 * @param origin the first of the values, in that unit
 * @param varies whether the values differ by more than rounding
 */
record Rescaling(double unit, double origin, boolean varies) {
    /** A result of a few dozen operations can be off by this many units in its last place. */
    private static final int ROUNDING_ULPS = 32;

    /** Suits the first {@code count} entries of each of the arrays. */
    static Rescaling of(int count, double[]... arrays) {
        if (count < 2) {
            throw new IllegalArgumentException("a spread needs at least two samples, and there are " + count);
        }
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        for (double[] values : arrays) {
            Arrays.stream(values, 0, count).forEach(all);
        }
        double size = Math.max(-all.getMin(), all.getMax());
        if (!Double.isFinite(size)) {
            throw new IllegalArgumentException("every sample must be a finite number");
        }
        double unit = Math.scalb(1.0, Math.getExponent(Math.max(size, Double.MIN_NORMAL)));
        return new Rescaling(unit, arrays[0][0] / unit, all.getMax() - all.getMin() > ROUNDING_ULPS * Math.ulp(size));
    }

    double apply(double value) {
        return value / unit - origin;
    }

    double undo(double rescaled) {
        return (rescaled + origin) * unit;
    }
}
