package org.relibook.notebook.measure;

import java.util.Optional;
import org.relibook.expression.Interval;
import org.relibook.solver.Table;

/**
 * This class finds the interval that a table gives for one of its figures. No model declares it: the interval is in the
 * two columns after the figure if their names end in `low` and `high`, and an error bound is in the next column if that
 * is called `error_bound`.
 */
final class ResultIntervals {
    private ResultIntervals() {}

    static boolean hasInterval(Table table, int column) {
        return isErrorBound(table, column + 1) || (isEnd(table, column + 1, "low") && isEnd(table, column + 2, "high"));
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
        return between(table, row, table.shape().indexOf("low"), table.shape().indexOf("high"), value)
                .orElse(
                        error > 0 && Double.isFinite(value)
                                ? new Interval(value - error, value + error)
                                : Interval.exactly(value));
    }

    private static Optional<Interval> between(Table table, int row, int low, int high, double value) {
        return low >= 0 && high >= 0 && table.number(row, low) <= table.number(row, high)
                ? Optional.of(new Interval(table.number(row, low), table.number(row, high)).including(value))
                : Optional.empty();
    }

    private static boolean isErrorBound(Table table, int column) {
        return name(table, column).equals("error_bound");
    }

    private static boolean isEnd(Table table, int column, String end) {
        String name = name(table, column);
        return name.equals(end) || name.endsWith("_" + end);
    }

    private static String name(Table table, int column) {
        return column < table.columns().size() ? table.columns().get(column).name() : "";
    }
}
