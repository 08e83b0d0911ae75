package org.relibook.notebook.cells;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.fields.TableFields;
import org.relibook.notebook.measure.RowCondition;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scope;
import org.relibook.solver.Input;
import org.relibook.solver.Measurements;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Value;

/**
 * A report table is what a table cell shows: some rows and columns of another cell's table, under a title. It keeps that
 * table whole, since a figure's interval stands in other columns.
 *
 * @param columns the columns that the cell lists, or none if it leaves the choice to the page
 * @param data the values as they were written, if the source is a data cell
 */
public record ReportTable(
        String title,
        Table source,
        List<Integer> rows,
        List<Pick> columns,
        @Nullable Measurements data,
        List<Problem> warnings) {
    /** A pick is a column of the source. Its heading is empty if the cell gives none. */
    public record Pick(int column, String heading) {}

    /** These are all that a report table depends on; equal inputs give the same table. */
    public record Inputs(
            Value fields,
            Table source,
            @Nullable RowCondition where,
            @Nullable Measurements data) {
        private Input checked() {
            return Input.check(fields, TableFields.ALL, "table");
        }

        public String title() {
            return checked().find("title").map(Input::text).orElse("");
        }

        /** @throws ProblemException if the fields do not fit the table */
        public ReportTable table(String title) {
            List<Pick> columns = checked().find("columns").map(this::picks).orElse(List.of());
            Optional<Comparator<Integer>> order =
                    checked().items("sort").stream().map(this::order).reduce(Comparator::thenComparing);
            List<Integer> rows =
                    where == null ? IntStream.range(0, source.rows()).boxed().toList() : where.rows();
            List<Problem> warnings = new ArrayList<>(where == null ? List.of() : where.warnings());
            keyLeftOut(columns, rows).ifPresent(warnings::add);
            return new ReportTable(
                    title,
                    source,
                    order.map(by -> rows.stream().sorted(by).toList()).orElse(rows),
                    columns,
                    data,
                    warnings);
        }

        /** Warns if the rows of several cases or swept values would be shown with nothing to tell them apart. */
        private Optional<Problem> keyLeftOut(List<Pick> picks, List<Integer> rows) {
            List<Integer> keys = IntStream.range(0, source.columns().size())
                    .filter(column -> source.columns().get(column).key())
                    .boxed()
                    .toList();
            List<Integer> shown =
                    picks.stream().map(Pick::column).filter(keys::contains).toList();
            long told = kinds(rows, shown);
            return keys.stream()
                    .filter(key -> !picks.isEmpty()
                            && kinds(
                                            rows,
                                            Stream.concat(shown.stream(), Stream.of(key))
                                                    .toList())
                                    > told)
                    .findFirst()
                    .map(
                            key -> new Problem(
                                    checked().get("columns").span(),
                                    "these rows differ in `"
                                            + source.columns().get(key).name()
                                            + "`, which is not shown; add it to the columns, or choose one of its values with `where`"));
        }

        /** Counts the different combinations of values that these rows have in these columns. */
        private long kinds(List<Integer> rows, List<Integer> columns) {
            return rows.stream()
                    .map(row -> columns.stream()
                            .map(column -> source.text(row, column))
                            .toList())
                    .distinct()
                    .count();
        }

        private List<Pick> picks(Input columns) {
            List<Pick> picks = new ArrayList<>();
            if (columns.value() instanceof Value.Mapping headings) {
                for (Value.Entry entry : headings.entries()) {
                    pick(
                            picks,
                            entry.key(),
                            entry.keySpan(),
                            columns.find(entry.key()).map(Input::text).orElse(""));
                }
            } else {
                columns.items().forEach(name -> pick(picks, name.text(), name.span(), ""));
            }
            return picks;
        }

        private void pick(List<Pick> picks, String name, Span place, String heading) {
            int column = Scope.column(source, name, place);
            if (picks.stream().anyMatch(earlier -> earlier.column() == column)) {
                throw new ProblemException(place, "`" + name + "` is listed twice; remove one");
            }
            picks.add(new Pick(column, heading));
        }

        private Comparator<Integer> order(Input key) {
            boolean descending = key.text().startsWith("-") && source.shape().indexOf(key.text()) < 0;
            String name = descending ? key.text().substring(1).strip() : key.text();
            return RowOrder.by(source, Scope.column(source, name, key.span()), descending);
        }
    }

    /**
     * @throws ProblemException if the cell is wrong
     * @throws ResultLookup.Pending if there is no table yet
     */
    public static Inputs inputs(Definitions definitions, Cell cell, ResultLookup results) {
        Input fields = Input.check(
                new Scope(definitions, results).resolve(definitions.fields(cell)), TableFields.ALL, "table");
        Input name = fields.get("data");
        Table source = Chart.table(definitions, name.text(), name.span(), results);
        return new Inputs(
                fields.value(),
                source,
                fields.find("where")
                        .map(where -> RowCondition.of(source, where.value(), definitions, results))
                        .orElse(null),
                definitions
                        .notebook()
                        .named(name.text().split("\\.", 2)[0])
                        .filter(named -> named.role() == Role.DATA)
                        .map(definitions::measurements)
                        .orElse(null));
    }

    /** Returns the source's indices of the columns that the cell lists, or of all if it lists none. */
    public List<Integer> columnIndices() {
        return columns.isEmpty()
                ? IntStream.range(0, source.columns().size()).boxed().toList()
                : columns.stream().map(Pick::column).toList();
    }

    /** Copies the chosen rows and columns into a table of their own. */
    public Table table() {
        List<Integer> indices = columnIndices();
        Table.Builder picked = new Table.Builder(new TableShape(
                        source.name(),
                        source.shape().help(),
                        indices.stream().map(source.columns()::get).toList(),
                        TableShape.Plot.NONE))
                .expecting(rows.size());
        rows.forEach(row -> picked.add(
                indices.stream().map(column -> source.get(row, column)).toArray()));
        return picked.build();
    }
}
