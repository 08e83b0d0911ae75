package org.relibook.report.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.relibook.run.Output;
import org.relibook.solver.Answer;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Column;
import org.relibook.solver.Phrases;
import org.relibook.solver.Result;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;

/** This class gives the sentences that single points of a sweep, or single cases, would have if solved alone. */
final class PointAnswers {
    /** The tables are copied, which for more values than this would hold up the page. */
    private static final long MAX_VALUES = 500_000;

    /** {@code row} is the point's first row in the whole result's first table. */
    private record Point(int row, Result result) {}

    private PointAnswers() {}

    static Answer firstAndLast(Output.Tables output) {
        List<Point> points = points(output);
        if (points.isEmpty()) {
            return Answer.NONE;
        }
        return sentence(points.get(0), output)
                .then(points.size() > 1 ? sentence(points.get(points.size() - 1), output) : Answer.NONE)
                .then(
                        points.size() > 2
                                ? Answer.of(
                                        "The table has {}.",
                                        Phrases.counted(
                                                points.size() - 2,
                                                names(output).isCasesOnly() ? "more case" : "more point"))
                                : Answer.NONE);
    }

    static Answer firstThat(Predicate<Result> wanted, Output.Tables output) {
        List<Point> found = points(output).stream()
                .filter(point -> wanted.test(point.result()))
                .toList();
        if (found.isEmpty()) {
            return Answer.NONE;
        }
        return sentence(found.get(0), output)
                .then(
                        found.size() > 1
                                ? Answer.of(
                                        "See the table for {} with no clear answer.",
                                        Phrases.counted(found.size() - 1, "more point"))
                                : Answer.NONE);
    }

    private static Answer sentence(Point point, Output.Tables output) {
        Answer own = output.legend().answer().apply(point.result());
        Entry first = new Entry(output.result().tables().get(0), point.row(), 0);
        return own.parts().isEmpty()
                ? own
                : Answer.of("At {}: {}", names(output).place(first), own);
    }

    private static PointNames names(Output.Tables output) {
        return new PointNames(output.legend().columns().leading());
    }

    /**
     * Names the rows that are to blame at the worst point, such as a network's weakest path. There are some if that point's own
     * sentence takes the same figure from a table of several rows.
     */
    static Answer weakestRows(SweptFigure figure, Output.Tables output) {
        List<Entry> worst = figure.worst(figure.points());
        if (worst.isEmpty() || isLarge(output)) {
            return Answer.NONE;
        }
        Entry point = worst.get(0);
        int leading = output.legend().leading();
        Result alone = new Result(
                output.result().tables().stream()
                        .map(table -> part(table, rowsAt(point, table, leading), leading))
                        .toList(),
                List.of());
        for (Answer.Part said : output.legend().answer().apply(alone).parts()) {
            if (said instanceof Entry cited && cited.number() == point.number()) {
                Table table = cited.table();
                List<Entry> all = Phrases.entries(table, cited.declaration().name());
                List<Entry> weakest = figure.worst(all);
                Column key = table.columns().get(0);
                if (key.key() && weakest.contains(cited) && weakest.size() < all.size()) {
                    return Answer.of(
                            weakest.size() == 1 ? "The weakest {} {} is {}." : "The weakest {}s {} are {}.",
                            SweptFigure.nameOf(key).toLowerCase(Locale.ROOT),
                            names(output).at(point),
                            Phrases.listed(weakest.stream()
                                    .map(row -> table.text(row.row(), 0))
                                    .toList()));
                }
            }
        }
        return Answer.NONE;
    }

    private static List<Integer> rowsAt(Entry point, Table table, int leading) {
        return IntStream.range(0, table.rows())
                .filter(row -> IntStream.range(0, leading)
                        .allMatch(key -> Objects.equals(
                                table.get(row, key), point.table().get(point.row(), key))))
                .boxed()
                .toList();
    }

    private static boolean isLarge(Output.Tables output) {
        return output.result().tables().stream()
                        .mapToLong(
                                table -> (long) table.rows() * table.columns().size())
                        .sum()
                > MAX_VALUES;
    }

    private static List<Point> points(Output.Tables output) {
        List<Table> tables = output.result().tables();
        if (isLarge(output)) {
            return List.of();
        }
        int leading = output.legend().leading();
        List<Map<List<String>, List<Integer>>> rows =
                tables.stream().map(table -> rowsByPoint(table, leading)).toList();
        List<Point> points = new ArrayList<>();
        rows.get(0)
                .forEach((keys, own) -> points.add(new Point(
                        own.get(0),
                        new Result(
                                IntStream.range(0, tables.size())
                                        .mapToObj(index -> part(
                                                tables.get(index),
                                                rows.get(index).getOrDefault(keys, List.of()),
                                                leading))
                                        .toList(),
                                List.of()))));
        return points;
    }

    /** Lists each point's rows under its keys, in the order of the table. */
    static Map<List<String>, List<Integer>> rowsByPoint(Table table, int leading) {
        Map<List<String>, List<Integer>> rows = new LinkedHashMap<>();
        IntStream.range(0, table.rows())
                .forEach(row -> rows.computeIfAbsent(
                                IntStream.range(0, leading)
                                        .mapToObj(key -> table.text(row, key))
                                        .toList(),
                                keys -> new ArrayList<>())
                        .add(row));
        return rows;
    }

    private static Table part(Table table, List<Integer> rows, int leading) {
        int width = table.columns().size();
        Table.Builder part = new Table.Builder(
                new TableShape(table.name(), "", table.columns().subList(leading, width), TableShape.Plot.NONE));
        rows.forEach(row -> part.add(IntStream.range(leading, width)
                .mapToObj(column -> table.get(row, column))
                .toArray()));
        return part.build();
    }
}
