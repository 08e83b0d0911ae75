package org.relibook.models.control.fit;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.relibook.solver.Input;
import org.relibook.solver.Measurements;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Spelling;
import org.relibook.solver.WrittenNumbers;

/**
 * A log column is one column of a log, restricted to some of its rows. Its entries are counted from 0 among those rows.
 */
final class LogColumn {
    private static final Pattern WHOLE = Pattern.compile("\\d{1,15}|0[xX]\\p{XDigit}{1,12}");
    private static final int SAMPLED = 1000;

    private final Measurements data;
    private final int index;
    private final int[] rows;
    private final ColumnHeading heading;

    private LogColumn(Measurements data, int index, int[] rows) {
        this.data = data;
        this.index = index;
        this.rows = rows;
        heading = ColumnHeading.of(name());
    }

    static List<LogColumn> all(Measurements data, int[] rows) {
        return IntStream.range(0, data.table().columns().size())
                .mapToObj(index -> new LogColumn(data, index, rows))
                .toList();
    }

    /** The column that a field names. */
    static LogColumn named(List<LogColumn> columns, Input options, String field) {
        Input name = options.get(field);
        int index = columns.get(0).data.table().shape().match(name.text());
        if (index < 0) {
            throw name.refuse(
                    "the data has no column `" + name.text() + "`; give `" + field + "` as " + choices(columns));
        }
        return columns.get(index);
    }

    static String choices(List<LogColumn> columns) {
        return Spelling.alternatives(columns.stream().map(LogColumn::name).toList());
    }

    String name() {
        return data.table().columns().get(index).name();
    }

    ColumnHeading heading() {
        return heading;
    }

    int size() {
        return rows.length;
    }

    boolean isNumeric() {
        return data.table().columns().get(index).numeric();
    }

    String text(int entry) {
        return data.written(rows[entry], index);
    }

    /** NaN unless the whole column is numbers. */
    double number(int entry) {
        return data.table().number(rows[entry], index);
    }

    ProblemException refuse(int entry, String advice) {
        return data.refuse(rows[entry], index, advice);
    }

    /** Its different values, as written and in the order of their first rows. */
    List<String> values() {
        return IntStream.range(0, size())
                .mapToObj(this::text)
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
    }

    /** Numbers, but for some marks of lost packets. */
    boolean holdsDelays() {
        long[] kinds = new long[2];
        IntStream.range(0, Math.min(SAMPLED, size()))
                .mapToObj(this::text)
                .filter(text -> !WrittenNumbers.isMissing(text))
                .forEach(text -> kinds[WrittenNumbers.isNumber(DelayColumn.withoutUnit(text)) ? 1 : 0]++);
        return kinds[1] > 0 && 4 * kinds[1] >= kinds[0];
    }

    /** NaN where the entry is no whole number. Counters are also logged in hexadecimal. */
    double whole(int entry) {
        if (isNumeric()) {
            double number = number(entry);
            return number == Math.rint(number) && Math.abs(number) < 1e15 ? number : Double.NaN;
        }
        String text = text(entry);
        if (!WHOLE.matcher(text).matches()) {
            return Double.NaN;
        }
        boolean hexadecimal = text.length() > 2 && !Character.isDigit(text.charAt(1));
        return (double) (hexadecimal ? Long.parseLong(text.substring(2), 16) : Long.parseLong(text));
    }

    /** Whether nearly every value is above the one before it, or nearly every one below, as a clock's are. */
    boolean isMonotonic() {
        double[] known = IntStream.range(0, size())
                .mapToDouble(this::number)
                .filter(Double::isFinite)
                .toArray();
        long[] moves = new long[3];
        for (int entry = 1; entry < known.length; entry++) {
            moves[1 + (int) Math.signum(known[entry] - known[entry - 1])]++;
        }
        long changes = moves[0] + moves[2];
        return changes > 0 && 100 * Math.max(moves[0], moves[2]) >= 97 * changes && changes >= Math.min(5, size() - 1);
    }

    /** Whether its values are plainly sequence numbers: whole, seldom repeated, and most often 1 above the last. */
    boolean countsUp() {
        double[] numbers = IntStream.range(0, size())
                .mapToDouble(this::whole)
                .filter(Double::isFinite)
                .toArray();
        int changes = 0;
        int[] rises = new int[10];
        for (int entry = 1; entry < numbers.length; entry++) {
            double step = numbers[entry] - numbers[entry - 1];
            changes += step == 0 ? 0 : 1;
            if (step > 0 && step < rises.length) {
                rises[(int) step]++;
            }
        }
        return 2 * numbers.length > size()
                && 4 * Arrays.stream(rises).sum() >= 3 * changes
                && 4 * rises[1] > changes
                // A radio's hopping channel counts up too, but soon comes round.
                && Arrays.stream(numbers).distinct().count() > Math.min(100, changes / 3);
    }

    /** How far its whole numbers rise in all. */
    double rise() {
        return IntStream.range(1, size())
                .mapToDouble(entry -> whole(entry) - whole(entry - 1))
                .filter(step -> step > 0)
                .sum();
    }
}
