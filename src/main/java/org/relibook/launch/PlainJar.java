package org.relibook.launch;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** This class copies what the solving commands need out of the nested jar: the JVM archives classes from plain jars only. */
final class PlainJar {
    private static final String CLASSES_PREFIX = "BOOT-INF/classes/";
    private static final String EXPORT_PREFIX = "META-INF/resources/relibook/export.";
    private static final Pattern LIBRARIES = Pattern.compile(
            "BOOT-INF/lib/(aalto-xml|antlr4-runtime|asm-\\d|caffeine|commonmark|commons-(codec|compress|csv|io|lang3|numbers|rng|text)"
                    + "|hipparchus|jackson-(annotations|core|databind)|java-diff-utils|jsoup|picocli|snakeyaml-engine|stax2-api).*\\.jar");

    private PlainJar() {}

    static void write(File nested, File plain) throws IOException {
        Set<String> written = new HashSet<>();
        try (JarFile source = new JarFile(nested, false);
                JarOutputStream target =
                        new JarOutputStream(new BufferedOutputStream(new FileOutputStream(plain)), manifest(source))) {
            for (JarEntry entry : Collections.list(source.entries())) {
                String name = entry.getName();
                if (LIBRARIES.matcher(name).matches()) {
                    copyLibrary(source.getInputStream(entry), target, written);
                } else if (!entry.isDirectory()
                        && (name.startsWith(CLASSES_PREFIX) || name.startsWith(EXPORT_PREFIX))) {
                    try (InputStream content = source.getInputStream(entry)) {
                        copy(
                                name.startsWith(CLASSES_PREFIX) ? name.substring(CLASSES_PREFIX.length()) : name,
                                content,
                                target,
                                written);
                    }
                }
            }
        }
    }

    private static Manifest manifest(JarFile source) throws IOException {
        Manifest manifest = new Manifest();
        for (Attributes.Name name : List.of(Attributes.Name.MANIFEST_VERSION, Attributes.Name.IMPLEMENTATION_VERSION)) {
            manifest.getMainAttributes()
                    .put(name, source.getManifest().getMainAttributes().getValue(name));
        }
        return manifest;
    }

    private static void copyLibrary(InputStream jar, JarOutputStream target, Set<String> written) throws IOException {
        try (ZipInputStream library = new ZipInputStream(new BufferedInputStream(jar))) {
            for (ZipEntry entry = library.getNextEntry(); entry != null; entry = library.getNextEntry()) {
                String name = entry.getName();
                if (!entry.isDirectory() && !name.startsWith("META-INF/") && !name.equals("module-info.class")) {
                    copy(name, library, target, written);
                }
            }
        }
    }

    /** Uncompressed, which is quicker both to write and to read. */
    private static void copy(String name, InputStream content, JarOutputStream target, Set<String> written)
            throws IOException {
        if (written.add(name)) {
            byte[] bytes = content.readAllBytes();
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            ZipEntry entry = new ZipEntry(name);
            entry.setMethod(ZipEntry.STORED);
            entry.setSize(bytes.length);
            entry.setCrc(checksum.getValue());
            target.putNextEntry(entry);
            target.write(bytes);
        }
    }
}
