package org.relibook.run.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.relibook.expression.ComputedNumber;
import org.relibook.expression.Interval;
import org.relibook.expression.Relation;
import org.relibook.notebook.measure.Reading;
import org.relibook.notebook.study.Study;
import org.relibook.numerics.univariate.CrossingSearch;
import org.relibook.solver.Value;

/** A goal's curve is its measure along the range of one key, as far as that has been tried. A place is a value of the range's axis. */
final class GoalCurve {
    /** Over a simulation, a bracket is narrow enough once the measure changes across it by this share of its interval. */
    private static final double SAMPLED_RESOLUTION = 0.05;

    /** A view says which end of the measure's interval is held against the limit, if not the measure itself. */
    enum View {
        ESTIMATE,
        AT_BEST,
        AT_WORST
    }

    private final Study.Goal goal;
    private final boolean sampled;
    private final MeasureSolver solver;
    private final NavigableMap<Double, MeasureSolver.Observation> tried = new TreeMap<>();
    private final Runnable grown;

    /** {@code grown} is called whenever more points have been tried. */
    GoalCurve(Study.Goal goal, boolean sampled, MeasureSolver solver, Runnable grown) {
        this.goal = goal;
        this.sampled = sampled;
        this.solver = solver;
        this.grown = grown;
    }

    NavigableMap<Double, MeasureSolver.Observation> tried() {
        return Collections.unmodifiableNavigableMap(tried);
    }

    List<Value.Entry> changes(double place) {
        return List.of(goal.range().key().at(goal.range().valueAt(place)));
    }

    void tryAll(DoubleStream places) {
        List<Double> fresh = places.boxed()
                .distinct()
                .filter(place -> !tried.containsKey(place))
                .toList();
        if (!fresh.isEmpty()) {
            List<MeasureSolver.Observation> observed =
                    solver.solve(fresh.stream().map(this::changes).toList());
            IntStream.range(0, fresh.size()).forEach(index -> tried.put(fresh.get(index), observed.get(index)));
            grown.run();
        }
    }

    MeasureSolver.Observation at(double place) {
        tryAll(DoubleStream.of(place));
        return requireNonNull(tried.get(place));
    }

    double value(double place, View view) {
        Reading reading = at(place).measure();
        if (view == View.ESTIMATE) {
            return reading.asDouble();
        }
        return (view == View.AT_BEST) == goal.requirement().atMost()
                ? reading.interval().low()
                : reading.interval().high();
    }

    boolean holds(double place, View view) {
        return holds(goal, at(place).measure(), value(place, view));
    }

    /** Between whole numbers, a rounding error must not decide: three parts at 0.1 each cost at most 0.3. */
    static boolean holds(Study.Goal goal, Reading reading, double value) {
        ComputedNumber limit = ComputedNumber.written(goal.requirement().limit());
        return goal.requirement().isMetBy(value)
                || (goal.range().axis().isDiscrete()
                        && value == reading.asDouble()
                        && Relation.EQUAL.compare(reading.number(), limit) == 1);
    }

    /** Tells whether sampling leaves no doubt of the verdict at a place. */
    boolean isSure(double place) {
        return !sampled || holds(place, View.AT_BEST) == holds(place, View.AT_WORST);
    }

    /** Lists the neighbours among some places between which the verdict changes. */
    List<CrossingSearch.Bracket> changesAmong(List<Double> places) {
        List<CrossingSearch.Bracket> changes = new ArrayList<>();
        for (int index = 1; index < places.size(); index++) {
            double left = places.get(index - 1);
            double right = places.get(index);
            if (holds(left, View.ESTIMATE) != holds(right, View.ESTIMATE)) {
                changes.add(
                        holds(left, View.ESTIMATE)
                                ? new CrossingSearch.Bracket(left, right)
                                : new CrossingSearch.Bracket(right, left));
            }
        }
        return changes;
    }

    CrossingSearch.Bracket narrow(CrossingSearch.Bracket start, View view) {
        CrossingSearch.Curve curve = new CrossingSearch.Curve() {
            @Override
            public double at(double x) {
                return value(x, view);
            }

            @Override
            public double limit() {
                return goal.requirement().limit();
            }

            @Override
            public boolean meetsAt(double x) {
                return holds(x, view);
            }

            @Override
            public boolean isNarrowEnough(CrossingSearch.Bracket bracket) {
                double width = Math.min(widthAt(bracket.meeting()), widthAt(bracket.failing()));
                return sampled
                        && !goal.range().axis().isDiscrete()
                        && Double.isFinite(width)
                        && Math.abs(at(bracket.meeting()) - at(bracket.failing())) < SAMPLED_RESOLUTION * width;
            }
        };
        return CrossingSearch.narrow(curve, start, goal.range().axis().isDiscrete());
    }

    double widthAt(double place) {
        Interval interval = at(place).measure().interval();
        return interval.isExact() ? 0 : interval.high() - interval.low();
    }
}
