package org.relibook.numerics.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * This class rescales the objective and the constraints so that each has a slope of about 1 near one point. A penalty
 * can then weigh them against each other, whatever their units and offsets.
 */
final class LocalScale {
    private static final double LINEAR_REACH = 0.3;

    private final Trials trials;
    private final double origin;
    private final double objectiveSlope;
    private final double[] constraintSlopes;

    /** Measures the slopes over a {@code step} to either side of the centre. */
    LocalScale(Slice slice, Trial centre, double step) {
        trials = slice.trials();
        origin = Double.isFinite(centre.objective()) ? centre.objective() : 0;
        double[] shares = slice.shares(centre);
        double[] steps = new double[shares.length];
        List<double[]> points = new ArrayList<>();
        for (int index = 0; index < shares.length; index++) {
            Axis axis = slice.axis(index);
            double value = axis.at(shares[index]);
            double other = value < axis.high() ? value + 1 : value - 1;
            steps[index] = Math.max(step, axis.isDiscrete() ? Math.abs(axis.share(other) - shares[index]) : 0);
            for (int sign : new int[] {-1, 1}) {
                double[] point = shares.clone();
                point[index] += sign * steps[index];
                points.add(point);
            }
        }
        List<Trial> probes = slice.evaluateAll(points);
        double slope = slope(Trial::objective, centre, probes, steps);
        objectiveSlope = slope > 0 ? slope : origin == 0 ? 1 : Math.abs(origin);
        // A constraint that is far from its limit may be flat here, so its limit is taken to be within one range.
        constraintSlopes = IntStream.range(0, centre.constraints())
                .mapToDouble(index -> Math.max(
                        slope(
                                trial -> Double.isFinite(trial.excess(index))
                                        ? trials.scaledExcess(trial, index)
                                        : Double.NaN,
                                centre,
                                probes,
                                steps),
                        Math.min(1, Math.abs(trials.scaledExcess(centre, index)))))
                .map(size -> size > 0 ? size : 1)
                .toArray();
    }

    private static double slope(ToDoubleFunction<Trial> quantity, Trial centre, List<Trial> probes, double[] steps) {
        double length = 0;
        for (int index = 0; index < steps.length; index++) {
            double change = probes.subList(2 * index, 2 * index + 2).stream()
                    .mapToDouble(probe -> Math.abs(quantity.applyAsDouble(probe) - quantity.applyAsDouble(centre)))
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
            length = Math.hypot(length, change / steps[index]);
        }
        return length;
    }

    double objective(Trial trial) {
        return LINEAR_REACH * Trials.compress((trial.objective() - origin) / objectiveSlope / LINEAR_REACH);
    }

    /** Returns about how far a trial lies beyond the edge of a constraint, which is negative on the side that is met. */
    double distance(Trial trial, int constraint) {
        return trials.scaledExcess(trial, constraint) / constraintSlopes[constraint];
    }

    /** Returns the sum of the distances to the constraints that are not met. */
    double shortfall(Trial trial) {
        double sum = 0;
        for (int constraint = 0; constraint < constraintSlopes.length; constraint++) {
            sum += Math.max(0, distance(trial, constraint));
        }
        return sum;
    }
}
