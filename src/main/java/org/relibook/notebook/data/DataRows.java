package org.relibook.notebook.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.relibook.solver.Limit;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.WrittenNumbers;

/** This class splits a data cell into column names and columns of text. */
public final class DataRows {
    private static final int MAX_SHARED = 50_000;
    private static final int MIN_DOUBLE_SPACED = 4;

    private final List<String> names = new ArrayList<>();
    private final List<List<String>> columns = new ArrayList<>();
    private final List<Problem> warnings = new ArrayList<>();
    private final IntStream.Builder rowLines = IntStream.builder();
    private final String cell;
    private final long maxRows = Limit.TABLE_ROWS.value();
    private final long maxValues = Limit.DATA_VALUES.value();

    /** Most values recur, and are kept once. */
    private final Map<String, String> shared = new HashMap<>();

    private final List<String> linesAbove;

    private int[] lines;
    private int rows;
    private int filled;
    private int headerLine;
    private boolean unnamed;

    public DataRows(String cell, String written) {
        this.cell = cell;
        String source = written.startsWith("\uFEFF") ? written.substring(1) : written;
        int notes = WorkbookNote.count(source);
        source.lines()
                .limit(notes)
                .forEach(note ->
                        doubt(warnings.size() + 1, WorkbookNote.warning(note).orElseThrow()));
        // Rows that were copied from Markdown may bring their fences along.
        read(source, source.startsWith("```") ? 1 : notes);
        if (names.isEmpty()) {
            throw new ProblemException(
                    Span.at(cell, 0, 1), "there is no data yet; start with a line of column names, such as `x,y`");
        }
        columns.replaceAll(column -> column.subList(0, filled));
        lines = rowLines.build().limit(filled).toArray();
        linesAbove =
                source.lines().limit(Math.max(0, headerLine - 1)).skip(notes).toList();
        dropLineSpacing();
        checkNames();
    }

    public List<String> names() {
        return names;
    }

    public List<List<String>> columns() {
        return columns;
    }

    List<String> linesAbove() {
        return linesAbove;
    }

    /** Each row's line in the cell. */
    public int[] lines() {
        return lines;
    }

    /** Returns warnings where the reading rests on a guess, or the file held more than its rows show. */
    public List<Problem> warnings() {
        return warnings;
    }

    private void read(String source, int skipped) {
        List<String> sample = DataLayout.sample(source, skipped);
        DataLayout layout = DataLayout.of(sample);
        boolean headed = layout.hasHeader(sample);
        int ping = PingLog.firstPingLine(sample);
        // A table may quote ping in a column.
        if (ping >= 0 && !(headed && layout.headerLine() < ping)) {
            readPing(PingLog.read(cell, source, skipped, sample));
            return;
        }
        Optional<LogLayout> found = headed ? Optional.empty() : LogLayout.of(sample);
        if (found.isEmpty()) {
            readDelimited(source, layout.separator(), skipped + layout.headerLine());
            return;
        }
        LogLayout log = found.get();
        int above = skipped + log.firstRow();
        unnamed = log.names().isEmpty();
        name(unnamed ? Collections.nCopies(log.width(), "") : log.names(), Math.max(1, above));
        if (!log.doubt().isEmpty()) {
            doubt(above + 1, log.doubt());
        }
        Spacing spacing = log.spacing();
        if (spacing == null) {
            readDelimited(source, log.separator(), above);
        } else {
            readSpaced(source, spacing, above);
        }
    }

    private void readPing(PingLog log) {
        name(PingLog.COLUMNS, 1);
        log.writeTo((seq, delay, line) -> addRecord(List.of(Long.toString(seq), delay), line));
        warnings.addAll(log.warnings());
    }

