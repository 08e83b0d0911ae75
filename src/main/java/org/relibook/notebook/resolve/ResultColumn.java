package org.relibook.notebook.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.expression.Name;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Table;

/**
 * A result column is what a name such as {@code now.paths.a.loss} stands for: a column of a table, in all its rows or in
 * those that a selector picks.
 *
 * @param label how messages call the table, such as `now.paths`
 */
public record ResultColumn(String label, RowKeys keys, int column, List<Integer> rows) {
    private static final int MAX_KEYS_COMPARED = 1000;

    /**
     * Finds what the steps after a cell's name stand for.
     *
     * @throws ProblemException if the result has no such table, row or column
     */
    public static ResultColumn of(Definitions definitions, Cell cell, Result result, List<String> steps, Span place) {
        // A data cell's one table has the cell's name, which may be left out.
        boolean implied =
                cell.role() == Role.DATA && (steps.size() < 2 || !steps.get(0).equals(cell.name()));
        Table table = Scope.table(cell, result, implied ? cell.name() : steps.get(0), place);
        return of(
                cell.role() == Role.DATA ? cell.name() : cell.name() + "." + table.name(),
                RowKeys.of(definitions, cell, table),
                steps.subList(implied ? 0 : 1, steps.size()),
                place);
    }

    /** Does the same for the steps after a table's name. */
    public static ResultColumn of(String label, RowKeys keys, List<String> steps, Span place) {
        Table table = keys.table();
        if (steps.isEmpty()) {
            throw new ProblemException(
                    place,
                    "a column is missing after `" + label + "`; add "
                            + Spelling.alternatives(table.shape().names()));
        }
        // A swept column's name has dots of its own.
        String whole = String.join(".", steps);
        int column = table.shape().indexOf(whole);
        if (column < 0 && (steps.size() == 1 || table.rows() == 1)) {
            column = table.shape().match(whole);
        }
        if (column >= 0) {
            return new ResultColumn(label, keys, column, allRows(table));
        }
        Optional<ResultColumn> selected = selected(label, keys, steps);
        if (selected.isPresent()) {
            return selected.get();
        }
        if (table.shape().match(whole) >= 0) {
            return new ResultColumn(label, keys, table.shape().match(whole), allRows(table));
        }
        throw notFound(label, keys, steps, place);
    }

    private static List<Integer> allRows(Table table) {
        return table.rows() == 1
                ? List.of(0)
                : IntStream.range(0, table.rows()).boxed().toList();
    }

    private static Optional<ResultColumn> selected(String label, RowKeys keys, List<String> steps) {
        for (int count = 1; count < steps.size(); count++) {
            int column = keys.table().shape().match(String.join(".", steps.subList(count, steps.size())));
            List<String> selectors = steps.subList(0, count);
            // A key with a dot in it, such as `link.ber` or 0.5, is found without its quotation marks too.
            for (int apart = count - 1; column >= 0 && apart >= 0; apart--) {
                List<String> joined = new ArrayList<>(selectors.subList(0, apart));
                joined.add(String.join(".", selectors.subList(apart, count)));
                List<Integer> rows = keys.select(joined);
                if (!rows.isEmpty()) {
                    return Optional.of(new ResultColumn(label, keys, column, rows));
                }
            }
        }
        return Optional.empty();
    }

    private static ProblemException notFound(String label, RowKeys keys, List<String> steps, Span place) {
        Table table = keys.table();
        for (int count = 1; count < steps.size(); count++) {
            if (table.shape().match(String.join(".", steps.subList(count, steps.size()))) >= 0) {
                String wanted = steps.subList(0, count).stream()
                        .map(step -> Name.spelled(step, false))
                        .collect(Collectors.joining("."));
                return new ProblemException(
                        place,
                        "`" + label + "` has no row `" + wanted + "`; "
                                + adviceOnRow(wanted, selectors(keys, allRows(table))));
            }
        }
        String last = steps.get(steps.size() - 1);
        if (!keys.select(steps).isEmpty()) {
            return new ProblemException(
                    place,
                    "a column is missing after the row `" + last + "`; add "
                            + Spelling.alternatives(table.shape().names()));
        }
        String column = keys.select(steps.subList(0, steps.size() - 1)).isEmpty() ? String.join(".", steps) : last;
        return new ProblemException(
                place,
                "`" + table.name() + "` has no column `" + column + "`; "
                        + Spelling.advice(column, table.shape().names()));
    }

    /** Quotation marks are left out of the comparison, in which they would count as two slips. */
    private static String adviceOnRow(String wanted, List<String> selectors) {
        List<String> bare =
                selectors.stream().map(selector -> selector.replace("\"", "")).toList();
        return Spelling.nearest(wanted.replace("\"", ""), bare)
                .map(near -> "did you mean `" + selectors.get(bare.indexOf(near)) + "`?")
                .orElseGet(() -> Spelling.advice(wanted, selectors));
    }

    private static List<String> selectors(RowKeys keys, List<Integer> rows) {
        return rows.stream()
                .limit(MAX_KEYS_COMPARED)
                .map(keys::selector)
                .distinct()
                .toList();
    }

    public Table table() {
        return keys.table();
    }

    public Column declaration() {
        return table().columns().get(column);
    }

    /**
     * Returns the one row that is meant. {@code alternative} ends the advice that is given otherwise.
     *
     * @throws ProblemException if there are more rows, or none
     */
    public int onlyRow(Span place, String alternative) {
        if (rows.size() == 1) {
            return rows.get(0);
        }
        if (rows.isEmpty()) {
            throw new ProblemException(place, "`" + label + "` has no rows, so this has no value; use another table");
        }
        List<String> selectors = selectors(keys, rows);
        String count = "`" + label + "` has " + Decimals.grouped(rows.size()) + " rows"
                + (rows.size() < table().rows() ? " with that key" : "");
        if (selectors.size() < Math.min(rows.size(), MAX_KEYS_COMPARED)) {
            throw new ProblemException(
                    place,
                    count + ", which its keys "
                            + Spelling.listed(selectors.stream().limit(15).toList())
                            + " do not tell apart; pick a table in which they do" + alternative);
        }
        throw new ProblemException(
                place,
                count + "; pick one by its key, as in `" + label + "." + selectors.get(0) + "."
                        + declaration().name() + "`" + alternative + ". A key here is "
                        + Spelling.alternatives(selectors));
    }
}
