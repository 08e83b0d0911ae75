package org.relibook.solver;

import java.util.List;
import java.util.Locale;

/** A table shape declares a table's columns, and the chart that shows it best. */
public record TableShape(String name, String help, List<Column> columns, Plot plot) {

    /** A plot gives a chart cell's `type`, `x` and `y`; {@code x} is empty for a table of one row. */
    public record Plot(String type, String x, String y) {
        public static final Plot NONE = new Plot("", "", "");
    }

    public List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    /** Returns a column's index, or -1 if there is no such column. */
    public int indexOf(String column) {
        return names().indexOf(column);
    }

    /**
     * Returns the index of the column of that name, or else of the one column whose name differs only in letter case,
     * spaces and marks. It is -1 if there is neither.
     */
    public int match(String column) {
        List<String> plain = names().stream().map(TableShape::plain).toList();
        int loose = plain.indexOf(plain(column));
        return indexOf(column) >= 0 || plain(column).isEmpty() || loose != plain.lastIndexOf(plain(column))
                ? indexOf(column)
                : loose;
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "");
    }
}
