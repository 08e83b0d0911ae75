package org.relibook.notebook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.relibook.solver.Limit;

/**
 * The workbook library makes room for whatever a file claims: a part's size, a cell's column, a shared text's number. So
 * it gets a copy in which each of those has been checked.
 */
final class WorkbookParts {
    private static final Pattern CELL_NAME = Pattern.compile("[A-Z]{1,3}\\d{1,7}");

    /** No shared text takes fewer bytes. */
    private static final int BYTES_A_TEXT = "<si/>".length();

    private long left = Limit.DECOMPRESSED_BYTES.value();
    private long highestText = -1;

    private WorkbookParts() {}

    static byte[] checked(byte[] bytes) throws IOException, XMLStreamException {
        return new WorkbookParts().copy(bytes);
    }

    private byte[] copy(byte[] bytes) throws IOException, XMLStreamException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        long textBytes = 0;
        try (ZipFile parts = ZipFile.builder().setByteArray(bytes).get();
                ZipOutputStream copy = new ZipOutputStream(packed)) {
            copy.setLevel(Deflater.BEST_SPEED);
            for (ZipArchiveEntry part : Collections.list(parts.getEntries())) {
                String name = part.getName().toLowerCase(Locale.ROOT);
                if (!name.endsWith(".xml") && !name.endsWith(".rels")) {
                    continue;
                }
                copy.putNextEntry(new ZipEntry(part.getName()));
                long size = transfer(parts.getInputStream(part), copy);
                textBytes += name.contains("sharedstrings") ? size : 0;
                TextFiles.requireText(textBytes);
                checkCells(parts.getInputStream(part));
            }
        }
        if (highestText * BYTES_A_TEXT > textBytes) {
            throw new IOException("a cell names a shared text that is not there");
        }
        return packed.toByteArray();
    }

    private long transfer(InputStream part, OutputStream copy) throws IOException {
        long before = left;
        try (part) {
            byte[] buffer = new byte[1 << 16];
            for (int read = part.read(buffer); read >= 0; read = part.read(buffer)) {
                left -= read;
                TextFiles.requireUnpackable(left >= 0);
                copy.write(buffer, 0, read);
            }
        }
        return before - left;
    }

    private void checkCells(InputStream part) throws IOException, XMLStreamException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (part) {
            XMLStreamReader xml = factory.createXMLStreamReader(part);
            boolean shared = false;
            while (xml.hasNext()) {
                String element = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
                if (element.equals("c")) {
                    shared = "s".equals(xml.getAttributeValue(null, "t"));
                    if (!CELL_NAME
                            .matcher(Objects.toString(xml.getAttributeValue(null, "r"), "A1"))
                            .matches()) {
                        throw new IOException("a cell lies outside the sheet");
                    }
                } else if (element.equals("v") && shared) {
                    String number = xml.getElementText().strip();
                    highestText = Math.max(highestText, number.isEmpty() ? -1 : Integer.parseInt(number));
                }
            }
        }
    }
}
