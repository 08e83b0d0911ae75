package org.relibook.workspace.db;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.relibook.workspace.files.BackupZip;
import org.relibook.workspace.files.Disk;
import org.relibook.workspace.files.WorkFolder;
import org.relibook.workspace.upgrade.CleanCopy;

/** This class backs up the database of a running server. */
public final class LiveBackup {
    private final Database database;

    public LiveBackup(Database database) {
        this.database = database;
    }

    /** Writes a backup zip of all that has been committed. Nothing is sent until it is whole. */
    public void write(OutputStream out) throws IOException {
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
