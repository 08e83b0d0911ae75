package org.relibook.notebook.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.WrittenNumbers;

/**
 * A log layout describes data that has no header, or whose columns are separated by spaces, or both. Lines count from
 * 0.
 *
 * @param spacing null if {@code separator} parts the values
 * @param names empty if there is no header
 * @param doubt what the user should know of a guess that was made; else empty
 */
record LogLayout(char separator, @Nullable Spacing spacing, int firstRow, int width, List<String> names, String doubt) {
    private static final Pattern UNIT = Pattern.compile("[(\\[].*[)\\]]|[mµμun]?s|m?sec|%|dBm?");

    private record Line(int number, String text, List<String> values) {
        boolean hasNumber() {
            return values.stream().anyMatch(WrittenNumbers::isNumber);
        }
    }

    /** The shares of the rows that fit the layout and that fill it, and of the values that are numbers. */
    private record Candidate(LogLayout layout, double agreement, double full, double numbers) {}

    /** Empty if nothing fits. Where several ways fit alike, the first here is the likeliest. */
    static Optional<LogLayout> of(List<String> texts) {
        Stream<Optional<Candidate>> delimited = Stream.of('\t', ';', '|', ',')
                .map(separator -> candidate(texts, separator, null, text -> DataLayout.values(text, separator)));
        Stream<Optional<Candidate>> spaced =
                Stream.of(Spacing.values()).map(spacing -> candidate(texts, ' ', spacing, spacing::values));
        return Stream.concat(delimited, spaced)
                .flatMap(Optional::stream)
                .max(Comparator.comparingDouble(Candidate::agreement)
                        .thenComparing(found -> !found.layout().names().isEmpty())
                        .thenComparingDouble(Candidate::full)
                        .thenComparingDouble(Candidate::numbers))
                .map(Candidate::layout)
                .or(() -> loneColumn(texts));
    }

    private static List<Line> lines(List<String> texts, Function<String, List<String>> split) {
        return IntStream.range(0, texts.size())
                .mapToObj(number -> new Line(number, texts.get(number), split.apply(texts.get(number))))
                .filter(line -> !Spacing.isRule(line.text()) && !DataRows.isFence(line.text()))
                .filter(line -> !line.values().stream().allMatch(String::isEmpty))
                .toList();
    }

    private static Optional<LogLayout> loneColumn(List<String> texts) {
        List<Line> lines = lines(texts, text -> List.of(DataRows.stripped(text)));
        List<Line> rows = lines.stream()
                .dropWhile(line -> DataLayout.isComment(line.text()))
                .toList();
        if (rows.stream().noneMatch(Line::hasNumber)
                || (!rows.get(0).hasNumber()
                        && HeaderDetector.isHeader(rows.get(0).values(), valuesBelow(rows)))) {
            return Optional.empty();
        }
        // A comment right above the numbers is their name, as in `# delay_ms`.
        int remarks = lines.size() - rows.size();
        if (remarks > 0 && !lines.get(remarks - 1).text().matches(".*[,;|\\t].*")) {
            return Optional.empty();
        }
        boolean commas = rows.stream().allMatch(line -> line.text().strip().matches("\\d++,[1-9]\\d*+"));
        return Optional.of(new LogLayout(
                DataLayout.NO_SEPARATOR,
                null,
                rows.get(0).number(),
                1,
                List.of(),
                commas
                        ? "the data has no header, and its commas are read as decimal marks; if they part two columns,"
                                + " add a line of names, such as `seq,delay_ms`"
                        : ""));
    }

    private static List<List<String>> valuesBelow(List<Line> rows) {
        return rows.stream().skip(1).map(Line::values).toList();
    }

    private static Optional<Candidate> candidate(
            List<String> texts, char separator, @Nullable Spacing spacing, Function<String, List<String>> split) {
        List<Line> lines = lines(texts, split);
        int width = usualWidth(lines);
        int start = start(lines, width, spacing != null);
        if (start < 0) {
            return Optional.empty();
        }
        Line above = start == 0 ? null : lines.get(start - 1);
        List<Line> rows = lines.stream().skip(start).filter(LogLayout::isRow).toList();
        List<String> names = spacing == null || above == null ? List.of() : names(above, width);
        if (!HeaderDetector.isHeader(names, rows.stream().map(Line::values).toList())) {
            names = List.of();
        }
        if (names.isEmpty() && spacing != null && isNumberedHeader(rows, width)) {
            names = rows.get(0).values();
            rows = rows.subList(1, rows.size());
        }
        Line title = names.isEmpty() && above != null && isRow(above) ? above : null;
        boolean touches = title != null && title.number() + 1 == rows.get(0).number();
        boolean underOneName = title != null && touches && words(title.text()).size() == 1;
        if (underOneName || !(spacing == null ? isDelimited(rows, width, title) : isSpaced(rows, width, above))) {
            return Optional.empty();
        }
        String doubt = touches
                ? "the line above does not have " + width + " names, so it is taken as a title, and the columns are"
                        + " called `column_1` and so on; to name them, write one word for each"
                : "";
        double full = share(rows, line -> line.values().size() == width);
        double numbers = rows.stream()
                .flatMap(line -> line.values().stream())
                .filter(value -> !value.isEmpty())
                .mapToInt(value -> WrittenNumbers.isNumber(value) && !value.endsWith(",") ? 1 : 0)
                .average()
                .orElse(0);
        return Optional.of(new Candidate(
                new LogLayout(separator, spacing, rows.get(0).number(), width, names, doubt),
                spacing == null ? full : share(rows, line -> line.values().size() <= width),
                full,
                numbers));
    }

