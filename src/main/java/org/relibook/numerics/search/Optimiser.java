package org.relibook.numerics.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** This class finds the least value of a function within ranges and constraints. */
public final class Optimiser {
    private static final int MOST_COMBINATIONS = 10_000;
    private static final int BUDGET = 20_000;
    private static final int KEYS_IN_BUDGET = 6;
    private static final int ONE_KEY_BUDGET = 1000;
    private static final int SAMPLED_BUDGET_PER_KEY = 500;
    private static final double SHARE_FOR_POLES = 0.05;

    /** A constraint asks for {@code value} to be at most {@code limit}. Only {@code met} says whether it is. */
    public record Constraint(double value, double limit, boolean met) {}

    /** An evaluation is what the function gives at one point. The objective may be positive infinity. */
    public record Evaluation(double objective, List<Constraint> constraints) {
        public boolean isFeasible() {
            return constraints.stream().allMatch(Constraint::met);
        }
    }

    /**
     * The objective evaluates several points side by side. It is never asked for the same point twice, and gives the
     * same constraints, in one order, at every point.
     */
    public interface Objective {
        List<Evaluation> evaluate(List<List<Double>> points);
    }

    /**
     * An outcome is the best point that was tried, or if none was feasible, the one that came nearest. A point at the end of a range is preferred to one that the search cannot tell from it.
     *
     * @param settled whether the search converged, rather than ran out of evaluations or was still finding better points
     * @param unbounded whether the objective falls without bound at the point, which is then no minimum
     */
    public record Outcome(List<Double> point, Evaluation evaluation, boolean settled, boolean unbounded) {}

    private Optimiser() {}

    /** Tells whether {@link #minimise} tries every point of these axes. */
    public static boolean isExhaustive(List<Axis> axes) {
        return combinations(axes) <= MOST_COMBINATIONS;
    }

    /** Returns the most evaluations that {@link #minimise} makes on these axes. */
    public static long maxEvaluations(List<Axis> axes, boolean sampled) {
        if (isExhaustive(axes)) {
            return (long) combinations(axes);
        }
        long keys = keys(axes, axis -> true).length;
        int discrete = keys(axes, Axis::isDiscrete).length;
        if (keys == 1 && discrete == 0) {
            return sampled ? ONE_KEY_BUDGET / 10 : ONE_KEY_BUDGET;
        }
        return sampled
                ? SAMPLED_BUDGET_PER_KEY * keys * (discrete > 0 && discrete < keys ? 2 : 1)
                : BUDGET * Math.max(KEYS_IN_BUDGET, keys) / KEYS_IN_BUDGET;
    }

    /** Finds the minimum. A {@code sampled} function is a simulation on common random numbers, and so has small steps. */
    public static Outcome minimise(List<Axis> axes, Objective objective, boolean sampled) {
        Trials trials = new Trials(axes, objective, maxEvaluations(axes, sampled), sampled);
        ContinuousSearch continuous = new ContinuousSearch(trials, keys(axes, axis -> !axis.isDiscrete()));
        try {
            trials.reserve(sampled || continuous.dimensions() == 0 ? 0 : SHARE_FOR_POLES);
            boolean settled = search(trials, continuous);
            trials.reserve(0);
            PoleSearch.Verdict verdict = continuous.lookForPole();
            Trial best = continuous.answer();
            return new Outcome(
                    best.point(),
                    best.evaluation(),
                    settled && verdict == PoleSearch.Verdict.LEVEL,
                    verdict == PoleSearch.Verdict.UNBOUNDED);
        } catch (Trials.ObjectiveException failure) {
            throw failure.original;
        }
    }

    private static boolean search(Trials trials, ContinuousSearch continuous) {
        List<Axis> axes = trials.axes();
        if (isExhaustive(axes)) {
            trials.evaluateAll(enumerate(axes));
            return true;
        }
        try {
            Slice whole = Slice.scanned(trials, keys(axes, axis -> true));
            double choices = combinations(axes.stream().filter(Axis::isDiscrete).toList());
            boolean complete = true;
            if (choices == 1
                    || (continuous.dimensions() > 0 && choices * continuous.usualCost() <= trials.remaining() / 2.0)) {
                trials.evaluateAll(enumerate(axes)).forEach(continuous::searchWidely);
            } else {
                complete = new DiscreteSearch(trials, keys(axes, Axis::isDiscrete), continuous).search(whole);
            }
            return continuous.finish() && complete;
        } catch (Trials.BudgetSpentException spent) {
            return false;
        }
    }

    /** Returns the places of the axes of one kind that have more than one value. */
    private static int[] keys(List<Axis> axes, Predicate<Axis> kind) {
        return IntStream.range(0, axes.size())
                .filter(key -> axes.get(key).count() > 1 && kind.test(axes.get(key)))
                .toArray();
    }

    private static double combinations(List<Axis> axes) {
        return axes.stream().mapToDouble(Axis::count).reduce(1, (product, count) -> product * count);
    }

    /** Lists all values of the discrete keys, with the last key changing fastest and the others at their low ends. */
    private static List<List<Double>> enumerate(List<Axis> axes) {
        List<List<Double>> points = List.of(List.of());
        for (Axis axis : axes) {
            List<List<Double>> longer = new ArrayList<>();
            for (List<Double> start : points) {
                for (int step = 0; step < (axis.isDiscrete() ? axis.count() : 1); step++) {
                    List<Double> point = new ArrayList<>(start);
                    point.add(axis.low() + step);
                    longer.add(point);
                }
            }
            points = longer;
        }
        return points;
    }
}
