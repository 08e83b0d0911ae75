package org.relibook.notebook.layout;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Field;
import org.relibook.solver.Shape;
import org.relibook.solver.WrittenNumbers;

/**
 * This class reads rows that were copied from a spreadsheet. Nothing is dropped: a cell that does not fit its field is kept
 * as text, and one that has no field is kept under a name of its own, so that the scenario's checks mark both.
 */
final class PastedRows {
    /** A heading such as "Hop 2" goes on with the list that the column before it began. */
    private static final Pattern CONTINUES = Pattern.compile("|.*\\D\\d{1,2}");

    private PastedRows() {}

    /** Returns each row's YAML by the names of its fields. A cell that was left blank has an empty text. */
    static List<Map<String, String>> groups(String pasted, Shape.Group group, List<Field> columns) {
        List<List<String>> rows = cells(pasted);
        // Titles may stand above the headings. They become rows too, and are marked since they do not fit.
        int top = (int) rows.stream()
                .takeWhile(row -> row.stream().filter(cell -> !cell.isEmpty()).count() == 1 && !isHeading(row, group))
                .count();
        if (top == rows.size() || !isHeading(rows.get(top), group)) {
            return rows.stream().map(row -> inOrder(row, columns)).toList();
        }
        int width = rows.stream().mapToInt(List::size).max().orElseThrow();
        List<String> headings = new ArrayList<>(rows.get(top));
        headings.addAll(Collections.nCopies(width - headings.size(), ""));
        List<Field> fields = fieldsOf(headings, group);
        return Stream.concat(
                        rows.stream().limit(top).map(row -> inOrder(row, columns)),
                        rows.stream().skip(top + 1L).map(row -> byHeading(row, headings, fields)))
                .toList();
    }

    /** Returns each row's YAML for a table whose rows are lists, such as a matrix. */
    static List<String> lists(String pasted, Field row) {
        return cells(pasted).stream().map(cells -> yaml(cells, row)).toList();
    }

    private static List<List<String>> cells(String pasted) {
        String text = pasted.replace("\uFEFF", "").replace('\u00A0', ' ');
        List<List<String>> rows;
        try (CSVParser parser = CSVParser.parse(
                text, CSVFormat.TDF.builder().setIgnoreSurroundingSpaces(false).get())) {
            rows = parser.stream().map(CSVRecord::toList).toList();
        } catch (IOException | UncheckedIOException strayQuotationMark) {
            rows = text.lines().map(line -> List.of(line.split("\t", -1))).toList();
        }
        return rows.stream()
                .map(row -> row.stream().map(String::strip).toList())
                .filter(row -> !row.stream().allMatch(String::isEmpty))
                .toList();
    }

    private static boolean isHeading(List<String> row, Shape.Group group) {
        return row.stream().noneMatch(WrittenNumbers::isNumber)
                && row.stream().anyMatch(cell -> named(cell, group).isPresent());
    }

    /** A unit in the heading must be the field's own, or else seconds could be taken for hours. */
    private static Optional<Field> named(String heading, Shape.Group group) {
        String words = letters(heading);
        return group.fields().stream()
                .filter(field -> Stream.of(field.name(), field.caption())
                        .anyMatch(name -> words.equals(letters(name)) || words.equals(letters(name + field.unit()))))
                .findFirst();
    }

