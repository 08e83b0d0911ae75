package org.relibook.notebook.measure;

import java.util.stream.IntStream;
import org.relibook.expression.Interval;
import org.relibook.solver.Table;

/** An estimate is a figure of a table, with the ends of the interval that sampling or a solver's error leaves round it. */
public record Estimate(double value, double low, double high) {
    public static Estimate exactly(double value) {
        return new Estimate(value, value, value);
    }

    /** Reads a figure. Its value is NaN if the table has no number there. */
    public static Estimate of(Table table, int row, int column) {
        double value = table.number(row, column);
        Interval interval = ResultIntervals.of(table, row, column, value);
        return new Estimate(value, interval.low(), interval.high());
    }

    /** Tells whether the next two columns hold nothing but the intervals of this one's figures. */
    public static boolean isFollowedByEnds(Table table, int column) {
        return !table.columns().get(column).key()
                && ResultIntervals.hasEnds(table, column)
                && IntStream.range(0, table.rows())
                        .allMatch(row -> (table.get(row, column + 1) == null && table.get(row, column + 2) == null)
                                || ResultIntervals.between(
                                                table, row, column + 1, column + 2, table.number(row, column))
                                        .isPresent());
    }

    public boolean isExact() {
        return !(low < high);
    }

    public boolean overlaps(Estimate other) {
        return low <= other.high && other.low <= high;
    }
}
