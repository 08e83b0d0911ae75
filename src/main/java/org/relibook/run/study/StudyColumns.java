package org.relibook.run.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.measure.Measure;
import org.relibook.notebook.measure.Reading;
import org.relibook.notebook.study.Study;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Warning;

/** This class declares the columns that several of a study's tables have. */
final class StudyColumns {
    static final Column SOLVES = Column.number("solves", "", "The points that were tried.");

    /** This goes before the name of a varied key whose own name is taken. */
    static final String VARIED = "varied_";

    private StudyColumns() {}

    /** Declares a column of the measure, with the unit of the figure that it comes from. */
    static Column measure(String name, String help, Reading example) {
        Column source = example.column();
        return source != null && source.type() == Column.Type.PROBABILITY
                ? Column.probability(name, help)
                : Column.number(name, example.unit(), help);
    }

    /** Declares the column `measure`, followed over a simulation by its interval. */
    static List<Column> measureWithInterval(Measure measure, Reading example, boolean sampled) {
        return withInterval(measure("measure", measure.text(), example), "", sampled);
    }

    static List<Column> withInterval(Column column, String prefix, boolean sampled) {
        return sampled
                ? List.of(
                        column,
                        new Column(
                                prefix + "low",
                                column.type(),
                                column.unit(),
                                "The lower end of its 95% interval.",
                                false),
                        new Column(prefix + "high", column.type(), column.unit(), "The upper end.", false))
                : List.of(column);
    }

    /** Returns the values for {@link #measureWithInterval}. A figure that the model gives no interval has none here. */
    static List<@Nullable Object> valuesWithInterval(@Nullable Reading reading, boolean sampled) {
        Double value = reading == null ? null : reading.asDouble();
        if (!sampled) {
            return Collections.singletonList(value);
        }
        return reading == null || reading.interval().isExact()
                ? Arrays.asList(value, null, null)
                : List.of(
                        reading.asDouble(),
                        reading.interval().low(),
                        reading.interval().high());
    }

    /** Declares a varied key's column. If the key has the name of one of the study's own columns, it gives way. */
    static Column key(Study.Key key, boolean numeric, Set<String> taken) {
        String name = (taken.contains(key.name()) ? VARIED : "") + key.name();
        return numeric ? Column.number(name, key.unit(), "A varied input.") : Column.text(name, "A varied input.");
    }

    /** Joins lists of columns, or of values. */
    @SafeVarargs
    static <T extends @Nullable Object> List<T> joined(List<? extends T>... parts) {
        List<T> all = new ArrayList<>();
        for (List<? extends T> part : parts) {
            all.addAll(part);
        }
        return all;
    }

    /** Writes a figure for a message, in enough digits to tell it from 1. */
    static String brief(double number) {
        if (Double.isInfinite(number)) {
            return number > 0 ? "infinite" : "minus infinity";
        }
        double nearOne = number > 0.99 && number < 1 ? -Math.floor(Math.log10(1 - number)) - 1 : 0;
        return number == Math.rint(number) && Math.abs(number) < 1e9
                ? Decimals.exact(number)
                : Decimals.rounded(number, 4 + (int) nearOne);
    }

    static Warning noIntervalWarning(String field) {
        return new Warning(
                field,
                "the simulation gives no interval for this measure, so the answer has none; see how far it moves with `sweep: {seed: [1, 2, 3]}`");
    }
}
