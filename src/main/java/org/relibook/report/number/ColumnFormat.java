package org.relibook.report.number;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.relibook.notebook.cells.Figure;
import org.relibook.notebook.measure.Estimate;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Table;
import org.relibook.solver.Target;

/**
 * A column format writes the numbers of one column in one notation. It rounds as live text does, and besides keeps each
 * figure on its own side of the column's target, and the keys of different rows apart.
 */
public final class ColumnFormat {
    private enum Notation {
        DECIMAL,
        SCIENTIFIC,
        PER_CENT,
        /** The rows hold different quantities, such as a chance and a mean life, so each has the notation that suits it. */
        MIXED
    }

    private static final int DIGITS = 4;
    private static final int CHANCE_DIGITS = 3;
    private static final int ERROR_DIGITS = 2;
    private static final int MAX_DIGITS = 17;

    /** As in live text, a number below a million is not rounded to tens or hundreds. */
    private static final int MAX_DIGITS_BEFORE_POINT = 6;

    /** Keys with no more digits than this are likely to have been typed, and so keep them all. */
    private static final int TYPED_DIGITS = 6;

    private static final int MAX_TYPED_KEYS = 1000;

    /** In a sensitivity's table, these columns hold another input in each row. */
    private static final List<String> INPUT_VALUES = List.of("value", "low", "high");

    private final Column column;
    private final Notation notation;

    /** This is 0 for a column of figures. */
    private final int keyDigits;

    private ColumnFormat(Column column, double[] values, boolean ofInputs) {
        this.column = column;
        notation = notation(column, values, ofInputs);
        keyDigits = column.key() ? keyDigits(values) : 0;
    }

    /** Returns the format for these values of a column. NaN stands for a value that is no number. */
    public static ColumnFormat of(Column column, double... values) {
        return new ColumnFormat(column, values, false);
    }

    public static ColumnFormat of(Table table, int column, List<Integer> rows) {
        Column declared = table.columns().get(column);
        boolean ofInputs = table.name().equals("inputs") && INPUT_VALUES.contains(declared.name());
        return new ColumnFormat(
                declared,
                rows.stream().mapToDouble(row -> table.number(row, column)).toArray(),
                ofInputs);
    }

