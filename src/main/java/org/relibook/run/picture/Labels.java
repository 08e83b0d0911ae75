package org.relibook.run.picture;

import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;

/**
 * This class writes the numbers in a picture's labels, with four digits or as many more as it takes not to show a false
 * 1.
 */
final class Labels {
    private static final int DIGITS = 4;
    private static final int MAX_DIGITS = 17;

    private Labels() {}

    static String of(@Nullable Object value) {
        return value instanceof Double number ? number(number) : Objects.toString(value, "–");
    }

    /** Returns a column's label, or else its name, without the unit that a parameter's label may end in. */
    static String name(Column column) {
        String unit = " (" + column.unit() + ")";
        String words = column.label().isEmpty() ? column.name() : column.label();
        return words.endsWith(unit) ? words.substring(0, words.length() - unit.length()) : words;
    }

    static String axisTitle(Column column) {
        return column.label().isEmpty()
                ? column.title()
                : column.labelled(name(column)).heading();
    }

    static String number(double number) {
        return number(number, DIGITS);
    }

    private static String number(double number, int digits) {
        if (Double.isNaN(number)) {
            return "–";
        }
        if (Double.isInfinite(number) || (number == Math.rint(number) && Math.abs(number) < 1e9)) {
            return Decimals.exact(number);
        }
        double gap = Math.abs(number - 1);
        return Decimals.rounded(
                number,
                gap < 0.01 ? Math.min(MAX_DIGITS, Math.max(digits, 2 - (int) Math.floor(Math.log10(gap)))) : digits);
    }

    /** Writes a number with enough digits to tell it from another. */
    static String beside(double number, double other) {
        int digits = DIGITS;
        while (digits < MAX_DIGITS && number != other && number(number, digits).equals(number(other, digits))) {
            digits++;
        }
        return number(number, digits);
    }

    /** Writes "ber = 0.001", with "≈" if digits were left out. */
    static String equation(String name, double number) {
        String text = number(number);
        return name + (text.equals(Decimals.exact(number)) ? " = " : " ≈ ") + text;
    }

    static String percent(double share) {
        return share > 0.999 && share < 1 ? "over 99.9%" : Decimals.rounded(100 * share, 3) + "%";
    }

    static String sentences(String... sentences) {
        return Stream.of(sentences).filter(sentence -> !sentence.isEmpty()).collect(Collectors.joining(" "));
    }
}
