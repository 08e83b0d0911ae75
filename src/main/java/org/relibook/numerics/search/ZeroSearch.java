package org.relibook.numerics.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * This class settles keys that are too near 0 for shares of their ranges to tell them from it. It tries 0 itself,
 * finds the scale on which the function changes there, and searches again within ranges of that size.
 */
final class ZeroSearch {
    private static final int ROUNDS = 3;
    private static final double RUNG = 100;
    private static final double LEAST_VALUE = 1e-20;
    private static final double ROOM_AROUND_VALUE = 1e3;
    private static final double ROOM_AROUND_SCALE = 1e5;
    private static final double ALL_BUT_ZERO = 1e-9;
    private static final double NUDGE = 1e-3;

    private ZeroSearch() {}

    /** Tells whether the best point is settled. The {@code search} says so for a slice with narrower ranges. */
    static boolean settle(Slice whole, boolean wasSettled, Predicate<Slice> search) {
        boolean settled = wasSettled;
        Slice slice = whole;
        for (int round = 0; round < ROUNDS; round++) {
            Trial before = slice.best();
            List<Axis> axes = narrowedAxes(slice);
            whole.offer(slice.best());
            if (axes.equals(slice.axes())) {
                break;
            }
            Slice narrow = slice.on(axes);
            boolean found = search.test(narrow);
            whole.offer(narrow.best());
            if (!narrow.hasGainedOn(before)) {
                break;
            }
            settled = found && IntStream.range(0, axes.size()).noneMatch(key -> isAtNewEnd(whole, narrow, key));
            slice = narrow;
        }
        return settled;
    }

    private static boolean isAtNewEnd(Slice whole, Slice narrow, int key) {
        double share = narrow.shares(narrow.best())[key];
        return (share < 1e-3 && narrow.axis(key).low() > whole.axis(key).low())
                || (share > 1 - 1e-3
                        && narrow.axis(key).high() < whole.axis(key).high());
    }

    private static List<Axis> narrowedAxes(Slice slice) {
        int[] small = IntStream.range(0, slice.dimensions())
                .filter(key -> Math.abs(slice.value(key)) < slice.resolution(key))
                .toArray();
        slice.tryZeros(small);
        List<Axis> axes = new ArrayList<>(slice.axes());
        for (int key : small) {
            slice.tryZeros(key);
            if (isAsGoodAsZero(slice, key)) {
                continue;
            }
            double scale = slice.value(key) == 0 ? scale(slice, key) : 0;
            double room =
                    slice.value(key) == 0 ? ROOM_AROUND_SCALE * scale : ROOM_AROUND_VALUE * Math.abs(slice.value(key));
            Axis axis = slice.axis(key);
            if (room > 0 && room < Math.max(-axis.low(), axis.high()) / 4) {
                axes.set(key, new Axis(Math.max(axis.low(), -room), Math.min(axis.high(), room), axis.type(), false));
            }
        }
        return axes;
    }

    /**
     * Tells whether a key is all but 0, and a hundred times its error would matter less than a nudge of another key. A
     * finer search would then only chase the last digits of the other keys.
     */
    private static boolean isAsGoodAsZero(Slice slice, int key) {
        double error = ALL_BUT_ZERO * slice.axis(key).high()
                - ALL_BUT_ZERO * slice.axis(key).low();
        if (slice.dimensions() == 1 || Math.abs(slice.value(key)) > error) {
            return false;
        }
        Trial best = slice.best();
        Trial moved = moved(slice, best, key, RUNG * error);
        List<Trial> nudged = IntStream.range(0, slice.dimensions())
                .filter(other -> other != key)
                .mapToObj(other -> moved(slice, best, other, NUDGE * Math.abs(slice.value(best, other))))
                .toList();
        return IntStream.rangeClosed(0, best.constraints())
                .allMatch(quantity -> nudged.stream()
                        .anyMatch(other -> change(best, moved, quantity) <= change(best, other, quantity)));
    }

    /** Moves a key towards the further end of its range. */
    private static Trial moved(Slice slice, Trial from, int key, double distance) {
        Axis axis = slice.axis(key);
        double value = slice.value(from, key);
        return slice.evaluateWith(
                from,
                key,
                axis.share(value) < 0.5
                        ? Math.min(axis.high(), value + distance)
                        : Math.max(axis.low(), value - distance));
    }

    private static double change(Trial from, Trial to, int quantity) {
        return Math.abs(to.quantity(quantity) - from.quantity(quantity));
    }

    /** Steps towards 0 until nothing changes by more than its own size. It returns 0 if that never happens. */
    private static double scale(Slice slice, int key) {
        Trial zero = slice.best();
        Axis axis = slice.axis(key);
        double least = Math.max(Double.MIN_NORMAL, LEAST_VALUE * Math.min(1, axis.high() - axis.low()));
        for (double rung = slice.resolution(key); rung > least; rung /= RUNG) {
            boolean level = true;
            for (double value : new double[] {Math.max(axis.low(), -rung), Math.min(axis.high(), rung)}) {
                Trial trial = slice.evaluateWith(zero, key, value);
                level &= IntStream.rangeClosed(0, zero.constraints())
                        .noneMatch(quantity -> change(zero, trial, quantity) > Math.abs(zero.quantity(quantity)));
            }
            if (level) {
                return rung;
            }
        }
        return 0;
    }
}
