package org.relibook.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** This class is a data cell as a model gets it: its table, each value's spelling, and each row's place. */
public final class Measurements {
    private static final Pattern DIGITS = Pattern.compile("\\d++(?:\\.\\d*+)?(?:[eE][-+]?\\d++)?");

    private final Table table;
    private final List<List<String>> written;
    private final int[] lines;
    private final List<String> linesAbove;
    private final String cell;
    private final String digest;
    private final Map<Class<?>, Object> derived = new ConcurrentHashMap<>();

    /** Takes the spellings in {@code written} by column. {@code digest} is a hash of the contents. */
    public Measurements(Table table, List<List<String>> written, int[] lines, String cell, String digest) {
        this(table, written, lines, List.of(), cell, digest);
    }

    /** The same for a table that has text above its header. */
    public Measurements(
            Table table, List<List<String>> written, int[] lines, List<String> linesAbove, String cell, String digest) {
        this.linesAbove = linesAbove;
        this.table = table;
        this.written = written;
        this.lines = lines;
        this.cell = cell;
        this.digest = digest;
    }

    public Table table() {
        return table;
    }

    /** Returns the titles and comments that stand above the header, which may say what the numbers mean. */
    public List<String> linesAbove() {
        return linesAbove;
    }

    String digest() {
        return digest;
    }

    /** Returns a value as it was spelled. A name such as 007 or 1e3 is not the number that it looks like. */
    public String written(int row, int column) {
        return written.get(column).get(row);
    }

    /**
     * Returns a value for people to read: as it was written, if that is a number in plain digits, since 007 or 2.0 may
     * be a name. Any other, such as 95% or 1,5, is as the table has it, which shows how it was understood.
     */
    public @Nullable Object shown(int row, int column) {
        String text = written(row, column);
        Object value = table.get(row, column);
        return value instanceof Double number && DIGITS.matcher(text).matches() && Double.parseDouble(text) == number
                ? text
                : value;
    }

    public Span place(int row) {
        return Span.at(cell, lines[row], 1);
    }

    /**
     * Returns a column's values, with NaN for a missing one. It throws a {@link ProblemException} at the first row that
     * holds no number.
     */
    public double[] numbers(int column, String advice) {
        double[] numbers = new double[table.rows()];
        if (!table.columns().get(column).numeric()) {
            WrittenNumbers.Fault fault = WrittenNumbers.of(written.get(column)).fault();
            int row = fault == null ? 0 : fault.row();
            throw refuse(row, column, fault != null && fault.ambiguous() ? WrittenNumbers.AMBIGUOUS : advice);
        }
        Arrays.setAll(numbers, row -> table.number(row, column));
        return numbers;
    }

    public ProblemException refuse(int row, int column, String advice) {
        String text = written(row, column);
        return new ProblemException(
                place(row),
                "`" + table.columns().get(column).name() + "` is "
                        + (text.isEmpty() ? "empty" : "`" + Spelling.shortened(text) + "`") + " in this row; "
                        + advice);
    }

    /** Works something out once for each version of the data, and not on every keystroke elsewhere. */
    public <T> T derived(Class<T> type, Function<Measurements, T> work) {
        return type.cast(derived.computeIfAbsent(type, unknown -> work.apply(this)));
    }
}
