package org.relibook.run.picture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.relibook.solver.Diagram;

/** This class chooses the scale of an axis, and makes a plot of only what that scale has a place for. */
final class Scales {
    /** Values that span this factor are hard to tell apart on a linear axis. */
    private static final double WIDE = 100 * (1 - 1e-9);

    private Scales() {}

    /** Chooses a scale that has a place for every finite value. */
    static Diagram.Scale of(DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        return of(range.getMin(), range.getMax());
    }

    static Diagram.Scale of(double min, double max) {
        if (min > 0 && max >= WIDE * min) {
            return Diagram.Scale.LOG;
        }
        return min >= 0 && max < 1 && 1 - min >= WIDE * (1 - max) ? Diagram.Scale.NINES : Diagram.Scale.LINEAR;
    }

    /** Returns a value's distance along an axis, which is not finite if the scale has no place for it. */
    static double place(Diagram.Scale scale, double value) {
        return switch (scale) {
            case LINEAR -> value;
            case LOG -> Math.log10(value);
            case NINES -> -Math.log10(1 - value);
        };
    }

    static double value(Diagram.Scale scale, double place) {
        return switch (scale) {
            case LINEAR -> place;
            case LOG -> Math.pow(10, place);
            case NINES -> 1 - Math.pow(10, -place);
        };
    }

    static Diagram.Axis axis(String title, Diagram.Scale scale) {
        return new Diagram.Axis(title, scale, List.of());
    }

    /**
     * Makes a plot with the vertical scale that suits its series and rules, or none if they have no points. A few exact
     * zeros or ones do not rule out a scale on which the rest can be read. They are left out, and the note says so.
     */
    static List<Diagram> plot(
            String title,
            Diagram.Axis x,
            String yTitle,
            List<Diagram.Series> series,
            List<Diagram.Rule> rules,
            String note) {
        List<Diagram.Rule> drawn =
                rules.stream().filter(rule -> Double.isFinite(rule.value())).toList();
        List<Diagram.Point> points = series.stream()
                .filter(one -> one.mark() == Diagram.Mark.DOTS || one.mark() == Diagram.Mark.CROSSES)
                .flatMap(one -> one.points().stream())
                .filter(point -> !Double.isNaN(point.y()))
                .toList();
        DoubleStream needed = DoubleStream.concat(
                drawn.stream().filter(rule -> !rule.vertical()).mapToDouble(Diagram.Rule::value),
                series.stream()
                        .filter(one -> one.mark() == Diagram.Mark.RING)
                        .flatMap(one -> one.points().stream())
                        .mapToDouble(Diagram.Point::y));
        double[] all = points.stream().mapToDouble(Diagram.Point::y).toArray();
        Diagram.Scale scale = vertical(all, needed.toArray());
        List<Diagram.Series> placed = series.stream()
                .map(one -> new Diagram.Series(one.name(), one.mark(), one.group(), placeable(one.points(), scale)))
                .filter(one -> !one.points().isEmpty())
                .toList();
        int omitted = points.size() - placeable(points, scale).size();
        String gap = omitted == 0
                ? ""
                : "This axis has no place for " + omitted + " of the points, which only the table shows.";
        return placed.isEmpty()
                ? List.of()
                : List.of(new Diagram.Plot(title, x, axis(yTitle, scale), placed, drawn, Labels.sentences(note, gap)));
    }

    private static Diagram.Scale vertical(double[] values, double[] needed) {
        for (double end : new double[] {0, 1}) {
            double[] others =
                    Arrays.stream(values).filter(value -> value != end).toArray();
            Diagram.Scale scale = of(DoubleStream.concat(Arrays.stream(others), Arrays.stream(needed)));
            if (scale != Diagram.Scale.LINEAR && others.length >= 0.75 * values.length) {
                return scale;
            }
        }
        return Diagram.Scale.LINEAR;
    }

    /** An end of an interval that lies off the scale is put at the farthest value that is on it. */
    private static List<Diagram.Point> placeable(List<Diagram.Point> points, Diagram.Scale scale) {
        DoublePredicate fits = value -> Double.isFinite(place(scale, value));
        DoubleSummaryStatistics range = points.stream()
                .flatMapToDouble(point -> DoubleStream.of(point.y(), point.low(), point.high()))
                .filter(fits)
                .summaryStatistics();
        return points.stream()
                .filter(point -> Double.isFinite(point.x()) && fits.test(point.y()))
                .map(point -> new Diagram.Point(
                        point.x(),
                        point.y(),
                        fits.test(point.low()) ? point.low() : range.getMin(),
                        fits.test(point.high()) ? point.high() : range.getMax(),
                        point.detail()))
                .toList();
    }
}
