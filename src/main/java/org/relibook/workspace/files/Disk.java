package org.relibook.workspace.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** This class makes changes to folders that outlast a power cut, and words the reasons for which a disk refuses. */
public final class Disk {
    private Disk() {}

    /** Gives a finished file its name in one step, in the place of any file of that name. */
    static void moveIntoPlace(Path finished, Path name) throws IOException {
        try (FileChannel content = FileChannel.open(finished, StandardOpenOption.WRITE)) {
            content.force(true);
        }
        Files.move(finished, name, StandardCopyOption.ATOMIC_MOVE);
        forceDirectory(parent(name));
    }

    /** Makes the folder and those above it, where they are missing. */
    static Path createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Path parent = createFolder(parent(folder));
            Files.createDirectories(folder);
            forceDirectory(parent);
        }
        return folder;
    }

    static Path parent(Path file) throws IOException {
        Path parent = file.toAbsolutePath().getParent();
        if (parent == null) {
            throw new NoSuchFileException(file.toString());
        }
        return parent;
    }

    private static void forceDirectory(Path folder) {
        try (FileChannel names = FileChannel.open(folder, StandardOpenOption.READ)) {
            names.force(true);
        } catch (IOException unsupported) {
            // Windows and some network drives cannot force a folder. The change has been made all the same.
        }
    }

    static IOException unwritable(Path place, IOException cause, String alternative) {
        return new IOException(
                place + " cannot be written (" + reason(cause) + "); check its permissions and its disk, or "
                        + alternative,
                cause);
    }

    /** The innermost cause of a failure, in one line and without Java's names. */
    public static String reason(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof OutOfMemoryError) {
            return "out of memory; give Java more with -Xmx";
        } else if (cause instanceof AccessDeniedException) {
            return "Permission denied";
        } else if (cause instanceof NoSuchFileException missing) {
            return "there is no " + missing.getFile();
        } else if (cause instanceof FileAlreadyExistsException taken) {
            return taken.getFile() + " is in the way";
        }
        String words = cause instanceof FileSystemException refused ? refused.getReason() : cause.getMessage();
        return Objects.toString(words, "").lines().findFirst().orElse(cause.toString());
    }
}
