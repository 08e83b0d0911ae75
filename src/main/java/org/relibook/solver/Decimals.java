package org.relibook.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** This class writes numbers as text that YAML, JSON and spreadsheets all read. */
public final class Decimals {
    private Decimals() {}

    /** Writes a number so that it reads back as the same double. */
    public static String exact(double number) {
        if (number == Math.rint(number) && Math.abs(number) < 1e15) {
            return Long.toString((long) number);
        }
        return Double.toString(number).replace(".0E", "e").replace('E', 'e');
    }

    public static double round(double number, int significantDigits) {
        return Double.isFinite(number)
                ? new BigDecimal(number)
                        .round(new MathContext(significantDigits))
                        .doubleValue()
                : number;
    }

    public static String rounded(double number, int significantDigits) {
        return exact(round(number, significantDigits));
    }

    /** Writes a count with thousands separators. */
    public static String grouped(double count) {
        return count < 1e15 ? String.format(Locale.ROOT, "%,.0f", count) : rounded(count, 3);
    }
}
