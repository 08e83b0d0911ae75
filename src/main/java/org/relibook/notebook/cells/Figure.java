package org.relibook.notebook.cells;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;

/**
 * A figure is a number that is about to be written for a reader. It is a decimal, so that 0.07 as a percentage is exactly 7.
 *
 * @param margin half the width of its interval, which is 0 for an exact number and may be infinite
 */
public record Figure(BigDecimal value, double margin) {
    private static final int DIGITS_OF_COMPLEMENT = 2;
    private static final int BOUND_DIGITS = 2;

    /** A double cannot tell how much closer to 1 than this a value is. */
    private static final double NEAREST_TO_ONE = 0.999_999_999_999_999;

    /** A model gives the least normal double for any chance that is smaller still. */
    private static final double NEAREST_TO_ZERO = 1e-307;

    /** A bound is written in place of a number that would mislead. Its sign ends in a space. */
    public record Bound(String sign, BigDecimal end) {}

    /** Returns the bound to write for a number whose distance from 0 or from 1 is not known. */
    public static Optional<Bound> bound(double number, double low, double high) {
        // That no run failed does not show that none can, so such a figure is written as its interval's other end.
        if (number == 0 && low == 0 && high > 0 && high < 1) {
            return Optional.of(new Bound("< ", of(high, 0, 0).rounded(BOUND_DIGITS, RoundingMode.UP)));
        }
        if (number == 1 && high == 1 && low > 0 && low < 1) {
            Figure end = of(low, 0, 0);
            return Optional.of(new Bound("> ", end.rounded(end.digitsNearOne(BOUND_DIGITS), RoundingMode.DOWN)));
        }
        if (number > 0 && number <= Double.MIN_NORMAL) {
            return Optional.of(new Bound("< ", BigDecimal.valueOf(NEAREST_TO_ZERO)));
        }
        return number > NEAREST_TO_ONE && number < 1
                ? Optional.of(new Bound("> ", BigDecimal.valueOf(NEAREST_TO_ONE)))
                : Optional.empty();
    }

    public static Figure of(double value, double low, double high) {
        double margin = low == high ? 0 : Math.abs(high - low) / 2;
        return new Figure(BigDecimal.valueOf(value), Double.isNaN(margin) ? Double.POSITIVE_INFINITY : margin);
    }

    Figure times(double factor) {
        return new Figure(value.multiply(BigDecimal.valueOf(factor)), margin * factor);
    }

    public Figure over(double divisor) {
        return new Figure(value.divide(BigDecimal.valueOf(divisor), MathContext.DECIMAL128), margin / divisor);
    }

    /** Returns the power of ten of a number's first digit. */
    public static int exponent(BigDecimal number) {
        return number.signum() == 0 ? 0 : number.precision() - number.scale() - 1;
    }

    /** Returns at least {@code digits}, and more for a chance near 1, of which the distance from 1 is what matters. */
    public int digitsNearOne(int digits) {
        BigDecimal complement = BigDecimal.ONE.subtract(value);
        return complement.signum() > 0 && value.signum() > 0
                ? Math.max(digits, exponent(value) - exponent(complement) + DIGITS_OF_COMPLEMENT)
                : digits;
    }

    /** Returns at most {@code digits}, so that the last one is in the place of the margin's first. */
    public int digitsWithinMargin(int digits) {
        if (margin == 0) {
            return digits;
        }
        int known = Double.isInfinite(margin) ? 1 : exponent(value) - exponent(BigDecimal.valueOf(margin)) + 1;
        return Math.max(1, Math.min(digits, known));
    }

    public BigDecimal rounded(int digits, RoundingMode mode) {
        return value.round(new MathContext(digits, mode));
    }

    /** Rounds to that many digits, or to as many more as it takes not to give a false 1. */
    public BigDecimal roundedShortOfOne(int digits) {
        int shown = digits;
        while (value.compareTo(BigDecimal.ONE) != 0
                && rounded(shown, RoundingMode.HALF_UP).compareTo(BigDecimal.ONE) == 0) {
            shown++;
        }
        return rounded(shown, RoundingMode.HALF_UP);
    }

    /** Does the same below 1. A number just above 1 cannot be a chance, and so may round to it. */
    public BigDecimal roundedAsChance(int digits) {
        return value.compareTo(BigDecimal.ONE) < 0 ? roundedShortOfOne(digits) : rounded(digits, RoundingMode.HALF_UP);
    }

    /** Writes a number in full if its first digit's power of ten is within the two bounds, and otherwise as in `1.2e-5`. */
    public static String write(BigDecimal number, int minExponent, int maxExponent) {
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
