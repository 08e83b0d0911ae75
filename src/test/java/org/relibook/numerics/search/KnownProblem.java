package org.relibook.numerics.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.relibook.numerics.search.Optimiser.Constraint;
import org.relibook.numerics.search.Optimiser.Evaluation;
import org.relibook.numerics.search.Optimiser.Outcome;

/** A known problem has an optimum that was found without the optimiser. A key whose value is free has NaN there. */
record KnownProblem(List<Axis> axes, Function<double[], Evaluation> function, List<Double> optimum) {
    /** A run is the outcome of a search, with the number of points that it tried. */
    record Run(Outcome outcome, int evaluations) {}

    static KnownProblem of(List<Axis> axes, Function<double[], Evaluation> function, double... optimum) {
        return new KnownProblem(axes, function, Arrays.stream(optimum).boxed().toList());
    }

    static Constraint atMost(double value, double limit) {
        return new Constraint(value, limit, value <= limit);
    }

    static Constraint atLeast(double value, double limit) {
        return atMost(-value, -limit);
    }

    static Evaluation evaluation(double objective, Constraint... constraints) {
        return new Evaluation(objective, List.of(constraints));
    }

    Evaluation at(List<Double> point) {
        return function.apply(point.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Searches, and checks all that the optimiser promises about the points that it asks for. */
    Run solve(boolean sampled) {
        Set<List<Double>> seen = new HashSet<>();
        Outcome outcome = Optimiser.minimise(
                axes,
                points -> {
                    assertTrue(!points.isEmpty() && points.size() <= 2048);
                    for (List<Double> point : points) {
                        assertTrue(seen.add(point), () -> "asked twice for " + point);
                        for (int key = 0; key < axes.size(); key++) {
                            Axis axis = axes.get(key);
                            double value = point.get(key);
                            assertTrue(value >= axis.low() && value <= axis.high());
                            assertTrue(!axis.isDiscrete() || value == Math.rint(value));
                        }
                    }
                    return points.stream().map(this::at).toList();
                },
                sampled);
        assertTrue(seen.size() <= Optimiser.maxEvaluations(axes, sampled));
        assertTrue(seen.contains(outcome.point()));
        assertEquals(at(outcome.point()), outcome.evaluation());
        return new Run(outcome, seen.size());
    }

    /** Returns the greatest relative error of a key, which is infinite if an end of a range was not hit exactly. */
    double error(Outcome outcome) {
        double worst = outcome.evaluation().isFeasible() ? 0 : Double.POSITIVE_INFINITY;
        for (int key = 0; key < axes.size(); key++) {
            double expected = optimum.get(key);
            double found = outcome.point().get(key);
            if (!Double.isNaN(expected) && found != expected) {
                boolean atEnd = expected == axes.get(key).low()
                        || expected == axes.get(key).high();
                worst = Math.max(worst, atEnd ? Double.POSITIVE_INFINITY : Math.abs(found / expected - 1));
            }
        }
        return worst;
    }
}
