package org.relibook.notebook.data;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Decimals;

/** This class reads the rows of one sheet of a workbook, in order. */
final class SheetReader implements Closeable {
    private static final Pattern CELL_NAME = Pattern.compile("([A-Z]{1,3})(\\d{1,7})");
    private static final int MAX_COLUMNS = 16_384;

    /**
     * A cell's formula. One that is filled down a column is written only in its first cell, and {@code group} ties the
     * others to that. {@code saved} is whether the file has a result for it, even an empty text.
     */
    record Formula(int column, String text, String group, boolean saved) {}

    /** {@code number} counts from 1, as in the sheet, and {@code values} ends with the last that is not empty. */
    record Row(int number, boolean hidden, List<String> values, List<Formula> formulas) {
        String value(int column) {
            return column < values.size() ? values.get(column) : "";
        }
    }

    private final WorkbookParts.Xml xml;
    private final List<String> sharedTexts;
    private String mergedDown = "";
    private int rowNumber;

    SheetReader(WorkbookParts.Xml xml, List<String> sharedTexts) {
        this.xml = xml;
        this.sharedTexts = sharedTexts;
    }

    /** Returns the next row, or null after the last. */
    @Nullable
    Row next() throws XMLStreamException {
        for (String element = xml.next(); !element.isEmpty(); element = xml.next()) {
            if (element.equals("row")) {
                return row();
            } else if (element.equals("mergeCell") && mergedDown.isEmpty()) {
                String range = xml.attribute("ref");
                mergedDown = range.matches("([A-Z]{1,3})(\\d{1,7}):\\1(?!\\2$)\\d{1,7}") ? range : "";
            }
        }
        return null;
    }

    /** Once all rows are read: the first range, such as A2:A4, that joins cells of one column; else empty. */
    String mergedDown() {
        return mergedDown;
    }

    private Row row() throws XMLStreamException {
        rowNumber = xml.attribute("r").isEmpty() ? rowNumber + 1 : Integer.parseInt(xml.attribute("r"));
        Row row = new Row(
                rowNumber,
                xml.isSet("hidden") || xml.attribute("ht").matches("0(\\.0*)?"),
                new ArrayList<>(),
                new ArrayList<>());
        int column = -1;
        for (String element = xml.nextWithin("row"); !element.isEmpty(); element = xml.nextWithin("row")) {
            if (element.equals("c")) {
                column = xml.attribute("r").isEmpty() ? column + 1 : columnOf(xml.attribute("r"));
                if (column < 0 || column >= MAX_COLUMNS) {
                    throw new XMLStreamException("a cell lies outside the sheet");
                }
                cell(row, column);
            }
        }
        return row;
    }

    private void cell(Row row, int column) throws XMLStreamException {
        String type = xml.attribute("t");
        String stored = null;
        String formula = null;
        String group = "";
        for (String element = xml.nextWithin("c"); !element.isEmpty(); element = xml.nextWithin("c")) {
            if (element.equals("v")) {
                stored = xml.text();
            } else if (element.equals("is")) {
                stored = xml.richText("is");
            } else if (element.equals("f")) {
                group = xml.attribute("si");
                formula = xml.text();
            }
        }
        String value = stored == null || stored.isEmpty() ? "" : value(type, stored);
        if (formula != null) {
            boolean isText = type.equals("str") || type.equals("s") || type.equals("inlineStr");
            row.formulas().add(new Formula(column, formula, group, !value.isEmpty() || (isText && stored != null)));
        }
        if (!value.isEmpty()) {
            while (row.values().size() <= column) {
                row.values().add("");
            }
            row.values().set(column, value);
        }
    }

    /** A number has 15 digits, as the sheet shows it. A text, an error and an ISO date stay as they are. */
    private String value(String type, String stored) {
        String plain = stored.strip();
        return switch (type) {
            case "", "n" ->
                plain.isEmpty() ? "" : Decimals.exact(Decimals.round(new BigDecimal(plain).doubleValue(), 15));
            case "s" -> plain.isEmpty() ? "" : sharedTexts.get(Integer.parseInt(plain));
            case "b" -> String.valueOf(plain.equals("1") || plain.equalsIgnoreCase("true"));
            default -> stored;
        };
    }

    /** From 0, for a cell's name such as C3; -1 for anything else. */
    static int columnOf(String cell) {
        Matcher name = CELL_NAME.matcher(cell);
        return name.matches() ? name.group(1).chars().reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1) - 1 : -1;
    }

    static String columnName(int column) {
        return (column < 26 ? "" : columnName(column / 26 - 1)) + (char) ('A' + column % 26);
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
