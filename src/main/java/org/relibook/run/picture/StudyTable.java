package org.relibook.run.picture;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.solver.Column;
import org.relibook.solver.Diagram;
import org.relibook.solver.Table;

/**
 * This record reads a study's table by the names of its columns. A column or a row that is missing reads as having no
 * value.
 */
record StudyTable(Table table, int leading) {
    static final String MEASURE = "measure";

    int rows() {
        return table.rows();
    }

    int column(String name) {
        return table.shape().indexOf(name);
    }

    double number(int row, String name) {
        int column = column(name);
        return column < 0 || row >= rows() ? Double.NaN : table.number(row, column);
    }

    String text(int row, String name) {
        int column = column(name);
        return column < 0 || row >= rows() ? "" : table.text(row, column);
    }

    /** Returns the plain words for the input of a row. */
    String input(int row) {
        return table.columns().get(column("input")).inWords(text(row, "input"));
    }

    boolean isTrue(int row, String name) {
        return text(row, name).equals("true");
    }

    /** Returns the measure's label, or else the measure as its author wrote it, with its unit. */
    String measureTitle() {
        Column measure = table.columns().get(column(MEASURE));
        String unit = measure.unit().isEmpty() ? "" : " (" + measure.unit() + ")";
        String words = measure.label().isEmpty() ? measure.help() : measure.label();
        return words.endsWith(unit) ? words : words + unit;
    }

    /**
     * Lists the columns of the varied keys, which stand between {@code skipped} of the table's own columns and the
     * measure.
     */
    List<Integer> keys(int skipped) {
        return IntStream.range(leading + skipped, column(MEASURE)).boxed().toList();
    }

    /** Writes some values of a row, such as "crews = 2, ber = 1e-4". */
    String describe(int row, List<Integer> columns) {
        return columns.stream()
                .map(column -> Labels.name(table.columns().get(column)) + " = " + Labels.of(table.get(row, column)))
                .collect(Collectors.joining(", "));
    }

    /** Makes a point whose interval is in two columns, if those have values. */
    Diagram.Point point(double x, double y, int row, String low, String high, String detail) {
        boolean known = Double.isFinite(number(row, low)) && Double.isFinite(number(row, high));
        return new Diagram.Point(x, y, known ? number(row, low) : y, known ? number(row, high) : y, detail);
    }
}
