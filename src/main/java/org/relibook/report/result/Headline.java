package org.relibook.report.result;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.report.number.NumberFormatter;
import org.relibook.run.Output;
import org.relibook.solver.Analysis;
import org.relibook.solver.Decimals;
import org.relibook.solver.Table;

/**
 * A headline is a figure that is shown above a result's tables, or the range of that figure over a sweep. {@code
 * exact} has it at full precision.
 */
public record Headline(String label, String text, String unit, String exact) {
    private static final int MAX_NAMES = 3;

    /** A source is the part of a table that one headline shows. */
    public record Source(String label, Table table, int column, List<Integer> rows) {}

    public static List<Headline> of(Output.Tables output) {
        return sources(output).stream().map(Headline::of).toList();
    }

    public static Headline of(Source source) {
        return of(source.label(), source.table(), source.column(), source.rows());
    }

    /** Returns the source of each headline, in the order in which they are shown. */
    public static List<Source> sources(Output.Tables output) {
        List<Source> sources = new ArrayList<>();
        int leading = output.legend().leading();
        for (Analysis.Headline wanted : output.legend().headlines()) {
            Table table = output.result().table(wanted.table()).orElse(null);
            int column = table == null ? -1 : table.shape().indexOf(wanted.column());
            if (table == null || column < 0) {
                continue;
            }
            rows(wanted, table, leading).forEach((label, rows) -> {
                if (wanted.label().isEmpty() && wanted.namedBy().isEmpty()) {
                    IntStream.range(leading, column)
                            .forEach(own -> sources.add(
                                    new Source(table.columns().get(own).name(), table, own, rows)));
                } else {
                    sources.add(new Source(label, table, column, rows));
                }
            });
        }
        return sources;
    }

    private static Map<String, List<Integer>> rows(Analysis.Headline wanted, Table table, int leading) {
        Map<String, List<Integer>> rows = new LinkedHashMap<>();
        IntStream.range(0, table.rows()).forEach(row -> {
            boolean startsPoint = row == 0
                    || IntStream.range(0, leading)
                            .anyMatch(key -> !Objects.equals(table.get(row, key), table.get(row - 1, key)));
            String label = wanted.namedBy().stream()
                    .map(column -> table.text(row, table.shape().indexOf(column)))
                    .filter(text -> !text.isEmpty())
                    .findFirst()
                    .orElse(wanted.label());
            if (wanted.namedBy().isEmpty() ? startsPoint : rows.containsKey(label) || rows.size() < MAX_NAMES) {
                rows.computeIfAbsent(label, first -> new ArrayList<>()).add(row);
            }
        });
        return rows;
    }

    private static Headline of(String label, Table table, int column, List<Integer> rows) {
        List<Object> values = rows.stream()
                .map(row -> table.get(row, column))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (values.isEmpty() || !values.stream().allMatch(Double.class::isInstance)) {
            String names =
                    values.stream().limit(MAX_NAMES).map(NumberFormatter::brief).collect(Collectors.joining(", "));
            return new Headline(
                    label, values.isEmpty() ? "–" : names + (values.size() > MAX_NAMES ? ", …" : ""), "", "");
        }
        DoubleSummaryStatistics range =
                values.stream().mapToDouble(Double.class::cast).summaryStatistics();
        List<Double> ends = List.of(range.getMin(), range.getMax());
        return new Headline(
                label,
                ends.stream().map(NumberFormatter::spaced).distinct().collect(Collectors.joining(" to ")),
                table.columns().get(column).unit(),
                ends.stream().map(Decimals::exact).distinct().collect(Collectors.joining(" to ")));
    }
}
