package org.relibook.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** This class builds compressed files for the tests of readers. */
public final class Packed {
    private Packed() {}

    public static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    /** Fifty radios in a row, each heard by its six nearest, in the form of a K7 trace. */
    public static String survey(int rows) {
        StringBuilder text = new StringBuilder(
                "{\"channels\": [11, 26], \"node_count\": 50}\ndatetime,src,dst,channel,mean_rssi,pdr,tx_count");
        Random random = new Random(1);
        for (int row = 0; row < rows; row++) {
            int from = random.nextInt(50);
            int gap = 1 + random.nextInt(3);
            text.append("\n2030-01-01T00:00:%02d.%d,%d,%d,%d,-%d.%d,0.%d,100"
                    .formatted(
                            row % 60,
                            row / 60 % 100,
                            from,
                            Math.floorMod(from + (random.nextBoolean() ? gap : -gap), 50),
                            11 + random.nextInt(16),
                            60 + random.nextInt(30),
                            random.nextInt(100),
                            99 - random.nextInt(4 * gap * gap)));
        }
        return text.toString();
    }

    /** A workbook, with a row for each line of a table. {@code change} may spoil its sheet's XML. */
    public static byte[] workbook(String table, UnaryOperator<String> change) throws IOException {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(whole, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Data");
            List<String> lines = table.lines().limit(50).toList();
            for (int row = 0; row < lines.size(); row++) {
                String[] values = lines.get(row).split("[,;\t]", 20);
                for (int column = 0; column < values.length; column++) {
                    if (values[column].matches("-?\\d{1,9}(\\.\\d{1,9})?")) {
                        sheet.value(row, column, Double.valueOf(values[column]));
                    } else {
                        sheet.value(row, column, values[column]);
                    }
                }
            }
        }
        ByteArrayOutputStream changed = new ByteArrayOutputStream();
        try (ZipFile parts = ZipFile.builder().setByteArray(whole.toByteArray()).get();
                ZipOutputStream out = new ZipOutputStream(changed)) {
            for (ZipArchiveEntry part : Collections.list(parts.getEntries())) {
                String xml = new String(parts.getInputStream(part).readAllBytes(), UTF_8);
                out.putNextEntry(new ZipEntry(part.getName()));
                out.write((part.getName().endsWith("sheet1.xml") ? change.apply(xml) : xml).getBytes(UTF_8));
            }
        }
        return changed.toByteArray();
    }
}
