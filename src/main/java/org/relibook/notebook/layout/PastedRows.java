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
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Field;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;
import org.relibook.solver.WrittenNumbers;

/**
 * This class reads rows that were copied from a spreadsheet. Nothing is dropped: a cell that does not fit its field is kept
 * as text, and one that has no field is kept under a name of its own, so that the scenario's checks mark both.
 */
final class PastedRows {
    /** A heading such as "Hop 2" goes on with the list that the column before it began. */
    private static final Pattern CONTINUES = Pattern.compile("|.*\\D\\d{1,2}");

    private PastedRows() {}

    /**
     * Returns each row's YAML by the names of its fields. A cell that was left blank has an empty text.
     *
     * @param kept the table's rows above those that are pasted
     */
    static List<Map<String, String>> groups(String pasted, Shape.Group group, List<Field> columns, List<Value> kept) {
        List<List<String>> rows = cells(pasted);
        // Titles may stand above the headings. They become rows too, and are marked since they do not fit.
        int top = (int) rows.stream()
                .takeWhile(row -> row.stream().filter(cell -> !cell.isEmpty()).count() == 1 && !namesField(row, group))
                .count();
        List<String> headings = new ArrayList<>(top == rows.size() ? List.of() : rows.get(top));
        List<List<String>> body = rows.stream()
                .skip(top + 1L)
                .filter(row -> !row.equals(headings))
                .toList();
        int width = rows.stream().mapToInt(List::size).max().orElse(0);
        headings.addAll(Collections.nCopies(width - headings.size(), ""));
        PastedChains chains = chains(headings, group);
        if (!namesField(headings, group) && (chains == null || !headsChain(headings, body, chains))) {
            return rows.stream().map(row -> inOrder(row, columns)).toList();
        }
        return Stream.concat(
                        rows.stream().limit(top).map(row -> inOrder(row, columns)),
                        underHeadings(body, headings, fieldsOf(headings, group, chains), chains, kept).stream())
                .toList();
    }

    /** Returns null unless some heading is one that a field has declared for its chain. */
    private static @Nullable PastedChains chains(List<String> headings, Shape.Group group) {
        List<String> plain = headings.stream().map(PastedRows::letters).toList();
        for (Field field : group.fields()) {
            Field.Chain chain = field.chain();
            if (chain != null) {
                PastedChains chains = new PastedChains(field, chain, plain);
                if (IntStream.range(0, plain.size()).anyMatch(chains::isDeclared)) {
                    return chains;
                }
            }
        }
        return null;
    }

