package org.relibook.run.study;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.relibook.notebook.fields.GoalVerdict;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.solver.Answer;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Column;
import org.relibook.solver.Phrases;
import org.relibook.solver.Result;
import org.relibook.solver.Table;
import org.relibook.solver.Target;
import org.relibook.solver.Value;

/**
 * This record writes the sentences that open the result of a study, at one point of its cases and sweep.
 *
 * @param high whether the measure should be at least its limit, or as great as it can be
 * @param constrained whether an optimum has constraints
 */
public record StudyAnswer(StudyMethod method, boolean high, boolean constrained) implements Function<Result, Answer> {
    private static final String MEASURE = "measure";

    /** The two ends of a swing that is less than this share of the measure may look alike once they are rounded. */
    private static final double SLIGHT = 0.01;

    /** {@code written} are the fields of the study's cell. */
    public static StudyAnswer of(StudyMethod method, Value.Mapping written) {
        return new StudyAnswer(
                method,
                written.get(StudyFields.AT_LEAST) != null || written.get(StudyFields.MAXIMISE) != null,
                written.get(StudyFields.SUBJECT_TO) != null);
    }

    @Override
    public Answer apply(Result result) {
        List<Table> tables = result.tables();
        return switch (method) {
            case SENSITIVITY -> sensitivity(tables.get(0));
            case GOAL -> goal(tables.get(0), tables.get(1));
            case OPTIMISE -> optimum(tables.get(0), tables.get(1));
            case UNCERTAINTY -> uncertainty(tables.get(0), tables.get(1), tables.get(2));
        };
    }

    /**
     * Tells whether a point's result has more to it than its first figure shows, as when a goal is met in patches, or
     * when no one input matters most.
     */
    public boolean needsItsOwnSentence(Result point) {
        Table first = point.tables().get(0);
        if (first.rows() == 0) {
            return false;
        }
        return switch (method) {
            case SENSITIVITY -> {
                List<Entry> swings = Phrases.entries(first, "swing");
                yield !swings.isEmpty()
                        && (swings.get(0).number() == 0 || leaders(swings).size() > 1);
            }
            case GOAL ->
                !List.of(GoalVerdict.UP_TO_THERE, GoalVerdict.FROM_THERE_ON)
                        .contains(Entry.of(first, 0, "holds").text());
            case OPTIMISE -> Double.isNaN(Entry.of(first, 0, MEASURE).number());
            case UNCERTAINTY -> false;
        };
    }

    private static Entry beside(Entry entry, String column) {
        return Entry.of(entry.table(), entry.row(), column);
    }

    private static String nameOf(Column column) {
        return column.label().isEmpty() ? column.name() : column.label();
    }

    private static String measureOf(Table table) {
        return nameOf(table.columns().get(table.shape().indexOf(MEASURE)));
    }

    /** A limit is written as a target is, with all the digits that its author gave it. */
    private Answer limit(Table table) {
        Entry limit = Entry.of(table, 0, "limit");
        return Answer.of(
                high ? "at least {}" : "at most {}",
                new Answer.Amount(limit.number(), limit.declaration().withTarget(new Target(limit.number(), high))));
    }

    /** Names the inputs that tie for the first place, or whose intervals reach that of the first. */
    private static List<String> leaders(List<Entry> ranked) {
        Set<Entry> tied = Set.copyOf(Phrases.highest(ranked));
        return ranked.stream()
                .filter(entry ->
                        tied.contains(entry) || entry.high() >= ranked.get(0).low())
                .map(entry -> beside(entry, "input").text())
                .toList();
    }

    private static Answer sensitivity(Table inputs) {
        List<Entry> swings = Phrases.entries(inputs, "swing");
        if (swings.isEmpty()) {
            return Answer.NONE;
        }
        Entry top = swings.get(0);
        if (top.number() == 0) {
            return Answer.of("No input moves {} from {}.", measureOf(inputs), beside(top, MEASURE));
        }
        String input = beside(top, "input").text();
        Answer move = Answer.of(
                "As {} goes from {} to {}, {} goes from {} to {}{}.",
                input,
                beside(top, "low"),
                beside(top, "high"),
                measureOf(inputs),
                beside(top, "measure_low"),
                beside(top, "measure_high"),
                top.number() < SLIGHT * Math.abs(beside(top, MEASURE).number())
                        ? Answer.of(", a swing of {}", top)
                        : Answer.NONE);
        List<String> leaders = leaders(swings);
        if (swings.size() == 1) {
            return move;
        }
        if (leaders.size() == 1) {
            return Answer.of("The input that matters most is {}.", input).then(move);
        }
        return Answer.of(
                        top.low() < top.high()
                                ? "Which of {} matters most is too close to call."
                                : "The inputs {} matter most, and equally.",
                        Phrases.listed(leaders))
                .then(move);
    }

