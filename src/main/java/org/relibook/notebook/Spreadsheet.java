package org.relibook.notebook;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Decimals;
import org.relibook.solver.Limit;

/** Turns the first sheet of an .xlsx workbook that holds anything into the text of a data cell. */
final class Spreadsheet {
    private Spreadsheet() {}

    static String read(byte[] bytes) throws IOException {
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(repacked(bytes)))) {
            List<Sheet> sheets = workbook.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
            for (Sheet sheet : sheets) {
                String text = text(sheet);
                if (!text.isBlank()) {
                    return sheets.size() == 1
                            ? text
                            : "# The sheet " + sheet.getName().replaceAll("[\\p{Cc}\",;|]", " ") + " (one of "
                                    + sheets.size() + ")\n" + text;
                }
            }
            throw new TextFiles.Refusal("the workbook's sheets are empty");
        } catch (TextFiles.Refusal refused) {
            throw refused;
        } catch (IOException | RuntimeException unreadable) {
            throw new IOException(
                    "this is a zip file, but no .xlsx workbook that can be read; save it as .xlsx or CSV, or unpack it",
                    unreadable);
        }
    }

    /** The library trusts a zip's own word on its sizes, so it gets one whose contents have been counted. */
    private static byte[] repacked(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        long left = Limit.DECOMPRESSED_BYTES.value();
        try (ZipFile parts = ZipFile.builder()
                        .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                        .get();
                ZipOutputStream copy = new ZipOutputStream(packed)) {
            copy.setLevel(Deflater.BEST_SPEED);
            byte[] buffer = new byte[1 << 16];
            for (ZipArchiveEntry part : Collections.list(parts.getEntries())) {
                copy.putNextEntry(new ZipEntry(part.getName()));
                try (InputStream content = parts.getInputStream(part)) {
                    for (int read = content.read(buffer); read >= 0; read = content.read(buffer)) {
                        left -= read;
                        TextFiles.requireUnpackable(left >= 0);
                        copy.write(buffer, 0, read);
                    }
                }
            }
        }
        return packed.toByteArray();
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
