package org.relibook.notebook.fields;

import org.relibook.solver.Field;
import org.relibook.solver.Shape;

/** This class declares the fields of a table cell. */
public final class TableFields {
    public static final Shape.Group ALL = Shape.Group.of(
            Field.required("data", Shape.CellName.TABLE, "The table to show, as `cell.table`."),
            Field.optional(
                    "columns",
                    Shape.either(Shape.list(Shape.TEXT, 1), new Shape.Named(Shape.TEXT)),
                    "The columns to show, in order: a list of names, or each name with its heading."),
            Field.optional(
                    "where", Shape.TEXT, "A comparison that a row must pass, such as `loss > 1e-3` or `path == n6`."),
            Field.optional(
                    "sort",
                    Shape.either(Shape.TEXT, Shape.list(Shape.TEXT, 1)),
                    "The column, or columns, to sort by. A `-` before a name puts the largest first."),
            Field.optional("title", Shape.TEXT, "Shown above the table."));

    private TableFields() {}
}
