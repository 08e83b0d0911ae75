package org.relibook.report.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.notebook.measure.Estimate;
import org.relibook.report.number.ColumnFormat;
import org.relibook.run.Output;
import org.relibook.solver.Column;
import org.relibook.solver.Table;

/**
 * A case comparison sets a result's cases side by side, with a row for each headline figure. With a sweep as well, an entry
 * is the figure's range over the sweep, and its change is taken point by point.
 */
public record CaseComparison(String caption, List<String> cases, List<Row> rows) {
    /** More cases than this are no longer read across, and the result's tables have a row for each. */
    private static final int MAX_CASES = 8;

    private static final int MAX_ROWS = 12;

    /** A row has an entry for each case. */
    public record Row(String label, List<Entry> entries) {}

    /** {@code change} is empty for the first case, and for a figure that is no number. */
    public record Entry(Headline.Source source, Headline figure, String change) {}

    /** Compares the cases, if the result has several. */
    public static Optional<CaseComparison> of(Output.Tables output) {
        List<Column> leading = output.legend().columns().leading();
        if (leading.isEmpty()
                || !leading.get(0).name().equals("case")
                || leading.get(0).numeric()) {
            return Optional.empty();
        }
        List<Headline.Source> sources = sources(output);
        List<String> cases = output.result().tables().stream()
                .flatMap(table -> IntStream.range(0, table.rows()).mapToObj(row -> table.text(row, 0)))
                .distinct()
                .limit(MAX_CASES + 1)
                .toList();
        if (sources.isEmpty() || cases.size() < 2 || cases.size() > MAX_CASES) {
            return Optional.empty();
        }
        String swept = leading.stream().skip(1).map(Column::heading).collect(Collectors.joining(" and "));
        String compared = "Each case is compared with “" + cases.get(0) + "”";
        return Optional.of(new CaseComparison(
                swept.isEmpty()
                        ? compared + "."
                        : "Each figure is its range over " + swept + ". " + compared + " at the same point.",
                cases,
                sources.stream()
                        .map(source -> row(source, cases, leading.size()))
                        .toList()));
    }

    /** An analysis without headlines is compared by its first table, if that has one row for each point. */
    private static List<Headline.Source> sources(Output.Tables output) {
        List<Headline.Source> sources = Headline.sources(output, MAX_ROWS);
        if (!sources.isEmpty() || output.result().tables().isEmpty()) {
            return sources;
        }
        Table table = output.result().tables().get(0);
        int leading = output.legend().leading();
        List<Integer> rows = IntStream.range(0, table.rows()).boxed().toList();
        if (rows.stream().map(row -> point(table, row, 0, leading)).distinct().count() < rows.size()) {
            return List.of();
        }
        return TableLayout.of(table).headings().stream()
                .mapToInt(TableLayout.Heading::column)
                .filter(column ->
                        column >= leading && !table.columns().get(column).key())
                .limit(MAX_ROWS)
                .mapToObj(column -> Headline.Source.ofColumn(table, column, rows))
                .toList();
    }

    private static List<String> point(Table table, int row, int from, int leading) {
        return IntStream.range(from, leading)
                .mapToObj(key -> table.text(row, key))
                .toList();
    }

    private static Row row(Headline.Source all, List<String> cases, int leading) {
        Table table = all.table();
        List<Headline.Source> byCase = cases.stream()
                .map(name -> new Headline.Source(
                        all.label(),
                        table,
                        all.column(),
                        all.rows().stream()
                                .filter(row -> table.text(row, 0).equals(name))
                                .toList()))
                .toList();
        Map<List<String>, Estimate> first = figures(byCase.get(0), leading);
        List<List<CaseChange.Pair>> pairs = new ArrayList<>(List.of(List.of()));
        for (Headline.Source other : byCase.subList(1, byCase.size())) {
            pairs.add(figures(other, leading).entrySet().stream()
                    .flatMap(figure -> Stream.ofNullable(first.get(figure.getKey()))
                            .map(base -> new CaseChange.Pair(base, figure.getValue())))
                    .toList());
        }
        CaseChange change = CaseChange.suiting(
                table.columns().get(all.column()),
                pairs.stream().flatMap(List::stream).toList());
        ColumnFormat format = ColumnFormat.of(table, all.column(), all.rows());
        return new Row(
                all.label(),
                IntStream.range(0, cases.size())
                        .mapToObj(index -> new Entry(
                                byCase.get(index),
                                Headline.of(byCase.get(index), format),
                                change.words(pairs.get(index))))
                        .toList());
    }

    /** Returns a case's finite figures, each under its swept values. */
    private static Map<List<String>, Estimate> figures(Headline.Source source, int leading) {
        Map<List<String>, Estimate> figures = new LinkedHashMap<>();
        for (int row : source.rows()) {
            if (Double.isFinite(source.table().number(row, source.column()))) {
                figures.putIfAbsent(
                        point(source.table(), row, 1, leading), Estimate.of(source.table(), row, source.column()));
            }
        }
        return figures;
    }
}