    private Answer goal(Table goal, Table points) {
        if (goal.rows() == 0) {
            return tried(points);
        }
        Entry value = Entry.of(goal, 0, "value");
        String key = nameOf(points.columns().get(0));
        String measure = measureOf(points);
        String holds = beside(value, "holds").text();
        if (holds.equals(GoalVerdict.EVERYWHERE) || holds.equals(GoalVerdict.NOWHERE)) {
            double limit = beside(value, "limit").number();
            boolean inDoubt = Phrases.entries(points, MEASURE).stream()
                    .anyMatch(point -> point.low() < limit && limit < point.high());
            return Answer.of(
                            "{} value of {} that was tried makes {} {}.",
                            holds.equals(GoalVerdict.EVERYWHERE) ? "Every" : "No",
                            key,
                            measure,
                            limit(goal))
                    .then(inDoubt ? Answer.of("At some of them, that is too close to call.") : Answer.NONE);
        }
        if (holds.equals(GoalVerdict.IN_PATCHES)) {
            return Answer.of(
                    "{} is {} only in patches of the range of {}. The first change is at {}.",
                    measure,
                    limit(goal),
                    key,
                    Phrases.sampled(value));
        }
        // The figure is rounded for reading, perhaps to the side where the limit is just missed.
        boolean exact = goal.shape().indexOf("error_bound") >= 0
                && beside(value, "error_bound").number() == 0;
        return Answer.of(
                "In the range that was searched, {} is {} when {} is {}{} or {}.",
                measure,
                limit(goal),
                key,
                exact ? "" : "about ",
                Phrases.sampled(value),
                holds.equals(GoalVerdict.UP_TO_THERE) ? "less" : "more");
    }

    private static Answer tried(Table points) {
        return Answer.of(
                "{} {} been tried.", Phrases.counted(points.rows(), "point"), points.rows() == 1 ? "has" : "have");
    }

    private Answer optimum(Table best, Table points) {
        if (best.rows() == 0) {
            return tried(points);
        }
        Entry measure = Entry.of(best, 0, MEASURE);
        if (Double.isNaN(measure.number())) {
            return Answer.of("Nothing that was tried meets the constraints.");
        }
        List<Answer> place = IntStream.range(0, measure.column())
                .mapToObj(key -> Answer.of("{} = {}", nameOf(best.columns().get(key)), new Entry(best, 0, key)))
                .toList();
        // Sampling may pick the wrong one of two close points, even if every point was tried.
        boolean certain =
                beside(measure, "method").text().equals(OptimiseTables.EXHAUSTIVE) && measure.low() == measure.high();
        long equals = Phrases.entries(points, MEASURE).stream()
                .filter(point -> point.number() == measure.number()
                        && beside(point, "feasible").text().equals("true"))
                .count();
        return Answer.of(
                        "{}{} is {} at {}, where it is {}{}.",
                        constrained ? "Within the constraints, " : "",
                        measureOf(best),
                        high ? "greatest" : "least",
                        Phrases.listed(place),
                        Phrases.sampled(measure),
                        certain ? "" : ", as far as the search found")
                .then(
                        certain && equals > 1
                                ? Answer.of(
                                        "{} {} as good.",
                                        Phrases.counted((double) equals - 1, "other point"),
                                        equals == 2 ? "is" : "are")
                                : Answer.NONE);
    }

    private Answer uncertainty(Table summary, Table inputs, Table samples) {
        if (summary.rows() == 0) {
            return tried(samples);
        }
        Entry median = Entry.of(summary, 0, "p50");
        Answer spread = beside(median, "sd").number() == 0
                ? Answer.of("{} is {} in every sample.", measureOf(samples), median)
                : Answer.of(
                        "{} has a median of {}, and lies between {} and {} in nine samples of ten.",
                        measureOf(samples),
                        median,
                        beside(median, "p05"),
                        beside(median, "p95"));
        Entry meets = beside(median, "meets");
        if (!Double.isNaN(meets.number())) {
            return spread.then(
                    meets.number() == 0 || meets.number() == 1
                            ? Answer.of(
                                    "It is {} in {} of the {}.",
                                    limit(summary),
                                    meets.number() == 0 ? "none" : "all",
                                    Phrases.counted(samples.rows(), "sample"))
                            : Answer.of("The chance that it is {} is {}.", limit(summary), Phrases.sampled(meets)));
        }
        List<Entry> shares = Phrases.entries(inputs, "total");
        if (shares.size() < 2) {
            return spread;
        }
        List<String> leaders = leaders(shares);
        return spread.then(Answer.of(
                leaders.size() == 1
                        ? "The largest share of that spread comes from {}."
                        : "Which of {} spreads it most is too close to call.",
                Phrases.listed(leaders)));
    }
}
