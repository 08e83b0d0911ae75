package org.relibook.report.chart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.cells.Chart.Quantity;
import org.relibook.report.number.NumberFormatter;
import org.relibook.solver.Column;
import org.relibook.solver.Table;

/** This class words a chart's axes and legend, from the labels of its columns and the names of its properties. */
final class ChartTitles {
    private static final Set<String> TIME_UNITS = Set.of("ms", "s", "min", "h", "days", "years");
    /** These names of tables say nothing about what is in them. */
    private static final Set<String> VAGUE = Set.of("values", "results", "summary");

    private static final Set<String> SMALL_WORDS =
            Set.of("a", "an", "the", "of", "in", "to", "for", "that", "with", "by", "mean", "p");

    private final Chart chart;
    private final Table table;
    private final List<Quantity> quantities;
    private final Map<Integer, ShortNumbers> ownNumbers = new HashMap<>();
    private final Map<Integer, ShortNumbers> overlaidNumbers = new HashMap<>();
    private final Map<Integer, Map<String, String>> groupNames = new HashMap<>();

    ChartTitles(Chart chart) {
        this.chart = chart;
        table = chart.table();
        quantities = chart.y().stream().anyMatch(y -> Quantity.differsByRow(table, y))
                ? chart.rows().stream()
                        .map(row -> Quantity.of(table, row))
                        .distinct()
                        .toList()
                : List.of();
    }

    String x() {
        if (!chart.layout().xTitle().isEmpty()) {
            return chart.layout().xTitle();
        }
        if (chart.x() == Chart.NO_COLUMN) {
            return chart.rows().size() == 1 ? "" : "Row";
        }
        return table.columns().get(chart.x()).heading();
    }

    /** In a heatmap this is the title of the colours. */
    String y() {
        if (!chart.layout().yTitle().isEmpty() && !isHeatmap()) {
            return chart.layout().yTitle();
        }
        if (quantities.size() > 1) {
            if (quantities.stream().allMatch(Quantity::probability)) {
                return "Probability";
            }
            // A heatmap has no legend to leave the names to.
            return isHeatmap()
                    ? quantity(chart.y().get(0))
                    : pair(quantities.stream().map(Quantity::name).toList());
        }
        return chart.y().size() == 1 || quantities.size() == 1
                ? quantities.stream()
                        .map(Quantity::name)
                        .findFirst()
                        .orElse(quantity(chart.y().get(0)))
                : shared(chart.y().stream().map(table.columns()::get).toList());
    }

    /** Returns the title of a heatmap's vertical axis, and an empty text for any other chart. */
    String rows() {
        if (!isHeatmap()) {
            return "";
        }
        return chart.layout().yTitle().isEmpty()
                ? chart.series().stream()
                        .map(column -> table.columns().get(column).heading())
                        .collect(Collectors.joining(" and "))
                : chart.layout().yTitle();
    }

    /** Returns what a column measures, which for the answers to one property is that property. */
    String quantity(int column) {
        return quantities.size() == 1 && Quantity.differsByRow(table, column)
                ? quantities.get(0).name()
                : table.columns().get(column).heading();
    }

    String band() {
        List<Column> edges = chart.band().stream().map(table.columns()::get).toList();
        return edges.get(0).name().matches("(.*_)?low") && edges.get(1).name().matches("(.*_)?high")
                ? "Interval"
                : edges.stream().map(Column::heading).collect(Collectors.joining(" to "));
    }

    /** An overlaid column is called as the chart's own column of that name is. */
    String overlaid(Column column) {
        int own = table.shape().indexOf(column.name());
        return own < 0 ? column.heading() : quantity(own);
    }

    /** Names the rows that have this row's values in these columns, as in "Hops = 2, n1". */
    String group(Table from, int row, List<Integer> columns) {
        return IntStream.range(0, columns.size())
                .filter(index -> !Quantity.isNamedBy(from, columns.get(index))
                        || columns.subList(0, index).stream().noneMatch(other -> Quantity.isNamedBy(from, other)))
                .mapToObj(index -> part(from, row, columns.get(index)))
                .collect(Collectors.joining(", "));
    }

    private String part(Table from, int row, int index) {
        String value = value(from, row, index);
        if (from.get(row, index) instanceof String || Quantity.isNamedBy(from, index) || isHeatmap()) {
            return value;
        }
        int own = table.shape().match(from.columns().get(index).name());
        Column column = own < 0 ? from.columns().get(index) : table.columns().get(own);
        return column.label().isEmpty()
                ? column.name() + " = " + value
                : (column.label() + " = " + value + " " + column.unit()).strip();
    }

    String value(Table from, int row, int column) {
        if (Quantity.isNamedBy(from, column)) {
            return Quantity.of(from, row).name();
        }
        int own = table.shape().match(from.columns().get(column).name());
        if (from.get(row, column) instanceof String text
                && own >= 0
                && table.columns().get(own).key()) {
            return groupNames
                    .computeIfAbsent(own, key -> GroupNames.of(table, own))
                    .getOrDefault(text, NumberFormatter.brief(text));
        }
        if (!(from.get(row, column) instanceof Double number)) {
            return NumberFormatter.brief(from.get(row, column));
        }
        return (from.equals(table) ? ownNumbers : overlaidNumbers)
                .computeIfAbsent(
                        column,
                        key -> new ShortNumbers(
                                IntStream.range(0, from.rows()).mapToDouble(each -> from.number(each, column))))
                .write(number);
    }

    String columnNames(List<Integer> columns) {
        return columns.stream()
                .map(column -> table.columns().get(column).name())
                .collect(Collectors.joining(", "));
    }

    private boolean isHeatmap() {
        return chart.type().equals("heatmap");
    }

    /** The legend names each column, so the axis says only what they have in common. */
    private String shared(List<Column> columns) {
        if (columns.stream().allMatch(column -> column.type() == Column.Type.PROBABILITY)) {
            return "Probability";
        }
        String unit = columns.get(0).unit();
        if (columns.stream().anyMatch(column -> !column.unit().equals(unit))) {
            return pair(columns.stream().map(Column::heading).toList());
        }
        List<String> common = new ArrayList<>(words(columns.get(0)));
        columns.forEach(column -> common.retainAll(words(column)));
        common.remove(unit.toLowerCase(Locale.ROOT));
        while (!common.isEmpty() && SMALL_WORDS.contains(common.get(common.size() - 1))) {
            common.remove(common.size() - 1);
        }
        String noun = String.join(" ", common);
        if (common.isEmpty()) {
            // A model's table is named for what it holds, but a user's own may be called anything.
            boolean declared =
                    columns.stream().noneMatch(column -> column.label().isEmpty());
            noun = TIME_UNITS.contains(unit) ? "time" : declared ? table.name().replace('_', ' ') : "";
        }
        if (VAGUE.contains(noun) || noun.isEmpty()) {
            return unit.isEmpty() ? pair(columns.stream().map(Column::heading).toList()) : unit;
        }
        return noun.substring(0, 1).toUpperCase(Locale.ROOT)
                + noun.substring(1)
                + (unit.isEmpty() ? "" : " (" + unit + ")");
    }

    private static List<String> words(Column column) {
        String text = column.label().isEmpty() ? column.name() : column.label();
        return Pattern.compile("[\\s_,]+")
                .splitAsStream(text.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** More than two names are left to the legend. */
    private static String pair(List<String> names) {
        return names.size() == 2 ? String.join(" and ", names) : "";
    }
}
