package org.relibook.report.chart;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.cells.Chart;

/**
 * This record holds a chart as the series that the page draws. With {@code categories}, a point's x is an index into
 * them. {@code notes} say what was left out. In a heatmap {@code y} stands for the colours, and {@code rowTitle} is the
 * title of the vertical axis.
 */
public record ChartData(
        Type type,
        String title,
        Axis x,
        Axis y,
        String rowTitle,
        int height,
        List<String> categories,
        List<Series> series,
        @Nullable Limit limit,
        List<Crossing> crossings,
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
        ERROR_BARS,
        POINTS
    }

    /**
     * An axis says how values are placed and what they are called.
     *
     * @param columns the names of its columns, which are shown on hover
     * @param range its two ends, or none if it follows the values
     * @param whole whether all its values are whole numbers, and so its ticks must be
     * @param fromZero whether it must take in 0
     */
    public record Axis(
            String title, String columns, boolean log, List<Double> range, boolean whole, boolean fromZero) {}

    /** This is the side of a limit on which a value misses it. Only a scenario's target tells. */
    public enum Side {
        ABOVE,
        BELOW,
        UNKNOWN
    }

    /**
     * A limit is called "target" or "limit", by where it comes from. It is not {@code drawn} if no axis has a place for it.
     *
     * @param text the value as people read it, such as "99%"
     */
    public record Limit(double value, String text, String name, Side missed, boolean drawn) {}

    /**
     * A crossing is a place where a curve passes the limit.
     *
     * @param series the curve's index
     * @param label the place in short, such as "0.2 to 0.3"
     * @param words the place as the end of a sentence, such as "between 0.2 and 0.3"
     */
    public record Crossing(int series, double x, String label, String words) {}

    /**
     * Series of one {@code colour} belong together; a negative one belongs to none.
     *
     * @param entry its entry in the legend, which series share if their colours tell them apart
     */
    public record Series(String name, String entry, String columns, Mark mark, int colour, List<Point> points) {}

    /** {@code y} is null at a gap. {@code top} is the upper end of a band or an error bar. A point is {@code missed} if it misses the target. */
    public record Point(
            double x, @Nullable Double y, @Nullable Double top, boolean missed) {}

    public static ChartData of(Chart chart) {
        return new ChartDataBuilder(chart).build();
    }
}
