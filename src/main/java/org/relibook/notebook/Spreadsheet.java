package org.relibook.notebook;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Decimals;
import org.relibook.solver.WrittenNumbers;

/** Turns the first sheet of an .xlsx workbook that holds numbers into the text of a data cell. */
final class Spreadsheet {
    /** Starts the line that is put above the rows where another sheet might have been meant. */
    static final String CHOICE = "# The first of several sheets with numbers: ";

    private Spreadsheet() {}

    static String read(byte[] bytes) throws IOException {
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(WorkbookParts.checked(bytes)))) {
            List<Sheet> sheets = workbook.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
            List<Sheet> tables = new ArrayList<>();
            for (Sheet sheet : sheets) {
                try (Stream<Row> rows = sheet.openStream()) {
                    if (rows.flatMap(Row::stream).anyMatch(cell -> WrittenNumbers.isNumber(value(cell)))) {
                        tables.add(sheet);
                    }
                }
            }
            if (tables.size() < 2) {
                return text(tables.isEmpty() ? sheets.get(0) : tables.get(0));
            }
            return CHOICE + tables.get(0).getName().replaceAll("[\\p{Cc}\",;|]", " ") + "\n" + text(tables.get(0));
        } catch (TextFiles.Refusal refused) {
            throw refused;
        } catch (IOException | XMLStreamException | RuntimeException unreadable) {
            throw new IOException(
                    "this is a zip file, but no .xlsx workbook that can be read; save it as .xlsx or CSV, or unpack it",
                    unreadable);
        }
    }

    /** Rows that the sheet leaves out stay as empty ones, since a gap may stand for a lost packet. */
    private static String text(Sheet sheet) throws IOException {
        List<String> lines = new ArrayList<>();
        IntStream.Builder widths = IntStream.builder();
        long size = 0;
        try (Stream<Row> rows = sheet.openStream()) {
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                Row row = each.next();
                List<String> values =
                        new ArrayList<>(row.stream().map(Spreadsheet::value).toList());
                while (!values.isEmpty() && values.get(values.size() - 1).isEmpty()) {
                    values.remove(values.size() - 1);
                }
                if (values.isEmpty()) {
                    continue;
                }
                size += values.stream().mapToLong(value -> 1L + value.length()).sum();
                TextFiles.requireText(size + row.getRowNum());
                while (lines.size() + 1 < row.getRowNum()) {
                    lines.add("");
                    widths.add(1);
                }
                lines.add(CSVFormat.RFC4180.format(values.toArray()));
                widths.add(values.size());
            }
        }
        int[] counts = widths.build().toArray();
        int widest = Arrays.stream(counts).max().orElse(1);
        TextFiles.requireText(size
                + Arrays.stream(counts)
                        .mapToLong(count -> (long) widest - count)
                        .sum());
        return IntStream.range(0, counts.length)
                .mapToObj(row -> lines.get(row) + ",".repeat(widest - counts[row]))
                .collect(Collectors.joining("\n"));
    }

    /** A number has 15 digits, as the sheet shows it. */
    private static String value(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        Object value = cell == null ? null : cell.getValue();
        return value instanceof BigDecimal number
                ? Decimals.exact(Decimals.round(number.doubleValue(), 15))
                : Objects.toString(value, "");
    }
}
