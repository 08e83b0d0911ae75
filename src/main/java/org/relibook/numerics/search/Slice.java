package org.relibook.numerics.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A slice is the part of a search's space in which some keys move and the others stay. Its coordinates are shares of
 * the axes, from 0 to 1. It remembers the best trial that was made through it.
 */
final class Slice {
    private static final double END_SNAP = 1e-6;
    private static final double LEAST_SIZE = 1e-8;
    private static final double LEAST_SIZE_THROUGH_ZERO = 1e-4;
    private static final double LEAST_SIZE_ON_LINE = 1e-18;

    private final Trials trials;
    private final int[] keys;
    private Trial best;

    Slice(Trials trials, int[] keys, Trial start) {
        this.trials = trials;
        this.keys = keys.clone();
        best = start;
    }

    /** Makes the first trials of a search, which are a scan of all the keys that can move. */
    static Slice scanned(Trials trials, int[] keys) {
        List<Double> lows = trials.axes().stream().map(axis -> axis.low() + 0.0).toList();
        // This stand-in only supplies the values of the fixed keys.
        Slice blank = new Slice(trials, keys, new Trial(lows, new Optimiser.Evaluation(Double.NaN, List.of())));
        List<Trial> scan = trials.evaluateAll(Basins.scan(keys.length, trials.isSampled()).stream()
                .map(blank::values)
                .toList());
        return blank.through(scan.get(0));
    }

    /** Returns a slice of the same keys through another trial. */
    Slice through(Trial start) {
        return new Slice(trials, keys, start);
    }

    Trials trials() {
        return trials;
    }

    Trial best() {
        return best;
    }

    int dimensions() {
        return keys.length;
    }

    Axis axis(int dimension) {
        return trials.axes().get(keys[dimension]);
    }

    double[] shares(Trial trial) {
        return IntStream.range(0, keys.length)
                .mapToDouble(index -> clamp(axis(index).share(trial.point().get(keys[index]))))
                .toArray();
    }

    static double clamp(double share) {
        return share > 0 ? Math.min(1, share) : 0;
    }

    /**
     * Returns the share of an axis that is as large as the value itself, which is what accuracy is measured by. A value
     * that may be a probability is also as small as its complement. Zero has a least size, so that a search can end.
     */
    double ownSize(int dimension, double share) {
        Axis axis = axis(dimension);
        if (axis.logarithmic()) {
            return Math.min(1, 1 / Math.abs(Math.log(Math.abs(axis.high())) - Math.log(Math.abs(axis.low()))));
        }
        double value = axis.at(share);
        double size = axis.low() >= 0 && axis.high() <= 1 ? Math.min(value, 1 - value) : Math.abs(value);
        double least = axis.low() < 0 && axis.high() > 0 ? LEAST_SIZE_THROUGH_ZERO : LEAST_SIZE;
        return Math.max(keys.length == 1 ? LEAST_SIZE_ON_LINE : least, Math.min(1, size / (axis.high() - axis.low())));
    }

    /** Returns the greatest difference in any key, relative to that key's own size. */
    double relativeDistance(double[] from, double[] to) {
        return IntStream.range(0, keys.length)
                .mapToDouble(index -> Math.abs(to[index] - from[index]) / ownSize(index, from[index]))
                .max()
                .orElse(0);
    }

    Trial evaluate(double... shares) {
        return evaluateAll(List.of(shares)).get(0);
    }

    List<Trial> evaluateAll(List<double[]> points) {
        List<Trial> found = trials.evaluateAll(points.stream().map(this::values).toList());
        for (Trial trial : found) {
            best = trials.isBetter(trial, best) ? trial : best;
        }
        return found;
    }

    /** A share that is all but at an end becomes that end, so that rounding cannot leave an optimum just short of it. */
    private List<Double> values(double[] shares) {
        List<Double> point = new ArrayList<>(best.point());
        for (int index = 0; index < keys.length; index++) {
            double share = clamp(shares[index]);
            double end = Math.rint(share);
            boolean atEnd = !axis(index).isDiscrete() && Math.abs(share - end) < END_SNAP * ownSize(index, end);
            point.set(keys[index], axis(index).at(atEnd ? end : share) + 0.0);
        }
        return point;
    }
}