    /** Things may really be called "Sensor" or "Gateway", which shows when a name of the row comes again below. */
    private static boolean headsChain(List<String> row, List<List<String>> body, PastedChains chains) {
        Set<String> below = body.stream()
                .flatMap(List::stream)
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.toSet());
        int declared = 0;
        for (int column = 0; column < row.size(); column++) {
            boolean comesAgain = below.contains(row.get(column));
            if (comesAgain && !chains.isDeclared(column)) {
                return false;
            }
            declared += chains.isDeclared(column) && !comesAgain ? 1 : 0;
        }
        return declared > 1 && !body.isEmpty();
    }

    private static List<Map<String, String>> underHeadings(
            List<List<String>> body,
            List<String> headings,
            List<Field> fields,
            @Nullable PastedChains chains,
            List<Value> kept) {
        if (chains == null) {
            return body.stream().map(row -> byHeading(row, headings, fields)).toList();
        }
        Field list = chains.field();
        List<Integer> own = IntStream.range(0, fields.size())
                .filter(column -> fields.get(column).equals(list))
                .boxed()
                .toList();
        Map<List<String>, List<String>> followed = chains.isByNext() ? chains.followed(body, kept) : Map.of();
        List<Map<String, String>> rows = new ArrayList<>();
        for (List<String> row : body) {
            List<String> names = chains.isByNext() ? followed.get(row) : chains.names(row, own);
            if (names != null) {
                Map<String, String> yaml = byHeading(row, headings, fields);
                yaml.put(list.name(), names(names, list));
                if (chains.isByNext() && !chains.strayNext(row).isEmpty()) {
                    yaml.put(spare(row.indexOf(chains.strayNext(row))).name(), YamlText.quote(chains.strayNext(row)));
                }
                rows.add(yaml);
            }
        }
        return rows;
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

    private static boolean namesField(List<String> row, Shape.Group group) {
        return row.stream().noneMatch(WrittenNumbers::isNumber)
                && row.stream().anyMatch(cell -> named(cell, group).isPresent());
    }

    /** A unit in the heading must be the field's own, or else seconds could be taken for hours. */
    private static Optional<Field> named(String heading, Shape.Group group) {
        // A prime is a unit too.
        String words = letters(heading.replaceAll("['’′\"](?!\\p{L})", "ft"));
        return group.fields().stream()
                .filter(field -> Stream.of(field.name(), field.caption())
                        .anyMatch(name -> words.equals(letters(name)) || words.equals(letters(name + field.unit()))))
                .findFirst()
                .or(() -> group.fields().stream()
                        .filter(field -> !field.otherHeadings().isEmpty()
                                && words.matches("(" + field.otherHeadings() + ")(" + letters(field.unit()) + ")?"))
                        .findFirst());
    }

    private static String letters(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    private static List<Field> fieldsOf(List<String> headings, Shape.Group group, @Nullable PastedChains chains) {
        // A needed list of names that no heading calls by its name takes the first unknown columns, as "From" and "To".
        Optional<Field> unnamed = group.fields().stream()
                .filter(field -> chains == null && field.required() && isListOfNames(field))
                .filter(field -> headings.stream()
                        .noneMatch(heading -> named(heading, group).equals(Optional.of(field))))
                .findFirst();
        List<Field> fields = new ArrayList<>();
        for (String heading : headings) {
            Optional<Field> before = fields.isEmpty()
                    ? Optional.empty()
                    : Optional.of(fields.get(fields.size() - 1)).filter(PastedRows::isList);
            Field field = named(heading, group)
                    .or(() -> Optional.ofNullable(chains)
                            .filter(chain -> chain.takes(fields.size()))
                            .map(PastedChains::field))
                    .or(() -> before.filter(list -> (chains != null && list.equals(chains.field()))
                            ? heading.isEmpty()
                            : CONTINUES.matcher(heading).matches()))
                    .or(() -> unnamed.filter(list -> !fields.contains(list) || before.equals(unnamed)))
                    .orElse(FormLayout.unknown(heading));
            boolean isSpare = field.name().isEmpty() || (fields.contains(field) && !isList(field));
            isSpare |=
                    chains != null && chains.isByNext() && field.equals(chains.field()) && !chains.takes(fields.size());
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
            Field next = column + 1 < columns.size() ? columns.get(column + 1) : null;
            boolean isLabelled = isListOfNames(field) && labelsList(row, start, field);
            if (isLabelled) {
                // A label that the list begins with adds nothing. Any other could be a name or an item, so the user
                // says.
                if (!beginsNext(row, start, field)) {
                    yaml.put(spare(start).name(), YamlText.quote(row.get(start)));
                }
                start++;
            }
            int end = isLabelled ? start + 1 : endOfSpread(row, start, field, next);
            String read = yaml(row.subList(start, end), field);
            if (yaml.containsKey(field.name())) {
                field = FormLayout.unknown(field.name() + " again");
            }
            yaml.put(field.name(), read);
            start = end;
        }
        return yaml;
    }

    /** Tells whether a cell holds one name, and the cell after it a whole list. */
    private static boolean labelsList(List<String> row, int label, Field field) {
        if (label + 1 >= row.size() || PastedChains.split(row.get(label), 0).size() != 1) {
            return false;
        }
        boolean isLast = row.stream().skip(label + 2L).allMatch(String::isEmpty);
        return holdsSeveral(row.get(label + 1)) || (isLast && beginsNext(row, label, field));
    }

    private static boolean beginsNext(List<String> row, int label, Field field) {
        return field.chain() != null
                && PastedChains.split(row.get(label + 1), 2).indexOf(row.get(label)) == 0;
    }

    private static boolean holdsSeveral(String cell) {
        return PastedChains.split(cell, 0).size() > 1;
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
                || holdsSeveral(cell)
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

    private static String names(List<String> names, Field field) {
        return names.stream()
                .filter(name -> !name.isEmpty())
                .map(name -> fitted(name, Shape.TEXT, field))
                .collect(Collectors.joining(", ", "[", "]"));
    }

    /** A number that is only out of range stays a number, so that the message about it says just that. */
    private static String fitted(String cell, Shape shape, Field field) {
        return FieldText.attempt(cell, shape, field)
                .orElse(Yaml.DECIMAL.matcher(cell).matches() ? cell : YamlText.quote(cell));
    }
}
