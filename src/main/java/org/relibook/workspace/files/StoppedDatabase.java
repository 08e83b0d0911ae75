package org.relibook.workspace.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;

/**
 * This is the database file of a folder, held so that H2 cannot open it for writing. That also keeps out the servers of
 * earlier releases, which take no {@link FolderLock}.
 */
public final class StoppedDatabase implements AutoCloseable {
    public static final String FILE = "relibook.mv.db";

    private final FileChannel channel;

    private StoppedDatabase(FileChannel channel) {
        this.channel = channel;
    }

    /** Fails with the message {@code inUse} if a server has it open. */
    public static StoppedDatabase hold(Path data, String inUse) throws IOException {
        Path file = data.resolve(FILE);
        try {
            return new StoppedDatabase(FolderLock.locked(FileChannel.open(file, StandardOpenOption.READ), true, inUse));
        } catch (AccessDeniedException refused) {
            throw new IOException(file + " cannot be read; check its permissions", refused);
        }
    }

    public static boolean isIn(Path data) {
        return data.resolve(FILE).toFile().length() > 0;
    }

    /** Opening the file a second time would not do: on Linux, closing it again would lift the lock. */
    InputStream bytes() throws IOException {
        return Channels.newInputStream(channel.position(0));
    }

    /** Returns {@code folder}, which now has a copy. */
    public Path copyTo(Path folder) throws IOException {
        Files.copy(bytes(), folder.resolve(FILE));
        return folder;
    }

    /** Moves the database in {@code finished} to {@code data}. Neither may be open or held, since Windows would refuse. */
    public static void replace(Path finished, Path data) throws IOException {
        Path next = finished.resolve(FILE);
        Path old = data.resolve(FILE);
        PosixFileAttributeView view = Files.getFileAttributeView(next, PosixFileAttributeView.class);
        if (view != null && Files.exists(old)) {
            PosixFileAttributes before = Files.readAttributes(old, PosixFileAttributes.class);
            try {
                view.setPermissions(before.permissions());
                view.setGroup(before.group());
                view.setOwner(before.owner());
            } catch (FileSystemException notAllowed) {
                // Only root may give a file away, and only then would the server's user be locked out.
            }
        }
        Disk.moveIntoPlace(next, old);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
