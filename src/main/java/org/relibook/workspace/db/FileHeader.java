package org.relibook.workspace.db;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.concurrent.locks.Lock;
import org.h2.mvstore.FileStore;
import org.h2.mvstore.RandomAccessStore;
import org.springframework.util.ReflectionUtils;

/**
 * This class points the header of H2's file at the latest commit.
 *
 * <p>After a kill, and in a backup, H2 looks for that commit at the end of the file and from the header onwards. When it
 * has written one into a gap, H2 2.5.252 rewrites the header too early, while that still names the commit before. So the
 * latest commits are in the file, and are never found. H2 has no public way to write the header again.
 */
final class FileHeader {
    private static final Field LOCK = requireNonNull(ReflectionUtils.findField(FileStore.class, "saveChunkLock"));
    private static final Method WRITE =
            requireNonNull(ReflectionUtils.findMethod(RandomAccessStore.class, "writeStoreHeader"));

    static {
        ReflectionUtils.makeAccessible(LOCK);
        ReflectionUtils.makeAccessible(WRITE);
    }

    private FileHeader() {}

    /** Throws H2's own exception if the file cannot be written. */
    static void update(FileStore<?> file) {
        Lock lock = (Lock) requireNonNull(ReflectionUtils.getField(LOCK, file));
        lock.lock();
        try {
            ReflectionUtils.invokeMethod(WRITE, file);
        } finally {
            lock.unlock();
        }
    }
}
