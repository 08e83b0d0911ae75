package org.relibook.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

    public static List<Headline> of(Output.Tables output) {
        List<Headline> headlines = new ArrayList<>();
        for (Analysis.Headline wanted : output.legend().headlines()) {
            Table table = output.result().table(wanted.table()).orElse(null);
            if (table != null && table.shape().indexOf(wanted.column()) >= 0) {
                rows(wanted, table, output.legend().leading())
                        .forEach((label, rows) ->
                                headlines.add(of(label, table, table.shape().indexOf(wanted.column()), rows)));
            }
        }
        return headlines;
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
