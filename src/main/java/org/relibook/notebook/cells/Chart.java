package org.relibook.notebook.cells;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.fields.ChartFields;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scope;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.solver.Column;
import org.relibook.solver.Input;
import org.relibook.solver.Result;
import org.relibook.solver.Span;
import org.relibook.solver.Table;
import org.relibook.solver.Value;

/**
 * A chart holds the fields of a chart cell after they have been checked against its table. Columns are indices; {@code
 * rows} are those that `where` lets through. {@code x} is {@link #NO_COLUMN} if the cell gives none.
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
        String title,
        Layout layout) {
    public static final int NO_COLUMN = -1;

    /** A layout holds what the cell says of its axes and size. A title or a range that it does not give is empty. */
    public record Layout(String xTitle, String yTitle, List<Double> xRange, List<Double> yRange, int height) {}

    /**
     * A quantity is what one row of a column of answers measures.
     *
     * @param name the property's name, or else the property as it is written
     * @param probability whether the property asks for a probability
     */
    public record Quantity(String name, boolean probability) {
        static final String PROPERTY = "property";
        static final String NAME = "name";
        private static final Pattern CHANCE = Pattern.compile("[PS](min|max)?\\s*=\\s*\\?\\s*\\[.*]", Pattern.DOTALL);

        /** Tells whether each row of the column answers a property of its own, so that its heading says nothing. */
        public static boolean differsByRow(Table table, int column) {
            return table.columns().get(column).type() == Column.Type.ANSWER
                    && table.shape().indexOf(PROPERTY) >= 0
                    && table.shape().indexOf(NAME) >= 0;
        }

        /** Tells whether the column is one of the two that say which property a row answers. */
        public static boolean isNamedBy(Table table, int column) {
            return List.of(PROPERTY, NAME).contains(table.columns().get(column).name())
                    && IntStream.range(0, table.columns().size()).anyMatch(other -> differsByRow(table, other));
        }

        public static Quantity of(Table table, int row) {
            String property = table.text(row, table.shape().indexOf(PROPERTY));
            String name = table.text(row, table.shape().indexOf(NAME));
            // With a second question in it, a property is a formula of several answers, such as their ratio.
            boolean single = property.indexOf('?') == property.lastIndexOf('?');
            return new Quantity(
                    name.isEmpty() ? property : name,
                    single && CHANCE.matcher(property).matches());
        }
    }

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

    /** Tells whether a column's values only name things, such as towers or paths, so that nothing lies between two. */
    public static boolean namesRows(Column column) {
        return !column.numeric() || column.namesParts();
    }

    public Chart withTitle(String other) {
        return new Chart(table, type, x, y, series, band, rows, logX, logY, limit, overlay, other, layout);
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
        return new ChartSuggestion(table).source(data);
    }
}
