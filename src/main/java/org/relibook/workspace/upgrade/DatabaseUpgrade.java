package org.relibook.workspace.upgrade;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationVersion;
import org.jspecify.annotations.Nullable;
import org.relibook.workspace.error.StorageException;
import org.relibook.workspace.error.UnusableFolderException;
import org.relibook.workspace.files.AutomaticBackups;
import org.relibook.workspace.files.BackupZip;
import org.relibook.workspace.files.Disk;
import org.relibook.workspace.files.FolderLock;
import org.relibook.workspace.files.StoppedDatabase;
import org.relibook.workspace.files.WorkFolder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;

/**
 * An upgrade brings a data folder's database to this release's schema, before the server opens it. All the work is done
 * on a copy, which takes the database's place in one step. A first start is an upgrade from nothing.
 */
public final class DatabaseUpgrade {
    private static final Logger LOG = LoggerFactory.getLogger(DatabaseUpgrade.class);

    private final Path folder;
    private final WorkFolder work;
    private final Path upgraded;

    /** These zips get their names only once the migration has succeeded, so that failing starts add none. */
    private @Nullable Path backup;

    private @Nullable Path damaged;

    private DatabaseUpgrade(Path folder, WorkFolder work) throws IOException {
        this.folder = folder;
        this.work = work;
        upgraded = work.folder("upgraded");
    }

    /**
     * Returns the folder's lock, which the server holds until it stops.
     *
     * @throws UnusableFolderException if the folder is in use, unwritable, damaged or from a later release
     * @throws StorageException if its database could not be made or upgraded
     */
    public static FolderLock prepare(Path folder) {
        FolderLock lock;
        try {
            lock = FolderLock.take(folder, inUse(folder));
        } catch (IOException refused) {
            throw new UnusableFolderException(String.valueOf(refused.getMessage()), refused);
        }
        try {
            upgradeIfNeeded(folder);
            return lock;
        } catch (RuntimeException | Error refused) {
            lock.close();
            throw refused;
        }
    }

    private static String inUse(Path folder) {
        return "another Relibook is using " + folder + "; stop it, or pick another folder with --data";
    }

    private static void upgradeIfNeeded(Path folder) {
        Schema.Status status = FileFormat.isOld(folder) ? Schema.Status.EARLIER : Schema.status(folder);
        requireUsable(status, folder);
        WorkFolder.deleteAbandoned(folder);
        if (status == Schema.Status.CURRENT) {
            return;
        }
        try (WorkFolder work = WorkFolder.in(folder)) {
            new DatabaseUpgrade(folder, work).run();
        } catch (IOException | SQLException | DataAccessException | FlywayException failed) {
            throw new StorageException(
                    status == Schema.Status.EMPTY
                            ? "no database could be made in " + folder + " (" + Disk.reason(failed)
                                    + "); check its disk, or pick another folder with --data"
                            : "the database in " + folder + " could not be upgraded (" + Disk.reason(failed)
                                    + "); it is unchanged, and an upgrade may need room for four copies of it",
                    failed);
        }
    }

    private static void requireUsable(Schema.Status status, Path folder) {
        switch (status) {
            case LATER ->
                throw new UnusableFolderException(
                        folder + " was last used by a later Relibook; upgrade, or pick another folder with --data");
            case IN_USE -> throw new UnusableFolderException(inUse(folder));
            case UNREADABLE ->
                throw new UnusableFolderException("the database in " + folder
                        + " cannot be read; check its permissions, or bring back a backup with `restore`");
            case EMPTY, EARLIER, CURRENT -> {}
        }
    }

    private void run() throws IOException, SQLException {
        if (StoppedDatabase.isIn(folder)) {
            try (StoppedDatabase old = StoppedDatabase.hold(folder, inUse(folder))) {
                prepareCopy(old);
                migrate();
            }
        } else {
            migrate();
        }
        moveIntoPlace();
    }

    /** Leaves a copy that is fit to be migrated, or none if there is nothing to keep. */
    private void prepareCopy(StoppedDatabase old) throws IOException, SQLException {
        Schema.Status status = FileFormat.convert(old.copyTo(upgraded));
        requireUsable(status, folder);
        if (status == Schema.Status.EMPTY) {
            Files.delete(upgraded.resolve(StoppedDatabase.FILE));
            damaged = BackupZip.packDamaged(old, work);
            return;
        }
        if (MigrationRepair.repairIfNeeded(upgraded)) {
            damaged = BackupZip.packDamaged(old, work);
        }
        backup = packBackup();
    }

    private Path packBackup() throws IOException, SQLException {
        try (WorkFolder copy = WorkFolder.in(work.path())) {
            Files.copy(upgraded.resolve(StoppedDatabase.FILE), copy.path().resolve(StoppedDatabase.FILE));
            CleanCopy.rewrite(copy.path());
            return BackupZip.pack(copy.path(), BackupZip.Origin.AUTOMATIC, work);
        }
    }

    private void migrate() throws IOException, SQLException {
        try (WorkDatabase database = new WorkDatabase(upgraded)) {
            Schema.migrate(database, MigrationVersion.LATEST);
            database.finish();
        }
        FileFormat.mark(upgraded);
        if (Schema.status(upgraded) != Schema.Status.CURRENT) {
            throw new IOException("its upgraded copy cannot be read");
        }
    }

    private void moveIntoPlace() throws IOException {
        AutomaticBackups backups = new AutomaticBackups(folder, "upgrade");
        if (damaged != null) {
            Path kept = backups.addDamaged(damaged);
            LOG.warn(
                    "The database in {} was unfinished, and is being mended. As it was found, it is in {}",
                    folder,
                    kept);
        }
        Path added = backup == null ? null : backups.add(backup);
        StoppedDatabase.replace(upgraded, folder);
        if (added != null) {
            backups.prune(added);
        }
    }
}
