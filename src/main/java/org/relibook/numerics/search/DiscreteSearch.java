package org.relibook.numerics.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * This class searches discrete keys that have too many combinations to try. It moves one key, then many at once, and
 * then two, until no move helps. Each combination is judged at its own best continuous values.
 */
final class DiscreteSearch {
    private static final int STARTS = 4;
    private static final int TRADE_REACH = 2;

    /** The rest of the budget is kept for settling the continuous keys. */
    private static final double MIXED_SHARE = 0.75;

    private final Trials trials;
    private final int[] keys;
    private final ContinuousSearch continuous;
    private final boolean mixed;
    private final Map<List<Double>, Trial> judged = new HashMap<>();

    DiscreteSearch(Trials trials, int[] keys, ContinuousSearch continuous) {
        this.trials = trials;
        this.keys = keys.clone();
        this.continuous = continuous;
        mixed = continuous.dimensions() > 0;
    }

    /** Searches from the best few points of a scan of all keys, and tells whether the first descent was completed. */
    boolean search(Slice whole) {
        int[] ordered = IntStream.range(0, trials.axes().size())
                .filter(key -> axis(key).count() > 1 && axis(key).type() != Axis.Type.UNORDERED)
                .toArray();
        List<Trial> starts = Basins.find(whole, trials.isSampled() ? 1 : STARTS);
        boolean complete = true;
        for (int rank = 0; rank < starts.size() && (rank == 0 || !trials.hasSpent(0.3)); rank++) {
            Slice slice = new Slice(trials, ordered, starts.get(rank));
            if (ordered.length > 1 && mixed) {
                RoughSearch.glance(slice, 0.15);
            } else if (ordered.length > 1) {
                RoughSearch.approach(slice, 0.15);
            }
            complete &= descend(judge(List.of(slice.best().point())).get(0));
        }
        if (mixed) {
            continuous.searchWidely(trials.best());
        }
        return complete;
    }

    private Axis axis(int key) {
        return trials.axes().get(key);
    }

    private boolean isOutOfBudget() {
        return mixed && trials.hasSpent(MIXED_SHARE);
    }

    private boolean descend(Trial start) {
        Trial current = start;
        while (!isOutOfBudget()) {
            Trial next = bestOf(current, singleMoves(current));
            if (!mixed) {
                next = bestOf(next, new MovePredictor(trials, keys, current).promisingPoints());
            }
            for (int reach = 1; reach <= (trials.isSampled() ? 1 : TRADE_REACH) && next.equals(current); reach++) {
                next = bestOf(current, pairMoves(current, reach));
            }
            if (next.equals(current)) {
                break;
            }
            current = next;
        }
        return !isOutOfBudget();
    }

    private Trial bestOf(Trial current, List<List<Double>> points) {
        return Stream.concat(Stream.of(current), judge(points).stream())
                .min(trials.order())
                .orElseThrow();
    }

    private List<Trial> judge(List<List<Double>> points) {
        if (!mixed) {
            return trials.evaluateAll(points);
        }
        List<Trial> found = new ArrayList<>();
        for (List<Double> point : points) {
            if (found.isEmpty() || !isOutOfBudget()) {
                found.add(judged.computeIfAbsent(
                        Arrays.stream(keys).mapToObj(point::get).toList(),
                        unseen -> continuous.searchNear(trials.evaluate(point))));
            }
        }
        return found;
    }

    /** Steps that double let a key cross a long range. */
    private List<List<Double>> singleMoves(Trial current) {
        List<List<Double>> points = new ArrayList<>();
        for (int key : keys) {
            boolean unordered = axis(key).type() == Axis.Type.UNORDERED;
            double growth = mixed ? 4 : 2;
            for (double step = 1; step < axis(key).count(); step = unordered ? step + 1 : step * growth) {
                for (double value : new double[] {
                    current.point().get(key) - step, current.point().get(key) + step
                }) {
                    if (value >= axis(key).low() && value <= axis(key).high()) {
                        points.add(current.with(key, value));
                    }
                }
            }
        }
        return points;
    }

    private List<List<Double>> pairMoves(Trial current, int reach) {
        List<List<Double>> points = new ArrayList<>();
        for (int first = 0; first < keys.length; first++) {
            for (int second = 0; second < first; second++) {
                for (double one : nearby(current, keys[first], reach)) {
                    for (double other : nearby(current, keys[second], reach)) {
                        List<Double> point = current.with(keys[first], one);
                        point.set(keys[second], other);
                        points.add(point);
                    }
                }
            }
        }
        return points;
    }

    private double[] nearby(Trial current, int key, int reach) {
        int steps = axis(key).type() == Axis.Type.UNORDERED ? 8 * reach : reach;
        return IntStream.rangeClosed(-steps, steps)
                .filter(step -> step != 0)
                .mapToDouble(step -> current.point().get(key) + step)
                .filter(value -> value >= axis(key).low() && value <= axis(key).high())
                .toArray();
    }
}
