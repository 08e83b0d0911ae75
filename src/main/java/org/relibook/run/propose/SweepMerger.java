package org.relibook.run.propose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.plan.PointGrid;
import org.relibook.solver.Column;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

/** This class merges the results of a grid's points into one, in their order, with a column for each swept key. */
public final class SweepMerger {
    private SweepMerger() {}

    /** {@code points} has null where a point is not solved yet, but not everywhere. */
    public static Result merge(PointGrid grid, @Nullable Result[] points) {
        if (!grid.isMerged()) {
            return requireNonNull(points[0]);
        }
        Map<String, List<Column>> columns = new HashMap<>();
        Set<List<String>> disputed = new HashSet<>();
        Map<String, Table.Builder> tables = new LinkedHashMap<>();
        Map<String, Long> rows = new HashMap<>();
        RepeatedWarnings warnings = new RepeatedWarnings();
        for (int point = 0; point < points.length; point++) {
            Result result = points[point];
            if (result == null) {
                continue;
            }
            for (Table table : result.tables()) {
                List<Column> earlier = columns.computeIfAbsent(table.name(), name -> table.columns());
                if (!earlier.equals(table.columns())) {
                    if (!withoutHelp(earlier).equals(withoutHelp(table.columns()))) {
                        throw new ProblemException(
                                grid.sweepSpan(),
                                "`" + table.name() + "` has other columns at " + grid.describe(point)
                                        + "; solve that in a cell of its own");
                    }
                    // A formula is its column's help, and one case's would be wrong for another.
                    for (int index = 0; index < earlier.size(); index++) {
                        if (!earlier.get(index).equals(table.columns().get(index))) {
                            disputed.add(
                                    List.of(table.name(), earlier.get(index).name()));
                        }
                    }
                }
                rows.merge(table.name(), (long) table.rows(), Long::sum);
                if (rows.getOrDefault(table.name(), 0L) > Limit.TABLE_ROWS.value()) {
                    throw new ProblemException(
                            grid.sweepSpan(),
                            "`" + table.name() + "` would have more rows than " + Limit.TABLE_ROWS.describe()
                                    + "; sweep fewer points");
                }
                tables.computeIfAbsent(table.name(), name -> new Table.Builder(withLeadingColumns(grid, table)))
                        .addAll(grid.labels(point), table);
            }
            warnings.add(point, result.warnings());
        }
        List<Table> merged = tables.values().stream()
                .map(Table.Builder::build)
                .map(table -> table.withColumns(table.columns().stream()
                        .map(column ->
                                disputed.contains(List.of(table.name(), column.name())) ? withoutHelp(column) : column)
                        .toList()))
                .toList();
        return new Result(
                merged,
                Stream.concat(
                                warnings.all().stream().map(repeated -> withPoint(grid, repeated)),
                                merged.stream().flatMap(table -> nameClashWarnings(grid, table)))
                        .toList());
    }

    private static List<Column> withoutHelp(List<Column> columns) {
        return columns.stream().map(SweepMerger::withoutHelp).toList();
    }

    private static Column withoutHelp(Column column) {
        return new Column(
                column.name(), column.type(), column.unit(), "", column.key(), column.label(), column.target());
    }

    private static Warning withPoint(PointGrid grid, RepeatedWarnings.Repetition repeated) {
        Warning first = repeated.first();
        boolean everywhere = repeated.count() == grid.size() && first.fatal();
        return everywhere
                ? first
                : new Warning(
                        first.field(),
                        first.inText(),
                        first.message() + " (at " + grid.describe(repeated.point()) + repeated.others() + ")",
                        first.fatal());
    }

    /** A table's own columns keep their names, and so does `case`; a leading one that repeats a name gives way. */
    private static List<Column> leading(PointGrid grid, TableShape shape) {
        Set<String> taken = new HashSet<>(shape.names());
        List<String> keys = grid.leading().stream().map(Column::name).toList();
        List<Column> columns = new ArrayList<>();
        for (Column column : grid.leading()) {
            String name = column.name();
            while (taken.contains(name) || (!name.equals(column.name()) && keys.contains(name))) {
                name = "swept_" + name;
            }
            taken.add(name);
            columns.add(new Column(name, column.type(), column.unit(), column.help(), column.key()));
        }
        return columns;
    }

    /** Whoever looks for a swept value under its key must be told if something else stands there. */
    private static Stream<Warning> nameClashWarnings(PointGrid grid, Table table) {
        return IntStream.range(0, grid.leading().size()).boxed().flatMap(swept -> {
            String key = grid.leading().get(swept).name();
            int own = table.shape().indexOf(key);
            boolean agrees = own == swept
                    || IntStream.range(0, table.rows())
                            .allMatch(row -> table.text(row, own).equals(table.text(row, swept)));
            return agrees
                    ? Stream.empty()
                    : Stream.of(new Warning(
                            "",
                            "`" + table.name() + "` has a column `" + key + "` of its own, so the swept values are in `"
                                    + table.columns().get(swept).name() + "`"));
        });
    }

    /** A table with a row for each of a few things is best drawn along the sweep; a curve keeps its own axis. */
    private static TableShape withLeadingColumns(PointGrid grid, Table table) {
        TableShape shape = table.shape();
        List<Column> leading = leading(grid, shape);
        TableShape.Plot plot = shape.plot();
        Column along = leading.stream().filter(Column::numeric).findFirst().orElse(leading.get(0));
        if (plot.x().isEmpty()
                || (plot.type().equals("bar")
                        && !shape.columns().get(shape.indexOf(plot.x())).numeric()
                        && (along.numeric() || table.rows() == 1))) {
            plot = new TableShape.Plot(along.numeric() ? "line" : "bar", along.name(), plot.y());
        }
        return new TableShape(
                shape.name(),
                shape.help(),
                Stream.concat(leading.stream(), shape.columns().stream()).toList(),
                plot);
    }
}
