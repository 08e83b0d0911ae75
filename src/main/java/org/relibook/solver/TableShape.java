package org.relibook.solver;

import java.util.List;

/** A table's declaration, with the chart that shows it best. */
public record TableShape(String name, String help, List<Column> columns, Plot plot) {

    /** A chart cell's `type`, `x` and `y`; {@code x} is empty for a table of one row. */
    public record Plot(String type, String x, String y) {
        public static final Plot NONE = new Plot("", "", "");
    }

    public List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    /** -1 if there is no such column. */
    public int indexOf(String column) {
        return names().indexOf(column);
    }
}
