package org.relibook.report.result;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.report.number.ReadableNumbers;
import org.relibook.solver.Column;
import org.relibook.solver.Table;

/** This class finds the rows of a table that hold all the words in its filter box. */
public final class RowFilter {
    private static final int MAX_WORDS = 10;

    private RowFilter() {}

    /** A word is taken whole if any row has it so, and `n1` then does not bring up `n10`. Letter case does not matter. */
    public static List<Integer> matching(TableLayout layout, List<Integer> rows, String typed) {
        List<Integer> kept = rows;
        for (String word : Stream.of(typed.split("[\\s\\h]+"))
                .filter(text -> !text.isEmpty())
                .limit(MAX_WORDS)
                .toList()) {
            String literal = Pattern.quote(word);
            List<Integer> whole = having(layout, rows, word, "(?<![\\p{L}\\p{N}])" + literal + "(?![\\p{L}\\p{N}])");
            Set<Integer> found = new HashSet<>(whole.isEmpty() ? having(layout, rows, word, literal) : whole);
            kept = kept.stream().filter(found::contains).toList();
        }
        return kept;
    }

    /** A number is found only by its whole value, since its digits turn up in many others. */
    private static List<Integer> having(TableLayout layout, List<Integer> rows, String word, String pattern) {
        Predicate<String> holds = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
                .asPredicate();
        double number = Yaml.resolvePlainScalar(word) instanceof Double typed ? typed : Double.NaN;
        Table table = layout.table();
        int[] columns =
                layout.headings().stream().mapToInt(TableLayout.Heading::column).toArray();
        boolean keyed = table.columns().stream().anyMatch(Column::key);
        return rows.stream()
                .filter(row -> IntStream.of(columns).anyMatch(column -> {
                    Object value = table.get(row, column);
                    if (value instanceof Double held) {
                        return (!keyed || table.columns().get(column).key())
                                && (held == number || Math.abs(held - number) < 1e-12 * Math.abs(number));
                    }
                    if (value instanceof Boolean flag
                            && holds.test(
                                    ReadableNumbers.flag(flag, table.columns().get(column)))) {
                        return true;
                    }
                    return value != null && holds.test(value.toString());
                }))
                .toList();
    }
}
