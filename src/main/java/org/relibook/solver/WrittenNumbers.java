package org.relibook.solver;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * This class reads a column of numbers as people write them: with either decimal mark, grouped digits, per cent signs
 * and gaps.
 */
public final class WrittenNumbers {
    public static final String AMBIGUOUS = "its comma could mark decimals or thousands, and no other value tells which;"
            + " write one value with more or fewer than three decimals, or use decimal points";

    private static final Pattern MISSING = Pattern.compile("(?i)|#?n[/.]?a\\.?|nan|null|none|-++|\\?");
    private static final Pattern PLAIN =
            Pattern.compile("[-+]?(?:(?:\\.\\d++|\\d++(?:\\.\\d*+)?)(?:[eE][-+]?\\d++)?|Infinity)");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([,'’\\p{Z}])\\d{3}(?:\\1\\d{3}){0,5}(?:\\.\\d*+)?");
    private static final Pattern PER_CENT = Pattern.compile("\\p{Z}?[%％]$");
    private static final int MAX_REMEMBERED = 10_000;

    /** This record says which decimal marks are needed to read some of the values. */
    public record Marks(boolean point, boolean comma) {
        public static final Marks NONE = new Marks(false, false);

        public Marks with(Marks other) {
            return new Marks(point || other.point, comma || other.comma);
        }
    }

    /** A fault is the first row that keeps the column from being numbers. */
    public record Fault(int row, boolean ambiguous) {}

    /** These are a text's values with a decimal point and with a decimal comma; NaN where that gives no number. */
    private record Readings(double point, double comma) {
        boolean differ() {
            return !Double.isNaN(point) && !Double.isNaN(comma) && point != comma;
        }
    }

    private final List<String> texts;
    private final Map<String, Readings> known = new HashMap<>();
    private Marks marks = Marks.NONE;
    private int firstWord = -1;
    private int firstAmbiguous = -1;
    private int numbers;
    private int words;

    private WrittenNumbers(List<String> texts) {
        this.texts = texts;
    }

    public static WrittenNumbers of(List<String> texts) {
        WrittenNumbers column = new WrittenNumbers(texts);
        for (int row = 0; row < texts.size(); row++) {
            column.note(row);
        }
        return column;
    }

    public static boolean isNumber(String text) {
        Readings readings = read(text);
        return !Double.isNaN(readings.point()) || !Double.isNaN(readings.comma());
    }

    public static boolean isMissing(String text) {
        return MISSING.matcher(Typography.inNumber(text)).matches();
    }

    private void note(int row) {
        Readings readings = readings(row);
        boolean point = !Double.isNaN(readings.point());
        boolean comma = !Double.isNaN(readings.comma());
        if (point || comma) {
            numbers++;
            marks = point == comma ? marks : marks.with(new Marks(point, comma));
            firstAmbiguous = firstAmbiguous < 0 && readings.differ() ? row : firstAmbiguous;
        } else if (words > numbers + MAX_REMEMBERED || !isMissing(texts.get(row))) {
            firstWord = words++ == 0 ? row : firstWord;
        }
    }

    private Readings readings(int row) {
        String text = texts.get(row);
        Readings readings = known.get(text);
        if (readings == null) {
            readings = read(text);
            if (known.size() < MAX_REMEMBERED) {
                known.put(text, readings);
            }
        }
        return readings;
    }

    private static Readings read(String text) {
        Matcher sign = PER_CENT.matcher(Typography.inNumber(text));
        boolean perCent = sign.find();
        String digits = sign.replaceFirst("");
        String swapped = digits.replace('.', '\0').replace(',', '.').replace('\0', ',');
        return new Readings(withPoint(digits, perCent), withPoint(swapped, perCent));
    }

    private static double withPoint(String text, boolean perCent) {
        Matcher grouped = GROUPED.matcher(text);
        String digits = grouped.matches() ? text.replace(grouped.group(1), "") : text;
        if (!PLAIN.matcher(digits).matches()) {
            return Double.NaN;
        }
        // Moving the point gives 99.9% the very digits of 0.999, as a division would not.
        return !perCent
                ? Double.parseDouble(digits)
                : digits.matches("[-+.\\d]++") ? Double.parseDouble(digits + "e-2") : Double.parseDouble(digits) / 100;
    }

    public Marks marks() {
        return words > 0 ? Marks.NONE : marks;
    }

    /** Takes the decimal mark of the whole table, if the column's own values do not tell theirs. */
    public void assume(Marks table) {
        marks = marks.equals(Marks.NONE) ? table : marks;
    }

    /**
     * Returns the first fault, or null if the column is numbers. A point is taken as the decimal mark where nothing
     * speaks against it.
     */
    public @Nullable Fault fault() {
        if (firstWord >= 0) {
            return new Fault(firstWord, false);
        }
        for (int row = marks.point() == marks.comma() ? firstAmbiguous : -1; row >= 0 && row < texts.size(); row++) {
            if (readings(row).differ() && texts.get(row).contains(",")) {
                return new Fault(row, true);
            }
        }
        return null;
    }

    /** Tells whether a {@link #fault} is likelier a slip than the nature of the column. */
    public boolean isMostlyNumbers() {
        return numbers > 0 && numbers >= words;
    }

    /** Returns a row such as 1.234 that was read with a decimal comma, or beside one, or -1 if there is none. */
    public int doubtfulPoint() {
        for (int row = marks.comma() ? firstAmbiguous : -1; row >= 0 && row < texts.size(); row++) {
            if (readings(row).differ() && !texts.get(row).contains(",")) {
                return row;
            }
        }
        return -1;
    }

    /** Returns a row's number, or NaN if it is missing. */
    public double value(int row) {
        Readings readings = readings(row);
        boolean comma = Double.isNaN(readings.point()) || (readings.differ() && marks.comma() && !marks.point());
        return comma ? readings.comma() : readings.point();
    }
}
