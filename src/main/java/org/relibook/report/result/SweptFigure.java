package org.relibook.report.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relibook.run.ColumnNotes;
import org.relibook.run.Output;
import org.relibook.solver.Analysis.Better;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Column;
import org.relibook.solver.Phrases;
import org.relibook.solver.Table;
import org.relibook.solver.Target;

/**
 * A swept figure is the one figure by which a result with cases or a sweep is summed up.
 *
 * @param points the figure at each point that has been solved, in the order of the table. Some may have no value.
 */
record SweptFigure(String label, List<Entry> points, Better better, ColumnNotes notes) {
    SweptFigure {
        label = Phrases.opening(label, "");
    }

    /** Each column costs a pass over the table, so only so many are looked at. */
    private static final int MAX_COLUMNS = 8;

    /**
     * Picks a figure with a target. If there is none, it picks the first that changes: of the headlines that say which way
     * is better, then of the others, or without headlines, of the columns of a table with one row for each point.
     */
    static Optional<SweptFigure> of(Output.Tables output) {
        List<SweptFigure> headlines = headlines(output);
        List<SweptFigure> candidates = headlines.isEmpty()
                ? columns(output)
                : headlines.stream()
                        .sorted(Comparator.comparing(figure -> figure.better() == Better.UNKNOWN))
                        .toList();
        return headlines.stream()
                .filter(figure -> figure.column().target() != null)
                .findFirst()
                .or(() -> worstOfTargeted(output))
                .or(() -> candidates.stream().filter(SweptFigure::changes).findFirst())
                .or(() -> candidates.stream().findFirst());
    }

    private boolean changes() {
        List<Entry> highest = Phrases.highest(points);
        return highest.isEmpty()
                ? points.stream().map(Entry::text).distinct().count() > 1
                : highest.size() < points.size();
    }

    /** Returns those that tie for the worst, or none if it is not known which way is better. */
    List<Entry> worst(List<Entry> entries) {
        return switch (better) {
            case HIGHER -> Phrases.lowest(entries);
            case LOWER -> Phrases.highest(entries);
            case UNKNOWN -> List.of();
        };
    }

    Column column() {
        return points.get(0).declaration();
    }

    private static List<SweptFigure> headlines(Output.Tables output) {
        List<SweptFigure> figures = new ArrayList<>();
        for (Headline.Source source : Headline.sources(output)) {
            List<Entry> points = source.rows().stream()
                    .map(row -> new Entry(source.table(), row, source.column()))
                    .toList();
            Column column = points.get(0).declaration();
            output.legend().headlines().stream()
                    .filter(wanted -> wanted.table().equals(source.table().name())
                            && wanted.column().equals(column.name())
                            && !(wanted.label().isEmpty() && wanted.namedBy().isEmpty()))
                    .findFirst()
                    .ifPresent(wanted -> figures.add(new SweptFigure(
                            wanted.label().isEmpty() || wanted.label().equals(source.label())
                                    ? source.label()
                                    : wanted.label() + " (" + source.label() + ")",
                            points,
                            better(column, wanted.better()),
                            output.legend().columns())));
        }
        return figures;
    }

    private static Better better(Column column, Better declared) {
        Target target = column.target();
        return target == null ? declared : target.atLeast() ? Better.HIGHER : Better.LOWER;
    }

    /** Where each of a point's rows must meet the target, the worst of them stands for the point. */
    private static Optional<SweptFigure> worstOfTargeted(Output.Tables output) {
        for (Table table : output.result().tables()) {
            for (Column column : table.columns()) {
                if (column.target() == null || table.rows() == 0) {
                    continue;
                }
                Better better = better(column, Better.UNKNOWN);
                List<Entry> worst = byPoint(
                                table, column.name(), output.legend().leading())
                        .stream()
                        .map(rows -> (better == Better.HIGHER ? Phrases.lowest(rows) : Phrases.highest(rows))
                                .stream().findFirst().orElse(rows.get(0)))
                        .toList();
                return Optional.of(new SweptFigure(
                        nameOf(column) + " at its weakest",
                        worst,
                        better,
                        output.legend().columns()));
            }
        }
        return Optional.empty();
    }

    /** Later columns build on earlier ones, as formulas do, so the last comes first. */
    private static List<SweptFigure> columns(Output.Tables output) {
        Table table = output.result().tables().get(0);
        int leading = output.legend().leading();
        if (table.rows() == 0 || table.columns().stream().skip(leading).anyMatch(Column::key)) {
            return List.of();
        }
        return IntStream.iterate(table.columns().size() - 1, column -> column >= leading, column -> column - 1)
                .limit(MAX_COLUMNS)
                .mapToObj(column -> new SweptFigure(
                        nameOf(table.columns().get(column)),
                        IntStream.range(0, table.rows())
                                .mapToObj(row -> new Entry(table, row, column))
                                .toList(),
                        Better.UNKNOWN,
                        output.legend().columns()))
                .toList();
    }

    static String nameOf(Column column) {
        return column.label().isEmpty() ? column.name() : column.label();
    }

    private static List<List<Entry>> byPoint(Table table, String name, int leading) {
        int column = table.shape().indexOf(name);
        return PointAnswers.rowsByPoint(table, leading).values().stream()
                .map(rows ->
                        rows.stream().map(row -> new Entry(table, row, column)).toList())
                .toList();
    }
}
