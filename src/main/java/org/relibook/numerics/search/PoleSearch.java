package org.relibook.numerics.search;

import java.util.stream.IntStream;

/**
 * This class tells a minimum from a pole, at which the objective falls without bound. Where the objective has not
 * levelled off around the best point, it follows it down to the last digit of each key, and looks again there.
 */
final class PoleSearch {
    /** A verdict says what the objective does at the best point. */
    enum Verdict {
        LEVEL,
        STILL_FALLING,
        UNBOUNDED
    }

    private static final double NEAR = 1e-4;
    private static final double FACTOR = 16;
    private static final int ROUNDS = 12;
    private static final double NOISE = 1e-11;

    /** Over equal factors of distance a logarithm falls by equal amounts, a pole by more, and a cusp by less. */
    private static final double LEAST_RATIO = 0.93;

    private final Slice slice;

    private PoleSearch(Slice slice) {
        this.slice = slice;
    }

    /** Judges the slice's best point, which it may also improve. */
    static Verdict judge(Slice slice) {
        PoleSearch search = new PoleSearch(slice);
        double[] falls = IntStream.range(0, slice.dimensions())
                .mapToDouble(search::steepFall)
                .toArray();
        int[] steep =
                IntStream.range(0, falls.length).filter(key -> falls[key] > 0).toArray();
        for (int round = 0; round < ROUNDS; round++) {
            double before = slice.best().objective();
            double least = Double.POSITIVE_INFINITY;
            for (int key : steep) {
                search.closeIn(key);
                if (slice.best().objective() == Double.NEGATIVE_INFINITY || search.runsAway(key, falls[key])) {
                    return Verdict.UNBOUNDED;
                }
                least = Math.min(least, falls[key]);
            }
            if (steep.length <= 1 || before - slice.best().objective() <= 1e-3 * least) {
                return Verdict.LEVEL;
            }
        }
        return Verdict.STILL_FALLING;
    }

    private double length(int key) {
        return Math.min(
                Double.MAX_VALUE, slice.axis(key).high() - slice.axis(key).low());
    }

    /** Returns the distance from the best point within which a key counts as settled. */
    private double near(int key) {
        double size = Math.abs(slice.value(key));
        return size < slice.resolution(key)
                ? FACTOR * size
                : Math.max(FACTOR * Math.ulp(size), NEAR * Math.min(size, length(key)));
    }

    /** Returns the objective at a distance from a trial, or NaN beyond the range. */
    private double objectiveAt(Trial from, int key, double distance) {
        double value = slice.value(from, key) + distance;
        return value >= slice.axis(key).low() && value <= slice.axis(key).high()
                ? slice.evaluateWith(from, key, value).objective()
                : Double.NaN;
    }

    /** Returns the fall over a stretch beside the best point if the fall from there on is about as great, or else 0. */
    private double steepFall(int key) {
        Trial best = slice.best();
        double near = near(key);
        for (int side = -1; side <= 1; side += 2) {
            double beside = objectiveAt(best, key, side * near);
            double inner = beside - best.objective();
            if (inner > NOISE * Math.abs(best.objective())) {
                double outer = objectiveAt(best, key, side * FACTOR * near) - beside;
                if (outer > 0 && inner > 0.2 * outer) {
                    return outer;
                }
            }
        }
        return 0;
    }

    /** Steps are counted in floating-point numbers, so that halving them ends at the last digit, even next to 0. */
    private void closeIn(int key) {
        double reach = FACTOR * near(key);
        long low = place(Math.max(slice.axis(key).low(), slice.value(key) - reach));
        long high = place(Math.min(slice.axis(key).high(), slice.value(key) + reach));
        for (long step = high / 2 - low / 2; step > 0; step = step == 1 ? 0 : (step + 1) / 2) {
            Trial from = slice.best();
            long at = place(slice.value(key));
            slice.evaluateWith(from, key, number(at / 2 - low / 2 > step / 2 ? at - step : low));
            if (slice.best().equals(from)) {
                slice.evaluateWith(from, key, number(high / 2 - at / 2 > step / 2 ? at + step : high));
            }
        }
    }

    private static long place(double number) {
        return (number < 0 ? -1 : 1) * Double.doubleToLongBits(Math.abs(number));
    }

    private static double number(long place) {
        return (place < 0 ? -1 : 1) * Double.longBitsToDouble(Math.abs(place));
    }

    /** Tells whether the objective still falls in a key's last digits, by amounts that count beside the outer fall. */
    private boolean runsAway(int key, double outerFall) {
        Trial best = slice.best();
        double digit = Math.ulp(slice.value(key));
        for (int side = -1; side <= 1; side += 2) {
            double first = side * 64 * digit;
            double[] heights = IntStream.range(0, 4)
                    .mapToDouble(step -> objectiveAt(best, key, first * Math.pow(FACTOR, step)))
                    .toArray();
            boolean falling = heights[3] - heights[2] > 0.01 * outerFall;
            for (int step = 0; step < 2; step++) {
                falling &= heights[step + 1] - heights[step] > LEAST_RATIO * (heights[step + 2] - heights[step + 1]);
            }
            if (falling) {
                return true;
            }
        }
        return false;
    }
}
