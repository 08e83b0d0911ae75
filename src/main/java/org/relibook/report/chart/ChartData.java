package org.relibook.report.chart;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.cells.Chart;

/**
 * This record holds a chart as the series that the page draws. With {@code categories}, a point's x is an index into
 * them. {@code notes} say what was left out.
 */
public record ChartData(
        Type type,
        String title,
        String xTitle,
        String yTitle,
        String seriesTitle,
        boolean logX,
        boolean logY,
        List<String> categories,
        List<Series> series,
        @Nullable Double limit,
        List<String> notes) {
    public enum Type {
        LINE,
        STEP,
        BAR,
        SCATTER,
        HEATMAP;

        /** Returns the word that a chart cell has as its `type`. */
        @JsonValue
        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public enum Mark {
        CURVE,
        BAND,
        POINTS
    }

    /** Series of one {@code colour} belong together; a negative one belongs to none. */
    public record Series(String name, Mark mark, int colour, List<Point> points) {}

    /** {@code y} is null at a gap. {@code top} is a band's upper edge. */
    public record Point(
            double x, @Nullable Double y, @Nullable Double top) {}

    public static ChartData of(Chart chart) {
        return new ChartDataBuilder(chart).build();
    }
}
