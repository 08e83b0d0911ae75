package org.relibook.numerics.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * This class closes in on a minimum by the ellipsoid method. Each slope rules out half of an ellipsoid, and a smaller
 * one is drawn around the rest. It needs no step to lead downhill, so the sharpest valley cannot stall it.
 */
final class EllipsoidSearch {
    private static final double PROBE = 1e-3;
    private static final double TOLERANCE = 4e-6;
    private static final double LEAST_WIDTH = 1e-10;
    private static final double NARROW = 1e-3;
    private static final double MIDDLING = 0.05;
    private static final int ROUNDS = 4;
    private static final int MOST_FOR_WIDE_RUNS = 5;

    private final Slice slice;
    private final int size;
    private final double[] centre;

    /** The ellipsoid is the unit ball under this matrix, which has a row for each key. */
    private final double[][] shape;

    private EllipsoidSearch(Slice slice, double radius) {
        this.slice = slice;
        size = slice.dimensions();
        centre = slice.shares(slice.best());
        shape = new double[size][size];
        for (int key = 0; key < size; key++) {
            shape[key][key] = radius * (radius < 1 ? slice.ownSize(key, centre[key]) : 1);
            // The best point is likely to lie on a kink, where a slope means nothing.
            centre[key] += 0.03 * StrictMath.sin(1 + key) * shape[key][key];
        }
    }

    /** Searches the whole of the ranges, and tells whether that closed in on the slice's best point. */
    static boolean closeIn(Slice slice) {
        return slice.dimensions() <= MOST_FOR_WIDE_RUNS && runOnBothScales(slice, 1.1 * Math.sqrt(slice.dimensions()));
    }

    /** Searches around the slice's best point until that finds nothing new, and tells whether that happened. */
    static boolean confirm(Slice slice) {
        for (int round = 0; round < ROUNDS; round++) {
            Trial before = slice.best();
            runOnBothScales(slice, NARROW);
            if (slice.hasStayedAt(before)) {
                return true;
            }
            runOnBothScales(slice, MIDDLING);
        }
        return false;
    }

    /** Looks for any feasible point within a share of each key's own size. */
    static void reachFeasible(Slice slice, double radius) {
        EllipsoidSearch search = new EllipsoidSearch(slice, radius);
        int cuts = 0;
        while (cuts < 20 * search.size && !slice.best().isFeasible() && search.cutAlongSlope()) {
            cuts++;
        }
    }

    /** A valley that is straight in the keys is curved in their logarithms, and the other way round. */
    private static boolean runOnBothScales(Slice slice, double radius) {
        Slice linear = slice.onLinearAxes();
        boolean closed = new EllipsoidSearch(linear, radius).run();
        slice.offer(linear.best());
        return closed || (slice.hasLogarithmicAxis() && new EllipsoidSearch(slice, radius).run());
    }

    private boolean run() {
        int cuts = 0;
        while (cuts < 60 * size * size
                && !IntStream.range(0, size).allMatch(key -> width(key) < tolerance(key))
                && cutAtEnds()
                && cutAlongSlope()) {
            cuts++;
        }
        double[] best = slice.shares(slice.best());
        return IntStream.range(0, size)
                .allMatch(key ->
                        isVeryNarrow(key) || width(key) + Math.abs(best[key] - centre[key]) < 6 * tolerance(key));
    }

    /** Any value of such a range is near enough, and its few digits may not let the ellipsoid shrink. */
    private boolean isVeryNarrow(int key) {
        Axis axis = slice.axis(key);
        return axis.high() - axis.low() < TOLERANCE * Math.min(Math.abs(axis.low()), Math.abs(1 - axis.low()));
    }

    private double width(int key) {
        return MathArrays.safeNorm(shape[key]);
    }

    private double tolerance(int key) {
        double share = Slice.clamp(centre[key]);
        double tolerance = TOLERANCE * slice.ownSize(key, share);
        return Math.min(share, 1 - share) < LEAST_WIDTH ? Math.max(tolerance, LEAST_WIDTH) : tolerance;
    }

    /** Cuts off what lies beyond the ranges, until the centre is well within them. This costs no evaluations. */
    private boolean cutAtEnds() {
        for (int cuts = 0; cuts < 100 * size * size; cuts++) {
            int key = IntStream.range(0, size)
                    .filter(each -> depthBeyondEnd(each) > -0.3 / size)
                    .findFirst()
                    .orElse(-1);
            if (key < 0) {
                return true;
            }
            if (!cut(MathArrays.scale(centre[key] > 0.5 ? 1 : -1, shape[key]), Math.min(0.5, depthBeyondEnd(key)))) {
                return false;
            }
        }
        return false;
    }

    private double depthBeyondEnd(int key) {
        return Math.max(-centre[key], centre[key] - 1) / width(key);
    }

    /** The probes follow the ellipsoid's own axes, so that they seldom straddle a kink, however thin it has become. */
    private boolean cutAlongSlope() {
        List<Trial> probes = slice.evaluateUnrounded(IntStream.rangeClosed(0, size)
                .mapToObj(axis -> IntStream.range(0, size)
                        .mapToDouble(key -> centre[key] + (axis < size ? PROBE * shape[key][axis] : 0))
                        .toArray())
                .toList());
        Trial middle = probes.get(size);
        int quantity = IntStream.rangeClosed(1, middle.constraints())
                .filter(constraint -> middle.quantity(constraint) > 0)
                .findFirst()
                .orElse(0);
        double[] slope = new double[size];
        Arrays.setAll(slope, axis -> probes.get(axis).quantity(quantity) - middle.quantity(quantity));
        return cut(slope, 0);
    }

    /** Drops the side to which a normal points, and {@code depth} radii more. It fails if there is no direction. */
    private boolean cut(double[] normal, double depth) {
        double length = MathArrays.safeNorm(normal);
        if (!(length > 0 && Double.isFinite(length))) {
            return false;
        }
        double[] unit = Arrays.stream(normal).map(part -> part / length).toArray();
        double across = size * (1 - depth) / (size + 1);
        double along = size * Math.sqrt((1 - depth * depth) / (size * size - 1));
        for (int key = 0; key < size; key++) {
            double reach = MathArrays.linearCombination(shape[key], unit);
            centre[key] -= (1 - across) * reach;
            for (int axis = 0; axis < size; axis++) {
                shape[key][axis] = along * shape[key][axis] + (across - along) * reach * unit[axis];
            }
        }
        return true;
    }
}
