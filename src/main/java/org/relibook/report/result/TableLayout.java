package org.relibook.report.result;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.cells.ReportTable;
import org.relibook.notebook.measure.Estimate;
import org.relibook.report.number.ColumnFormat;
import org.relibook.report.number.ReadableNumbers;
import org.relibook.report.number.ShownValues;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Measurements;
import org.relibook.solver.Table;
import org.relibook.solver.Target;

/** A table layout says how a table is shown, in the page and in an export: which columns, under which headings and in which format. */
public final class TableLayout {
    /** A report shows a table whole if it has no more rows than this. */
    public static final int MAX_REPORT_ROWS = 500;

    /**
     * A heading stands over one of the columns that are shown.
     *
     * @param column the column's index in the table
     * @param hover the column's name and help
     * @param note the column's target, or an empty text
     */
    public record Heading(int column, String text, String hover, String note, boolean numeric) {}

    /** If {@code withEnds}, the next two columns are folded into this one. */
    private record Shown(Heading heading, ColumnFormat format, boolean withEnds) {}

    private static final String UNIT =
            "%|(?:[(\\[/]|, |\\bin )\\s*(?:[nµum]?s|min|h|dBm?|per ?cent|(?:\\p{L}*second|minute|hour|day|year|slot)s?)(?:[)\\]]|$)";

    private final Table table;
    private final List<Integer> rows;
    private final List<Shown> shown = new ArrayList<>();

    /** This is null for a result. Data is shown as it was written. */
    private final @Nullable ShownValues written;

    private TableLayout(Table table, List<Integer> rows, List<ReportTable.Pick> picks, @Nullable ShownValues written) {
        this.table = table;
        this.rows = rows;
        this.written = written;
        List<Integer> picked = picks.stream().map(ReportTable.Pick::column).toList();
        for (ReportTable.Pick pick : picks) {
            int column = pick.column();
            add(column, pick.heading(), !picked.contains(column + 1) && !picked.contains(column + 2));
        }
        int next = picks.isEmpty() ? 0 : table.columns().size();
        while (next < table.columns().size()) {
            next += written == null && isEmpty(next) ? 1 : add(next, "", true).withEnds() ? 3 : 1;
        }
    }

    public static TableLayout of(Table table) {
        return new TableLayout(table, allRows(table), List.of(), null);
    }

    public static TableLayout ofData(Table table, ShownValues written) {
        return new TableLayout(table, allRows(table), List.of(), written);
    }

    public static TableLayout of(ReportTable report) {
        Measurements data = report.data();
        return new TableLayout(report.source(), report.rows(), report.columns(), data == null ? null : data::shown);
    }

    /** A data cell may have a million rows, so the list is not filled in. */
    private static List<Integer> allRows(Table table) {
        return new AbstractList<>() {
            @Override
            public Integer get(int index) {
                return Objects.checkIndex(index, table.rows());
            }

            @Override
            public int size() {
                return table.rows();
            }
        };
    }

    private boolean isEmpty(int column) {
        return !rows.isEmpty()
                && rows.stream()
                        .map(row -> table.get(row, column))
                        .allMatch(value -> value == null || value.equals(""));
    }

    private Shown add(int index, String given, boolean mayFold) {
        Column column = table.columns().get(index);
        Target target = column.target();
        String help = column.help().replace("`", "");
        ColumnFormat format = ColumnFormat.of(table, index, written == null ? rows : List.of());
        Heading heading = new Heading(
                index,
                !given.isEmpty() ? withUnit(given, column) : written == null ? column.heading() : column.name(),
                help.isEmpty() ? column.name() : column.name() + ": " + help,
                target == null
                        ? ""
                        : "target " + (target.atLeast() ? "≥ " : "≤ ")
                                + ReadableNumbers.withUnit(format.inFull(target.bound()), column),
                column.numeric());
        Shown added = new Shown(heading, format, mayFold && written == null && Estimate.isFollowedByEnds(table, index));
        shown.add(added);
        return added;
    }

