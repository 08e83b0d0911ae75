package org.relibook.workspace;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.springframework.util.FileSystemUtils;

/** Backs up and restores a data folder that no server is using. A backup is a zip that holds the database's one file. */
public final class DataFolder {
    static final String FILE = "relibook.mv.db";

    private final Path folder;
    private final Path file;

    public DataFolder(Path folder) {
        this.folder = folder;
        file = folder.resolve(FILE);
    }

    /** @throws IOException with a message for the user */
    public void backUp(Path zip) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(folder + " holds no notebooks; name the server's folder with --data");
        }
        if (Files.exists(zip)) {
            throw new IOException(zip + " is already there; name a new file");
        }
        try (FileChannel database = locked("take the backup from its home page, or stop it")) {
            pack(database, zip);
        }
    }

    /** Returns the backup, in the folder's own `backups`. */
    Path backUpBefore(String event) throws IOException {
        Path zip = freshBackup(event);
        backUp(zip);
        return zip;
    }

    private Path freshBackup(String event) throws IOException {
        String time = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-SSS", Locale.ROOT)
                .withZone(ZoneOffset.UTC)
                .format(Instant.now());
        return Files.createDirectories(folder.resolve("backups")).resolve(time + "-before-" + event + ".zip");
    }

    /**
     * Returns the backup of what was replaced, if there was anything.
     *
     * @throws IOException with a message for the user; nothing has then been replaced
     */
    public Optional<Path> restore(Path zip) throws IOException {
        Path trial = Files.createTempDirectory(Files.createDirectories(folder), "restoring");
        try {
            unpack(zip, trial.resolve(FILE));
            Schema.Standing standing = Schema.standing(trial);
            if (standing == Schema.Standing.LATER
                    || standing == Schema.Standing.UNREADABLE
                    || standing == Schema.Standing.EMPTY) {
                throw new IOException(zip
                        + (standing == Schema.Standing.LATER
                                ? " is from a later Relibook; upgrade first"
                                : " holds no database that can be read"));
            }
            try (FileChannel database = locked("stop it first")) {
                Optional<Path> replaced = database.size() == 0 ? Optional.empty() : Optional.of(freshBackup("restore"));
                if (replaced.isPresent()) {
                    pack(database, replaced.get());
                }
                Files.move(trial.resolve(FILE), file, StandardCopyOption.ATOMIC_MOVE);
                return replaced;
            }
        } finally {
            FileSystemUtils.deleteRecursively(trial);
        }
    }

    /** The same lock that H2 takes. */
    private FileChannel locked(String advice) throws IOException {
        FileChannel database =
                FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.CREATE);
        try {
            if (database.tryLock() != null) {
                return database;
            }
        } catch (OverlappingFileLockException ownProcess) {
            // As good as another's.
        }
        database.close();
        throw new IOException("a Relibook server is using " + folder + "; " + advice);
    }

    private static void pack(FileChannel database, Path zip) throws IOException {
        Path parent = zip.toAbsolutePath().getParent();
        if (parent == null || !Files.isDirectory(parent)) {
            throw new IOException("there is no folder " + parent);
        }
        // Readable by its owner alone, and under its name only once it is whole.
        Path draft = Files.createTempFile(parent, "backup", ".part");
        try {
            try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
                out.putNextEntry(new ZipEntry(FILE));
                Channels.newInputStream(database).transferTo(out);
            }
            force(draft);
            Files.move(draft, zip);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void unpack(Path zip, Path into) throws IOException {
        try (ZipFile backup = new ZipFile(zip.toFile())) {
            ZipEntry entry = backup.getEntry(FILE);
            if (entry == null) {
                throw new ZipException("it lacks " + FILE);
            }
            try (CheckedInputStream content = new CheckedInputStream(backup.getInputStream(entry), new CRC32())) {
                Files.copy(content, into);
                if (content.getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("it is damaged");
                }
            }
            force(into);
        } catch (NoSuchFileException missing) {
            throw new IOException(zip + ": no such file", missing);
        } catch (ZipException | EOFException unusable) {
            throw new IOException(zip + " is no whole backup of Relibook (" + unusable.getMessage() + ")", unusable);
        }
    }

    private static void force(Path written) throws IOException {
        try (FileChannel channel = FileChannel.open(written, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
    }
}
