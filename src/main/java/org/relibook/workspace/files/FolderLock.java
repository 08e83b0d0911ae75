package org.relibook.workspace.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A folder lock gives one process the right to change a data folder. H2's own lock would not do, as it is on the file
 * that an upgrade or a restore has to close and replace. The system lifts the lock when its process ends.
 */
public final class FolderLock implements AutoCloseable {
    private static final String NAME = "relibook.lock";
    private static final String ALTERNATIVE = "pick another folder with --data";

    private final FileChannel channel;

    private FolderLock(FileChannel channel) {
        this.channel = channel;
    }

    /** Fails with the message {@code inUse} if it is taken, and with another if the folder cannot be written. */
    public static FolderLock take(Path data, String inUse) throws IOException {
        WorkFolder.in(data).close();
        Path database = data.resolve(StoppedDatabase.FILE);
        if (Files.exists(database) && !Files.isWritable(database)) {
            throw Disk.unwritable(database, new AccessDeniedException(database.toString()), ALTERNATIVE);
        }
        Path file = data.resolve(NAME);
        FileChannel channel;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException refused) {
            throw Disk.unwritable(file, refused, ALTERNATIVE);
        }
        return new FolderLock(locked(channel, false, inUse));
    }

    /** Returns the channel with a lock on its whole file, or closes it. */
    static FileChannel locked(FileChannel channel, boolean shared, String inUse) throws IOException {
        boolean locked = false;
        try {
            locked = channel.tryLock(0, Long.MAX_VALUE, shared) != null;
        } catch (OverlappingFileLockException ownProcess) {
            // This process holds the lock already, which counts as in use too.
        } finally {
            if (!locked) {
                channel.close();
            }
        }
        if (!locked) {
            throw new IOException(inUse);
        }
        return channel;
    }

    /** The file stays: if it were deleted, two processes could each lock one of that name. */
    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }
}
