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

        public Column declaration() {
            return table.columns().get(column);
        }

        /** Returns the value as a number, or NaN if it is not one. */
        public double number() {
            return table.number(row, column);
        }

        public String text() {
            return table.text(row, column);
        }

        /**
         * Returns the lower end of the interval in the next two columns, or of the one that an `error_bound` in the next
         * column leaves. With neither, it is the value itself.
         */
        public double low() {
            return end(1);
        }

        public double high() {
            return end(2);
        }

        boolean hasErrorBound() {
            return table.shape().indexOf("error_bound") == column + 1;
        }

        private double end(int offset) {
            List<Column> columns = table.columns();
            if (hasErrorBound()) {
                // The ends of a sampled chance are not symmetric, so they are better than its error bound.
                int own = table.shape().indexOf(offset == 1 ? "low" : "high");
                double error = table.number(row, column + 1);
                if (own >= 0 && !Double.isNaN(table.number(row, own))) {
                    return table.number(row, own);
                }
                return error > 0 && Double.isFinite(number()) ? number() + (offset == 1 ? -error : error) : number();
            }
            boolean hasEnds = column + 2 < columns.size()
                    && ("_" + columns.get(column + 1).name()).endsWith("_low")
                    && ("_" + columns.get(column + 2).name()).endsWith("_high")
                    && table.number(row, column + 1) <= table.number(row, column + 2);
            return hasEnds ? table.number(row, column + offset) : number();
        }

        /** Grades the value and its interval against the column's target. With no target, it is sound. */
        public Diagram.Grade grade() {
            Target target = declaration().target();
            return target == null ? Diagram.Grade.SOUND : target.grade(low(), high());
        }
    }

    /** An amount is a number that no table holds, such as a target. It is written like the values of {@code column}. */
    public record Amount(double value, Column column) implements Part {}

    /** An interval is written as both ends of a sampled figure, just as tables write them. */
    public record Interval(Entry figure) implements Part {}

    /** An end of a sampled figure's interval is a bound on the truth, so it is rounded away from the figure. */
    public record End(Entry figure, boolean upper) implements Part {
        public static End below(Entry figure) {
            return new End(figure, false);
        }

        public static End above(Entry figure) {
            return new End(figure, true);
        }
    }

    /**
     * Fills each <code>{}</code> of a template with the next value. A value is a {@link Part} or another answer, or else is
     * taken as words, so a user's name belongs among the values and never in the template.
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
            if (index < values.length && values[index] instanceof Answer phrase) {
                parts.addAll(phrase.parts);
            } else if (index < values.length) {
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
