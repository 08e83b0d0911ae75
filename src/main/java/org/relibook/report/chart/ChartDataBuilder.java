package org.relibook.report.chart;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.cells.Chart;
import org.relibook.report.chart.ChartData.Mark;
import org.relibook.report.chart.ChartData.Point;
import org.relibook.report.chart.ChartData.Series;
import org.relibook.report.number.NumberFormatter;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Table;

/** This class groups a chart's rows into series, and limits them to what a browser can draw and a person can read. */
final class ChartDataBuilder {
    private static final int MAX_SERIES = 48;
    private static final int MAX_CATEGORIES = 300;
    private static final int MAX_SQUARES_PER_SIDE = 80;
    private static final int MAX_POINTS = 4000;

    private final Chart chart;
    private final Table table;
    private final boolean heatmap;
    private final Map<Object, Integer> categories = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<Series> series = new ArrayList<>();

    ChartDataBuilder(Chart chart) {
        this.chart = chart;
        table = chart.table();
        heatmap = chart.type().equals("heatmap");
    }

    ChartData build() {
        Column x = table.columns().get(chart.x());
        if (heatmap || chart.type().equals("bar") || !x.numeric()) {
            Stream<Object> values = chart.rows().stream()
                    .map(row -> table.get(row, chart.x()))
                    .filter(Objects::nonNull)
                    .distinct();
            List<Object> all = (x.numeric() ? values.sorted() : values).toList();
            first(all, heatmap ? MAX_SQUARES_PER_SIDE : MAX_CATEGORIES, "values of " + x.name())
                    .forEach(value -> categories.put(value, categories.size()));
        }
        Map<List<Object>, List<Integer>> groups = groups(table, chart.rows(), chart.series());
        List<List<Object>> keys = first(
                List.copyOf(groups.keySet()),
                heatmap
                        ? MAX_SQUARES_PER_SIDE
                        : Math.max(1, MAX_SERIES / chart.y().size()),
                "series");
        int budget = MAX_POINTS / Math.max(1, keys.size() * chart.y().size());
        for (int group = 0; group < keys.size(); group++) {
            List<Integer> rows = requireNonNull(groups.get(keys.get(group)));
            String name = name(table, chart.series(), keys.get(group));
            if (!chart.band().isEmpty()) {
                String edges = chart.band().stream()
                        .map(column -> table.columns().get(column).name())
                        .collect(Collectors.joining(" to "));
                add(
                        join(name, edges),
                        Mark.BAND,
                        group * chart.y().size(),
                        points(table, rows, chart.x(), chart.band()),
                        budget);
            }
            for (int y : chart.y()) {
                String column = table.columns().get(y).name();
                add(
                        chart.y().size() == 1 && !name.isEmpty() ? name : join(name, column),
                        Mark.CURVE,
                        group * chart.y().size() + chart.y().indexOf(y),
                        points(table, rows, chart.x(), List.of(y)),
                        budget);
            }
        }
        if (chart.overlay() != null) {
            overlay(chart.overlay(), keys);
        }
        if (chart.limit() != null && chart.logY() && chart.limit() <= 0) {
            notes.add("The limit is not above 0, so a log axis has no place for it.");
        }
        return new ChartData(
                ChartData.Type.valueOf(chart.type().toUpperCase(Locale.ROOT)),
                chart.title(),
                x.title(),
                titles(chart.y()),
                titles(chart.series()),
                chart.logX(),
                chart.logY(),
                categories.keySet().stream().map(NumberFormatter::brief).toList(),
                series,
                chart.limit(),
                List.copyOf(notes));
    }

    private String titles(List<Integer> columns) {
        return columns.stream()
                .map(column -> table.columns().get(column).title())
                .collect(Collectors.joining(", "));
    }

    private <T> List<T> first(List<T> all, int max, String what) {
        if (all.size() > max) {
            notes.add("Only the first " + max + " of " + Decimals.grouped(all.size()) + " " + what
                    + " are drawn; choose some with `where`.");
        }
        return all.subList(0, Math.min(max, all.size()));
    }

