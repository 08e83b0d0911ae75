package org.relibook.report.chart;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.report.chart.ChartData.Mark;
import org.relibook.report.chart.ChartData.Point;
import org.relibook.report.chart.ChartData.Series;
import org.relibook.solver.Decimals;

/** This class writes a chart as a `tikzpicture`, with the colours, dashes and markers that it has on the page. */
final class PgfplotsPicture {
    private static final List<String> COLOURS =
            List.of("3F90DA", "FFA90E", "BD1F01", "94A4A2", "832DB6", "A96B59", "E76300", "B9AC70", "717581", "92DADD");
    private static final List<String> DASHES = List.of(
            "solid", "dashed", "densely dotted", "dashdotted", "loosely dashed", "dashdotdotted", "densely dashed");
    private static final List<String> MARKERS = List.of("*", "square*", "triangle*", "star");
    private static final int MAX_MARKERS = 30;
    private static final int MAX_LABELS = 30;
    private static final int MAX_LABEL_LENGTH = 30;
    /** About this many letters fit along the horizontal axis. */
    private static final int LETTERS_ACROSS = 60;

    private final ChartData chart;
    private final TexText text;
    private final ChartData.@Nullable Limit line;
    private final PgfplotsAxis x;
    private final PgfplotsAxis y;
    private final Set<String> entries = new HashSet<>();
    private final StringBuilder out = new StringBuilder();

    PgfplotsPicture(ChartData chart, TexText text) {
        this.chart = chart;
        this.text = text;
        line = chart.limit() != null && chart.limit().drawn() ? chart.limit() : null;
        List<Point> points = chart.series().stream()
                .flatMap(series -> series.points().stream())
                .toList();
        List<Double> places = List.of(-0.5, chart.categories().size() - 0.5);
        x = chart.categories().isEmpty()
                ? new PgfplotsAxis(chart.x(), points.stream().map(Point::x).toList(), false)
                : new PgfplotsAxis(new ChartData.Axis("", "", false, places, true, false), places, false);
        List<Double> heights = Stream.concat(
                        points.stream()
                                .flatMap(point -> Stream.of(point.y(), point.top()))
                                .filter(Objects::nonNull),
                        Stream.ofNullable(line).map(ChartData.Limit::value))
                .toList();
        y = new PgfplotsAxis(chart.y(), heights, chart.type() == ChartData.Type.BAR);
    }

    String write() {
        out.append("\\begin{tikzpicture}\n\\pgfplotsset{compat=1.16}\n");
        chart.series().stream()
                .map(Series::colour)
                .filter(colour -> colour >= 0 && chart.type() != ChartData.Type.HEATMAP)
                .map(colour -> colour % COLOURS.size())
                .distinct()
                .forEach(colour ->
                        out.append("\\definecolor{series" + colour + "}{HTML}{" + COLOURS.get(colour) + "}\n"));
        out.append("\\begin{axis}[\n");
        options().forEach(option -> out.append("  " + option + (option.startsWith("%") ? "\n" : ",\n")));
        out.append("]\n");
        if (chart.type() == ChartData.Type.HEATMAP) {
            squares();
        } else {
            // Error bars come last, or bars would cover their lower halves.
            chart.series().stream()
                    .sorted(Comparator.comparing(series -> series.mark() == Mark.ERROR_BARS))
                    .forEach(this::plot);
            limit();
        }
        misses();
        return out + "\\end{axis}\n\\end{tikzpicture}%\n";
    }

