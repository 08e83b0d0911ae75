package org.relibook.workspace;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.relibook.workspace.files.BackupZip;
import org.relibook.workspace.files.Disk;
import org.relibook.workspace.files.WorkFolder;

/** This class backs up the database of a running server. */
final class LiveBackup {
    private final Database database;

    LiveBackup(Database database) {
        this.database = database;
    }

    /** The same zip that {@link DataFolder} makes, of all that has been committed. Nothing is sent until it is whole. */
    void write(OutputStream out) throws IOException {
        try (WorkFolder work = WorkFolder.in(database.folder())) {
            // Only H2's own backup shows all the tables at one moment, but it has the dead pages too.
            Path pages = work.path().resolve("pages.zip").toAbsolutePath();
            database.sql("BACKUP TO ?", pages.toString()).update();
            Path copy = BackupZip.unpack(pages, work.folder("copy"));
            Files.delete(pages);
            CleanCopy.rewrite(copy);
            Files.copy(BackupZip.pack(copy, BackupZip.Origin.USER, work), out);
        } catch (SQLException failed) {
            throw new IOException("The backup could not be made: " + Disk.reason(failed), failed);
        }
    }
}
