package org.relibook.notebook.cells;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.relibook.solver.Column;
import org.relibook.solver.Table;

/** This class orders the rows of a table as a reader expects. */
public final class RowOrder {
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final int PADDED_LENGTH = 12;

    private RowOrder() {}

    /** Compares rows by one column. Missing values come last either way, and n2 comes before n10. */
    public static Comparator<Integer> by(Table table, int column, boolean descending) {
        Comparator<Integer> byValue = Comparator.comparingDouble(row -> table.number(row, column));
        Column.Type type = table.columns().get(column).type();
        if (type == Column.Type.TEXT || type == Column.Type.ANSWER) {
            Map<String, String> keys = new HashMap<>();
            byValue = byValue.thenComparing(row -> keys.computeIfAbsent(table.text(row, column), RowOrder::padded));
        }
        return Comparator.<Integer, Boolean>comparing(row -> table.get(row, column) == null)
                .thenComparing(descending ? byValue.reversed() : byValue);
    }

    private static String padded(String text) {
        return DIGITS.matcher(text.toLowerCase(Locale.ROOT))
                .replaceAll(run ->
                        "0".repeat(Math.max(0, PADDED_LENGTH - run.group().length())) + run.group());
    }
}
