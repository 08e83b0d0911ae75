package org.relibook.notebook;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Column;
import org.relibook.solver.Limit;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;

/** Reads a data cell. A column is numeric if all that it holds is numbers. */
final class DataTable {
    private static final int SAMPLED_ROWS = 100;
    private static final Pattern NUMBER_LIKE = Pattern.compile("[-+−]?\\p{Nd}[\\p{Nd}\\p{Z}.,．]*(e[-+]?\\d+)?%?");

    private DataTable() {}

    static Table read(Cell cell) {
        List<List<String>> rows = rows(cell);
        List<String> names = rows.remove(0);
        List<Column> columns = new ArrayList<>();
        for (String name : names) {
            int index = columns.size();
            boolean numeric =
                    rows.stream().map(row -> row.get(index)).allMatch(text -> text.isEmpty() || isNumber(text));
            columns.add(numeric ? Column.number(name, "", "") : Column.text(name, ""));
        }
        Column y = columns.stream().skip(1).filter(Column::numeric).findFirst().orElse(columns.get(0));
        TableShape.Plot plot = new TableShape.Plot(columns.get(0).numeric() ? "line" : "bar", names.get(0), y.name());
        Table.Builder table = new Table.Builder(new TableShape(cell.name(), "", columns, plot));
        for (List<String> row : rows) {
            table.add(IntStream.range(0, row.size())
                    .mapToObj(index -> value(row.get(index), columns.get(index)))
                    .toArray());
        }
        return table.build();
    }

    /** One slip turns a column of numbers into text, which is worth saying before a chart refuses it. */
    static List<Problem> doubts(Cell cell, Table table) {
        List<Problem> doubts = new ArrayList<>();
        for (int index = 0; index < table.columns().size(); index++) {
            int column = index;
            List<String> sample = IntStream.range(
                            0, table.columns().get(column).numeric() ? 0 : Math.min(SAMPLED_ROWS, table.rows()))
                    .mapToObj(row -> table.text(row, column))
                    .toList();
            if (!sample.isEmpty()
                    && 2
                                    * sample.stream()
                                            .filter(NUMBER_LIKE.asMatchPredicate())
                                            .count()
                            >= sample.size()) {
                String odd = IntStream.range(0, table.rows())
                        .mapToObj(row -> table.text(row, column))
                        .filter(text -> !text.isEmpty() && !isNumber(text))
                        .findFirst()
                        .orElseThrow();
                doubts.add(
                        new Problem(
                                Span.at(cell.id(), 1, 1),
                                "the column `" + table.columns().get(column).name() + "` is read as text, because of `"
                                        + odd
                                        + "`; a number has a decimal point and no separator or unit, and a missing one is left empty"));
            }
        }
        return doubts;
    }

    private static boolean isNumber(String text) {
        return Yaml.DECIMAL.matcher(text).matches() || text.equals("Infinity") || text.equals("-Infinity");
    }

    private static @Nullable Object value(String text, Column column) {
        if (text.isEmpty()) {
            return null;
        }
        return column.numeric() ? Double.valueOf(text) : text;
    }

    /** The header and the rows, all of one length. */
    private static List<List<String>> rows(Cell cell) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter(cell.source()))
                .setIgnoreSurroundingSpaces(true)
                .get();
        List<List<String>> rows = new ArrayList<>();
        int line = 1;
        int filled = 0;
        try (CSVParser parser = CSVParser.parse(cell.source(), format)) {
            for (CSVRecord record : parser) {
                List<String> row = new ArrayList<>(record.toList());
                // Spreadsheets may end each line with separators.
                while (row.size() > (rows.isEmpty() ? 1 : rows.get(0).size())
                        && row.get(row.size() - 1).isEmpty()) {
                    row.remove(row.size() - 1);
                }
                // Between other rows, one with a place for each value and none in it is a measurement that is missing.
                if (!row.stream().allMatch(String::isEmpty)) {
                    check(row, rows, Span.at(cell.id(), line, 1));
                    rows.add(row);
                    filled = rows.size();
                } else if (!rows.isEmpty() && row.size() == rows.get(0).size()) {
                    rows.add(row);
                }
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException malformed) {
            throw new ProblemException(
                    Span.at(cell.id(), line, 1),
                    "the quotation marks in this row do not pair up; close each, and double one that is part of a value");
        }
        if (rows.isEmpty()) {
            throw new ProblemException(
                    cell.fence(), "there is no data yet; start with a line of column names, such as `x,y`");
        }
        return rows.subList(0, filled);
    }

    private static void check(List<String> row, List<List<String>> earlier, Span place) {
        if (earlier.size() > Limit.TABLE_ROWS.value()) {
            throw new ProblemException(place, "the data has more rows than " + Limit.TABLE_ROWS.describe());
        }
        if (!earlier.isEmpty()) {
            if (row.size() != earlier.get(0).size()) {
                throw new ProblemException(
                        place,
                        "this row has " + row.size() + (row.size() == 1 ? " value" : " values") + " and the header has "
                                + earlier.get(0).size() + "; give one for each column, even if it is empty");
            }
            return;
        }
        Set<String> seen = new HashSet<>();
        for (String name : row) {
            if (name.isEmpty() || !seen.add(name)) {
                throw new ProblemException(
                        place,
                        (name.isEmpty() ? "a column has no name" : "two columns are called `" + name + "`")
                                + "; give each its own");
            }
        }
    }

    /** Rows pasted from a spreadsheet come with tabs. */
    private static char delimiter(String source) {
        String header = source.lines()
                .filter(line -> !line.isBlank())
                .findFirst()
                .orElse("")
                .replaceAll("\"[^\"]*\"", "");
        return Stream.of(',', '\t', ';')
                .max(Comparator.comparingLong(
                        mark -> header.chars().filter(unit -> unit == mark).count()))
                .orElseThrow();
    }
}
