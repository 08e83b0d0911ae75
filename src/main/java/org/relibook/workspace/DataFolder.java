package org.relibook.workspace;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;
import org.flywaydb.core.api.FlywayException;
import org.relibook.workspace.files.AutomaticBackups;
import org.relibook.workspace.files.BackupZip;
import org.relibook.workspace.files.Disk;
import org.relibook.workspace.files.FolderLock;
import org.relibook.workspace.files.StoppedDatabase;
import org.relibook.workspace.files.WorkFolder;
import org.relibook.workspace.upgrade.CleanCopy;
import org.relibook.workspace.upgrade.FileFormat;
import org.relibook.workspace.upgrade.MigrationRepair;
import org.relibook.workspace.upgrade.Schema;
import org.springframework.dao.DataAccessException;

/** This class backs up and restores a data folder that no server is using. */
public final class DataFolder {
    private final Path folder;

    public DataFolder(Path folder) {
        this.folder = folder;
    }

    /**
     * Writes a backup. It only reads the data folder, whose disk may be full or read-only.
     *
     * @throws IOException with a message for the user
     */
    public void backUp(Path zip) throws IOException {
        if (!StoppedDatabase.isIn(folder)) {
            throw new IOException(folder + " holds no notebooks; name the server's folder with --data");
        }
        BackupZip.requireUnused(zip);
        try (StoppedDatabase database =
                        StoppedDatabase.hold(folder, inUse("take the backup from its home page, or stop it"));
                WorkFolder work = WorkFolder.beside(zip);
                // A semicolon would start the settings in the copy's address.
                WorkFolder copy =
                        work.path().toString().contains(";") ? WorkFolder.temporary() : WorkFolder.in(work.path())) {
            Path packed;
            try {
                packed = BackupZip.pack(cleaned(database.copyTo(copy.path())), BackupZip.Origin.USER, work);
            } catch (IOException | SQLException | DataAccessException | FlywayException failed) {
                throw new IOException(
                        folder + " was not backed up to " + zip + " (" + Disk.reason(failed) + ")", failed);
            }
            BackupZip.publish(packed, zip);
        }
    }

    private String inUse(String advice) {
        return "a Relibook server is using " + folder + "; " + advice;
    }

    /** Makes a copy fit to be a backup, and returns its folder. What a later release wrote is left as it is. */
    private static Path cleaned(Path copy) throws IOException, SQLException {
        switch (FileFormat.convert(copy)) {
            case EMPTY -> throw new IOException("its database holds nothing");
            case UNREADABLE, IN_USE -> throw new IOException("its database is damaged and cannot be read");
            case EARLIER -> {
                MigrationRepair.repairIfNeeded(copy);
                CleanCopy.rewrite(copy);
            }
            case CURRENT -> CleanCopy.rewrite(copy);
            case LATER -> {}
        }
        return copy;
    }

    /**
     * Returns the backup of what was replaced, if there was anything.
     *
     * @throws IOException with a message for the user; nothing has then been replaced
     */
    @SuppressWarnings("try")
    public Optional<Path> restore(Path zip) throws IOException {
        try (WorkFolder work = WorkFolder.in(folder)) {
            Path restored = BackupZip.unpack(zip, work.folder("restored"));
            switch (status(restored, zip)) {
                case LATER -> throw new IOException(zip + " is from a later Relibook; upgrade first");
                case EMPTY, UNREADABLE, IN_USE -> throw new IOException(zip + " holds no database that can be read");
                case CURRENT, EARLIER -> {}
            }
            try (FolderLock unused = FolderLock.take(folder, inUse("stop it first"))) {
                AutomaticBackups backups = new AutomaticBackups(folder, "restore");
                Optional<Path> replaced =
                        StoppedDatabase.isIn(folder) ? Optional.of(backUpPresent(backups, work)) : Optional.empty();
                StoppedDatabase.replace(restored, folder);
                replaced.ifPresent(added -> backups.prune(added, zip));
                return replaced;
            }
        }
    }

    private static Schema.Status status(Path unpacked, Path zip) throws IOException {
        try {
            return FileFormat.convert(unpacked);
        } catch (IOException | SQLException | DataAccessException failed) {
            throw new IOException(zip + " could not be unpacked (" + Disk.reason(failed) + ")", failed);
        }
    }

    /** A damaged database is the usual reason for a restore, so it must not prevent one. */
    private Path backUpPresent(AutomaticBackups backups, WorkFolder work) throws IOException {
        try (StoppedDatabase present = StoppedDatabase.hold(folder, inUse("stop it first"))) {
            Path packed;
            try (WorkFolder copy = WorkFolder.in(work.path())) {
                packed = BackupZip.pack(cleaned(present.copyTo(copy.path())), BackupZip.Origin.AUTOMATIC, work);
            } catch (IOException | SQLException | DataAccessException | FlywayException uncopied) {
                return backups.addDamaged(BackupZip.packDamaged(present, work));
            }
            return backups.add(packed);
        }
    }
}
