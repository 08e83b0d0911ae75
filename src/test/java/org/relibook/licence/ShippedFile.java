package org.relibook.licence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * This is one file in a jar, or in an archive at any depth within it.
 *
 * @param path the names that lead to it, from the outside in
 * @param content its bytes as one character each, so that words are found in classes and fonts too
 */
record ShippedFile(List<String> path, String content) {
    private static final String ZIP = "PK\3\4";
    private static final String GZIP = "\u001f\u008b";

    /** Visits each archive, with no content, and then what it holds. An archive is known by its bytes, not its name. */
    static void walk(byte[] jar, Consumer<ShippedFile> visitor) throws IOException {
        walkZip(List.of(), jar, visitor);
    }

    private static void walkZip(List<String> outer, byte[] bytes, Consumer<ShippedFile> visitor) throws IOException {
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            for (ZipArchiveEntry entry : (Iterable<ZipArchiveEntry>) zip.getEntries()::asIterator) {
                if (!entry.isDirectory()) {
                    List<String> path = new ArrayList<>(outer);
                    path.add(entry.getName());
                    try (InputStream content = zip.getInputStream(entry)) {
                        visit(path, content.readAllBytes(), visitor);
                    }
                }
            }
        }
    }

    private static void visit(List<String> path, byte[] bytes, Consumer<ShippedFile> visitor) throws IOException {
        String content = new String(bytes, ISO_8859_1);
        if (content.startsWith(ZIP)) {
            visitor.accept(new ShippedFile(path, ""));
            walkZip(path, bytes, visitor);
        } else if (content.startsWith(GZIP)) {
            try (InputStream unpacked = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                visit(path, unpacked.readAllBytes(), visitor);
            }
        } else {
            visitor.accept(new ShippedFile(path, content));
        }
    }

    String name() {
        return path.get(path.size() - 1);
    }

    boolean isNested() {
        return path.size() > 1;
    }

    String place() {
        return String.join("!/", path);
    }
}
