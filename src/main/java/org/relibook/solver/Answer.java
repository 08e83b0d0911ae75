package org.relibook.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * An answer is the sentence or two that open a result. It points at its figures and does not spell them, so that the page
 * can round each to suit its interval, and show all its digits on hover.
 */
public record Answer(List<Part> parts) {
    public static final Answer NONE = new Answer(List.of());

    private static final String GAP = "{}";

    public sealed interface Part {}

    /** These words are shown as they are, and are never read as markup. */
    public record Words(String text) implements Part {}

    /** An entry is one value of a table. It is shown with its unit. */
    public record Entry(Table table, int row, int column) implements Part {
        /** @throws IllegalArgumentException if the table has no such column */
        public static Entry of(Table table, int row, String column) {
            int index = table.shape().indexOf(column);
            if (index < 0) {
                throw new IllegalArgumentException("the table " + table.name() + " has no column " + column);
            }
            return new Entry(table, row, index);
        }
    }

    /** An amount is a number that no table holds, such as a target. It is written like the values of {@code column}. */
    public record Amount(double value, Column column) implements Part {}

    /**
     * Fills each <code>{}</code> of a template with the next value. A value is a {@link Part}, or else is taken as words,
     * so a user's name belongs among the values and never in the template.
     */
    public static Answer of(String template, Object... values) {
        String[] words = template.split(Pattern.quote(GAP), -1);
        if (words.length != values.length + 1) {
            throw new IllegalArgumentException(values.length + " values for the template: " + template);
        }
        List<Part> parts = new ArrayList<>();
        for (int index = 0; index < words.length; index++) {
            if (!words[index].isEmpty()) {
                parts.add(new Words(words[index]));
            }
            if (index < values.length) {
                parts.add(values[index] instanceof Part part ? part : new Words(values[index].toString()));
            }
        }
        return new Answer(List.copyOf(parts));
    }

    /** Appends another sentence. */
    public Answer then(Answer next) {
        if (parts.isEmpty() || next.parts.isEmpty()) {
            return parts.isEmpty() ? next : this;
        }
        List<Part> all = new ArrayList<>(parts);
        all.add(new Words(" "));
        all.addAll(next.parts);
        return new Answer(List.copyOf(all));
    }
}