    private static Map<List<Object>, List<Integer>> groups(Table from, List<Integer> rows, List<Integer> columns) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> columns.stream()
                                .map(column -> Objects.<Object>requireNonNullElse(from.get(row, column), "–"))
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    private String name(Table from, List<Integer> columns, List<Object> values) {
        return IntStream.range(0, columns.size())
                .mapToObj(index -> (values.get(index) instanceof String || heatmap
                                ? ""
                                : from.columns().get(columns.get(index)).name() + " = ")
                        + NumberFormatter.brief(values.get(index)))
                .collect(Collectors.joining(", "));
    }

    private static String join(String first, String second) {
        return first.isEmpty() ? second : first + ": " + second;
    }

    /** Adds the overlay's columns that `y` names, or else all its numbers, split and coloured as the curves are. */
    private void overlay(Chart.Overlay given, List<List<Object>> keys) {
        Table overlay = given.table();
        List<String> ys = chart.y().stream()
                .map(column -> table.columns().get(column).name())
                .toList();
        int x = overlay.shape().match(table.columns().get(chart.x()).name());
        List<Integer> split = chart.series().stream()
                .map(column -> overlay.shape().match(table.columns().get(column).name()))
                .filter(column -> column >= 0)
                .toList();
        List<Column> numeric = overlay.columns().stream()
                .filter(column -> column.numeric()
                        && overlay.columns().indexOf(column) != x
                        && !split.contains(overlay.columns().indexOf(column)))
                .toList();
        List<Column> named =
                numeric.stream().filter(column -> ys.contains(column.name())).toList();
        List<Column> shown = first(named.isEmpty() ? numeric : named, MAX_SERIES, "overlaid columns");
        Map<List<Object>, List<Integer>> groups = groups(overlay, given.rows(), split);
        for (List<Object> key : first(List.copyOf(groups.keySet()), MAX_SERIES, "overlaid series")) {
            for (Column column : shown) {
                boolean paired = keys.contains(key) && ys.contains(column.name()) && keys.size() * ys.size() > 1;
                String name = Stream.of(
                                name(overlay, split, key),
                                shown.size() > 1 || named.isEmpty() || ys.size() > 1 ? column.name() : "")
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", "));
                add(
                        name.isEmpty() ? given.name() : join(given.name(), name),
                        Mark.POINTS,
                        paired ? keys.indexOf(key) * ys.size() + ys.indexOf(column.name()) : -1,
                        points(
                                overlay,
                                requireNonNull(groups.get(key)),
                                x,
                                List.of(overlay.columns().indexOf(column))),
                        MAX_POINTS / (groups.size() * shown.size()));
            }
        }
    }

    private List<Point> points(Table from, List<Integer> rows, int xColumn, List<Integer> yColumns) {
        List<Point> points = new ArrayList<>();
        for (int row : rows) {
            Integer place = categories.get(from.get(row, xColumn));
            Double x = categories.isEmpty()
                    ? drawable(from.number(row, xColumn), chart.logX())
                    : place == null ? null : (Double) place.doubleValue();
            if (x != null) {
                points.add(new Point(
                        x,
                        drawable(from.number(row, yColumns.get(0)), chart.logY()),
                        yColumns.size() > 1 ? drawable(from.number(row, yColumns.get(1)), chart.logY()) : null));
            } else if (!categories.isEmpty() && !from.equals(table)) {
                notes.add("Overlaid points are left out where the chart has no such "
                        + from.columns().get(xColumn).name() + ".");
            }
        }
        points.sort(Comparator.comparingDouble(Point::x));
        return points;
    }

    private @Nullable Double drawable(double value, boolean logarithmic) {
        if (Double.isInfinite(value)) {
            notes.add("Infinite values are left out.");
        } else if (logarithmic && value <= 0) {
            notes.add("Values of 0 or less are left out: a log axis has no place for them.");
        } else if (!Double.isNaN(value)) {
            return value;
        }
        return null;
    }

    private void add(String name, Mark mark, int colour, List<Point> points, int budget) {
        List<Point> kept = categories.isEmpty() ? Downsampling.thin(points, budget) : points;
        if (kept.size() < points.size()) {
            notes.add("Long series are thinned for drawing, with their peaks kept; the CSV has every row.");
        }
        series.add(new Series(name, mark, colour, kept));
    }
}
