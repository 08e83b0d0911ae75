package org.relibook.notebook.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.expression.Name;
import org.relibook.notebook.Cell;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Table;
import org.relibook.solver.Value;

/**
 * This record knows which columns of a table tell its rows apart, and finds the rows that some keys select.
 *
 * @param cases whether the first column names a case
 * @param leading the number of columns that cases and a sweep put before the table's own
 */
public record RowKeys(Table table, boolean cases, int leading) {
    private static final String NAME = "name";

    /** Finds the keys of a table that {@code cell} gives. */
    public static RowKeys of(Definitions definitions, Cell cell, Table table) {
        Value.Mapping written = definitions.written(cell);
        boolean cases = cell.role().isRun() && size(written.get("cases")) > 0;
        int leading = cell.role().isRun() ? (cases ? 1 : 0) + size(written.get("sweep")) : 0;
        // A stale table may come from a text with other cases and sweeps.
        return leading < table.columns().size() ? new RowKeys(table, cases, leading) : ofOnePoint(table);
    }

    public static RowKeys ofOnePoint(Table table) {
        return new RowKeys(table, false, 0);
    }

    private static int size(@Nullable Value group) {
        return group instanceof Value.Mapping mapping ? mapping.entries().size() : 0;
    }

    private int ownKey() {
        int name = table.shape().indexOf(NAME);
        return name >= leading ? name : leading;
    }

    /** A table with one row for each point starts with a figure, which nobody would take for its key. */
    private boolean hasOwnKey() {
        Column own = table.columns().get(ownKey());
        return leading == 0 || own.key() || !own.numeric();
    }

    /** Lists the ways to select rows, each as its columns, with the one that is tried first in front. */
    private List<List<Integer>> ways() {
        List<Integer> caseOnly = cases ? List.of(0) : List.of();
        List<Integer> point = IntStream.range(0, leading).boxed().toList();
        // A figure that happens to equal a mistyped key must not pick its row.
        return hasOwnKey()
                ? List.of(caseOnly, withOwnKey(caseOnly), withOwnKey(List.of()), withOwnKey(point), point)
                : List.of(caseOnly, point, withOwnKey(point));
    }

    private List<Integer> withOwnKey(List<Integer> columns) {
        return Stream.concat(columns.stream(), Stream.of(ownKey())).toList();
    }

    /** Returns the rows that these keys select, which may be none. */
    List<Integer> select(List<String> keys) {
        double[] numbers = new double[keys.size()];
        for (int index = 0; index < numbers.length; index++) {
            numbers[index] =
                    Yaml.DECIMAL.matcher(keys.get(index)).matches() ? Double.parseDouble(keys.get(index)) : Double.NaN;
        }
        for (List<Integer> columns : ways()) {
            List<Integer> rows = new ArrayList<>();
            for (int row = 0; columns.size() == keys.size() && row < table.rows(); row++) {
                if (matches(row, columns, keys, numbers)) {
                    rows.add(row);
                }
            }
            if (!rows.isEmpty()) {
                return rows;
            }
        }
        return List.of();
    }

    private boolean matches(int row, List<Integer> columns, List<String> keys, double[] numbers) {
        for (int index = 0; index < keys.size(); index++) {
            String key = keys.get(index);
            Object held = value(row, columns.get(index));
            boolean same = held instanceof Double number ? number == numbers[index] : key.equals(held.toString());
            if (!same) {
                return false;
            }
        }
        return true;
    }

    /** A row that has no name goes by the table's first column. */
    private Object value(int row, int column) {
        Object value = table.get(row, column);
        return Objects.requireNonNullElse(value == null && column > leading ? table.get(row, leading) : value, "");
    }

    private String text(int row, int column) {
        Object value = value(row, column);
        return value instanceof Double number ? Decimals.exact(number) : value.toString();
    }

    /** Returns the key columns that a selector of one row needs: the case and the swept values, and the row's own key. */
    private List<Integer> fullKey() {
        List<Integer> point = IntStream.range(0, leading).boxed().toList();
        return hasOwnKey() ? withOwnKey(point) : point;
    }

    /** Spells the selector of a row as a name needs it, such as {@code wet."tank-2"}. */
    public String selector(int row) {
        return fullKey().stream()
                .map(column -> Name.spelled(text(row, column), false))
                .collect(Collectors.joining("."));
    }

    /** Returns for each of some rows the shortest key that tells it from the others: a Double, or a text. */
    public List<Object> keys(List<Integer> rows) {
        List<Integer> full = fullKey();
        List<Integer> telling = full.stream()
                .filter(column ->
                        rows.stream().anyMatch(row -> !value(row, column).equals(value(rows.get(0), column))))
                .toList();
        List<Integer> columns = telling.isEmpty() ? full.subList(full.size() - 1, full.size()) : telling;
        return rows.stream()
                .<Object>map(row -> columns.size() == 1 && value(row, columns.get(0)) instanceof Double number
                        ? number
                        : columns.stream().map(column -> text(row, column)).collect(Collectors.joining(", ")))
                .toList();
    }
}
