package org.relibook.report.chart;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.relibook.report.number.NumberFormatter;
import org.relibook.solver.Decimals;

/** This class names the numbers along an axis or in a legend, with three digits or as many as tell them apart. */
final class ShortNumbers {
    private static final int FEWEST_DIGITS = 3;
    /** A number with no more digits than this was probably typed, and is left as it is. */
    private static final int TYPED_DIGITS = 5;
    /** Rounding more numbers than this would slow a slider, and no chart names so many. */
    private static final int MAX_NUMBERS = 1000;

    private static final int ALL_DIGITS = 17;

    private int digits = FEWEST_DIGITS;

    ShortNumbers(DoubleStream numbers) {
        double[] all = numbers.distinct().limit(MAX_NUMBERS).toArray();
        while (digits < ALL_DIGITS
                && Arrays.stream(all).map(this::round).distinct().count() < all.length) {
            digits++;
        }
    }

    String write(double number) {
        double rounded = round(number);
        return digits > 6 && Double.isFinite(number) ? Decimals.exact(rounded) : NumberFormatter.brief(rounded);
    }

    /** Whole digits are never rounded off, and a number near 1 keeps those that tell it from 1. */
    private double round(double number) {
        if (!Double.isFinite(number) || number == 0 || number == 1 || Decimals.round(number, TYPED_DIGITS) == number) {
            return number;
        }
        int whole = 1 + (int) Math.log10(Math.abs(number));
        int nines = Math.max(0, (int) -Math.log10(Math.abs(number - 1)));
        return Decimals.round(number, Math.min(ALL_DIGITS, Math.max(whole, digits + nines)));
    }
}
