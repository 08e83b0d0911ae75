package org.relibook.workspace;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Backs up the database of a running server. */
final class LiveBackup {
    private final Database database;

    LiveBackup(Database database) {
        this.database = database;
    }

    /** The same zip that {@link DataFolder} makes, of all that has been committed. */
    void write(OutputStream out) throws IOException {
        Path zip = Files.createTempFile(database.folder(), "backup", ".part");
        try {
            database.sql("BACKUP TO ?", zip.toAbsolutePath().toString()).update();
            Files.copy(zip, out);
        } finally {
            Files.deleteIfExists(zip);
        }
    }
}
