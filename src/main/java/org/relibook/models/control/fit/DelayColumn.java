package org.relibook.models.control.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.Spelling;
import org.relibook.solver.Warning;
import org.relibook.solver.WrittenNumbers;

/** This class reads a log's column of delays, and looks among them for a logger's mark of a lost packet. */
final class DelayColumn {
    private static final double MAX_DELAY_MS = 1e9;
    private static final Pattern WITH_UNIT = Pattern.compile("(.{0,40}\\d)\\p{Z}?(\\p{L}{1,12})");
    private static final String ADVICE = "give a delay, from 0 to 1e9 ms, or nothing for a lost packet";

    /** A value that recurs is suspected at this many times the next below it. */
    private static final double FAR = 2;
    /** One that is seen once, or several that lie together, are suspected at this many times. */
    private static final double VERY_FAR = 5;

    private static final int MAX_MARKS = 5;

    private final LogColumn column;
    private final Input options;
    private final List<String> marks;
    private final double deadline;
    private final double[] millis;

    private DelayColumn(LogColumn column, Input options) {
        this.column = column;
        this.options = options;
        marks = options.items("lost_as").stream().map(Input::text).toList();
        deadline = options.find("deadline_ms").map(Input::number).orElse(Double.POSITIVE_INFINITY);
        millis = new double[column.size()];
    }

    /** In ms, with NaN for a packet that was lost. */
    static double[] read(LogColumn column, Input options, List<Warning> warnings) {
        DelayColumn delays = new DelayColumn(column, options);
        boolean unitKnown = delays.convert();
        double[] sorted =
                Arrays.stream(delays.millis).filter(Double::isFinite).sorted().toArray();
        if (!unitKnown && sorted.length > 0) {
            delays.warnOfUnlikelyUnit(sorted[sorted.length / 2], warnings);
        }
        if (!options.has("lost_as") || !delays.marks.isEmpty()) {
            delays.warnOfLossMarks(sorted, warnings);
        }
        // Less than a picosecond is none, and its square would be too small for a double.
        return Arrays.stream(delays.millis)
                .map(delay -> delay > delays.deadline ? Double.NaN : delay < 1 / MAX_DELAY_MS ? 0 : delay)
                .toArray();
    }

    static String withoutUnit(String text) {
        Matcher parts = WITH_UNIT.matcher(text);
        return parts.matches() && DelayUnit.spelled(parts.group(2)).isPresent() ? parts.group(1) : text;
    }

    /** Fills in the delays, and returns whether anything stated their unit. */
    private boolean convert() {
        Optional<DelayUnit> stated = options.find("unit")
                .flatMap(unit -> DelayUnit.spelled(unit.text()))
                .or(() -> column.heading().unit());
        boolean unitKnown = stated.isPresent();
        WrittenNumbers markNumbers =
                WrittenNumbers.of(marks.stream().map(DelayColumn::withoutUnit).toList());
        double[] numericMarks =
                IntStream.range(0, marks.size()).mapToDouble(markNumbers::value).toArray();
        double[] written = written();
        for (int entry = 0; entry < millis.length; entry++) {
            double value = written[entry];
            if (Double.isNaN(value) || Arrays.stream(numericMarks).anyMatch(mark -> mark == value)) {
                millis[entry] = Double.NaN;
                continue;
            }
            Optional<DelayUnit> own = column.isNumeric() ? Optional.empty() : unitOf(column.text(entry));
            unitKnown |= own.isPresent();
            millis[entry] = own.or(() -> stated).orElse(DelayUnit.MILLISECONDS).inMillis(value);
            if (millis[entry] < 0 || millis[entry] > MAX_DELAY_MS) {
                throw column.refuse(entry, markOrDelay(entry));
            }
        }
        return unitKnown;
    }

    private static Optional<DelayUnit> unitOf(String text) {
        Matcher parts = WITH_UNIT.matcher(text);
        return parts.matches() ? DelayUnit.spelled(parts.group(2)) : Optional.empty();
    }

