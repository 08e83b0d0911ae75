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
import org.relibook.notebook.plan.SolvePlan;
import org.relibook.solver.Column;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

/** This class merges the results of a plan's points into one, in their order, with a column for each swept key. */
final class SweepMerger {
    private record RepeatedWarning(Warning first, int point, int count) {}

    private SweepMerger() {}

    /** {@code points} has null where a point is not solved yet, but not everywhere. */
    static Result merge(SolvePlan<?> plan, @Nullable Result[] points) {
        if (!plan.isMerged()) {
            return requireNonNull(points[0]);
        }
        Map<String, TableShape> shapes = new HashMap<>();
        Map<String, Table.Builder> tables = new LinkedHashMap<>();
        Map<String, Long> rows = new HashMap<>();
        Map<String, RepeatedWarning> warnings = new LinkedHashMap<>();
        for (int point = 0; point < points.length; point++) {
            Result result = points[point];
            if (result == null) {
                continue;
            }
            for (Table table : result.tables()) {
                if (!shapes.computeIfAbsent(table.name(), name -> table.shape())
                        .columns()
                        .equals(table.columns())) {
                    throw new ProblemException(
                            plan.sweepSpan(),
                            "`" + table.name() + "` has other columns at " + plan.describe(point)
                                    + "; solve that in a cell of its own");
                }
                rows.merge(table.name(), (long) table.rows(), Long::sum);
                if (rows.getOrDefault(table.name(), 0L) > Limit.TABLE_ROWS.value()) {
                    throw new ProblemException(
                            plan.sweepSpan(),
                            "`" + table.name() + "` would have more rows than " + Limit.TABLE_ROWS.describe()
                                    + "; sweep fewer points");
                }
                tables.computeIfAbsent(table.name(), name -> new Table.Builder(withLeadingColumns(plan, table)))
                        .addAll(plan.labels(point), table);
            }
            for (Warning warning : result.warnings()) {
                // Warnings that differ only in their figures say the same thing.
                String withoutFigures =
                        warning.field() + warning.inText() + warning.message().replaceAll("[-+.\\de]*\\d", "");
                warnings.merge(
                        withoutFigures,
                        new RepeatedWarning(warning, point, 1),
                        (first, next) -> new RepeatedWarning(first.first(), first.point(), first.count() + 1));
            }
        }
        List<Table> merged = tables.values().stream().map(Table.Builder::build).toList();
        return new Result(
                merged,
                Stream.concat(
                                warnings.values().stream().map(repeated -> withPoint(plan, repeated)),
                                merged.stream().flatMap(table -> nameClashWarnings(plan, table)))
                        .toList());
    }

    private static Warning withPoint(SolvePlan<?> plan, RepeatedWarning repeated) {
        int more = repeated.count() - 1;
        String others = more == 0 ? "" : "; likewise at " + more + (more == 1 ? " more point" : " more points");
        Warning first = repeated.first();
        boolean everywhere = repeated.count() == plan.size() && first.fatal();
        return everywhere
                ? first
                : new Warning(
                        first.field(),
                        first.inText(),
                        first.message() + " (at " + plan.describe(repeated.point()) + others + ")",
                        first.fatal());
    }

    /** A table's own columns keep their names, and so does `case`; a leading one that repeats a name gives way. */
    private static List<Column> leading(SolvePlan<?> plan, TableShape shape) {
        Set<String> taken = new HashSet<>(shape.names());
        List<String> keys = plan.leading().stream().map(Column::name).toList();
        List<Column> columns = new ArrayList<>();
        for (Column column : plan.leading()) {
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
    private static Stream<Warning> nameClashWarnings(SolvePlan<?> plan, Table table) {
        return IntStream.range(0, plan.leading().size()).boxed().flatMap(swept -> {
            String key = plan.leading().get(swept).name();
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
    private static TableShape withLeadingColumns(SolvePlan<?> plan, Table table) {
        TableShape shape = table.shape();
        List<Column> leading = leading(plan, shape);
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
