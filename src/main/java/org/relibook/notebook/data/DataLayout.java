package org.relibook.notebook.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.relibook.solver.WrittenNumbers;

/** A data layout gives the separator of delimited text and the line of its header, both guessed from a sample. */
record DataLayout(char separator, int headerLine) {
    /** For a lone column, whose commas are decimal ones. */
    static final char NO_SEPARATOR = '\u001F';

    static final int MAX_LINES_ABOVE_HEADER = 40;

    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t]*+");
    private static final Pattern COMMENT = Pattern.compile("\\s*+(\\{\\s*+\"|#[# ]|//|\"?(?i:sep)=)");
    private static final int SAMPLE = 200;
    private static final int SAMPLE_CHARACTERS = 1_000_000;

    /** A line's values without the empty ones at its end, and how many it has with them. */
    private record Line(int number, List<String> values, int width, boolean comment) {
        boolean isWords() {
            return values.stream().noneMatch(WrittenNumbers::isNumber)
                    && !values.stream().allMatch(WrittenNumbers::isMissing);
        }

        long filled() {
            return values.stream().filter(value -> !value.isEmpty()).count();
        }
    }

    /** {@code agreement} is the share of the lines below the header that fit it. */
    private record Candidate(DataLayout layout, long columns, double agreement) {}

    /** The lines that a layout is told from, after the first {@code skipped}. */
    static List<String> sample(String source, int skipped) {
        return source.substring(0, Math.min(source.length(), SAMPLE_CHARACTERS))
                .lines()
                .skip(skipped)
                .limit(SAMPLE)
                .toList();
    }

    static DataLayout of(List<String> texts) {
        Matcher declared = DECLARED.matcher(texts.isEmpty() ? "" : DataRows.stripped(texts.get(0)));
        if (declared.matches() && !declared.group(1).equals("\"")) {
            return candidate(texts, 1, declared.group(1).charAt(0)).layout();
        } else if (!texts.isEmpty() && texts.get(0).equals("sep=\t")) {
            return candidate(texts, 1, '\t').layout();
        }
        Candidate best = null;
        // Where two fit, the comma is the likelier to be part of the values.
        for (char separator : new char[] {'\t', ';', ',', '|'}) {
            Candidate next = candidate(texts, 0, separator);
            if (next.columns() > 1
                    && (best == null
                            || (separator != '|' && next.agreement() > best.agreement())
                            || (separator == ','
                                    && next.agreement() == best.agreement()
                                    && next.columns() > best.columns()))) {
                best = next;
            }
        }
        if (best != null) {
            return best.layout();
        }
        // Spreadsheets may end each line of a lone column with a separator.
        for (char separator : new char[] {'\t', ';', ','}) {
            if (texts.stream().filter(text -> !text.isBlank()).allMatch(text -> text.endsWith("" + separator))) {
                return candidate(texts, 0, separator).layout();
            }
        }
        return candidate(texts, 0, isLoneNumbers(texts) ? NO_SEPARATOR : ',').layout();
    }

    private static boolean isLoneNumbers(List<String> texts) {
        return texts.stream()
                .map(DataRows::stripped)
                .anyMatch(text -> text.contains(",") && WrittenNumbers.isNumber(text));
    }

    /** Whether several columns stand under names in this layout, or a `sep=` line has settled it. */
    boolean hasHeader(List<String> texts) {
        List<Line> lines = lines(texts, headerLine, separator);
        if (lines.isEmpty()) {
            return false;
        }
        List<String> first = lines.get(0).values();
        List<List<String>> below = lines.stream().skip(1).map(Line::values).toList();
        return (texts.get(0).matches("(?i)\"?sep=.*") || (first.size() > 1 && agreement(lines, 0) > 0.5))
                && HeaderDetector.isHeader(first, below);
    }

    static boolean isComment(String text) {
        return COMMENT.matcher(text).lookingAt();
    }

    static CSVFormat format(char separator) {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    private static Candidate candidate(List<String> texts, int first, char separator) {
        List<Line> lines = lines(texts, first, separator);
        if (lines.isEmpty()) {
            return new Candidate(new DataLayout(separator, first), 0, 0);
        }
        int header = IntStream.range(0, Math.min(MAX_LINES_ABOVE_HEADER, lines.size()))
                .filter(index -> isHeader(lines, index))
                .findFirst()
                .orElse(0);
        return new Candidate(
                new DataLayout(separator, lines.get(header).number()),
                lines.get(header).values().size(),
                agreement(lines, header));
    }

    private static List<Line> lines(List<String> texts, int first, char separator) {
        return IntStream.range(first, texts.size())
                .mapToObj(number -> line(number, texts.get(number), separator))
                .filter(line -> !line.values().isEmpty())
                .toList();
    }

    static List<String> values(String text, char separator) {
        try (CSVParser parser = CSVParser.parse(text, format(separator))) {
            return parser.stream()
                    .flatMap(CSVRecord::stream)
                    .map(DataRows::stripped)
                    .toList();
        } catch (IOException | UncheckedIOException quotedOverSeveralLines) {
            return Pattern.compile(String.valueOf(separator), Pattern.LITERAL)
                    .splitAsStream(text)
                    .toList();
        }
    }

    private static Line line(int number, String text, char separator) {
        List<String> values = values(text, separator);
        int end = values.size();
        while (end > 0 && values.get(end - 1).isEmpty()) {
            end--;
        }
        return new Line(number, values.subList(0, end), values.size(), isComment(text));
    }

    private static double agreement(List<Line> lines, int header) {
        int columns = lines.get(header).values().size();
        return lines.subList(header + 1, lines.size()).stream()
                .mapToInt(line -> line.values().size() <= columns && line.width() >= columns ? 1 : 0)
                .average()
                .orElse(1);
    }

    private static boolean isHeader(List<Line> lines, int index) {
        Line line = lines.get(index);
        List<Line> below = lines.subList(index + 1, lines.size());
        if (agreement(lines, index) <= 0.5 || isTitle(line, below)) {
            return false;
        }
        // Else a header that lacks a name could be dropped for the first row of a table of words.
        boolean plainlyAbove =
                lines.subList(0, index).stream().allMatch(above -> above.comment() || above.filled() < 2);
        return index == 0
                || (line.isWords()
                        && !below.isEmpty()
                        && (plainlyAbove || !below.get(0).isWords()));
    }

    /** For a line as wide as the table, with another line of words under it and numbers under that. */
    private static boolean isTitle(Line line, List<Line> below) {
        Optional<Line> firstNumbers = below.stream()
                .limit(MAX_LINES_ABOVE_HEADER)
                .filter(each -> !each.isWords())
                .findFirst();
        if (below.isEmpty() || !below.get(0).isWords() || firstNumbers.isEmpty()) {
            return false;
        }
        Line next = below.get(0);
        return line.comment()
                || line.filled() < next.filled()
                || next.number() > line.number() + 1
                || (line.filled() == 1
                        && line.values().get(line.values().size() - 1).matches(".*\\w \\w.*")
                        && !next.values().get(0).matches("(?i)lost|timeout|drop.*"));
    }
}
