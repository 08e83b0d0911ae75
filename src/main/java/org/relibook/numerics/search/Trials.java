package org.relibook.numerics.search;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/** This class holds the trials of one search. It evaluates each point once, keeps to the budget and ranks the trials. */
final class Trials {
    private static final int BATCH = 2048;

    /** This exception ends a search whose budget is spent. */
    static final class BudgetSpentException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** This exception carries the objective's own past the optimisers, which would swallow some kinds. */
    static final class ObjectiveException extends RuntimeException {
        private static final long serialVersionUID = 1;

        final RuntimeException original;

        ObjectiveException(RuntimeException original) {
            super(original);
            this.original = original;
        }
    }

    private final List<Axis> axes;
    private final Optimiser.Objective objective;
    private final long budget;
    private final boolean sampled;
    private final Map<List<Double>, Trial> tried = new LinkedHashMap<>();
    private long reserve;
    private double[] scales = {};

    Trials(List<Axis> axes, Optimiser.Objective objective, long budget, boolean sampled) {
        this.axes = axes;
        this.objective = objective;
        this.budget = budget;
        this.sampled = sampled;
    }

    List<Axis> axes() {
        return axes;
    }

    boolean isSampled() {
        return sampled;
    }

    long remaining() {
        return budget - reserve - tried.size();
    }

    /** Holds a share of the budget back until this is called again. */
    void reserve(double shareOfBudget) {
        reserve = (long) (shareOfBudget * budget);
    }

    boolean hasSpent(double shareOfBudget) {
        return tried.size() >= shareOfBudget * budget;
    }

    Trial evaluate(List<Double> point) {
        return evaluateAll(List.of(point)).get(0);
    }

    List<Trial> evaluateAll(List<List<Double>> points) {
        List<List<Double>> unseen = points.stream()
                .filter(point -> !tried.containsKey(point))
                .distinct()
                .map(List::copyOf)
                .toList();
        int affordable = (int) Math.min(unseen.size(), remaining());
        for (int from = 0; from < affordable; from += BATCH) {
            List<List<Double>> batch = unseen.subList(from, Math.min(affordable, from + BATCH));
            List<Optimiser.Evaluation> evaluations;
            try {
                evaluations = objective.evaluate(batch);
            } catch (RuntimeException failure) {
                throw new ObjectiveException(failure);
            }
            for (int index = 0; index < batch.size(); index++) {
                tried.put(batch.get(index), new Trial(batch.get(index), evaluations.get(index)));
            }
        }
        if (scales.length == 0) {
            scales = IntStream.range(0, first().constraints())
                    .mapToDouble(this::measureScale)
                    .toArray();
        }
        if (affordable < unseen.size()) {
            throw new BudgetSpentException();
        }
        return points.stream().map(tried::get).toList();
    }

    private Trial first() {
        return tried.values().iterator().next();
    }

    /** A constraint is measured by its limit, the limit's distance from 1, or its usual excess, whichever is least. */
    private double measureScale(int constraint) {
        double limit =
                median(trial -> trial.evaluation().constraints().get(constraint).limit());
        return DoubleStream.of(limit, 1 - limit, median(trial -> trial.excess(constraint)))
                .filter(size -> size > 0)
                .min()
                .orElse(1);
    }

    private double median(ToDoubleFunction<Trial> quantity) {
        double[] sizes = tried.values().stream()
                .mapToDouble(quantity)
                .map(Math::abs)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    }

    /** Leaves small numbers as they are, and takes the logarithm of large ones. The result is always finite. */
    static double compress(double value) {
        return FastMath.asinh(Math.max(-1e150, Math.min(1e150, value)));
    }

    /** Returns the excess of a constraint that counts as 1. */
    double scaleOf(int constraint) {
        return scales[constraint];
    }

    /** Returns the excess of a constraint on a scale that all constraints share. */
    double scaledExcess(Trial trial, int constraint) {
        return compress(trial.excess(constraint) / scales[constraint]);
    }

    /** Returns the sum of squares by which a trial misses the constraints, once they are tightened by a margin. */
    double violation(Trial trial, double margin) {
        double sum = 0;
        for (int constraint = 0; constraint < scales.length; constraint++) {
            double excess = Math.max(0, scaledExcess(trial, constraint) + margin);
            sum += excess * excess;
        }
        return sum;
    }

    private Comparator<Trial> feasibleFirst() {
        return Comparator.comparing((Trial trial) -> !trial.isFeasible())
                .thenComparingDouble(trial -> trial.isFeasible() ? 0 : violation(trial, 0))
                .thenComparingDouble(trial -> trial.objective() + 0.0);
    }

    /** Ranks trials as places to search from. An infinite objective shows no way on, and so it comes last. */
    Comparator<Trial> order() {
        return Comparator.comparing((Trial trial) -> trial.objective() == Double.POSITIVE_INFINITY)
                .thenComparing(feasibleFirst());
    }

    boolean isBetter(Trial trial, Trial other) {
        return order().compare(trial, other) < 0;
    }

    /** Returns the best feasible trial, or else the least violation. Of equal ones it returns the earliest. */
    Trial best() {
        return tried.values().stream().min(feasibleFirst()).orElseThrow();
    }
}
