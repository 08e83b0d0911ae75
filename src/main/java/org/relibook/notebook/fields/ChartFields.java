package org.relibook.notebook.fields;

import org.relibook.solver.Field;
import org.relibook.solver.Shape;

/** This class declares the fields of a chart cell. */
public final class ChartFields {
    private static final Shape TABLE = Shape.CellName.TABLE;
    private static final Shape NAMES = Shape.either(Shape.TEXT, Shape.list(Shape.TEXT, 1));
    private static final Shape RANGE = Shape.list(Shape.NUMBER, 2);
    private static final Shape AXIS = Shape.choice("x", "y");

    public static final Shape.Group ALL = Shape.Group.of(
            Field.required("data", TABLE, "The table to draw, as `cell.table`."),
            Field.optional(
                    "type",
                    Shape.choice("line", "step", "bar", "scatter", "heatmap"),
                    "Lines over numbers and bars over names, unless given."),
            Field.optional(
                    "x",
                    Shape.TEXT,
                    "The column along the horizontal axis. Without it, a table of one row gets a bar for each `y`."),
            Field.required("y", NAMES, "The column, or columns, to show. In a heatmap it gives the colour."),
            Field.optional(
                    "series", NAMES, "A column whose values each get their own curve, or their own row of a heatmap."),
            Field.optional(
                    "band",
                    Shape.list(Shape.TEXT, 2),
                    "Two columns, the lower and upper edge of a shaded band or of error bars."),
            Field.optional(
                    "where",
                    new Shape.Named(Shape.either(Shape.TEXT, Shape.list(Shape.TEXT, 1))),
                    "Keeps the rows in which each column has this value, or one of these."),
            Field.optional("log", Shape.either(AXIS, Shape.list(AXIS, 0)), "The axes that are logarithmic."),
            Field.optional(
                    "limit", Shape.NUMBER, "A threshold, marked across the chart in place of the scenario's target."),
            Field.optional("overlay", TABLE, "Another table with the same `x` column, drawn as points."),
            Field.optional("title", Shape.TEXT, "Shown above the chart."),
            Field.optional("x_title", Shape.TEXT, "The horizontal axis's title, with any TeX between dollars."),
            Field.optional("y_title", Shape.TEXT, "The vertical axis's title, with any TeX between dollars."),
            Field.optional("x_range", RANGE, "The ends of the horizontal axis, as `[low, high]`."),
            Field.optional("y_range", RANGE, "The ends of the vertical axis, or of a heatmap's colours."),
            Field.optional("height", Shape.whole(160, 1200), "The height in pixels, which is 320 unless given."));

    private ChartFields() {}
}
