package org.relibook.workspace.db;

import java.sql.Connection;
import java.sql.SQLException;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.FileStore;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.springframework.dao.DataAccessResourceFailureException;

/**
 * This is the file that H2 has open, which can be measured and forced to the disk. It reaches below JDBC, since SQL has
 * no cheap way to tell whether a statement wrote anything.
 */
final class DatabaseFile {
    private final MVStore store;
    private final FileStore<?> file;
    private long forcedWrites;

    DatabaseFile(Connection connection) throws SQLException {
        SessionLocal session =
                (SessionLocal) connection.unwrap(JdbcConnection.class).getSession();
        store = session.getDatabase().getStore().getMvStore();
        file = store.getFileStore();
    }

    boolean isClosed() {
        return store.isClosed();
    }

    /** Grows with each commit that the operating system has been handed. */
    long writes() {
        return file.lastChunkVersion();
    }

    long size() {
        return file.size();
    }

    /** An estimate of the size without the gaps between H2's chunks and the dead pages within them. */
    long liveBytes() {
        return size() * file.getFillRate() * file.getChunksFillRate() / (100 * 100);
    }

    /** Returns once all that was written before the call is on the disk. Callers that wait together share one force. */
    void force() {
        long needed = writes();
        synchronized (this) {
            if (forcedWrites < needed) {
                long covered = writes();
                sync();
                forcedWrites = covered;
            }
        }
    }

    private void sync() {
        // An interrupt would close the file for every thread.
        boolean interrupted = Thread.interrupted();
        try {
            // In this order, or a power cut could leave a header that points at nothing.
            store.sync();
            FileHeader.update(file);
            store.sync();
        } catch (MVStoreException failed) {
            // A system may forget the pages that it failed to write, so a second force would prove nothing.
            store.closeImmediately();
            throw new DataAccessResourceFailureException("The database could not be forced to the disk", failed);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
