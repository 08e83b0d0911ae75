package org.relibook.solver;

import java.util.List;

/**
 * A plot plan is a picture that lies under a scenario's maps. A kind offers one by listing {@link #FIELD} among its fields
 * and its {@link ModelKind#layoutFields}. The notebook reads the field, and the page edits it.
 *
 * @param picture the name of a picture cell
 * @param pixel a point of the picture, in pixels to the right of its top left corner and below it
 * @param place where that point lies on the map
 * @param metresPerPixel 0 until the picture has been scaled
 * @param north the direction of north in the picture, in degrees clockwise from up
 */
public record PlotPlan(
        String picture, Diagram.Position pixel, Diagram.Position place, double metresPerPixel, double north) {
    private static final Shape PIXEL = Shape.list(new Shape.Quantity(0, false, 1e6, false), 2);
    private static final Shape COORDINATE = new Shape.Quantity(-1e9, false, 1e9, false);
    private static final List<String> SCALE = List.of("from_px", "to_px", "distance_m");

    public static final Field FIELD = Field.optional(
                    "plot_plan",
                    Shape.Group.of(
                            Field.required("picture", Shape.CellName.PICTURE, "The drawing.")
                                    .labelled("Picture"),
                            Field.optional("from_px", PIXEL, "`[x, y]` of a point, from the picture's top left corner.")
                                    .labelled("First point")
                                    .in("px"),
                            Field.optional("to_px", PIXEL, "`[x, y]` of a second point, best far from the first.")
                                    .labelled("Second point")
                                    .in("px"),
                            Field.optional(
                                            "distance_m",
                                            new Shape.Quantity(0, true, 1e6, false),
                                            "How far apart the two points are in the plant.")
                                    .labelled("Distance")
                                    .in("m"),
                            Field.withDefault("x_m", COORDINATE, 0, "The first point's place, to the east.")
                                    .labelled("X of the first point")
                                    .in("m"),
                            Field.withDefault("y_m", COORDINATE, 0, "The first point's place, to the north.")
                                    .labelled("Y of the first point")
                                    .in("m"),
                            Field.withDefault(
                                            "north_deg",
                                            new Shape.Quantity(-360, false, 360, false),
                                            0,
                                            "Where north points in the picture, clockwise from up.")
                                    .labelled("North")
                                    .in("°")),
                    "A drawing that lies under the map. No result depends on it.")
            .labelled("Plot plan");

    /** Reads the field, and throws a {@link ProblemException} if its parts give no scale. */
    public static PlotPlan read(Input plan) {
        String picture = plan.get("picture").text();
        Diagram.Position place =
                new Diagram.Position(plan.get("x_m").number(), plan.get("y_m").number());
        double north = plan.get("north_deg").number();
        List<String> missing = SCALE.stream().filter(name -> !plan.has(name)).toList();
        if (missing.equals(SCALE)) {
            return new PlotPlan(picture, new Diagram.Position(0, 0), place, 0, north);
        }
        if (!missing.isEmpty()) {
            throw plan.refuse("a scale needs two points and their distance; add " + Spelling.listed(missing));
        }
        Diagram.Position from = pixel(plan.get("from_px"));
        Diagram.Position to = pixel(plan.get("to_px"));
        double pixels = Math.hypot(to.x() - from.x(), to.y() - from.y());
        if (pixels < 1) {
            throw plan.get("to_px")
                    .refuse("both points are on the same pixel, which gives no scale; choose two far apart");
        }
        return new PlotPlan(picture, from, place, plan.get("distance_m").number() / pixels, north);
    }

    /** Returns a map with this plan under it, and any other diagram as it is. */
    public Diagram under(Diagram diagram) {
        return diagram instanceof Diagram.ScaleMap map
                ? new Diagram.ScaleMap(map.title(), map.pins(), map.outlines(), map.legend(), map.note(), this)
                : diagram;
    }

    private static Diagram.Position pixel(Input point) {
        List<Input> both = point.items();
        if (both.size() > 2) {
            throw point.refuse("this point has " + both.size() + " numbers; it takes two, as in `[120, 45]`");
        }
        return new Diagram.Position(both.get(0).number(), both.get(1).number());
    }
}
