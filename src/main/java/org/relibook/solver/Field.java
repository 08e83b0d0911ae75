package org.relibook.solver;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A field declares one input. Validation, completion, forms and the field reference all come from that declaration.
 *
 * @param label the plain words that a form shows in place of the name, without the unit, or an empty text
 * @param otherNames names in lower case that people write in place of this field, each with the advice that they get
 * @param chain present for a list of names in which each leads to the next, such as a route
 * @param otherHeadings an expression like those of a {@link Chain} for more headings under which a spreadsheet holds this
 *     field, without its unit, or an empty text
 * @param columnOf present for a text that is the heading of a data cell's column
 * @param replaces the fields of the same group that cannot stand beside this one, and that a form removes for it
 */
public record Field(
        String name,
        Shape shape,
        String help,
        String unit,
        boolean required,
        @Nullable Object fallback,
        String label,
        Map<String, String> otherNames,
        @Nullable Chain chain,
        String otherHeadings,
        @Nullable ColumnOf columnOf,
        List<String> replaces) {
    /**
     * This record says whose columns a field chooses among, so that a form can offer them.
     *
     * @param dataField the scenario's field that names the data cell
     * @param words what may be chosen in place of a heading
     */
    public record ColumnOf(String dataField, List<String> words) {}

    /**
     * A chain declares the headings under which a spreadsheet holds such a list. Each is a regular expression for a heading
     * in lower case, with nothing but its letters and digits.
     *
     * @param first heads the list's first name
     * @param next heads only the second name, whose own row says how the list goes on
     * @param rest heads one or all of the names after the first
     */
    public record Chain(String first, String next, String rest) {}

    public Field(
            String name,
            Shape shape,
            String help,
            String unit,
            boolean required,
            @Nullable Object fallback,
            String label,
            Map<String, String> otherNames,
            @Nullable Chain chain) {
        this(name, shape, help, unit, required, fallback, label, otherNames, chain, "", null, List.of());
    }

    public Field(
            String name,
            Shape shape,
            String help,
            String unit,
            boolean required,
            @Nullable Object fallback,
            String label) {
        this(name, shape, help, unit, required, fallback, label, Map.of(), null);
    }

    public Field(String name, Shape shape, String help, String unit, boolean required, @Nullable Object fallback) {
        this(name, shape, help, unit, required, fallback, "");
    }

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
        return new Field(
                name,
                shape,
                help,
                newUnit,
                required,
                fallback,
                label,
                otherNames,
                chain,
                otherHeadings,
                columnOf,
                replaces);
    }

    public Field labelled(String words) {
        return new Field(
                name,
                shape,
                help,
                unit,
                required,
                fallback,
                words,
                otherNames,
                chain,
                otherHeadings,
                columnOf,
                replaces);
    }

    /** Declares what to tell somebody who writes another name, which is no slip of the keys, in place of this field. */
    public Field inPlaceOf(String otherName, String advice) {
        Map<String, String> all = new HashMap<>(otherNames);
        all.put(otherName, advice);
        return new Field(
                name,
                shape,
                help,
                unit,
                required,
                fallback,
                label,
                Map.copyOf(all),
                chain,
                otherHeadings,
                columnOf,
                replaces);
    }

    public Field chained(Chain headings) {
        return new Field(
                name,
                shape,
                help,
                unit,
                required,
                fallback,
                label,
                otherNames,
                headings,
                otherHeadings,
                columnOf,
                replaces);
    }

    public Field headed(String headings) {
        return new Field(
                name, shape, help, unit, required, fallback, label, otherNames, chain, headings, columnOf, replaces);
    }

    public Field namingColumnOf(String dataField, String... words) {
        ColumnOf data = new ColumnOf(dataField, List.of(words));
        return new Field(
                name, shape, help, unit, required, fallback, label, otherNames, chain, otherHeadings, data, replaces);
    }

    public Field replacing(List<String> others) {
        return new Field(
                name, shape, help, unit, required, fallback, label, otherNames, chain, otherHeadings, columnOf, others);
    }

    /** Returns the label, or else the name as words and without its unit: "Slot" for `slot_ms`. */
    public String caption() {
        if (!label.isEmpty() || name.isEmpty()) {
            return label;
        }
        String ending = "_" + unit.toLowerCase(Locale.ROOT);
        boolean endsInUnit = !unit.isEmpty() && unit.length() <= 2 && name.endsWith(ending) && !name.equals(ending);
        String words = (endsInUnit ? name.substring(0, name.length() - ending.length()) : name).replace('_', ' ');
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    /** Says what the field takes, in which unit, and what its default is. */
    public String summary() {
        String text = shape.describe() + (unit.isEmpty() ? "" : " (" + unit + ")");
        return fallback == null ? text : text + "; default `" + fallback + "`";
    }
}
