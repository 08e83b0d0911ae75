package org.relibook.run.study;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.fields.GoalVerdict;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.notebook.study.StudyPlan;
import org.relibook.run.picture.InputSteps;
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
 * @param target the scenario's own target for the measure
 */
public record StudyAnswer(
        StudyMethod method,
        boolean high,
        boolean constrained,
        boolean simulated,
        @Nullable Target target) implements Function<Result, Answer> {
    private static final String MEASURE = "measure";

    /** The two ends of a swing that is less than this share of the measure may look alike once they are rounded. */
    private static final double SLIGHT = 0.01;

    /** {@code written} are the fields of the study's cell. */
    public static StudyAnswer of(StudyPlan plan, Value.Mapping written) {
        return new StudyAnswer(
                plan.method(),
                written.get(StudyFields.AT_LEAST) != null || written.get(StudyFields.MAXIMISE) != null,
                written.get(StudyFields.SUBJECT_TO) != null,
                plan.resolver().isSampled(),
                StudyLabels.target(plan, written).orElse(null));
    }

    /** Says in plain words how good the figures of a result are. */
    public String accuracy(Result result) {
        if (simulated && method != StudyMethod.UNCERTAINTY) {
            return method == StudyMethod.OPTIMISE
                    ? "simulated, and the best point was checked on fresh runs"
                    : "simulated, with the same random numbers at every point and 95% intervals";
        }
        Table first = result.tables().get(0);
        return switch (method) {
            case SENSITIVITY -> "each elasticity is right to about four decimal places";
            case GOAL ->
                Phrases.entries(first, "value").isEmpty()
                        ? "only the values in the table of points were tried"
                        : first.shape().indexOf("error_bound") >= 0
                                        && Phrases.entries(first, "error_bound").stream()
                                                .allMatch(error -> error.number() == 0)
                                ? "the range was scanned, and the value needed is exact"
                                : "the range was scanned, and the value needed is right to about six digits";
            case OPTIMISE ->
                Phrases.entries(first, "method").stream()
                                .allMatch(how -> how.text().equals(OptimiseTables.EXHAUSTIVE))
                        ? "every choice was tried"
                        : "the best that a search found, with each input settled to about four digits";
            case UNCERTAINTY -> "sampled, with 95% intervals";
        };
    }

    /** A study keeps its own limit when the scenario's target changes, so this says when the two differ. */
    public Answer besideTarget(Result result) {
        Table first = result.tables().get(0);
        if (target == null || first.shape().indexOf("limit") < 0) {
            return Answer.NONE;
        }
        List<Entry> limits = Phrases.entries(first, "limit");
        double bound = target.bound();
        if (limits.isEmpty()
                || (target.atLeast() == high && limits.stream().anyMatch(limit -> limit.number() == bound))) {
            return Answer.NONE;
        }
        return Answer.of(
                "This study's limit differs from the scenario's target, which is {} {}.",
                target.atLeast() ? "at least" : "at most",
                new Answer.Amount(bound, limits.get(0).declaration().withTarget(target)));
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
        String unit = " (" + column.unit() + ")";
        String label = column.label().isEmpty() ? column.name() : column.label();
        // The unit follows the figure.
        return label.endsWith(unit) ? label.substring(0, label.length() - unit.length()) : label;
    }

    private static String opening(String measure) {
        return Phrases.opening(measure, "The measure ");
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
    private static List<Entry> leaders(List<Entry> ranked) {
        Set<Entry> tied = Set.copyOf(Phrases.highest(ranked));
        return ranked.stream()
                .filter(entry ->
                        tied.contains(entry) || entry.high() >= ranked.get(0).low())
                .map(entry -> beside(entry, "input"))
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
        Entry input = beside(top, "input");
        List<Entry> leaders = leaders(swings);
        Answer move = Answer.of(
                        "As {} goes from {} to {}, {} goes from {} to {}{}.",
                        swings.size() > 1 && leaders.size() == 1 ? "it" : input,
                        beside(top, "low"),
                        beside(top, "high"),
                        measureOf(inputs),
                        beside(top, "measure_low"),
                        beside(top, "measure_high"),
                        top.number() < SLIGHT * Math.abs(beside(top, MEASURE).number())
                                ? Answer.of(", a swing of {}", top)
                                : Answer.NONE)
                .then(unequalSteps(inputs));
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

    private static Answer unequalSteps(Table inputs) {
        InputSteps steps = new InputSteps(inputs);
        List<Answer> ends = steps.unequal().stream()
                .map(row -> Answer.of("{} by {}", Entry.of(inputs, row, "input"), steps.words(row)))
                .toList();
        return ends.isEmpty()
                ? Answer.NONE
                : Answer.of("The inputs were moved by unequal steps: {}, but {}.", ends.get(0), ends.get(1));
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
                    opening(measure),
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
                        constrained ? measureOf(best) : opening(measureOf(best)),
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
                ? Answer.of("{} is {} in every sample.", opening(measureOf(samples)), median)
                : Answer.of(
                        "{} has a median of {}, and lies between {} and {} in nine samples of ten.",
                        opening(measureOf(samples)),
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
        List<Entry> leaders = leaders(shares);
        return spread.then(Answer.of(
                leaders.size() == 1
                        ? "The largest share of that spread comes from {}."
                        : "Which of {} spreads it most is too close to call.",
                Phrases.listed(leaders)));
    }
}
