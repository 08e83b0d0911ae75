package org.relibook.workspace.files;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A backup is a zip that holds the database's one file. This class writes and reads that format. */
public final class BackupZip {
    /** The zip's comment, by which {@link AutomaticBackups} knows to leave it alone whatever it is called. */
    private static final String REQUESTED = "A backup of Relibook, made on request";

    public enum Origin {
        USER,
        AUTOMATIC
    }

    private BackupZip() {}

    /** Zips the database that is in {@code folder}, and returns the zip, which is in {@code work}. */
    public static Path pack(Path folder, Origin origin, WorkFolder work) throws IOException {
        try (InputStream database = Files.newInputStream(folder.resolve(StoppedDatabase.FILE))) {
            return pack(database, origin, work.path().resolve("backup.zip"));
        }
    }

    /** Zips a database as it is. */
    public static Path packDamaged(StoppedDatabase database, WorkFolder work) throws IOException {
        return pack(database.bytes(), Origin.AUTOMATIC, work.path().resolve("damaged.zip"));
    }

    private static Path pack(InputStream database, Origin origin, Path zip) throws IOException {
        if (zip.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createFile(zip, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip)))) {
            out.setComment(origin == Origin.USER ? REQUESTED : "");
            out.putNextEntry(new ZipEntry(StoppedDatabase.FILE));
            database.transferTo(out);
        }
        return zip;
    }

    public static void requireUnused(Path name) throws IOException {
        if (Files.exists(name)) {
            throw new IOException(name + " is already there; name a new file");
        }
    }

    /** Gives a packed zip its name, which must be on the same disk. */
    public static void publish(Path packed, Path name) throws IOException {
        requireUnused(name);
        Disk.moveIntoPlace(packed, name);
    }

    /** False too if it cannot be read, since nothing then tells who made it. */
    static boolean isAutomatic(Path zip) {
        try (ZipFile backup = new ZipFile(zip.toFile())) {
            return !REQUESTED.equals(backup.getComment());
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Returns {@code folder}, which now has the backup's database. */
    public static Path unpack(Path zip, Path folder) throws IOException {
        try (ZipFile backup = new ZipFile(zip.toFile())) {
            ZipEntry entry = backup.getEntry(StoppedDatabase.FILE);
            if (entry == null) {
                throw new ZipException("it lacks " + StoppedDatabase.FILE);
            }
            try (CheckedInputStream content = new CheckedInputStream(backup.getInputStream(entry), new CRC32())) {
                Files.copy(content, folder.resolve(StoppedDatabase.FILE));
                if (content.getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("it is damaged");
                }
            }
            return folder;
        } catch (NoSuchFileException missing) {
            throw new IOException(zip + ": no such file", missing);
        } catch (ZipException | EOFException unusable) {
            throw new IOException(zip + " is no whole backup of Relibook (" + unusable.getMessage() + ")", unusable);
        } catch (IOException failed) {
            throw new IOException(zip + " could not be unpacked (" + Disk.reason(failed) + ")", failed);
        }
    }
}