    private List<String> options() {
        List<String> options = new ArrayList<>();
        // A heatmap leaves room for its colour bar.
        String width = chart.type() == ChartData.Type.HEATMAP ? "0.58" : "0.75";
        options.add("scale only axis, width=" + width + "\\linewidth, height="
                + Decimals.rounded(chart.height() / 60.0, 3) + "cm");
        options.add(
                "scaled ticks=false, unbounded coords=jump, enlargelimits=false, tick align=outside, tick pos=left");
        options.add("tick label style={font=\\footnotesize}, label style={font=\\small}, clip mode=individual");
        if (!chart.title().isEmpty()) {
            options.add("title={" + text.withFormulas(chart.title()) + "}");
            options.add("title style={text width=0.85\\linewidth, align=flush center"
                    + (chart.crossings().isEmpty() ? "}" : ", yshift=2ex}"));
        }
        options.add("xlabel={" + text.withFormulas(chart.x().title()) + "}");
        options.addAll(chart.categories().isEmpty() ? x.options("x") : names("x", chart.categories()));
        if (chart.type() == ChartData.Type.HEATMAP) {
            options.add("ylabel={" + text.withFormulas(chart.rowTitle()) + "}");
            options.addAll(names("y", chart.series().stream().map(Series::name).toList()));
            options.add("colormap name=viridis, colorbar, point meta min=0, point meta max=1");
            options.add("colorbar style={ylabel={" + text.withFormulas(chart.y().title()) + "}, ytick pos=right, ytick="
                    + PgfplotsAxis.list(y.ticks().stream().map(tick -> fixed(y.share(tick)))) + ", yticklabels="
                    + y.labels() + "}");
            return options;
        }
        options.add("ylabel={" + text.withFormulas(chart.y().title()) + "}");
        options.addAll(y.options("y"));
        options.add("ymajorgrids, grid style={black!10}");
        int longest = chart.series().stream()
                .mapToInt(series -> series.entry().length())
                .max()
                .orElse(0);
        // Under the axis's title the legend covers no data.
        options.add("legend columns=" + Math.max(1, Math.min(4, LETTERS_ACROSS / (longest + 6)))
                + ", legend cell align=left");
        options.add(
                "legend style={at={(xticklabel cs:0.5)}, yshift=-4ex, anchor=north, draw=none, font=\\footnotesize}");
        options.add("legend style={/tikz/every even column/.append style={column sep=1em}}");
        return options;
    }

    private List<String> names(String axis, List<String> names) {
        int every = Math.max(1, (names.size() + MAX_LABELS - 1) / MAX_LABELS);
        Stream<Integer> missing = chart.series().stream()
                .flatMap(series -> series.points().stream())
                .filter(point -> point.missed() && chart.type() != ChartData.Type.HEATMAP)
                .map(point -> (int) point.x());
        // Where not all names fit, those that miss the target come first.
        TreeSet<Integer> kept = new TreeSet<>();
        Stream.concat(missing, IntStream.range(0, names.size()).boxed()).forEachOrdered(index -> {
            if (kept.subSet(index - every + 1, index + every).isEmpty()) {
                kept.add(index);
            }
        });
        List<String> labels = kept.stream()
                .map(index -> TexText.shortened(names.get(index), MAX_LABEL_LENGTH))
                .toList();
        List<String> options = new ArrayList<>(List.of(
                axis + "min=-0.5, " + axis + "max=" + (Math.max(1, names.size()) - 0.5),
                axis + "tick=" + PgfplotsAxis.list(kept.stream().map(String::valueOf)),
                axis + "ticklabels=" + PgfplotsAxis.list(labels.stream().map(label -> "{" + text.plain(label) + "}"))));
        if (axis.equals("x")
                && labels.stream().anyMatch(label -> (label.length() + 1) * labels.size() > LETTERS_ACROSS)) {
            options.add("xticklabel style={rotate=45, anchor=north east, inner sep=1pt}");
        }
        return options;
    }

    private void plot(Series series) {
        boolean onBars = series.mark() == Mark.ERROR_BARS && chart.type() == ChartData.Type.BAR;
        String colour = series.colour() < 0 || onBars ? "black" : "series" + series.colour() % COLOURS.size();
        List<List<String>> paths = switch (series.mark()) {
            case BAND -> outlines(series);
            case ERROR_BARS -> List.of(errorBars(series));
            case CURVE, POINTS -> List.of(coordinates(series));
        };
        paths.forEach(path -> addPlot(style(series, colour), path));
        boolean shared = series.mark() != Mark.CURVE
                && chart.series().stream()
                                .filter(other -> other.entry().equals(series.entry()))
                                .count()
                        > 1;
        String key = style(series, shared ? "black" : colour);
        if (series.mark() == Mark.ERROR_BARS) {
            key +=
                    ", legend image code/.code={\\path (0cm,0cm) -- (0.6cm,0cm); \\draw[|-|] (0.3cm,-0.12cm) -- (0.3cm,0.12cm);}";
        }
        if ((chart.series().size() > 1 || !series.name().equals(chart.y().title()))
                && (!shared || entries.add(series.entry()))) {
            legend(isBars(series) ? "area legend, draw=none, fill=" + colour : key, series.entry());
        }
    }

    /** Each bar is a stretch of one plot, with a gap after it. */
    private List<String> errorBars(Series series) {
        List<String> coordinates = new ArrayList<>();
        for (Point point : series.points()) {
            if (point.y() != null && point.top() != null && x.contains(point.x())) {
                double place = point.x() + shift(series);
                coordinates.addAll(
                        List.of(at(place, point.y()), at(place, point.top()), "(" + x.coordinate(place) + ",nan)"));
            }
        }
        return coordinates;
    }