    private void readDelimited(String source, char separator, int above) {
        int line = above + 1;
        BufferedReader text = new BufferedReader(new StringReader(source));
        BoundedRowReader feed = new BoundedRowReader(text);
        try (feed) {
            for (int passed = 0; passed < above; passed++) {
                text.readLine();
            }
            CSVParser parser = CSVParser.parse(feed, DataLayout.format(separator));
            for (CSVRecord record : parser) {
                addRecord(record.toList(), line);
                feed.rowEnded();
                line = above + (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException malformed) {
            throw feed.isTooLong()
                    ? tooLong(line)
                    : refuse(
                            line,
                            "the quotation marks in this row do not pair up; close each, and double one that is part of a value");
        }
    }

    private void readSpaced(String source, Spacing spacing, int above) {
        long maxCharacters = Limit.ROW_CHARACTERS.value();
        List<Spacing.Field> full = null;
        int line = above;
        for (Iterator<String> texts = source.lines().skip(above).iterator(); texts.hasNext(); ) {
            String text = texts.next();
            line++;
            if (text.length() > maxCharacters) {
                throw tooLong(line);
            } else if (stripped(text).isEmpty()
                    || DataLayout.isComment(text)
                    || Spacing.isRule(text)
                    || isFence(text)) {
                continue;
            }
            List<Spacing.Field> fields = spacing.fields(text);
            List<String> values =
                    new ArrayList<>(fields.stream().map(Spacing.Field::text).toList());
            if (fields.size() == names.size()) {
                full = fields;
            } else if (fields.size() > names.size() || !Spacing.lacksOnlyLast(fields, full)) {
                throw wrongCount(
                        fields.size(),
                        line,
                        "write `-` for a missing value, and put one with spaces in quotation marks");
            }
            values.addAll(Collections.nCopies(names.size() - values.size(), ""));
            addRecord(values, line);
        }
    }

    private ProblemException refuse(int line, String message) {
        return new ProblemException(Span.at(cell, line, 1), message);
    }

    private ProblemException tooLong(int line) {
        return refuse(
                line,
                "this row has more characters than " + Limit.ROW_CHARACTERS.describe()
                        + "; look for a quotation mark that is not closed, or for missing line ends");
    }

    private ProblemException wrongCount(int count, int line, String advice) {
        return refuse(
                line,
                "this row has " + count + (count == 1 ? " value" : " values") + " and "
                        + (unnamed ? "the others have " : "the header has ") + names.size() + "; " + advice);
    }

    private void doubt(int line, String message) {
        warnings.add(new Problem(Span.at(cell, line, 1), message));
    }

    static boolean isFence(String text) {
        return text.equals("```");
    }

    private void addRecord(List<String> record, int line) {
        int end = record.size();
        while (end > 0 && stripped(record.get(end - 1)).isEmpty()) {
            end--;
        }
        if ((end == 1 && isFence(record.get(0))) || (unnamed && DataLayout.isComment(record.get(0)))) {
            return;
        }
        if (names.isEmpty()) {
            name(record.subList(0, end), line);
        } else if (end > names.size() || (end > 0 && record.size() < names.size())) {
            throw wrongCount(
                    end > names.size() ? end : record.size(), line, "give one for each column, even if it is empty");
        } else if (record.size() >= names.size()) {
            // Between other rows, one with a place for each value and none in it is a measurement that is missing.
            add(record, line);
            filled = end > 0 ? rows : filled;
        }
    }

    private void name(List<String> header, int line) {
        if (header.size() > Limit.DATA_COLUMNS.value()) {
            throw refuse(line, "the data has more columns than " + Limit.DATA_COLUMNS.describe());
        }
        headerLine = line;
        for (String name : header) {
            names.add(stripped(name));
            columns.add(new ArrayList<>());
        }
    }

    private void add(List<String> record, int line) {
        if (++rows > maxRows || (long) rows * names.size() > maxValues) {
            throw refuse(
                    line,
                    rows > maxRows
                            ? "the data has more rows than " + Limit.TABLE_ROWS.describe()
                            : "the data has more values than " + Limit.DATA_VALUES.describe() + ", a share of `-Xmx`");
        }
        rowLines.add(line);
        for (int index = 0; index < names.size(); index++) {
            String text = stripped(record.get(index));
            String earlier = shared.size() < MAX_SHARED ? shared.putIfAbsent(text, text) : shared.get(text);
            columns.get(index).add(earlier == null ? text : earlier);
        }
    }

    /** Doubled line ends that have been through an editor leave an empty line after every line, and those are no losses. */
    private void dropLineSpacing() {
        int firstKept = unnamed ? 0 : 1;
        int[] kept = IntStream.iterate(firstKept, row -> row < filled, row -> row + 2)
                .toArray();
        boolean doubleSpaced = kept.length >= MIN_DOUBLE_SPACED
                && IntStream.iterate(1 - firstKept, row -> row < filled, row -> row + 2)
                        .allMatch(row -> columns.stream()
                                .allMatch(column -> column.get(row).isEmpty()));
        if (doubleSpaced) {
            doubt(
                    lines[1 - firstKept],
                    "every second line is empty, which is read as spacing; if they are missing values, write `n/a` in them");
            columns.replaceAll(
                    column -> IntStream.of(kept).mapToObj(column::get).toList());
            lines = IntStream.of(kept).map(row -> lines[row]).toArray();
        }
    }

    /** Drops empty unnamed columns, calls an unnamed first column `row`, and refuses missing or repeated names. */
    private void checkNames() {
        for (int index = names.size() - 1; index >= 0 && names.size() > 1; index--) {
            if (names.get(index).isEmpty() && columns.get(index).stream().allMatch(String::isEmpty)) {
                names.remove(index);
                columns.remove(index);
            }
        }
        for (int index = 0; index < names.size() && unnamed; index++) {
            names.set(index, "column_" + (index + 1));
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
        if (names.stream().allMatch(WrittenNumbers::isNumber)) {
            doubt(
                    headerLine,
                    "these numbers are read as the columns' names; if they are a row, add a header above them");
        }
    }

    /** Without spaces of any kind at its ends. */
    static String stripped(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isBlank(char unit) {
        return unit <= ' ' || (unit > 127 && (Character.isSpaceChar(unit) || unit == '\u200B' || unit == '\uFEFF'));
    }
}