    private static boolean isWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15;
    }

    private static Notation notation(Column column, double[] values, boolean ofInputs) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        boolean whole = true;
        for (double value : values) {
            if (value != 0 && Double.isFinite(value)) {
                least = Math.min(least, Math.abs(value));
                most = Math.max(most, Math.abs(value));
                whole &= isWhole(value);
            }
        }
        if (column.type() == Column.Type.PROBABILITY && column.unit().isEmpty() && !column.key()) {
            return least >= (most >= 0.5 ? 1e-6 : 1e-4) ? Notation.PER_CENT : Notation.SCIENTIFIC;
        }
        if (ofInputs && !whole) {
            return Notation.MIXED;
        }
        if (whole || (least >= 1e-4 && most >= 1e-3 && least < 1e6 && most < 1e9)) {
            return Notation.DECIMAL;
        }
        boolean varied = column.type() == Column.Type.ANSWER || column.type() == Column.Type.TEXT;
        return varied && most > 1 ? Notation.MIXED : Notation.SCIENTIFIC;
    }

    private int keyDigits(double[] values) {
        if (Arrays.stream(values).allMatch(ColumnFormat::isWhole) && notation == Notation.DECIMAL) {
            return DIGITS;
        }
        double[] keys = Arrays.stream(values)
                .filter(Double::isFinite)
                .sorted()
                .distinct()
                .toArray();
        if (keys.length <= MAX_TYPED_KEYS
                && Arrays.stream(keys).allMatch(key -> Decimals.round(key, TYPED_DIGITS) == key)) {
            return TYPED_DIGITS;
        }
        int digits = DIGITS;
        while (digits < MAX_DIGITS && confuses(keys, digits)) {
            digits++;
        }
        return digits;
    }

    private boolean confuses(double[] keys, int digits) {
        double step = Math.pow(10, 1 - digits) * 2;
        for (int index = 1; index < keys.length; index++) {
            double lower = keys[index - 1];
            double higher = keys[index];
            // Rounding is slow, and cannot join two keys that are further apart than this.
            boolean close = lower != higher && higher - lower <= step * Math.max(Math.abs(lower), Math.abs(higher));
            if (close && key(lower, digits).compareTo(key(higher, digits)) == 0) {
                return true;
            }
        }
        return false;
    }

    private BigDecimal key(double value, int digits) {
        Figure figure = Figure.of(value, 0, 0);
        return figure.roundedShortOfOne(Math.max(digits, digitsBeforePoint(figure.value())));
    }

    /** Counts the digits before the point of a number that is written in full. */
    private int digitsBeforePoint(BigDecimal value) {
        int exponent = Figure.exponent(value);
        return notation == Notation.DECIMAL || (notation == Notation.MIXED && exponent <= 5) ? exponent + 1 : 0;
    }

    /** Writes a figure without its unit. One that sampling cannot tell from 0 or 1 is written as a bound. */
    public String write(Estimate figure) {
        double value = figure.value();
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "–" : value < 0 ? "-∞" : "∞";
        }
        if (keyDigits > 0) {
            return spell(key(value, keyDigits));
        }
        return bound(figure).map(bound -> bound.sign() + spell(bound.end())).orElseGet(() -> spell(round(figure)));
    }

    private static Optional<Figure.Bound> bound(Estimate figure) {
        return Figure.bound(figure.value(), figure.low(), figure.high());
    }

    /** Writes a number that somebody has set, such as a target, with all its digits. */
    public String inFull(double value) {
        return Double.isFinite(value) ? spell(BigDecimal.valueOf(value)) : write(Estimate.exactly(value));
    }

    /** A share in per cent must no more round to 100 than a chance may round to 1. */
    private int shift() {
        return column.unit().equals("%") ? 2 : 0;
    }

    private Figure shifted(Estimate estimate) {
        Figure figure = Figure.of(estimate.value(), estimate.low(), estimate.high());
        return shift() == 0 ? figure : figure.over(100);
    }

    private int digits(Estimate estimate) {
        int usual = column.type() == Column.Type.PROBABILITY || shift() > 0 ? CHANCE_DIGITS : DIGITS;
        Figure figure = shifted(estimate);
        int beforePoint = digitsBeforePoint(BigDecimal.valueOf(estimate.value()));
        // A whole number is likely to be a count, of which every digit means something.
        int whole = isWhole(estimate.value()) || beforePoint <= MAX_DIGITS_BEFORE_POINT ? beforePoint : 0;
        return figure.digitsWithinMargin(figure.digitsNearOne(Math.max(usual, whole)));
    }

    private BigDecimal round(Estimate estimate) {
        Figure figure = shifted(estimate);
        if (column.name().equals("error_bound")) {
            return figure.rounded(ERROR_DIGITS, RoundingMode.UP).scaleByPowerOfTen(shift());
        }
        for (int digits = digits(estimate); digits < MAX_DIGITS; digits++) {
            BigDecimal nearest = figure.roundedAsChance(digits).scaleByPowerOfTen(shift());
            if (keepsVerdict(estimate, nearest)) {
                return nearest;
            }
            if (!estimate.isExact()) {
                // A sampled figure has no more digits to give, so it is rounded away from the target.
                RoundingMode away =
                        nearest.doubleValue() > estimate.value() ? RoundingMode.FLOOR : RoundingMode.CEILING;
                BigDecimal other = figure.rounded(digits, away);
                if (other.compareTo(BigDecimal.ONE) != 0 && keepsVerdict(estimate, other.scaleByPowerOfTen(shift()))) {
                    return other.scaleByPowerOfTen(shift());
                }
            }
        }
        return BigDecimal.valueOf(estimate.value());
    }

    private boolean keepsVerdict(Estimate estimate, BigDecimal rounded) {
        Target target = column.target();
        if (target == null
                && notation == Notation.PER_CENT
                && estimate.isExact()
                && rounded.stripTrailingZeros().toPlainString().matches("0\\.99+")) {
            // A row of nines is read as a level that has been reached, even where nobody has set it.
            return !Target.atLeast(rounded.doubleValue()).isMissedBy(estimate.value());
        }
        return target == null || target.isMissedBy(rounded.doubleValue()) == target.isMissedBy(estimate.value());
    }

    /** Writes a figure's interval, rounded outwards. It is empty if the figure is exact, or is itself written as a bound. */
    public String interval(Estimate figure) {
        return figure.isExact() || bound(figure).isPresent() ? "" : ends(figure);
    }

    String ends(Estimate figure) {
        return end(figure, figure.low(), RoundingMode.FLOOR) + " to "
                + end(figure, figure.high(), RoundingMode.CEILING);
    }

    /** Writes one end of an interval. Where the figure is itself written as that bound, the two have the same digits. */
    String end(Estimate figure, boolean upper) {
        return bound(figure)
                .filter(bound -> figure.value() == (upper ? 0 : 1))
                .map(bound -> spell(bound.end()))
                .orElseGet(() -> upper
                        ? end(figure, figure.high(), RoundingMode.CEILING)
                        : end(figure, figure.low(), RoundingMode.FLOOR));
    }

    private String end(Estimate figure, double end, RoundingMode outwards) {
        if (!Double.isFinite(end) || !Double.isFinite(figure.value())) {
            return write(Estimate.exactly(end));
        }
        Figure own = shifted(Estimate.exactly(end));
        // Both ends stop at the same decimal place as the figure.
        int digits = figure.value() == 0
                ? ERROR_DIGITS
                : Math.max(
                        1,
                        digits(figure)
                                + Figure.exponent(own.value())
                                - Figure.exponent(shifted(figure).value()));
        while (Math.abs(end) < Math.pow(10, shift())
                && own.rounded(digits, outwards).compareTo(BigDecimal.ONE) == 0) {
            digits++;
        }
        return spell(own.rounded(digits, outwards).scaleByPowerOfTen(shift()));
    }

    /** Three zeros can be counted without help. */
    private static String inThrees(String number) {
        return number.contains("0.000") && !number.contains(".0000") ? number : NumberFormatter.inThrees(number);
    }

    private String spell(BigDecimal number) {
        return switch (notation) {
            case DECIMAL -> inThrees(Figure.write(number, -9, 14));
            case SCIENTIFIC -> Figure.write(number, 0, 0);
            case MIXED -> inThrees(Figure.write(number, -3, 5));
            case PER_CENT -> inThrees(Figure.write(number.scaleByPowerOfTen(2), -9, 14)) + "%";
        };
    }
}
