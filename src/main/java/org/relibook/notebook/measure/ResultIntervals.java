package org.relibook.notebook.measure;

import java.util.Optional;
import org.relibook.expression.Interval;
import org.relibook.solver.Table;

/**
 * This class finds the interval that a table gives for one of its figures. No model declares it: the interval is in the
 * two columns after the figure if they are called `low` and `high`, perhaps after a part of the figure's name. An error
 * bound is in the next column if that is called `error_bound`.
 */
final class ResultIntervals {
    private static final String LOW = "low";
    private static final String HIGH = "high";

    /** A figure may lie outside its own interval by this share of itself, through rounding. */
    private static final double SLACK = 1e-9;

    private ResultIntervals() {}

    static boolean hasInterval(Table table, int column) {
        return !table.columns().get(column).key() && (isErrorBound(table, column + 1) || hasEnds(table, column));
    }

    static boolean hasEnds(Table table, int column) {
        String low = name(table, column + 1);
        if (!low.equals(LOW) && !low.endsWith("_" + LOW)) {
            return false;
        }
        String prefix = low.substring(0, low.length() - LOW.length());
        // The `low` and `high` before a sensitivity study's `measure_low` are the values that it tried.
        return name(table, column + 2).equals(prefix + HIGH)
                && (name(table, column) + "_").contains(prefix)
                && !(prefix.isEmpty()
                        && name(table, column + 3).equals("measure_low")
                        && name(table, column + 5).equals("swing"));
    }

    static Interval of(Table table, int row, int column, double value) {
        if (!hasInterval(table, column)) {
            return Interval.exactly(value);
        }
        if (!isErrorBound(table, column + 1)) {
            return between(table, row, column + 1, column + 2, value).orElse(Interval.exactly(value));
        }
        // A sampled probability has both, and its interval is the better of the two because it is not symmetric.
        double error = table.number(row, column + 1);
        return between(table, row, table.shape().indexOf(LOW), table.shape().indexOf(HIGH), value)
                .orElse(
                        error > 0 && Double.isFinite(value)
                                ? new Interval(value - error, value + error)
                                : Interval.exactly(value));
    }

    /** Ends that do not have the figure between them belong to something else. */
    static Optional<Interval> between(Table table, int row, int low, int high, double value) {
        double slack = Double.isFinite(value) ? SLACK * Math.abs(value) + Math.ulp(1.0) : 0;
        return low >= 0
                        && high >= 0
                        && table.number(row, low) <= value + slack
                        && value - slack <= table.number(row, high)
                ? Optional.of(new Interval(table.number(row, low), table.number(row, high)).including(value))
                : Optional.empty();
    }

    private static boolean isErrorBound(Table table, int column) {
        return name(table, column).equals("error_bound");
    }

    private static String name(Table table, int column) {
        return column < table.columns().size() ? table.columns().get(column).name() : "";
    }
}
