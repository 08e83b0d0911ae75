package org.relibook.notebook.forms;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.expression.Name;
import org.relibook.notebook.Cell;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.RowKeys;
import org.relibook.solver.Column;
import org.relibook.solver.Result;
import org.relibook.solver.Table;

/** This class lists the measures that a form and completion offer, from the tables that cells last gave. */
final class MeasureOffers {
    /** An offer is a measure with a few words for it, and a guess at what is wanted of it. */
    record Offer(String measure, String label, Aim aim) {}

    private static final int MAX_ROWS = 12;
    private static final int MAX_OFFERS = 400;

    /** A form is drawn again at each step of a slider, which leaves no time to go through a longer table. */
    private static final int MAX_ROWS_SCANNED = 20_000;

    private MeasureOffers() {}

    /** Lists the measures of a study of this solve cell. Of a sweep, it takes the first point. */
    static List<Offer> withinStudy(Definitions definitions, Cell solve, Result result) {
        return result.tables().stream()
                .flatMap(table -> of(solve, firstPoint(definitions, solve, table), Name.spelled(table.name(), true)))
                .limit(MAX_OFFERS)
                .toList();
    }

    /** Returns the table that the first point of a sweep would give if it were solved alone. */
    static RowKeys firstPoint(Definitions definitions, Cell solve, Table table) {
        Figure first = Figure.of(definitions, solve, table, 0, table.columns().size() - 1);
        return (table.rows() == 0 ? first : first.atOwnPoint()).keys();
    }

    /** Lists the measures of a cell as any other cell names them. */
    static List<Offer> withinNotebook(Definitions definitions, Cell cell, Result result) {
        return result.tables().stream()
                .flatMap(table -> of(
                        cell,
                        RowKeys.of(definitions, cell, table),
                        Name.spelled(cell.name(), true) + "." + Name.spelled(table.name(), false)))
                .limit(MAX_OFFERS)
                .toList();
    }

    private static Stream<Offer> of(Cell cell, RowKeys keys, String prefix) {
        Table table = keys.table();
        if (table.rows() > MAX_ROWS_SCANNED) {
            return Stream.empty();
        }
        List<String> selectors = table.rows() > 1 && table.rows() <= MAX_ROWS
                ? IntStream.range(0, table.rows()).mapToObj(keys::selector).toList()
                : List.of();
        boolean distinct = Set.copyOf(selectors).size() == selectors.size();
        List<Offer> whole = new ArrayList<>();
        List<Offer> byRow = new ArrayList<>();
        for (int column = keys.leading(); column < table.columns().size(); column++) {
            Column declared = table.columns().get(column);
            if (!Figure.holdsFigures(declared)) {
                continue;
            }
            String name = Name.spelled(declared.name(), false);
            int index = column;
            DoubleSummaryStatistics values = IntStream.range(0, table.rows())
                    .mapToDouble(row -> table.number(row, index))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            if (values.getCount() > 0 && values.getCount() == table.rows()) {
                boolean higher = Aim.of(declared.name(), values.getMax()).higher();
                String all = prefix + "." + name;
                whole.add(new Offer(
                        table.rows() == 1 ? all : (higher ? "min(" : "max(") + all + ")",
                        declared.name(),
                        new Aim(higher ? values.getMin() : values.getMax(), higher)));
            }
            for (int row = 0; distinct && row < selectors.size(); row++) {
                Figure figure = new Figure(cell, keys, row, column);
                if (Double.isFinite(figure.value())) {
                    byRow.add(new Offer(prefix + "." + selectors.get(row) + "." + name, figure.label(), figure.aim()));
                }
            }
        }
        return Stream.concat(whole.stream(), byRow.stream());
    }

    /**
     * Lists the names of single values in a table, each after {@code prefix}. Of a long table, it lists the first few
     * rows whose keys fit what has been {@code typed}.
     */
    static Stream<String> names(RowKeys keys, String prefix, String typed) {
        Table table = keys.table();
        List<String> columns = table.shape().names();
        if (table.rows() == 1) {
            return columns.stream().map(column -> prefix + column);
        }
        String begun =
                typed.startsWith(prefix) ? typed.substring(prefix.length()).replace("\"", "") : "";
        return IntStream.range(0, typed.startsWith(prefix) ? table.rows() : Math.min(table.rows(), MAX_ROWS))
                .mapToObj(row -> keys.selector(row) + ".")
                .filter(selector ->
                        selector.replace("\"", "").startsWith(begun) || begun.startsWith(selector.replace("\"", "")))
                .distinct()
                .limit(MAX_ROWS)
                .flatMap(selector -> table.columns().stream()
                        .filter(column -> !column.key())
                        .map(column -> prefix + selector + Name.spelled(column.name(), false)));
    }
}
