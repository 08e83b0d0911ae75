package org.relibook.report.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relibook.run.RunProgress;
import org.relibook.solver.Decimals;

/** This class writes numbers for people to read. It never rounds to 0 or to 1 what is not 0 or 1. */
public final class NumberFormatter {
    private static final int DIGITS = 6;
    private static final int DIGITS_OF_COMPLEMENT = 2;

    /** A double cannot tell how much closer to 1 than this a value is. */
    private static final double NEAREST_TO_ONE = 0.999_999_999_999_999;

    private static final Pattern LONG_FRACTION = Pattern.compile("(?<=\\.)\\d{7,}$");

    private NumberFormatter() {}

    /** Writes a table's value, or a dash if there is none. */
    public static String brief(@Nullable Object value) {
        return value instanceof Double number ? brief(number.doubleValue()) : Objects.toString(value, "–");
    }

    public static String brief(double number) {
        if (Double.isNaN(number)) {
            return "–";
        }
        if (Double.isInfinite(number) || (number == Math.rint(number) && Math.abs(number) < 1e12)) {
            return Decimals.exact(number);
        }
        if (number > NEAREST_TO_ONE && number < 1) {
            return "> " + NEAREST_TO_ONE;
        }
        if (number > 0 && number <= Double.MIN_NORMAL) {
            // Down here a double has lost digits, and a model gives this number for any chance that is smaller still.
            return "< 1e-307";
        }
        int digits = DIGITS;
        if (Math.abs(number - 1) < 1e-4) {
            digits = Math.min(
                    number < 1 ? 15 : 17,
                    DIGITS_OF_COMPLEMENT - (int) Math.floor(Math.log10(Math.abs(number - 1))) - (number < 1 ? 1 : 0));
        }
        BigDecimal rounded =
                new BigDecimal(number).round(new MathContext(digits)).stripTrailingZeros();
        if (Math.abs(number) >= 1e-3 && Math.abs(number) < 1e6) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Writes the same, with a long row of decimals in threes so that its nines can be counted. */
    public static String spaced(@Nullable Object value) {
        return value instanceof Double ? inThrees(brief(value)) : brief(value);
    }

    static String inThrees(String number) {
        return number.contains(".999") || number.contains(".000")
                ? LONG_FRACTION
                        .matcher(number)
                        .replaceFirst(digits -> digits.group().replaceAll("(\\d{3})(?=\\d)", "$1\u202F"))
                : number;
    }

    public static String duration(long millis) {
        if (millis < 1000) {
            return millis < 1 ? "under 1 ms" : millis + " ms";
        }
        return millis < 90_000 ? Decimals.rounded(millis / 1000.0, 2) + " s" : Math.round(millis / 60_000.0) + " min";
    }

    /** Gives a text such as "Solving points: 12 of 40, about 5 s left". */
    public static String progress(RunProgress activity) {
        String total = activity.total() > 0 ? " of " + Decimals.grouped((double) activity.total()) : "";
        String count = activity.done() > 0 || activity.total() > 0
                ? ": " + Decimals.grouped((double) activity.done()) + total
                : "";
        return activity.phase()
                + count
                + (activity.secondsLeft() > 0 ? ", about " + duration(1000 * activity.secondsLeft()) + " left" : "");
    }
}
