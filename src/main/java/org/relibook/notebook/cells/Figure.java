package org.relibook.notebook.cells;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/**
 * A figure is a number that is about to be written in a sentence. It is a decimal, so that 0.07 as a percentage is exactly 7.
 *
 * @param margin half the width of its interval, which is 0 for an exact number and may be infinite
 */
record Figure(BigDecimal value, double margin) {
    private static final int DIGITS_OF_COMPLEMENT = 2;

    static Figure of(double value, double low, double high) {
        double margin = low == high ? 0 : Math.abs(high - low) / 2;
        return new Figure(BigDecimal.valueOf(value), Double.isNaN(margin) ? Double.POSITIVE_INFINITY : margin);
    }

    Figure times(double factor) {
        return new Figure(value.multiply(BigDecimal.valueOf(factor)), margin * factor);
    }

    Figure over(double divisor) {
        return new Figure(value.divide(BigDecimal.valueOf(divisor), MathContext.DECIMAL128), margin / divisor);
    }

    /** Returns the power of ten of a number's first digit. */
    static int exponent(BigDecimal number) {
        return number.signum() == 0 ? 0 : number.precision() - number.scale() - 1;
    }

    /** Returns at least {@code digits}, and more for a chance near 1, of which the distance from 1 is what matters. */
    int digitsNearOne(int digits) {
        BigDecimal complement = BigDecimal.ONE.subtract(value);
        return complement.signum() > 0 && value.signum() > 0
                ? Math.max(digits, exponent(value) - exponent(complement) + DIGITS_OF_COMPLEMENT)
                : digits;
    }

    /** Returns at most {@code digits}, so that the last one is in the place of the margin's first. */
    int digitsWithinMargin(int digits) {
        if (margin == 0) {
            return digits;
        }
        int known = Double.isInfinite(margin) ? 1 : exponent(value) - exponent(BigDecimal.valueOf(margin)) + 1;
        return Math.max(1, Math.min(digits, known));
    }

    BigDecimal rounded(int digits, RoundingMode mode) {
        return value.round(new MathContext(digits, mode));
    }

    /** Rounds to that many digits, or to as many more as it takes not to give a false 1. */
    BigDecimal roundedShortOfOne(int digits) {
        int shown = digits;
        while (value.compareTo(BigDecimal.ONE) != 0
                && rounded(shown, RoundingMode.HALF_UP).compareTo(BigDecimal.ONE) == 0) {
            shown++;
        }
        return rounded(shown, RoundingMode.HALF_UP);
    }

    /** Writes a number in full if its first digit's power of ten is within the two bounds, and otherwise as in `1.2e-5`. */
    static String write(BigDecimal number, int minExponent, int maxExponent) {
        BigDecimal shortest = number.stripTrailingZeros();
        int exponent = exponent(shortest);
        if (exponent < minExponent || exponent > maxExponent) {
            return shortest.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
        }
        // Four digits are left ungrouped, since they may be a year.
        return exponent < 4
                ? shortest.toPlainString()
                : String.format(Locale.ROOT, "%,." + Math.max(0, shortest.scale()) + "f", shortest);
    }
}
