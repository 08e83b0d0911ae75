package org.relibook.solver;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A table shape declares a table's columns, and the chart that shows it best. */
public record TableShape(String name, String help, List<Column> columns, Plot plot) {
    private static final Pattern MARKS = Pattern.compile("[^\\p{L}\\p{N}]+");

    /** A plot gives a chart cell's `type`, `x` and `y`; {@code x} is empty for a table of one row. */
    public record Plot(String type, String x, String y) {
        public static final Plot NONE = new Plot("", "", "");
    }

    public List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    /** Returns a column's index, or -1 if there is no such column. */
    public int indexOf(String column) {
        for (int index = 0; index < columns.size(); index++) {
            if (columns.get(index).name().equals(column)) {
                return index;
            }
        }
        return -1;
    }

    /**
     * Returns the index of the column of that name, or else of the one column whose name differs only in letter case,
     * spaces and marks. It is -1 if there is neither.
     */
    public int match(String column) {
        int exact = indexOf(column);
        if (exact >= 0) {
            return exact;
        }
        String wanted = plain(column);
        List<String> plain = names().stream().map(TableShape::plain).toList();
        int loose = plain.indexOf(wanted);
        return wanted.isEmpty() || loose != plain.lastIndexOf(wanted) ? -1 : loose;
    }

    private static String plain(String name) {
        return MARKS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
