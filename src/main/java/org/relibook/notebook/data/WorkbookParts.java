package org.relibook.notebook.data;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.relibook.solver.Limit;

/**
 * This class opens the XML files inside a workbook's zip, and follows the links between them. The sizes that the zip
 * claims are not trusted.
 */
final class WorkbookParts implements Closeable {
    /** {@code type} is the last word of the relationship's type, which Strict and ordinary workbooks share. */
    record Link(String id, String type, String target) {}

    /** One part, read from start to end. Names are taken without their namespaces, in which Strict workbooks differ. */
    record Xml(XMLStreamReader reader, InputStream bytes) implements Closeable {
        /** Moves to the next element's start, and gives its name; empty at the end of the part. */
        String next() throws XMLStreamException {
            return nextWithin("");
        }

        /** The same, but empty too at the end of the element {@code parent}. */
        String nextWithin(String parent) throws XMLStreamException {
            while (reader.hasNext()) {
                reader.next();
                if (reader.isStartElement()) {
                    return reader.getLocalName();
                } else if (reader.isEndElement() && reader.getLocalName().equals(parent)) {
                    break;
                }
            }
            return "";
        }

        /** Empty if the element has no such attribute. */
        String attribute(String name) {
            for (int index = 0; index < reader.getAttributeCount(); index++) {
                if (reader.getAttributeLocalName(index).equals(name)) {
                    return reader.getAttributeValue(index);
                }
            }
            return "";
        }

        boolean isSet(String name) {
            return attribute(name).equals("1") || attribute(name).equals("true");
        }

        boolean isCleared(String name) {
            return attribute(name).equals("0") || attribute(name).equals("false");
        }

        String text() throws XMLStreamException {
            return reader.getElementText();
        }

        /** The runs of text in the element {@code parent}, without their phonetic guides. */
        String richText(String parent) throws XMLStreamException {
            StringBuilder joined = new StringBuilder();
            for (String element = nextWithin(parent); !element.isEmpty(); element = nextWithin(parent)) {
                if (element.equals("t")) {
                    joined.append(text());
                } else if (element.equals("rPh")) {
                    skipGuide();
                }
            }
            return joined.toString();
        }

        private void skipGuide() throws XMLStreamException {
            while (!nextWithin("rPh").isEmpty()) {
                text();
            }
        }

        @Override
        public void close() throws IOException {
            bytes.close();
        }
    }

    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> entries = new HashMap<>();
    private final Map<String, Long> sizes = new HashMap<>();
    private long bytesLeft = Limit.DECOMPRESSED_BYTES.value();

    WorkbookParts(byte[] bytes) throws IOException {
        zip = ZipFile.builder().setByteArray(bytes).get();
        Collections.list(zip.getEntries()).forEach(entry -> entries.putIfAbsent(key(entry.getName()), entry));
    }

    /** The links from a part; from the package as a whole if {@code part} is empty. */
    List<Link> links(String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        List<Link> links = new ArrayList<>();
        if (!has(list)) {
            return links;
        }
        try (Xml xml = open(list)) {
            for (String element = xml.next(); !element.isEmpty(); element = xml.next()) {
                if (element.equals("Relationship")) {
                    String type = xml.attribute("Type");
                    String target = xml.attribute("Target");
                    links.add(new Link(
                            xml.attribute("Id"),
                            type.substring(type.lastIndexOf('/') + 1),
                            key(target.startsWith("/") ? target : folder + target)));
                }
            }
        }
        return links;
    }

    boolean has(String part) {
        return entries.containsKey(key(part));
    }

    Xml open(String part) throws IOException, XMLStreamException {
        size(part);
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        InputStream bytes = stream(part);
        return new Xml(factory.createXMLStreamReader(bytes), bytes);
    }

    /** Measured by unpacking, once for each part, and counted against the limit on them all. */
    long size(String part) throws IOException {
        if (!sizes.containsKey(key(part))) {
            long before = bytesLeft;
            try (InputStream bytes = stream(part)) {
                byte[] buffer = new byte[1 << 16];
                for (int read = bytes.read(buffer); read >= 0; read = bytes.read(buffer)) {
                    bytesLeft -= read;
                    UnreadableFileException.requireWithinDecompressedLimit(bytesLeft >= 0);
                }
            }
            sizes.put(key(part), before - bytesLeft);
        }
        return Objects.requireNonNull(sizes.get(key(part)));
    }

    private InputStream stream(String part) throws IOException {
        ZipArchiveEntry entry = entries.get(key(part));
        if (entry == null) {
            throw new IOException("the workbook has no part " + part);
        }
        return zip.getInputStream(entry);
    }

    /** Writers differ in letter case, in the direction of slashes, and in how they spell a path. */
    private static String key(String path) {
        Deque<String> steps = new ArrayDeque<>();
        for (String step : path.toLowerCase(Locale.ROOT).split("[/\\\\]", -1)) {
            if (step.equals("..")) {
                steps.pollLast();
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        return String.join("/", steps);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
