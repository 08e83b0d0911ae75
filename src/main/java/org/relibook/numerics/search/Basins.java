package org.relibook.numerics.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** This class scans a slice, and picks the points from which to search on. */
final class Basins {
    private static final int LINE_STEPS = 32;
    private static final int POINTS_PER_KEY = 20;
    private static final int MOST_FOR_CORNERS = 6;

    private Basins() {}

    /** Returns the points of a scan. A simulation gets fewer. */
    static List<double[]> scan(int dimensions, boolean sampled) {
        int count = dimensions == 1
                ? LINE_STEPS / (sampled ? 2 : 1)
                : POINTS_PER_KEY * dimensions * (sampled ? 1 : Math.min(dimensions, MOST_FOR_CORNERS));
        List<double[]> points = new ArrayList<>(SobolScan.points(dimensions, count));
        if (dimensions <= (sampled ? MOST_FOR_CORNERS / 2 : MOST_FOR_CORNERS)) {
            for (int corner = 1; corner < 1 << dimensions; corner++) {
                int bits = corner;
                points.add(IntStream.range(0, dimensions)
                        .mapToDouble(index -> (bits >> index) & 1)
                        .toArray());
            }
        }
        return points;
    }

    /** Returns the best few points of the scan that are better than all their nearest neighbours, the best first. */
    static List<Trial> find(Slice slice, int most) {
        List<Trial> ranked = slice
                .evaluateAll(scan(slice.dimensions(), slice.trials().isSampled()))
                .stream()
                .distinct()
                .sorted(slice.trials().order())
                .toList();
        List<double[]> shares = ranked.stream().map(slice::shares).toList();
        List<Trial> leaders = new ArrayList<>();
        int neighbours = slice.dimensions() == 1 ? 2 : slice.dimensions() + 3;
        for (int rank = 0; rank < ranked.size() && leaders.size() < most; rank++) {
            double[] here = shares.get(rank);
            double toBetter = shares.subList(0, rank).stream()
                    .mapToDouble(other -> MathArrays.distance(here, other))
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
            long nearer = shares.stream()
                    .filter(other -> MathArrays.distance(here, other) < toBetter * (1 - 1e-9))
                    .count();
            if (rank == 0 || (nearer > neighbours && ranked.get(rank).objective() < Double.POSITIVE_INFINITY)) {
                leaders.add(ranked.get(rank));
            }
        }
        return leaders;
    }

    /** Tells whether the straight way from a start to the nearest known minimum leads downhill all along. */
    static boolean drainsInto(Slice slice, Trial start, List<Trial> minima) {
        double[] from = slice.shares(start);
        Trial nearest = minima.stream()
                .min(Comparator.comparingDouble(minimum -> MathArrays.distance(from, slice.shares(minimum))))
                .orElseThrow();
        double[] to = slice.shares(nearest);
        List<Trial> way = new ArrayList<>(slice.evaluateAll(DoubleStream.of(0.02, 0.15, 0.3, 0.45, 0.6, 0.8)
                .mapToObj(part -> IntStream.range(0, from.length)
                        .mapToDouble(index -> from[index] + part * (to[index] - from[index]))
                        .toArray())
                .toList()));
        way.add(0, start);
        way.add(nearest);
        return IntStream.range(1, way.size())
                .noneMatch(step -> slice.trials().isBetter(way.get(step - 1), way.get(step)));
    }
}
