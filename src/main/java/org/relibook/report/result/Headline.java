package org.relibook.report.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.measure.Estimate;
import org.relibook.report.number.ColumnFormat;
import org.relibook.report.number.ReadableNumbers;
import org.relibook.run.Output;
import org.relibook.solver.Analysis;
import org.relibook.solver.Answer;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Phrases;
import org.relibook.solver.Table;

/**
 * A headline is a figure that is shown above a result's tables, or the range of that figure over a sweep. {@code
 * exact} has it at full precision.
 *
 * @param aside its interval, or the same chance in other words, or an empty text
 */
public record Headline(
        String label,
        String text,
        String unit,
        String exact,
        String aside,
        @Nullable TargetMark mark) {
    private static final int MAX_NAMES = 3;

    /** A source is the part of a table that one headline shows. */
    public record Source(String label, Table table, int column, List<Integer> rows) {
        static Source ofColumn(Table table, int column, List<Integer> rows) {
            Column declared = table.columns().get(column);
            return new Source(declared.label().isEmpty() ? declared.name() : declared.label(), table, column, rows);
        }
    }

    public static List<Headline> of(Output.Tables output) {
        return sources(output).stream().map(Headline::of).toList();
    }

    public static Headline of(Source source) {
        return of(source, ColumnFormat.of(source.table(), source.column(), source.rows()));
    }

    /** Returns the source of each headline, in the order in which they are shown. */
    public static List<Source> sources(Output.Tables output) {
        return sources(output, MAX_NAMES);
    }

    /** Does the same, with up to {@code maxNames} headlines from a table whose rows have names. */
    static List<Source> sources(Output.Tables output, int maxNames) {
        List<Source> sources = new ArrayList<>();
        int leading = output.legend().leading();
        for (Analysis.Headline wanted : output.legend().headlines()) {
            Table table = output.result().table(wanted.table()).orElse(null);
            int column = table == null ? -1 : table.shape().indexOf(wanted.column());
            if (table == null || column < 0) {
                continue;
            }
            rows(wanted, table, leading, maxNames).forEach((label, rows) -> {
                if (wanted.label().isEmpty() && wanted.namedBy().isEmpty()) {
                    IntStream.range(leading, column).forEach(own -> sources.add(Source.ofColumn(table, own, rows)));
                } else {
                    sources.add(new Source(label, table, column, rows));
                }
            });
        }
        return sources.stream()
                .filter(end -> sources.stream().noneMatch(figure -> isEndOf(figure, end)))
                .toList();
    }

    /** A figure is shown with its interval, and so needs no headlines for the two ends. */
    private static boolean isEndOf(Source figure, Source end) {
        return figure.table().equals(end.table())
                && (end.column() == figure.column() + 1 || end.column() == figure.column() + 2)
                && figure.rows().equals(end.rows())
                && Estimate.isFollowedByEnds(figure.table(), figure.column());
    }

    private static List<Integer> worstRows(Analysis.Headline wanted, Table table, int leading) {
        int column = table.shape().indexOf(wanted.column());
        List<Integer> worst = new ArrayList<>();
        for (List<Integer> point : PointAnswers.rowsByPoint(table, leading).values()) {
            List<Answer.Entry> all = point.stream()
                    .map(row -> new Answer.Entry(table, row, column))
                    .toList();
            List<Answer.Entry> tied =
                    wanted.better() == Analysis.Better.HIGHER ? Phrases.lowest(all) : Phrases.highest(all);
            worst.add(tied.isEmpty() ? point.get(0) : tied.get(0).row());
        }
        return worst;
    }

    private static Map<String, List<Integer>> rows(Analysis.Headline wanted, Table table, int leading, int maxNames) {
        if (wanted.worst() && table.rows() > 0) {
            return Map.of(wanted.label(), worstRows(wanted, table, leading));
        }
        Map<String, List<Integer>> rows = new LinkedHashMap<>();
        IntStream.range(0, table.rows()).forEach(row -> {
            boolean startsPoint = row == 0
                    || IntStream.range(0, leading)
                            .anyMatch(key -> !Objects.equals(table.get(row, key), table.get(row - 1, key)));
            String label = wanted.namedBy().stream()
                    .map(table.shape()::indexOf)
                    .map(column -> table.columns().get(column).inWords(table.text(row, column)))
                    .filter(text -> !text.isEmpty())
                    .findFirst()
                    .orElse(wanted.label());
            if (wanted.namedBy().isEmpty() ? startsPoint : rows.containsKey(label) || rows.size() < maxNames) {
                rows.computeIfAbsent(label, first -> new ArrayList<>()).add(row);
            }
        });
        return rows;
    }

    static Headline of(Source source, ColumnFormat format) {
        Table table = source.table();
        int column = source.column();
        List<Integer> rows = source.rows().stream()
                .filter(row -> table.get(row, column) != null)
                .toList();
        if (rows.isEmpty() || !rows.stream().allMatch(row -> table.get(row, column) instanceof Double)) {
            List<String> values = rows.stream()
                    .map(row -> ReadableNumbers.withUnit(table, row, column))
                    .distinct()
                    .limit(MAX_NAMES + 1)
                    .toList();
            String names = values.stream().limit(MAX_NAMES).collect(Collectors.joining(", "));
            String text = values.isEmpty() ? "–" : names + (values.size() > MAX_NAMES ? ", …" : "");
            String name =
                    values.size() == 1 && !table.columns().get(column).words().isEmpty()
                            ? table.text(rows.get(0), column)
                            : "";
            return new Headline(source.label(), text, "", name, "", null);
        }
        Column declared = table.columns().get(column);
        Comparator<Integer> byValue = Comparator.comparingDouble(row -> table.number(row, column));
        List<Estimate> ends = Stream.of(Collections.min(rows, byValue), Collections.max(rows, byValue))
                .map(row -> Estimate.of(table, row, column))
                .toList();
        String aside = "";
        if (rows.size() == 1) {
            aside = Estimate.isFollowedByEnds(table, column)
                    ? format.interval(ends.get(0))
                    : ReadableNumbers.inOtherWords(ends.get(0), declared);
        }
        return new Headline(
                source.label(),
                ends.stream().map(format::write).distinct().collect(Collectors.joining(" to ")),
                declared.unit(),
                ends.stream().map(end -> Decimals.exact(end.value())).distinct().collect(Collectors.joining(" to ")),
                aside,
                declared.target() == null
                        ? null
                        : TargetMark.of(
                                declared,
                                rows.stream()
                                        .map(row -> Estimate.of(table, row, column))
                                        .toList()));
    }
}