    /** Commas may be decimal marks. And a header with too few or too many names is a slip to be told of, not a title. */
    private static boolean isDelimited(List<Line> rows, int width, @Nullable Line title) {
        return share(rows, line -> line.values().size() == width) > 0.5
                && (!areLoneNumbers(rows) || (hasSequenceNumbers(rows) && title == null))
                && (title == null
                        || title.values().stream()
                                        .filter(value -> !value.isEmpty())
                                        .count()
                                == 1);
    }

    /** A space may also group a number's digits, or stand before its unit. */
    private static boolean isSpaced(List<Line> rows, int width, @Nullable Line above) {
        double full = share(rows, line -> line.values().size() == width);
        boolean namedQuantities =
                above != null && isRow(above) && width == 2 && share(rows, LogLayout::endsInUnit) > 0.5;
        return !namedQuantities && (hasSequenceNumbers(rows) || full == 1 || (full > 0.5 && !areLoneNumbers(rows)));
    }

    private static boolean areLoneNumbers(List<Line> rows) {
        return share(rows, line -> WrittenNumbers.isNumber(DataRows.stripped(line.text()))) > 0.5;
    }

    private static boolean isRow(Line line) {
        return !DataLayout.isComment(line.text());
    }

    private static boolean endsInUnit(Line line) {
        return UNIT.matcher(line.values().get(line.values().size() - 1)).matches();
    }

    private static double share(List<Line> rows, Predicate<Line> test) {
        return (double) rows.stream().filter(test).count() / rows.size();
    }

    /** The commonest width above 1 among the lines with numbers; 0 if there is none. */
    private static int usualWidth(List<Line> lines) {
        return lines.stream()
                .filter(line -> isRow(line) && line.values().size() > 1 && line.hasNumber())
                .collect(Collectors.groupingBy(line -> line.values().size(), TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    /** The place of the first row, or -1. A title may have a number in it, but starts with a word, and has words under it. */
    private static int start(List<Line> lines, int width, boolean mayBeShort) {
        for (int index = 0;
                index < Math.min(lines.size(), DataLayout.MAX_LINES_ABOVE_HEADER + 1) && width > 0;
                index++) {
            Line line = lines.get(index);
            boolean startsRow = line.text().strip().matches("[\\[\"]?[-+]?\\d.*");
            boolean fits = line.values().size() == width && (startsRow || line.hasNumber());
            boolean overNames = lines.stream()
                    .skip(index + 1L)
                    .takeWhile(next -> !next.hasNumber())
                    .anyMatch(next -> next.values().size() == width
                            && next.values().stream().noneMatch(HeaderDetector::marksLoss));
            boolean isShort = mayBeShort && startsRow && line.values().size() < width;
            if (isRow(line) && ((fits && startsRow) || ((fits || isShort) && !overNames))) {
                return index;
            }
        }
        return -1;
    }

    /** Whether the first value of most rows is a whole number above that of the row before, as a packet's is. */
    private static boolean hasSequenceNumbers(List<Line> rows) {
        long[] firsts = rows.stream()
                .map(line -> line.values().get(0))
                .mapToLong(value -> value.matches("\\d{1,18}") ? Long.parseLong(value) : -1)
                .toArray();
        long rising = IntStream.range(1, firsts.length)
                .filter(index -> firsts[index - 1] >= 0 && firsts[index] > firsts[index - 1])
                .count();
        return rising > 0 && rising >= 0.75 * (firsts.length - 1);
    }

    private static boolean isNumberedHeader(List<Line> rows, int width) {
        return rows.size() > 1
                && rows.get(0).values().size() == width
                && HeaderDetector.isHeader(rows.get(0).values(), valuesBelow(rows));
    }

    /** Empty if the line does not name that many columns. */
    private static List<String> names(Line line, int width) {
        String text = line.text().replaceFirst("^\\s*+(#++|%|//)", "");
        List<String> words = words(text);
        for (List<String> names : List.of(words, Spacing.WIDE.values(text), Spacing.ANY.values(text))) {
            if (names.size() == width && (names.equals(words) || words.size() > 1)) {
                return names;
            }
        }
        // R and pandas print no name over the rows' own.
        return words.size() == width - 1 && width > 2 && (text.startsWith("  ") || text.startsWith("\""))
                ? Stream.concat(Stream.of(""), words.stream()).toList()
                : List.of();
    }

    /** `delay (ms)` is one name. */
    private static List<String> words(String header) {
        List<String> names = new ArrayList<>();
        for (String word : Spacing.ANY.values(header)) {
            boolean unit = !names.isEmpty() && UNIT.matcher(word).matches();
            names.add(unit ? names.remove(names.size() - 1) + " " + word : word);
        }
        return names;
    }
}
