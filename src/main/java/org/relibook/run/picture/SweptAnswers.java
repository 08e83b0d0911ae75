package org.relibook.run.picture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.notebook.fields.GoalVerdict;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram;
import org.relibook.solver.Table;

/**
 * This class draws a study's answer against its cases or its sweep, such as the crews that are needed for each size of
 * fleet.
 */
final class SweptAnswers {
    private static final int MAX_SERIES = 8;
    private static final int MAX_KEYS = 3;
    private static final int MAX_CATEGORIES = 24;
    private static final int MAX_POINTS = 1000;

    private final StudyTable answers;
    private final Table table;
    private final int along;
    private final List<Integer> point;

    /** The last swept number runs along the axis, and the other leading columns tell the series apart. */
    private SweptAnswers(StudyTable answers) {
        this.answers = answers;
        table = answers.table();
        point = IntStream.range(0, answers.leading()).boxed().toList();
        along = point.stream()
                .filter(column -> table.columns().get(column).numeric())
                .reduce(0, Math::max);
    }

    static List<Diagram> of(StudyMethod method, List<StudyTable> tables) {
        SweptAnswers swept = new SweptAnswers(tables.get(0));
        return switch (method) {
            case SENSITIVITY -> swept.swings();
            case GOAL -> swept.values();
            case OPTIMISE -> swept.optima();
            case UNCERTAINTY -> swept.spreads(tables.get(2).measureTitle());
        };
    }

    private List<Diagram> swings() {
        return plot(
                "How far each input moves the measure",
                "swing of " + answers.measureTitle(),
                answers.column("swing"),
                "swing_low",
                "swing_high",
                "");
    }

    private List<Diagram> values() {
        String input = answers.input(0);
        Column value = table.columns().get(answers.column("value"));
        String name = Labels.name(value.labelled(input));
        String note = Stream.of(GoalVerdict.EVERYWHERE, GoalVerdict.NOWHERE, GoalVerdict.IN_PATCHES)
                .map(this::where)
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
        Set<String> sides = IntStream.range(0, table.rows())
                .filter(row -> !Double.isNaN(answers.number(row, "value")))
                .mapToObj(row -> answers.text(row, "holds"))
                .collect(Collectors.toSet());
        String title = sides.equals(Set.of(GoalVerdict.UP_TO_THERE))
                ? name + ": the most that will do"
                : sides.equals(Set.of(GoalVerdict.FROM_THERE_ON))
                        ? name + ": the least that will do"
                        : name + ": the value that is needed";
        return plot(title, Labels.axisTitle(value.labelled(input)), answers.column("value"), "low", "high", note);
    }

    private String where(String holds) {
        List<String> points = IntStream.range(0, table.rows())
                .filter(row -> answers.text(row, "holds").equals(holds))
                .mapToObj(row -> answers.describe(row, point))
                .toList();
        return points.isEmpty()
                ? ""
                : "The requirement holds " + holds + " at " + points.get(0)
                        + (points.size() > 1 ? " and " + (points.size() - 1) + " more." : ".");
    }

    private List<Diagram> optima() {
        List<Diagram> plots = new ArrayList<>(plot(
                "The best that can be reached",
                answers.measureTitle(),
                answers.column(StudyTable.MEASURE),
                "low",
                "high",
                ""));
        answers.keys(0).stream()
                .filter(column -> table.columns().get(column).numeric())
                .limit(MAX_KEYS)
                .forEach(column -> plots.addAll(plot(
                        Labels.name(table.columns().get(column)) + ": the best value",
                        Labels.axisTitle(table.columns().get(column)),
                        column,
                        "",
                        "",
                        "")));
        return plots;
    }

    private List<Diagram> spreads(String measure) {
        return plot("The median, with whiskers from 5% to 95%", measure, answers.column("p50"), "p05", "p95", "");
    }

    private List<Diagram> plot(String title, String yTitle, int column, String low, String high, String note) {
        Column x = table.columns().get(along);
        List<String> all = x.numeric()
                ? List.of()
                : IntStream.range(0, table.rows())
                        .mapToObj(row -> table.text(row, along))
                        .distinct()
                        .toList();
        List<String> categories = all.subList(0, Math.min(all.size(), MAX_CATEGORIES));
        List<Integer> others = point.stream().filter(other -> other != along).toList();
        Map<String, List<Diagram.Point>> groups = new LinkedHashMap<>();
        boolean cut = false;
        for (int row = 0; row < table.rows(); row++) {
            String name = Stream.of(
                            column == answers.column("swing") ? answers.input(row) : "", answers.describe(row, others))
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(", "));
            int category = categories.indexOf(table.text(row, along));
            if ((!groups.containsKey(name) && groups.size() == MAX_SERIES)
                    || (!x.numeric() && category < 0)
                    || groups.getOrDefault(name, List.of()).size() == MAX_POINTS) {
                cut = true;
                continue;
            }
            double y = table.number(row, column);
            groups.computeIfAbsent(name, first -> new ArrayList<>())
                    .add(answers.point(
                            x.numeric() ? table.number(row, along) : category,
                            y,
                            row,
                            low,
                            high,
                            answers.describe(row, point) + " gives " + Labels.number(y)));
        }
        List<Diagram.Series> series = new ArrayList<>();
        groups.forEach((name, points) -> {
            int group = series.size() / 2;
            points.sort(Comparator.comparingDouble(Diagram.Point::x));
            // A line across a point that has no answer would suggest that it has one.
            boolean joined = x.numeric()
                    && points.stream()
                            .dropWhile(each -> Double.isNaN(each.y()))
                            .dropWhile(each -> !Double.isNaN(each.y()))
                            .allMatch(each -> Double.isNaN(each.y()));
            series.add(new Diagram.Series("", Diagram.Mark.LINE, group, joined ? points : List.of()));
            series.add(new Diagram.Series(name, Diagram.Mark.DOTS, group, points));
        });
        Diagram.Scale scale = x.numeric()
                ? Scales.of(IntStream.range(0, table.rows()).mapToDouble(row -> table.number(row, along)))
                : Diagram.Scale.LINEAR;
        return Scales.plot(
                title + ", by " + (x.name().equals("case") ? "case" : Labels.name(x)),
                new Diagram.Axis(Labels.axisTitle(x), scale, categories),
                yTitle,
                series,
                column == answers.column("p50") ? limit() : List.of(),
                Labels.sentences(note, cut ? "The table has more rows than are drawn here." : ""));
    }

    /** A limit that differs from point to point is no line. */
    private List<Diagram.Rule> limit() {
        double limit = answers.number(0, "limit");
        return IntStream.range(0, table.rows()).allMatch(row -> answers.number(row, "limit") == limit)
                ? List.of(new Diagram.Rule(false, limit, "limit " + Decimals.exact(limit), false))
                : List.of();
    }
}
