package org.relibook.run.study;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relibook.expression.Interval;
import org.relibook.notebook.fields.GoalVerdict;
import org.relibook.notebook.measure.Reading;
import org.relibook.notebook.study.Study;
import org.relibook.solver.Column;
import org.relibook.solver.Result;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

/** This record writes the tables of a goal. */
record GoalTables(Study.Goal goal, boolean sampled) {
    private static final Set<String> POINT_COLUMNS = Set.of("measure", "low", "high", "holds");

    /** An answer has places on the range's axis, each NaN where there is none, and says where the requirement holds. Its ends are those of the sampling's interval, or without sampling, of the last bracket. */
    record Answer(double place, double low, double high, String holds) {}

    /** {@code answer} is null while the search goes on. */
    Result result(
            NavigableMap<Double, MeasureSolver.Observation> tried, @Nullable Answer answer, List<Warning> warnings) {
        Reading example = tried.firstEntry().getValue().measure();
        Table.Builder summary = new Table.Builder(goalShape(example));
        if (answer != null) {
            MeasureSolver.Observation found = tried.get(answer.place());
            summary.add(StudyColumns.<@Nullable Object>joined(
                            Arrays.asList(goal.range().key().name(), valueAt(answer.place())),
                            sampled
                                    ? Arrays.asList(valueAt(answer.low()), valueAt(answer.high()))
                                    : List.of(errorBound(answer)),
                            Arrays.asList(
                                    found == null ? null : found.value(),
                                    tried.size(),
                                    goal.requirement().limit(),
                                    answer.holds()),
                            safeEnds(answer, tried))
                    .toArray());
        }
        Table.Builder points = new Table.Builder(pointsShape(example));
        tried.forEach((place, observed) -> points.add(StudyColumns.<@Nullable Object>joined(
                        List.of(goal.range().labelAt(place)),
                        StudyColumns.valuesWithInterval(observed.measure(), sampled),
                        List.of(GoalCurve.holds(goal, observed.measure(), observed.value())))
                .toArray()));
        return new Result(List.of(summary.build(), points.build()), List.copyOf(warnings));
    }

    /** Returns the ends of the stretch in which the requirement holds beyond doubt. Patches have no such ends. */
    private List<@Nullable Object> safeEnds(Answer answer, NavigableMap<Double, MeasureSolver.Observation> tried) {
        double least = tried.firstKey();
        double greatest = tried.lastKey();
        if (answer.holds().equals(GoalVerdict.UP_TO_THERE)) {
            greatest = sampled ? answer.low() : answer.place();
        } else if (answer.holds().equals(GoalVerdict.FROM_THERE_ON)) {
            least = sampled ? answer.high() : answer.place();
        } else if (!answer.holds().equals(GoalVerdict.EVERYWHERE)
                || !tried.values().stream().allMatch(this::holdsSurely)) {
            least = Double.NaN;
        }
        return Double.isNaN(least) || Double.isNaN(greatest)
                ? Arrays.asList(null, null)
                : Arrays.asList(valueAt(least), valueAt(greatest));
    }

    private boolean holdsSurely(MeasureSolver.Observation observed) {
        Interval interval = observed.measure().interval();
        return !sampled
                || (goal.requirement().isMetBy(interval.low())
                        && goal.requirement().isMetBy(interval.high()));
    }

    private double errorBound(Answer answer) {
        return goal.range().axis().isDiscrete() && !Double.isNaN(answer.place()) ? 0 : answer.high() - answer.low();
    }

    private @Nullable Object valueAt(double place) {
        return Double.isNaN(place) ? null : goal.range().labelAt(place);
    }

    private TableShape goalShape(Reading example) {
        Column value = Column.number(
                "value",
                goal.range().key().unit(),
                "Where the requirement starts or stops holding, on the side where it holds.");
        Column error =
                Column.number("error_bound", value.unit(), "The most by which the search can have missed that place.");
        return new TableShape(
                "goal",
                "The value that is needed.",
                StudyColumns.joined(
                        List.of(Column.text("input", "The key that was varied.")),
                        sampled ? StudyColumns.withInterval(value, "", true) : List.of(value, error),
                        List.of(
                                StudyColumns.measure("measure", goal.measure().text(), example),
                                StudyColumns.SOLVES,
                                StudyColumns.measure(
                                        "limit",
                                        "The measure should be "
                                                + goal.requirement().field().replace('_', ' ') + " this.",
                                        example),
                                Column.text("holds", "Where in the range the requirement holds."),
                                Column.number(
                                        "least",
                                        value.unit(),
                                        "The least value in the range at which it surely holds."),
                                Column.number("greatest", value.unit(), "The greatest such value."))),
                new TableShape.Plot("", "", "value"));
    }

    private TableShape pointsShape(Reading example) {
        Column key = StudyColumns.key(goal.range().key(), true, POINT_COLUMNS).asKey();
        return new TableShape(
                "points",
                "Every value that was tried, in rising order.",
                StudyColumns.joined(
                        List.of(key),
                        StudyColumns.measureWithInterval(goal.measure(), example, sampled),
                        List.of(Column.text("holds", "Whether the requirement holds there."))),
                new TableShape.Plot("line", key.name(), "measure"));
    }
}
