package org.relibook.report.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.cells.Chart;
import org.relibook.report.chart.ChartData.Crossing;
import org.relibook.report.chart.ChartData.Point;
import org.relibook.report.chart.ChartData.Side;
import org.relibook.report.number.ReadableNumbers;
import org.relibook.solver.Column;
import org.relibook.solver.Target;

/**
 * A threshold is a chart's `limit`, or else the target of its columns. It knows which values miss it, and where curves
 * cross it.
 *
 * @param target the threshold with the direction of the columns' target, or null if they have none
 */
record Threshold(Chart chart, double value, @Nullable Target target) {
    /** A curve that crosses more often than this is wavering along the line, and its crossings tell nothing. */
    private static final int MAX_CROSSINGS = 4;

    static @Nullable Threshold of(Chart chart) {
        List<Target> targets = chart.y().stream()
                .flatMap(y -> Stream.ofNullable(chart.table().columns().get(y).target()))
                .distinct()
                .toList();
        Target declared = targets.size() == 1 ? targets.get(0) : null;
        Double limit = chart.limit();
        if (limit != null) {
            return new Threshold(chart, limit, declared == null ? null : new Target(limit, declared.atLeast()));
        }
        return declared == null ? null : new Threshold(chart, declared.bound(), declared);
    }

    ChartData.Limit limit(boolean drawn) {
        Side missed = target == null ? Side.UNKNOWN : target.atLeast() ? Side.BELOW : Side.ABOVE;
        return new ChartData.Limit(value, text(), chart.limit() == null ? "target" : "limit", missed, drawn);
    }

    /** A probability is worded as the tables word it. */
    private String text() {
        List<Column> columns =
                chart.y().stream().map(chart.table().columns()::get).toList();
        if (value < 0 || value > 1 || columns.stream().anyMatch(column -> column.type() != Column.Type.PROBABILITY)) {
            return new ShortNumbers(DoubleStream.of(value)).write(value);
        }
        return ReadableNumbers.withUnit(value, columns.get(0).withTarget(chart.limit() == null ? target : null));
    }

    boolean isMissedBy(Column column, double figure) {
        return target != null && column.target() != null && target.isMissedBy(figure);
    }

    /** A curve that only touches the line does not cross it, and nothing is known of a curve across a gap. */
    List<Crossing> crossings(int series, List<Point> points) {
        if (chart.x() == Chart.NO_COLUMN
                || Chart.namesRows(chart.table().columns().get(chart.x()))) {
            return List.of();
        }
        List<Crossing> found = new ArrayList<>();
        // This is the last point that lay off the line, since the last gap.
        int off = -1;
        for (int index = 0; index < points.size(); index++) {
            Double y = points.get(index).y();
            if (y == null) {
                off = -1;
            } else if (y != value) {
                if (off >= 0 && (height(points.get(off)) < value) != (y < value)) {
                    found.add(between(series, points.get(off), points.get(off + 1)));
                }
                off = index;
            }
            if (found.size() > MAX_CROSSINGS) {
                return List.of();
            }
        }
        List<Double> range = chart.layout().xRange();
        return found.stream()
                .filter(crossing -> range.isEmpty() || (crossing.x() >= range.get(0) && crossing.x() <= range.get(1)))
                .toList();
    }

    /** Nothing is known of a curve between its points, so a crossing is named by the two that it lies between. */
    private Crossing between(int series, Point from, Point to) {
        String place = new ShortNumbers(DoubleStream.of(to.x())).write(to.x());
        if (height(to) == value) {
            return new Crossing(series, to.x(), place, "at " + place);
        }
        double x = asDrawn(from, to);
        if (place.equals(new ShortNumbers(DoubleStream.of(from.x())).write(from.x()))) {
            return new Crossing(series, x, "≈ " + place, "at about " + place);
        }
        ShortNumbers ends = new ShortNumbers(DoubleStream.of(from.x(), to.x()));
        String low = ends.write(from.x());
        String high = ends.write(to.x());
        return new Crossing(series, x, low + " to " + high, "between " + low + " and " + high);
    }

    /** Returns where the drawn curve meets the line, which places the mark and is never shown as a number. */
    private double asDrawn(Point from, Point to) {
        if (chart.type().equals("step")) {
            return to.x();
        }
        double share = chart.logY()
                ? (Math.log(value) - Math.log(height(from))) / (Math.log(height(to)) - Math.log(height(from)))
                : (value - height(from)) / (height(to) - height(from));
        return chart.logX()
                ? Math.exp(Math.log(from.x()) + share * (Math.log(to.x()) - Math.log(from.x())))
                : from.x() + share * (to.x() - from.x());
    }

    private static double height(Point point) {
        return Objects.requireNonNull(point.y());
    }
}
