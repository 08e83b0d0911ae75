package org.relibook.numerics.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.util.MathArrays;

/**
 * This class searches a function that may have kinks, steps or whole keys. It runs CMA-ES on the objective plus a
 * penalty that is steep enough to leave the minimum exactly on a constraint's edge.
 */
final class RoughSearch {
    private static final double FIRST_WEIGHT = 2.5;
    private static final double GLANCE = 0.02;
    private static final double COARSE = 1e-3;
    private static final double FINE = 3e-6;
    private static final int MOST_RUNS = 12;
    private static final int MOST_FOR_WIDE_RUNS = 4;

    /** This exception ends a run, because the library's own tests for convergence see only the best two points. */
    private static final class ConvergedException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Slice slice;
    private final double tolerance;
    private final boolean fine;
    private final int population;
    private final List<double[]> generation = new ArrayList<>();
    private double weight = FIRST_WEIGHT;
    private int runs;
    private Trial lowest;
    private double lowestHeight;
    private int sinceLower;

    private RoughSearch(Slice slice, double tolerance) {
        this.slice = slice;
        this.tolerance = tolerance;
        fine = tolerance < COARSE;
        population = fine ? 6 + 3 * slice.dimensions() : 6 + slice.dimensions();
        lowest = slice.best();
    }

    /** Improves the slice's best point just enough to compare it with another slice's. */
    static void glance(Slice slice, double spread) {
        new RoughSearch(slice, GLANCE).search(spread);
    }

    /** Improves the slice's best point to about a thousandth of each range. */
    static void approach(Slice slice, double spread) {
        new RoughSearch(slice, COARSE).search(spread);
    }

    /** Finds the last digits of a point that is already very near a minimum. */
    static void polish(Slice slice) {
        new RoughSearch(slice, FINE).search(1e-4);
    }

    /** Searches again and again until a fresh run finds nothing new, and tells whether that happened. */
    static boolean settle(Slice slice) {
        RoughSearch search = new RoughSearch(slice, FINE);
        search.search(0.01);
        while (search.runs < MOST_RUNS) {
            Trial before = slice.best();
            // A wide start gets past a place where the run before it shrank too soon, but costs much with many keys.
            search.search(slice.dimensions() <= MOST_FOR_WIDE_RUNS ? 0.1 : 1e-3);
            if (slice.hasStayedAt(before)) {
                return true;
            }
        }
        return false;
    }

    private void search(double spread) {
        Trials trials = slice.trials();
        if (!slice.best().isFeasible()) {
            double first = Math.max(Double.MIN_NORMAL, trials.violation(slice.best(), 0));
            run(
                    trial -> trials.violation(trial, 0) / first,
                    spread,
                    () -> slice.best().isFeasible());
        }
        for (int attempt = 0; attempt < 4 && slice.best().isUsable(); attempt++) {
            LocalScale scale = new LocalScale(slice, slice.best(), trials.isSampled() ? 0.04 : fine ? 1e-4 : 0.01);
            // A run that closes in on a point well outside a constraint needs a steeper penalty.
            run(
                    trial -> scale.objective(trial) + weight * scale.shortfall(trial),
                    spread,
                    () -> scale.shortfall(lowest) > 10 * width(false));
            if (scale.objective(slice.best()) - lowestHeight <= (fine ? 1e-9 : tolerance)) {
                return;
            }
            weight *= 4;
        }
    }

    /** The search runs over angles whose cosines are the shares, so that the ends of a range are no obstacle. */
    private void run(ToDoubleFunction<Trial> height, double spread, BooleanSupplier enough) {
        lowest = slice.best();
        lowestHeight = height.applyAsDouble(lowest);
        sinceLower = 0;
        generation.clear();
        double[] start = Arrays.stream(slice.shares(lowest))
                .map(share -> 2 * StrictMath.asin(Math.sqrt(share)))
                .toArray();
        double[] spreads = Arrays.stream(start).map(unused -> 2 * spread).toArray();
        try {
            new CmaEs(population, 5000 * slice.dimensions(), ++runs)
                    .minimise(angles -> evaluate(angles, height, enough), start, spreads);
        } catch (ConvergedException | MathRuntimeException ended) {
            // The slice has kept the best point, also if the covariance matrix became too narrow to decompose.
        }
    }

    private double evaluate(double[] angles, ToDoubleFunction<Trial> height, BooleanSupplier enough) {
        Trial trial = slice.evaluate(Arrays.stream(angles)
                .map(angle -> StrictMath.sin(angle / 2))
                .map(sine -> sine * sine)
                .toArray());
        double value = height.applyAsDouble(trial);
        sinceLower = value < lowestHeight - (fine ? 1e-13 : 1e-5) ? 0 : sinceLower + 1;
        if (value < lowestHeight) {
            lowest = trial;
            lowestHeight = value;
        }
        generation.add(slice.shares(trial));
        if (generation.size() == population) {
            int patience = population * (fine ? 60 + 25 * slice.dimensions() : 10 + 4 * slice.dimensions());
            if (width(fine) < tolerance || sinceLower > patience || enough.getAsBoolean()) {
                throw new ConvergedException();
            }
            generation.clear();
        }
        return value;
    }

    private double width(boolean relative) {
        double[] first = generation.get(0);
        return generation.stream()
                .mapToDouble(
                        other -> relative ? slice.relativeDistance(first, other) : MathArrays.distanceInf(first, other))
                .max()
                .orElse(0);
    }
}
