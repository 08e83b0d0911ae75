package org.relibook.notebook.fields;

import org.relibook.solver.Field;
import org.relibook.solver.Shape;

/** This class declares the fields of a requirements cell. */
public final class RequirementFields {
    public static final String THAT = "that";

    /** This is the name of the cell's one table. */
    public static final String TABLE = "requirements";

    public static final Shape.Group ALL = Shape.Group.of(Field.required(
            THAT,
            new Shape.Named(Shape.TEXT),
            "Each requirement's name, with a comparison such as `max(now.paths.loss) <= 1e-3`."));

    private RequirementFields() {}
}
