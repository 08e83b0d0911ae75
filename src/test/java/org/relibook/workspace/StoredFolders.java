package org.relibook.workspace;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipFile;

/** This class lays out the data folders that earlier releases wrote, byte for byte as they left them. */
final class StoredFolders {
    static final Path STORED = Path.of("src/test/resources/stored");

    /** Written by commit 0fe5c56, with its clock at the first minutes of 2030. */
    static final Path SCHEMA_4 = STORED.resolve("schema-4");

    private StoredFolders() {}

    /** Returns {@code folder}. */
    static Path unzip(Path zip, Path folder) throws IOException {
        Files.write(Files.createDirectories(folder).resolve(DataFolder.FILE), database(zip));
        return folder;
    }

    /** The database file that a backup holds. */
    static byte[] database(Path zip) throws IOException {
        try (ZipFile backup = new ZipFile(zip.toFile());
                InputStream content = backup.getInputStream(backup.getEntry(DataFolder.FILE))) {
            return content.readAllBytes();
        }
    }
}
