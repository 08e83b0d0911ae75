package org.relibook.numerics.search;

import java.util.ArrayList;
import java.util.Arrays;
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
    private static final double LEAST_SIZE_ON_LINE = 1e-9;
    private static final double AGREEMENT = 3e-5;
    private static final double NOISE = 1e-11;

    private final Trials trials;
    private final int[] keys;
    private final List<Axis> axes;
    private Trial best;

    Slice(Trials trials, int[] keys, Trial start) {
        this(trials, keys, Arrays.stream(keys).mapToObj(trials.axes()::get).toList(), start);
    }

    private Slice(Trials trials, int[] keys, List<Axis> axes, Trial start) {
        this.axes = axes;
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
        return new Slice(trials, keys, axes, start);
    }

    /** Returns a slice of the same keys through the best trial, with other axes that lie within these. */
    Slice on(List<Axis> others) {
        return new Slice(trials, keys, others, best);
    }

    /** Returns a slice through the best trial in which only some of these keys move. */
    Slice only(int... dimensions) {
        return new Slice(
                trials,
                Arrays.stream(dimensions).map(index -> keys[index]).toArray(),
                Arrays.stream(dimensions).mapToObj(axes::get).toList(),
                best);
    }

    Slice onLinearAxes() {
        return on(axes.stream()
                .map(axis -> new Axis(axis.low(), axis.high(), axis.type(), false))
                .toList());
    }

    boolean hasLogarithmicAxis() {
        return axes.stream().anyMatch(Axis::logarithmic);
    }

    List<Axis> axes() {
        return axes;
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
        return axes.get(dimension);
    }

    /** Returns a key's value in the best trial. */
    double value(int dimension) {
        return value(best, dimension);
    }

    double value(Trial trial, int dimension) {
        return trial.point().get(keys[dimension]);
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
        return Math.max(leastSize(axis), Math.min(1, size / 2 / halfLength(axis)));
    }

    private double leastSize(Axis axis) {
        if (keys.length == 1) {
            return LEAST_SIZE_ON_LINE;
        }
        return axis.low() < 0 && axis.high() > 0 ? LEAST_SIZE_THROUGH_ZERO : LEAST_SIZE;
    }

    /** The whole length may be too large for a number. */
    private static double halfLength(Axis axis) {
        return Math.max(Double.MIN_VALUE, axis.high() / 2 - axis.low() / 2);
    }

    /** Returns the size below which a search cannot tell a key from 0, or 0 if the key's range does not reach 0. */
    double resolution(int dimension) {
        Axis axis = axis(dimension);
        return axis.low() <= 0 && axis.high() >= 0 ? 2 * leastSize(axis) * halfLength(axis) : 0;
    }

    /** Tells whether the best trial is better than an earlier one by more than noise. */
    boolean hasGainedOn(Trial before) {
        return before.isFeasible()
                ? before.objective() - best.objective() > NOISE * Math.abs(best.objective())
                : best.isFeasible() || trials.violation(best, 0) < trials.violation(before, 0) * (1 - 1e-9);
    }

    /** Tells whether the best trial is no better than an earlier one, or at much the same point. */
    boolean hasStayedAt(Trial before) {
        return !hasGainedOn(before) || relativeDistance(shares(before), shares(best)) < AGREEMENT;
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
        return evaluatePoints(points.stream().map(this::values).toList());
    }

    /** Evaluates points without moving those that are next to an end onto it. */
    List<Trial> evaluateUnrounded(List<double[]> points) {
        return evaluatePoints(points.stream().map(shares -> values(shares, 0)).toList());
    }

    /** Evaluates a trial's point with another value, not a share, for one key. */
    Trial evaluateWith(Trial from, int dimension, double value) {
        return evaluatePoints(List.of(from.with(keys[dimension], value + 0.0))).get(0);
    }

    /** Sets some keys of the best trial to 0, unless that makes it worse. */
    void tryZeros(int... dimensions) {
        List<Double> point = new ArrayList<>(best.point());
        for (int dimension : dimensions) {
            point.set(keys[dimension], 0.0);
        }
        Trial zero = trials.evaluate(point);
        best = trials.isBetter(best, zero) ? best : zero;
    }

    /** Takes a trial that was made through another slice of these keys, unless it is worse than the best. */
    void offer(Trial trial) {
        best = trials.isBetter(best, trial) ? best : trial;
    }

    private List<Trial> evaluatePoints(List<List<Double>> points) {
        List<Trial> found = trials.evaluateAll(points);
        for (Trial trial : found) {
            best = trials.isBetter(trial, best) ? trial : best;
        }
        return found;
    }

    /** A share that is all but at an end becomes that end, so that rounding cannot leave an optimum just short of it. */
    private List<Double> values(double[] shares) {
        return values(shares, END_SNAP);
    }

    private List<Double> values(double[] shares, double snap) {
        List<Double> point = new ArrayList<>(best.point());
        for (int index = 0; index < keys.length; index++) {
            double share = clamp(shares[index]);
            double end = Math.rint(share);
            boolean atEnd = !axis(index).isDiscrete() && Math.abs(share - end) < snap * ownSize(index, end);
            point.set(keys[index], axis(index).at(atEnd ? end : share) + 0.0);
        }
        return point;
    }
}
