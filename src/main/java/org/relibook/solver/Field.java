package org.relibook.solver;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A field declares one input. Validation, completion, forms and the field reference all come from that declaration. */
public record Field(
        String name,
        Shape shape,
        String help,
        String unit,
        boolean required,
        @Nullable Object fallback) {

    public static Field required(String name, Shape shape, String help) {
        return new Field(name, shape, help, "", true, null);
    }

    public static Field optional(String name, Shape shape, String help) {
        return new Field(name, shape, help, "", false, null);
    }

    /** Declares a field that is {@code fallback} (a number, text or a flag) when left out. */
    public static Field withDefault(String name, Shape shape, Object fallback, String help) {
        return new Field(name, shape, help, "", false, fallback);
    }

    /** Declares a group that, left out, has all its fields at their defaults. */
    public static Field ofDefaults(String name, Shape.Group group, String help) {
        return withDefault(name, group, Map.of(), help);
    }

    public Field in(String newUnit) {
        return new Field(name, shape, help, newUnit, required, fallback);
    }

    /** Says what the field takes, in which unit, and what its default is. */
    public String summary() {
        String text = shape.describe() + (unit.isEmpty() ? "" : " (" + unit + ")");
        return fallback == null ? text : text + "; default `" + fallback + "`";
    }
}
