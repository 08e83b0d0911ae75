package org.relibook.notebook.data;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.relibook.solver.WrittenNumbers;

/** This class decides whether a table's first row is a header, by comparing it with the rows below. */
final class HeaderDetector {
    private static final Pattern LOSS = Pattern.compile("(?i)lost|time[-_ ]?out|timed out|drop(ped)?|\\*");

    private final List<String> first;
    private final List<List<String>> below;

    private HeaderDetector(List<String> first, List<List<String>> below) {
        this.first = first;
        this.below = below;
    }

    /** Names may be numbers, such as channels or years, and values may be words. In doubt, a row of both is names. */
    static boolean isHeader(List<String> first, List<List<String>> below) {
        return new HeaderDetector(first, below).isHeader();
    }

    static boolean marksLoss(String value) {
        return WrittenNumbers.isMissing(value) || LOSS.matcher(value).matches();
    }

    private boolean isHeader() {
        int[] numbers = IntStream.range(0, first.size())
                .filter(column -> WrittenNumbers.isNumber(first.get(column)))
                .toArray();
        int[] words = IntStream.range(0, first.size())
                .filter(column -> !WrittenNumbers.isNumber(first.get(column)))
                .filter(column -> !WrittenNumbers.isMissing(first.get(column)))
                .toArray();
        if (numbers.length == 0) {
            // A log may start with a lost packet.
            return below.isEmpty()
                    || IntStream.of(words).anyMatch(column -> !isLoss(column) && !isTimestampOrAddress(column));
        }
        if (below.size() > 1
                && isConsecutive(
                        List.of(first.get(0), below.get(0).get(0), below.get(1).get(0)))) {
            return false;
        }
        // A data frame is saved with no name over its index.
        boolean indexed = first.get(0).isEmpty() && column(0).size() == below.size();
        if (indexed || IntStream.of(words).anyMatch(column -> headsNumbers(column) && !isLoss(column))) {
            return true;
        } else if (words.length > 0) {
            return IntStream.of(words).noneMatch(this::isLikeItsColumn)
                    && (below.isEmpty()
                            || isIncreasing(numbers)
                            || !IntStream.of(numbers).allMatch(this::hasColumnMagnitude));
        }
        return !below.isEmpty()
                && isIncreasing(numbers)
                && (IntStream.of(numbers).noneMatch(this::hasColumnMagnitude)
                        || (isConsecutive(first) && !isConsecutive(below.get(0))));
    }

    /** The values below the first row, without the missing ones. */
    private List<String> column(int index) {
        return below.stream()
                .filter(row -> index < row.size() && !WrittenNumbers.isMissing(row.get(index)))
                .map(row -> row.get(index))
                .toList();
    }

    private boolean headsNumbers(int index) {
        return WrittenNumbers.of(column(index)).isMostlyNumbers()
                && !column(index).contains(first.get(index));
    }

    /** `lost` may as well name a column of flags, counts or shares, but not in a row of numbers. */
    private boolean isLoss(int index) {
        return LOSS.matcher(first.get(index)).matches()
                && (column(index).contains(first.get(index))
                        || first.stream().anyMatch(WrittenNumbers::isNumber)
                        || isTimestampOrAddress(0));
    }

    /** A date, a time or an address, over others of its form. */
    private boolean isTimestampOrAddress(int index) {
        return first.get(index).matches("\\[?\\d++[-/.:]\\d++[-/.:]\\d.*") && hasSameForm(index);
    }

    private boolean isLikeItsColumn(int index) {
        String word = first.get(index);
        return isLoss(index) || hasSameForm(index) || below.stream().anyMatch(row -> row.contains(word));
    }

    private boolean hasSameForm(int index) {
        String form = form(first.get(index));
        return form.contains("0")
                && column(index).stream().anyMatch(value -> form(value).equals(form));
    }

    private static String form(String value) {
        return value.replaceAll("\\d++(?:[.,]\\d++)?", "0");
    }

    /** Whether the first row's number is of the size of those below it. */
    private boolean hasColumnMagnitude(int index) {
        double largest = column(index).stream()
                .mapToDouble(value -> Math.abs(number(value)))
                .filter(size -> !Double.isNaN(size))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        return Math.abs(number(first.get(index))) <= 3 * largest;
    }

    private boolean isIncreasing(int[] columns) {
        return columns.length > 1
                && IntStream.range(1, columns.length)
                        .allMatch(index -> number(first.get(columns[index])) > number(first.get(columns[index - 1])));
    }

    /** Tells whether the values count up by one, as 11, 12, 13 do. */
    private static boolean isConsecutive(List<String> row) {
        return row.size() > 2
                && IntStream.range(1, row.size())
                        .allMatch(index -> number(row.get(index)) == number(row.get(index - 1)) + 1);
    }

    private static double number(String text) {
        return WrittenNumbers.of(List.of(text)).value(0);
    }
}