    /** A user's heading gets the column's unit, unless it names that or another. */
    private static String withUnit(String heading, Column column) {
        String unit = "(?<!\\p{L})(?<!\\p{L}['’])" + Pattern.quote(column.unit()) + "(?!\\p{L})";
        return Pattern.compile(unit + "|" + UNIT).matcher(heading).find()
                ? heading
                : column.labelled(heading).heading();
    }

    public Table table() {
        return table;
    }

    /** Returns the indices in the table of the rows that are shown, in their order. */
    public List<Integer> rows() {
        return rows;
    }

    public List<Heading> headings() {
        return shown.stream().map(Shown::heading).toList();
    }

    /** Returns the entries under the headings, for one row of the table. */
    public List<TableEntry> entries(int row) {
        return shown.stream().map(column -> entry(row, column)).toList();
    }

    private TableEntry entry(int row, Shown column) {
        int index = column.heading().column();
        String exact = exact(row, index);
        if (written == null && table.get(row, index) instanceof Boolean flag) {
            Column declared = table.columns().get(index);
            return new TableEntry(ReadableNumbers.flag(flag, declared), exact, "", "", TargetMark.of(declared, flag));
        }
        if (written != null || !(table.get(row, index) instanceof Double)) {
            return new TableEntry(
                    table.get(row, index) == null
                            ? "–"
                            : table.columns().get(index).inWords(exact),
                    exact,
                    "",
                    "",
                    null);
        }
        Estimate figure = Estimate.of(table, row, index);
        String interval = column.withEnds() ? column.format().interval(figure) : "";
        return new TableEntry(
                column.format().write(figure),
                exact,
                interval,
                interval.isEmpty() ? "" : table.text(row, index + 1) + " to " + table.text(row, index + 2),
                TargetMark.of(table.columns().get(index), List.of(figure)));
    }

    /** Writes a value of the table with all its digits. */
    public String exact(int row, int column) {
        return written != null && written.get(row, column) instanceof String text ? text : table.text(row, column);
    }

    /** Writes some rows for a spreadsheet: separated by tabs, with all their digits, and with intervals in their own columns. */
    public String tabSeparated(List<Integer> chosen) {
        List<Integer> columns = shown.stream()
                .flatMap(column -> IntStream.range(0, column.withEnds() ? 3 : 1)
                        .mapToObj(step -> column.heading().column() + step))
                .toList();
        StringBuilder text = new StringBuilder();
        line(
                text,
                columns.stream()
                        .map(column -> asText(table.columns().get(column).name())));
        for (int row : chosen) {
            line(
                    text,
                    columns.stream()
                            .map(column -> table.get(row, column) instanceof String words
                                    ? asText(words)
                                    : exact(row, column)));
        }
        return text.toString();
    }

    private static void line(StringBuilder text, Stream<String> values) {
        text.append(values.collect(Collectors.joining("\t", "", "\n")));
    }

    /** A spreadsheet would run text that starts like a formula, and split it at a tab or a line end. */
    private static String asText(String words) {
        String inert = words.matches("(?s)\\s*[=+@-].*") ? "'" + words : words;
        return inert.matches("(?s).*[\t\r\n\"].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }

    /** Makes a title of a table's name. */
    public static String title(Table table) {
        String words = table.name().replace('_', ' ');
        int first = words.isEmpty() ? 0 : words.offsetByCodePoints(0, 1);
        return words.substring(0, first).toUpperCase(Locale.ROOT) + words.substring(first);
    }

    public static String count(int rows) {
        return Decimals.grouped(rows) + (rows == 1 ? " row" : " rows");
    }

    /** Says what a table cell leaves out, or that it has nothing to show. The text is empty if neither is so. */
    public String reportNote() {
        if (rows.size() > MAX_REPORT_ROWS) {
            return "A table shows its first " + MAX_REPORT_ROWS + " rows, so "
                    + Decimals.grouped(rows.size() - MAX_REPORT_ROWS) + " of these " + Decimals.grouped(rows.size())
                    + " are left out.";
        }
        if (rows.isEmpty()) {
            return table.rows() == 0 ? "The table has no rows." : "No row of the table meets the condition.";
        }
        return "";
    }
}
