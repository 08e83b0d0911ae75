package org.relibook.notebook.cells;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.fields.ChartFields;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scope;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Column;
import org.relibook.solver.Input;
import org.relibook.solver.Result;
import org.relibook.solver.Span;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Value;

/**
 * A chart holds the fields of a chart cell after they have been checked against its table. Columns are indices; {@code
 * rows} are those that `where` lets through.
 */
public record Chart(
        Table table,
        String type,
        int x,
        List<Integer> y,
        List<Integer> series,
        List<Integer> band,
        List<Integer> rows,
        boolean logX,
        boolean logY,
        @Nullable Double limit,
        @Nullable Overlay overlay,
        String title) {
    /** {@code name} is as the cell gives it. */
    public record Overlay(String name, Table table, List<Integer> rows) {}

    /** All that a chart depends on; equal inputs give the same chart. */
    public record Inputs(
            Value fields, Table table, @Nullable Table overlay) {
        /** Returns the title as it is written, or an empty text if there is none. */
        public String title() {
            return Input.check(fields, ChartFields.ALL, "chart")
                    .find("title")
                    .map(Input::text)
                    .orElse("");
        }

        /** @throws ProblemException if the fields do not fit the tables */
        public Chart chart() {
            return new ChartReader(Input.check(fields, ChartFields.ALL, "chart"), table, overlay).read();
        }
    }

    /**
     * @throws ProblemException if the cell is wrong
     * @throws ResultLookup.Pending if there is no table yet
     */
    public static Inputs inputs(Definitions definitions, Cell cell, ResultLookup results) {
        return inputs(definitions, definitions.fields(cell), results);
    }

    public static Inputs inputs(Definitions definitions, Value.Mapping written, ResultLookup results) {
        Input fields = Input.check(new Scope(definitions, results).resolve(written), ChartFields.ALL, "chart");
        Function<Input, Table> tables = name -> table(definitions, name.text(), name.span(), results);
        return new Inputs(
                fields.value(),
                tables.apply(fields.get("data")),
                fields.find("overlay").map(tables).orElse(null));
    }

    public Chart withTitle(String other) {
        return new Chart(table, type, x, y, series, band, rows, logX, logY, limit, overlay, other);
    }

    /** A chart of an {@link Illustration}; empty if the result has no rows for it. */
    public static Optional<Chart> of(String source, Result result) {
        Input fields = Input.check(Yaml.mapping("", source, false), ChartFields.ALL, "chart");
        return result.table(fields.get("data").text())
                .filter(table -> table.rows() > 0)
                .map(table -> new ChartReader(fields, table, null).read());
    }

    /** `cell.table`, or `cell` for its first table. */
    public static Table table(Definitions definitions, String name, Span place, ResultLookup results) {
        String[] parts = name.split("\\.", 2);
        Cell source = definitions.cell(parts[0], place, Role.matching(Role::givesTables));
        Result result = results.of(source, place);
        return parts.length == 1 ? result.tables().get(0) : Scope.table(source, result, parts[1], place);
    }

    /** The source of a chart cell that shows a table well. {@code data} is its name, as `cell.table`. */
    public static String suggest(String data, Table table) {
        TableShape.Plot plot = table.shape().plot();
        List<String> names = table.shape().names();
        String x = plot.x().isEmpty() ? names.get(0) : plot.x();
        String y = plot.y().isEmpty() ? names.get(names.size() - 1) : plot.y();
        String type = plot.type();
        int column = table.shape().indexOf(x);
        double[] xs = IntStream.range(0, table.rows())
                .mapToDouble(row -> table.number(row, column))
                .distinct()
                .sorted()
                .toArray();
        // Values that crowd at the low end of a wide range were spaced by factors.
        boolean wide = xs.length > 2
                && xs[0] > 0
                && xs[xs.length - 1] >= 10 * xs[0]
                && xs[xs.length / 2] < xs[xs.length - 1] / 2.5;
        if (!table.columns().get(column).numeric() && !type.equals("scatter")) {
            boolean keyed = table.columns().stream().anyMatch(Column::key);
            type = keyed
                            || IntStream.range(0, table.rows())
                                            .mapToObj(row -> table.text(row, column))
                                            .distinct()
                                            .count()
                                    == table.rows()
                    ? "bar"
                    : "scatter";
        }
        return "data: " + YamlText.quote(data) + "\n" + (type.isEmpty() ? "" : "type: " + type + "\n") + "x: "
                + YamlText.quote(x) + "\ny: " + YamlText.quote(y) + (wide && type.equals("line") ? "\nlog: [x]" : "");
    }
}
