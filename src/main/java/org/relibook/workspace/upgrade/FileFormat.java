package org.relibook.workspace.upgrade;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Objects;
import java.util.stream.Stream;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.relibook.workspace.files.StoppedDatabase;
import org.springframework.dao.DataAccessException;

/**
 * This class tells the files that H2 2.3 may have written from ours, and converts them.
 *
 * <p>H2 2.5 stores the rows of an open transaction differently, under the same format number. So it misreads a file that
 * 2.3 left in a kill or copied in a live backup: it calls the file corrupt, or drops the transaction's log without a word.
 * Our own files therefore carry a mark, and only the old H2 ever reads the rows of one without it.
 */
public final class FileFormat {
    /** It is kept as the store's version, which H2 leaves to applications and which can be read without any row. */
    private static final int MARK = 1;

    private FileFormat() {}

    /** False too for a file that cannot be opened, since {@link Schema#status} tells why. */
    public static boolean isOld(Path folder) {
        if (!StoppedDatabase.isIn(folder)) {
            return false;
        }
        try (MVStore store = store(folder).readOnly().open()) {
            return store.getStoreVersion() < MARK;
        } catch (MVStoreException unopened) {
            return false;
        }
    }

    /** For a finished work database, to which no earlier release will write. */
    static void mark(Path folder) throws IOException {
        try (MVStore store = store(folder).open()) {
            store.setStoreVersion(MARK);
            store.commit();
        } catch (MVStoreException failed) {
            throw new IOException(failed);
        }
    }

    private static MVStore.Builder store(Path folder) {
        return new MVStore.Builder()
                .fileName(folder.toAbsolutePath().resolve(StoppedDatabase.FILE).toString())
                .autoCommitDisabled();
    }

    /** Converts the database in {@code copy} if it is old, and tells how it stands. It gets no mark by that. */
    public static Schema.Status convert(Path copy) throws IOException, SQLException {
        if (isOld(copy)) {
            try {
                DatabaseRewrite.of(copy, OldH2.driver(), database -> {});
            } catch (SQLException | DataAccessException failed) {
                if (isLackOfRoom(failed)) {
                    throw failed;
                }
                return Schema.Status.UNREADABLE;
            }
        }
        return Schema.status(copy);
    }

    /** A full disk or heap must not be reported as damage, for which the advice is to restore a backup. */
    private static boolean isLackOfRoom(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> cause instanceof OutOfMemoryError
                        || (cause instanceof IOException && !(cause instanceof EOFException)));
    }
}