    /** The numbers in the log's own unit, with NaN for a gap or a word of `lost_as`. */
    private double[] written() {
        IntStream entries = IntStream.range(0, column.size());
        if (column.isNumeric()) {
            return entries.mapToDouble(column::number).toArray();
        }
        WrittenNumbers numbers = WrittenNumbers.of(entries.mapToObj(column::text)
                .map(text -> marks.stream().anyMatch(text::equalsIgnoreCase) ? "" : withoutUnit(text))
                .toList());
        WrittenNumbers.Fault fault = numbers.fault();
        if (fault != null) {
            throw column.refuse(fault.row(), fault.ambiguous() ? WrittenNumbers.AMBIGUOUS : markOrDelay(fault.row()));
        }
        return IntStream.range(0, column.size()).mapToDouble(numbers::value).toArray();
    }

    private String markOrDelay(int entry) {
        String bare = column.text(entry).replaceAll("[()\\[\\]]", "");
        if (entry == 0 && DelayUnit.spelled(bare).isPresent()) {
            return "remove this row of units, and give the unit in the heading or as `unit`";
        }
        return "if that marks a lost packet, write " + lostAs(List.of(column.text(entry))) + "; or else " + ADVICE;
    }

    /** The field as it would be with these further marks. */
    private String lostAs(List<String> more) {
        List<String> all = new ArrayList<>(marks);
        all.addAll(more);
        all.replaceAll(mark -> mark.matches("-?\\w[\\w. ]*") && mark.length() <= 40
                ? mark
                : "'" + Spelling.shortened(mark).replace("'", "''") + "'");
        return "`lost_as: " + (all.size() == 1 ? all.get(0) : all.toString()) + "`";
    }

    private void warnOfUnlikelyUnit(double median, List<Warning> warnings) {
        if ((median > 0 && median < 1) || median > 5000) {
            warnings.add(new Warning(
                    FitFields.DATA,
                    "`" + column.name() + "` states no unit, and is read as ms, which makes the median delay "
                            + Decimals.rounded(median, 3) + " ms; give `unit` as "
                            + Spelling.alternatives(DelayUnit.SYMBOLS)));
        }
    }

    /** A number stays a delay, since a network can be that slow, but the user is told which to check. */
    private void warnOfLossMarks(double[] sorted, List<Warning> warnings) {
        if (sorted.length == 0) {
            return;
        }
        if (sorted[0] == 0 && sorted[sorted.length - 1] > 0) {
            warnings.add(lossMarkWarning(0, 0, "as some loggers write for a timeout"));
        }
        int distinct = 0;
        for (int top = sorted.length - 1; top > 0 && distinct < MAX_MARKS && sorted[top] <= deadline; top--) {
            double below = sorted[top - 1];
            if (below == sorted[top] || below == 0) {
                continue;
            }
            distinct++;
            int count = sorted.length - top;
            // Where delays are otherwise scattered, the longest recurs only if something cuts them off there.
            boolean piled = distinct == 1 && count >= 3 && top >= 10 && isScattered(sorted, top - 10, top);
            boolean far = sorted[top] >= (distinct == 1 && count > 1 ? FAR : VERY_FAR) * below;
            if ((far && (distinct == 1 || count > distinct || sorted[sorted.length - 1] < 1.1 * sorted[top]))
                    || (piled && sorted[top] >= FAR * sorted[top / 2])) {
                warnings.add(lossMarkWarning(
                        sorted[top],
                        sorted[sorted.length - 1],
                        "where no other delay is above " + Decimals.rounded(below, 6) + " ms"));
                return;
            }
        }
    }

    private static boolean isScattered(double[] sorted, int from, int to) {
        return Arrays.stream(sorted, from, to).distinct().count() >= to - from - 1;
    }

    private Warning lossMarkWarning(double least, double most, String why) {
        int[] entries = IntStream.range(0, millis.length)
                .filter(entry -> millis[entry] >= least && millis[entry] <= most)
                .toArray();
        List<String> texts = Arrays.stream(entries)
                .mapToObj(column::text)
                .distinct()
                .limit(MAX_MARKS)
                .toList();
        return new Warning(
                FitFields.DATA,
                "`" + column.name() + "` is "
                        + Spelling.alternatives(
                                texts.stream().map(Spelling::shortened).toList()) + " in "
                        + PacketLog.count(entries.length, "row") + ", " + why
                        + ". It is fitted as a delay; if it marks a lost packet, write " + lostAs(texts)
                        + (marks.isEmpty() ? ", and if not, `lost_as: []`" : ""));
    }
}
