package org.relibook.notebook;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;

/** A data cell cut into its header and its columns, as text. */
final class DataRows {
    private static final int MOST_SHARED = 50_000;

    final List<String> names = new ArrayList<>();
    final List<List<String>> columns = new ArrayList<>();
    private final IntStream.Builder lines = IntStream.builder();
    private final String cell;
    private final long mostRows = Limit.TABLE_ROWS.value();
    private final long mostValues = Limit.DATA_VALUES.value();

    /** Most values recur, and are kept once. */
    private final Map<String, String> shared = new HashMap<>();

    private int rows;
    private int filled;
    private int headerLine;

    DataRows(Cell cell) {
        this.cell = cell.id();
        String source = cell.source().startsWith("\uFEFF") ? cell.source().substring(1) : cell.source();
        DataLayout layout = DataLayout.of(source);
        int line = layout.headerLine() + 1;
        BufferedReader text = new BufferedReader(new StringReader(source));
        RowReader feed = new RowReader(text);
        try (feed) {
            for (int above = 0; above < layout.headerLine(); above++) {
                text.readLine();
            }
            CSVParser parser = CSVParser.parse(feed, layout.format());
            for (CSVRecord record : parser) {
                take(record, line);
                feed.rowEnded();
                line = layout.headerLine() + (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException malformed) {
            throw refuse(
                    line,
                    feed.isTooLong()
                            ? "this row has more characters than " + Limit.ROW_CHARACTERS.describe()
                                    + "; look for a quotation mark that is not closed, or for missing line ends"
                            : "the quotation marks in this row do not pair up; close each, and double one that is part of a value");
        }
        if (names.isEmpty()) {
            throw new ProblemException(
                    cell.fence(), "there is no data yet; start with a line of column names, such as `x,y`");
        }
        columns.replaceAll(column -> column.subList(0, filled));
        checkNames();
    }

    int[] lines() {
        return lines.build().limit(filled).toArray();
    }

    private ProblemException refuse(int line, String message) {
        return new ProblemException(Span.at(cell, line, 1), message);
    }

    private void take(CSVRecord record, int line) {
        int end = record.size();
        while (end > 0 && DataTable.stripped(record.get(end - 1)).isEmpty()) {
            end--;
        }
        // Rows that were copied from Markdown may bring their closing fence along.
        if (end == 1 && record.get(0).equals("```")) {
            return;
        }
        if (names.isEmpty()) {
            if (end > Limit.DATA_COLUMNS.value()) {
                throw refuse(line, "the data has more columns than " + Limit.DATA_COLUMNS.describe());
            }
            headerLine = line;
            for (int index = 0; index < end; index++) {
                names.add(DataTable.stripped(record.get(index)));
                columns.add(new ArrayList<>());
            }
        } else if (end > names.size() || (end > 0 && record.size() < names.size())) {
            int count = end > names.size() ? end : record.size();
            throw refuse(
                    line,
                    "this row has " + count + (count == 1 ? " value" : " values") + " and the header has "
                            + names.size() + "; give one for each column, even if it is empty");
        } else if (record.size() >= names.size()) {
            // Between other rows, one with a place for each value and none in it is a measurement that is missing.
            add(record, line);
            filled = end > 0 ? rows : filled;
        }
    }

    private void add(CSVRecord record, int line) {
        if (++rows > mostRows || (long) rows * names.size() > mostValues) {
            throw refuse(
                    line,
                    rows > mostRows
                            ? "the data has more rows than " + Limit.TABLE_ROWS.describe()
                            : "the data has more values than " + Limit.DATA_VALUES.describe() + ", a share of `-Xmx`");
        }
        lines.add(line);
        for (int index = 0; index < names.size(); index++) {
            String text = DataTable.stripped(record.get(index));
            String earlier = shared.size() < MOST_SHARED ? shared.putIfAbsent(text, text) : shared.get(text);
            columns.get(index).add(earlier == null ? text : earlier);
        }
    }

    /** A margin of empty columns goes, and a first column with no name holds the rows' own. */
    private void checkNames() {
        for (int index = names.size() - 1; index >= 0; index--) {
            if (names.get(index).isEmpty() && columns.get(index).stream().allMatch(String::isEmpty)) {
                names.remove(index);
                columns.remove(index);
            }
        }
        if (names.get(0).isEmpty()) {
            names.set(0, "row");
        }
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (name.isEmpty() || !seen.add(name)) {
                throw refuse(
                        headerLine,
                        (name.isEmpty() ? "a column has no name" : "two columns are called `" + name + "`")
                                + "; give each its own");
            }
        }
    }
}