    private String style(Series series, String colour) {
        if (series.mark() == Mark.BAND) {
            return "draw=none, fill=" + colour + ", fill opacity=0.2, area legend";
        }
        if (series.mark() == Mark.ERROR_BARS) {
            return colour + ", semithick, mark=-, mark size=3pt";
        }
        if (series.mark() == Mark.POINTS) {
            return "only marks, mark=diamond*, mark size=2.5pt, mark options={draw=black, fill=" + colour + "}";
        }
        if (isBars(series)) {
            return "ybar, bar shift=0pt, bar width=" + fixed(barWidth()) + ", draw=none, fill=" + colour;
        }
        String marker =
                "mark=" + MARKERS.get(series.colour() % MARKERS.size()) + ", mark size=1.5pt, mark options={solid}";
        if (chart.type() == ChartData.Type.SCATTER) {
            return colour + ", only marks, " + marker;
        }
        int count = series.points().size();
        boolean alone = curves().size() == 1;
        return colour + ", thick, " + DASHES.get(series.colour() % DASHES.size())
                + (chart.type() == ChartData.Type.STEP ? ", const plot, " : ", ")
                + (count <= MAX_MARKERS ? marker : alone ? "no marks" : marker + ", mark repeat=" + count / 8);
    }

    /** The legend is made of images of its own, because pgfplots would shift it by each plot that has nothing in range. */
    private void legend(String style, String name) {
        out.append("\\addlegendimage{" + style + "}\\addlegendentry{" + text.withFormulas(name) + "}\n");
    }

    private void addPlot(String style, List<String> coordinates) {
        if (coordinates.isEmpty()) {
            return;
        }
        out.append("\\addplot[" + style + ", forget plot] coordinates {");
        for (int index = 0; index < coordinates.size(); index++) {
            out.append(index % 4 == 0 ? "\n  " : " ").append(coordinates.get(index));
        }
        out.append("\n};\n");
    }

    private List<String> coordinates(Series series) {
        boolean joined = series.mark() == Mark.CURVE
                && chart.type() != ChartData.Type.BAR
                && chart.type() != ChartData.Type.SCATTER;
        List<String> coordinates = new ArrayList<>();
        for (Point point : joined ? inRange(series.points()) : series.points()) {
            Double height = point.y();
            if (height == null) {
                if (joined) {
                    coordinates.add("(" + x.coordinate(point.x()) + ",nan)");
                }
            } else if (joined || isBars(series) || (x.contains(point.x()) && y.contains(height))) {
                coordinates.add(at(point.x() + shift(series), height));
            }
        }
        return coordinates;
    }

    /** Keeps the points within the horizontal axis and their neighbours, which are moved along the curve if they are far out. */
    private List<Point> inRange(List<Point> points) {
        List<Point> kept = new ArrayList<>();
        for (int index = 0; index < points.size(); index++) {
            Point point = points.get(index);
            int inward = index + (point.x() < x.low() ? 1 : -1);
            if (x.contains(point.x())) {
                kept.add(point);
            } else if (inward >= 0 && inward < points.size()) {
                Point other = points.get(inward);
                if (point.x() < x.low() ? other.x() >= x.low() : other.x() <= x.high()) {
                    kept.add(towards(point, other));
                }
            }
        }
        return kept;
    }

    private Point towards(Point outside, Point other) {
        double place = Math.max(-1, Math.min(2, x.share(outside.x())));
        double part = chart.type() == ChartData.Type.STEP
                ? 0
                : (place - x.share(outside.x())) / (x.share(other.x()) - x.share(outside.x()));
        return new Point(
                x.valueAt(place), blend(outside.y(), other.y(), part), blend(outside.top(), other.top(), part), false);
    }

    private @Nullable Double blend(@Nullable Double from, @Nullable Double to, double part) {
        return from == null || to == null
                ? from
                : (Double) y.valueAt(y.share(from) + part * (y.share(to) - y.share(from)));
    }

    /** Returns a closed outline for each stretch of a band between its gaps. */
    private List<List<String>> outlines(Series band) {
        List<List<String>> outlines = new ArrayList<>();
        List<String> outline = new ArrayList<>();
        Point before = null;
        for (Point point : inRange(band.points())) {
            if (point.y() == null || point.top() == null) {
                before = null;
                continue;
            }
            if (before == null) {
                outline = new ArrayList<>();
                outlines.add(outline);
            }
            for (Point edge :
                    before != null && chart.type() == ChartData.Type.STEP ? List.of(before, point) : List.of(point)) {
                outline.add(0, at(point.x(), requireNonNull(edge.top())));
                outline.add(at(point.x(), requireNonNull(edge.y())));
            }
            before = point;
        }
        return outlines;
    }

