package org.relibook.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.run.Output;
import org.relibook.solver.Analysis;
import org.relibook.solver.Decimals;
import org.relibook.solver.Table;

/** A figure shown above the tables; over a sweep, the range of that figure. {@code exact} is at full precision. */
public record Headline(String label, String text, String unit, String exact) {
    private static final int MOST_NAMES = 3;

    public static List<Headline> of(Output.Tables output) {
        List<Headline> headlines = new ArrayList<>();
        for (Analysis.Headline wanted : output.legend().headlines()) {
            output.result()
                    .table(wanted.table())
                    .filter(table -> table.rows() > 0 && table.shape().indexOf(wanted.column()) >= 0)
                    .ifPresent(table -> headlines.add(of(
                            wanted.label(),
                            table,
                            table.shape().indexOf(wanted.column()),
                            output.legend().leading())));
        }
        return headlines;
    }

    private static Headline of(String label, Table table, int column, int leading) {
        List<Object> values = IntStream.range(0, table.rows())
                .filter(row -> row == 0
                        || IntStream.range(0, leading)
                                .anyMatch(key -> !Objects.equals(table.get(row, key), table.get(row - 1, key))))
                .mapToObj(row -> table.get(row, column))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (values.isEmpty() || !values.stream().allMatch(Double.class::isInstance)) {
            String names = values.stream().limit(MOST_NAMES).map(Figures::brief).collect(Collectors.joining(", "));
            return new Headline(
                    label, values.isEmpty() ? "–" : names + (values.size() > MOST_NAMES ? ", …" : ""), "", "");
        }
        DoubleSummaryStatistics range =
                values.stream().mapToDouble(Double.class::cast).summaryStatistics();
        List<Double> ends = List.of(range.getMin(), range.getMax());
        return new Headline(
                label,
                ends.stream().map(Figures::spaced).distinct().collect(Collectors.joining(" to ")),
                table.columns().get(column).unit(),
                ends.stream().map(Decimals::exact).distinct().collect(Collectors.joining(" to ")));
    }
}