    private static String letters(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    private static List<Field> fieldsOf(List<String> headings, Shape.Group group) {
        // A needed list of names that no heading calls by its name takes the first unknown columns, as "From" and "To".
        Optional<Field> unnamed = group.fields().stream()
                .filter(field -> field.required() && isListOfNames(field))
                .filter(field -> headings.stream()
                        .noneMatch(heading -> named(heading, group).equals(Optional.of(field))))
                .findFirst();
        List<Field> fields = new ArrayList<>();
        for (String heading : headings) {
            Optional<Field> before = fields.isEmpty()
                    ? Optional.empty()
                    : Optional.of(fields.get(fields.size() - 1)).filter(PastedRows::isList);
            Field field = named(heading, group)
                    .or(() -> before.filter(list -> CONTINUES.matcher(heading).matches()))
                    .or(() -> unnamed.filter(list -> !fields.contains(list) || before.equals(unnamed)))
                    .orElse(FormLayout.unknown(heading));
            boolean isSpare = field.name().isEmpty() || (fields.contains(field) && !isList(field));
            fields.add(isSpare ? spare(fields.size()) : field);
        }
        return fields;
    }

    private static Field spare(int index) {
        return FormLayout.unknown("column " + (index + 1));
    }

    private static Map<String, String> byHeading(List<String> row, List<String> headings, List<Field> fields) {
        Map<Field, List<String>> cells = new LinkedHashMap<>();
        for (int index = 0; index < row.size(); index++) {
            String cell = row.get(index);
            boolean isPerCent =
                    headings.get(index).contains("%") && !cell.endsWith("%") && WrittenNumbers.isNumber(cell);
            cells.computeIfAbsent(fields.get(index), field -> new ArrayList<>()).add(isPerCent ? cell + "%" : cell);
        }
        Map<String, String> yaml = new LinkedHashMap<>();
        cells.forEach((field, own) -> yaml.put(field.name(), yaml(own, field)));
        return yaml;
    }

    /** Cells beyond the table's columns are not guessed to be other fields, since a wrong guess would pass unseen. */
    private static Map<String, String> inOrder(List<String> row, List<Field> columns) {
        Map<String, String> yaml = new LinkedHashMap<>();
        int start = 0;
        for (int column = 0; start < row.size(); column++) {
            Field field = column < columns.size() ? columns.get(column) : spare(start);
            int end = endOfSpread(row, start, field, column + 1 < columns.size() ? columns.get(column + 1) : null);
            String read = yaml(row.subList(start, end), field);
            if (yaml.containsKey(field.name())) {
                field = FormLayout.unknown(field.name() + " again");
            }
            yaml.put(field.name(), read);
            start = end;
        }
        return yaml;
    }

    /** Finds where a value ends that starts at a cell. A list may have a cell for each item, and blank ones after those. */
    private static int endOfSpread(List<String> row, int start, Field field, @Nullable Field next) {
        if (!(field.shape() instanceof Shape.ListOf list)
                || ListText.items(row.get(start), new Shape.ListOf(list.item(), 0))
                                .size()
                        != 1) {
            return start + 1;
        }
        if (!isListOfNames(field)) {
            return next == null ? row.size() : start + 1;
        }
        int end = Math.min(row.size(), start + Math.max(1, list.minSize()));
        while (end < row.size() && !row.get(end).isEmpty() && !endsNames(row.get(end), next)) {
            end++;
        }
        int filled = end;
        while (filled < row.size() && row.get(filled).isEmpty()) {
            filled++;
        }
        // A blank cell may instead be the next column's own, which shows when what follows does not fit that column.
        boolean fitsNext = filled == row.size()
                || next == null
                || FieldText.attempt(row.get(filled), next.shape(), next).isPresent();
        return fitsNext || filled == end ? filled : filled - 1;
    }

    private static boolean endsNames(String cell, @Nullable Field next) {
        return (WrittenNumbers.isNumber(cell) && !cell.matches("\\d+"))
                || (next != null
                        && !FieldText.isName(next.shape())
                        && FieldText.attempt(cell, next.shape(), next).isPresent());
    }

    private static boolean isList(Field field) {
        return field.shape() instanceof Shape.ListOf;
    }

    private static boolean isListOfNames(Field field) {
        return field.shape() instanceof Shape.ListOf list && FieldText.isName(list.item());
    }

    private static String yaml(List<String> cells, Field field) {
        List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        if (filled.size() > 1 && field.shape() instanceof Shape.ListOf list) {
            return filled.stream()
                    .map(cell -> fitted(cell, list.item(), field))
                    .collect(Collectors.joining(", ", "[", "]"));
        }
        return filled.isEmpty() ? "" : fitted(String.join(", ", filled), field.shape(), field);
    }

    /** A number that is only out of range stays a number, so that the message about it says just that. */
    private static String fitted(String cell, Shape shape, Field field) {
        return FieldText.attempt(cell, shape, field)
                .orElse(Yaml.DECIMAL.matcher(cell).matches() ? cell : YamlText.quote(cell));
    }
}
