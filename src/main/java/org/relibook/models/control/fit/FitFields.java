package org.relibook.models.control.fit;

import org.relibook.solver.Field;
import org.relibook.solver.Shape;

/** This class declares the fields of `analysis: fit`. */
final class FitFields {
    static final String DATA = "data";
    static final String NO_SEQUENCE = "none";

    static final Shape.Group OPTIONS = Shape.Group.of(
            Field.required(DATA, new Shape.Data(), "A log with a row for each packet, one packet a period.")
                    .labelled("Packet log"),
            Field.optional(
                            "column",
                            Shape.TEXT,
                            "The column of delays, empty where a packet was lost. Unless given, it is told by its heading, or is the only other column of numbers.")
                    .labelled("Column of delays"),
            Field.optional(
                            "unit",
                            new Shape.Choice(DelayUnit.SYMBOLS),
                            "The delays' unit: that of their heading, or else ms, unless given.")
                    .labelled("Unit of the delays"),
            Field.optional(
                            "sequence",
                            Shape.TEXT,
                            "The column of sequence numbers, whose gaps are losses, or `none` to take the rows as they stand. Unless given, it is told by its heading or its values.")
                    .labelled("Column of sequence numbers"),
            Field.optional("sender", Shape.TEXT, "Whose packets to fit. A log of several senders needs it."),
            Field.optional(
                            "sender_column",
                            Shape.TEXT,
                            "The column that names the senders, if its heading does not tell.")
                    .labelled("Column of senders"),
            Field.optional(
                            "lost_as",
                            Shape.either(Shape.TEXT, Shape.list(Shape.TEXT, 0)),
                            "What the logger writes for a lost packet, such as `timeout` or `-1`. With `[]`, every number is a delay.")
                    .labelled("Marks of a lost packet"),
            Field.optional("deadline_ms", Shape.POSITIVE, "A packet that took longer counts as lost.")
                    .in("ms"));

    private FitFields() {}
}
