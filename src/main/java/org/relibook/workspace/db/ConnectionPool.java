package org.relibook.workspace.db;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.SQLExceptionOverride;
import com.zaxxer.hikari.pool.HikariPool;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.relibook.workspace.upgrade.Schema;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.datasource.AbstractDataSource;

/**
 * This class is a pool of connections that recovers from a full disk. After one failed write, H2 gives up its file
 * until every connection has been closed, so the whole pool is then replaced.
 */
final class ConnectionPool extends AbstractDataSource implements AutoCloseable {
    /** While the disk fails, an edit should be told so before its author has typed much more. */
    private static final int CONNECTION_TIMEOUT_MILLIS = 10_000;

    private static final int DATABASE_CLOSED = 90098;

    interface FileWork {
        void run() throws IOException;
    }

    private final Path folder;
    private HikariDataSource pool;
    private DatabaseFile file;
    private AtomicBoolean broken = new AtomicBoolean();
    private boolean closed;

    ConnectionPool(Path folder) {
        this.folder = folder;
        pool = open(folder, "", broken);
        file = fileOf(pool);
    }

    private static HikariDataSource open(Path folder, String options, AtomicBoolean broken) {
        HikariConfig config = new HikariConfig();
        // With H2's default write delay, a crash loses the last second's commits. Compacting is left to the Compactor.
        config.setJdbcUrl(Schema.url(folder) + ";WRITE_DELAY=0;MAX_COMPACT_TIME=0;DB_CLOSE_ON_EXIT=FALSE" + options);
        // An edit and its result take more statements than the eight that H2 keeps parsed by default.
        config.addDataSourceProperty("QUERY_CACHE_SIZE", "64");
        config.setUsername("sa");
        config.setMaximumPoolSize(4);
        // H2 closes its file with the last connection, so they must not retire.
        config.setMaxLifetime(0);
        config.setConnectionTimeout(CONNECTION_TIMEOUT_MILLIS);
        config.setExceptionOverride(new SQLExceptionOverride() {
            @java.lang.Override
            public SQLExceptionOverride.Override adjudicate(SQLException failure) {
                if (failure.getErrorCode() == DATABASE_CLOSED || isDiskFailure(failure)) {
                    broken.set(true);
                }
                return SQLExceptionOverride.Override.CONTINUE_EVICT;
            }
        });
        return new HikariDataSource(config);
    }

    private static DatabaseFile fileOf(HikariDataSource pool) {
        try (Connection connection = pool.getConnection()) {
            return new DatabaseFile(connection);
        } catch (SQLException failed) {
            pool.close();
            throw new CannotGetJdbcConnectionException("The database cannot be opened", failed);
        }
    }

    private static boolean isDiskFailure(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).anyMatch(IOException.class::isInstance);
    }

    private synchronized HikariDataSource openPool() throws SQLException {
        if (needsReopening() && !closed) {
            pool.close();
            AtomicBoolean next = new AtomicBoolean();
            try {
                // A folder that has gone, as on a lost mount, must not be replaced by an empty database.
                pool = open(folder, ";IFEXISTS=TRUE", next);
            } catch (HikariPool.PoolInitializationException stillFailing) {
                throw new SQLException("The database cannot be opened again", stillFailing);
            }
            file = fileOf(pool);
            broken = next;
        }
        return pool;
    }

    private boolean needsReopening() {
        return broken.get() || file.isClosed();
    }

    /** The file to which connections now lead. */
    synchronized DatabaseFile file() {
        try {
            openPool();
            return file;
        } catch (SQLException stillFailing) {
            throw new CannotGetJdbcConnectionException("The database cannot be used", stillFailing);
        }
    }

    /** Returns the file without trying to open it again after a failure. */
    synchronized Optional<DatabaseFile> fileIfOpen() {
        return needsReopening() ? Optional.empty() : Optional.of(file);
    }

    /** Closes the file for that work; the next use opens it again. No connection may be in use. */
    synchronized void whileClosed(FileWork work) throws IOException {
        broken.set(true);
        pool.close();
        if (!file.isClosed()) {
            throw new IOException("the database is held open outside its pool");
        }
        work.run();
    }

    @Override
    public Connection getConnection() throws SQLException {
        return openPool().getConnection();
    }

    @Override
    public Connection getConnection(String user, String password) throws SQLException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public synchronized void close() {
        closed = true;
        pool.close();
    }
}
