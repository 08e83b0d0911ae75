package org.relibook.report.chart;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.report.chart.ChartData.Point;

/**
 * This class thins a long series for drawing. It keeps both ends and, of each stretch between them, the lowest point,
 * the highest point and any gap.
 */
final class Downsampling {
    private static final int MIN_POINTS = 60;

    private Downsampling() {}

    static List<Point> thin(List<Point> points, int budget) {
        int stretches = Math.max(budget, MIN_POINTS) / 2;
        if (points.size() <= 2 * stretches) {
            return points;
        }
        Set<Integer> kept = new TreeSet<>(List.of(0, points.size() - 1));
        for (long stretch = 0; stretch < stretches; stretch++) {
            Map<Boolean, List<Integer>> byGap = IntStream.range((int) (stretch * points.size() / stretches), (int)
                            ((stretch + 1) * points.size() / stretches))
                    .boxed()
                    .collect(
                            Collectors.partitioningBy(index -> points.get(index).y() == null));
            List<Integer> drawn = byGap.getOrDefault(false, List.of());
            byGap.getOrDefault(true, List.of()).stream().findFirst().ifPresent(kept::add);
            drawn.stream()
                    .min(Comparator.comparing(index -> points.get(index).y()))
                    .ifPresent(kept::add);
            drawn.stream()
                    .max(Comparator.comparing(index -> Objects.requireNonNullElse(
                            points.get(index).top(), points.get(index).y())))
                    .ifPresent(kept::add);
        }
        return kept.stream().map(points::get).toList();
    }
}