    private void squares() {
        // Without a plot, pgfplots would take the axis for an empty one, and ignore its ends.
        addPlot("draw=none", List.of("(0,0)"));
        for (int row = 0; row < chart.series().size(); row++) {
            for (Point point : chart.series().get(row).points()) {
                if (point.y() != null) {
                    long shade = Math.round(1000 * Math.max(0, Math.min(1, y.share(point.y()))));
                    out.append("\\fill[/pgfplots/color of colormap=" + shade + "] (" + (point.x() - 0.5) + ","
                            + (row - 0.5) + ") rectangle (" + (point.x() + 0.5) + "," + (row + 0.5) + ");\n");
                }
            }
        }
    }

    /** The labels stand outside the axes, where they cover no data. */
    private void limit() {
        if (line == null || !y.contains(line.value())) {
            return;
        }
        addPlot("black, densely dashed", List.of(at(x.low(), line.value()), at(x.high(), line.value())));
        out.append("\\node[anchor=west, align=left, font=\\footnotesize] at " + at(x.high(), line.value()) + " {"
                + line.name() + "\\\\" + PgfplotsAxis.typeset(line.text()) + "};\n");
        double taken = Double.NEGATIVE_INFINITY;
        for (ChartData.Crossing crossing : chart.crossings().stream()
                .sorted(Comparator.comparingDouble(ChartData.Crossing::x))
                .toList()) {
            out.append("\\draw " + at(crossing.x(), line.value()) + " circle[radius=2.5pt];\n");
            double half = 0.5 * (crossing.label().length() + 1) / LETTERS_ACROSS;
            if (x.share(crossing.x()) - half >= taken) {
                taken = x.share(crossing.x()) + half;
                out.append("\\draw[dotted] " + at(crossing.x(), line.value()) + " -- " + at(crossing.x(), y.high())
                        + " node[above, font=\\scriptsize] {" + text.plain(crossing.label()) + "};\n");
            }
        }
    }

    private void misses() {
        boolean heatmap = chart.type() == ChartData.Type.HEATMAP;
        List<String> places = new ArrayList<>();
        for (int row = 0; row < chart.series().size(); row++) {
            Series series = chart.series().get(row);
            boolean marked = heatmap
                    || isBars(series)
                    || chart.type() == ChartData.Type.SCATTER
                    || series.points().size() <= MAX_MARKERS;
            for (Point point : marked ? series.points() : List.<Point>of()) {
                Double height = point.y();
                if (point.missed() && height != null && x.contains(point.x()) && (heatmap || y.contains(height))) {
                    places.add(heatmap ? "(" + point.x() + "," + row + ")" : at(point.x() + shift(series), height));
                }
            }
        }
        if (!places.isEmpty()) {
            String style = "only marks, mark=x, mark size=3.5pt, thick, " + (heatmap ? "red" : "black");
            addPlot(style, places);
            if (!heatmap) {
                legend(style, "Misses the " + requireNonNull(chart.limit()).name());
            }
        }
    }

    private boolean isBars(Series series) {
        return chart.type() == ChartData.Type.BAR && series.mark() == Mark.CURVE;
    }

    private List<Series> curves() {
        return chart.series().stream()
                .filter(series -> series.mark() == Mark.CURVE)
                .toList();
    }

    private double barWidth() {
        return (chart.categories().size() * curves().size() < 4 ? 0.3 : 0.7) / Math.max(1, curves().size());
    }

    /** The bars or error bars of one category stand side by side, and an overlaid point stands on the bar of its colour, or the first. */
    private double shift(Series series) {
        List<Integer> colours = curves().stream().map(Series::colour).toList();
        int index = Math.max(0, colours.indexOf(series.colour()));
        boolean apart = chart.type() == ChartData.Type.BAR
                || (chart.type() == ChartData.Type.SCATTER
                        && !chart.categories().isEmpty()
                        && chart.series().stream().anyMatch(other -> other.mark() == Mark.ERROR_BARS));
        return apart && !colours.isEmpty() ? (index - (colours.size() - 1) / 2.0) * barWidth() : 0;
    }

    private String at(double across, double height) {
        return "(" + x.coordinate(across) + "," + y.coordinate(height) + ")";
    }

    private static String fixed(double value) {
        return String.format(Locale.ROOT, "%.4f", value);
    }
}
