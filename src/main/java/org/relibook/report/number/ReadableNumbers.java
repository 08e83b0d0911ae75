package org.relibook.report.number;

import org.relibook.solver.Column;
import org.relibook.solver.Table;

/** This class writes a figure that stands alone, as in a sentence, with as many digits as a person can use. */
public final class ReadableNumbers {
    private ReadableNumbers() {}

    /** Writes a value of a table no finer than its interval. Text is given as it is. */
    public static String withUnit(Table table, int row, int column) {
        return table.get(row, column) instanceof Double number
                ? withUnit(number, table.columns().get(column))
                : NumberFormatter.brief(table.get(row, column));
    }

    /** Writes an exact number that is of the same sort as a column's values. */
    public static String withUnit(double number, Column column) {
        return (NumberFormatter.brief(number) + " " + column.unit()).strip();
    }
}
