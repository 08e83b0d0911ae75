package org.relibook.workspace.upgrade;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/**
 * A work database is a private copy, or a new database, that is being migrated, mended or rewritten. Nothing of it has
 * to outlive a kill. Unless it is {@link #finish finished}, what was done to it may be lost when it is closed.
 */
final class WorkDatabase implements AutoCloseable {
    private final Connection connection;
    private final DataSource source;

    WorkDatabase(Path folder) throws SQLException {
        this(folder, new org.h2.Driver());
    }

    WorkDatabase(Path folder, Driver h2) throws SQLException {
        connection = h2.connect(
                Schema.url(folder) + ";USER=sa;WRITE_DELAY=500;TRACE_LEVEL_FILE=0;DB_CLOSE_ON_EXIT=FALSE",
                new Properties());
        source = new SingleConnectionDataSource(connection, true);
    }

    DataSource source() {
        return source;
    }

    Connection connection() {
        return connection;
    }

    TableInspector tables() {
        return new TableInspector(source);
    }

    /** Writes everything, in as small a file as it fits. */
    void finish() throws SQLException {
        try (Statement sql = connection.createStatement()) {
            // A write that fails is reported by this, and not by the shutdown.
            sql.execute("CHECKPOINT");
            sql.execute("SHUTDOWN COMPACT");
        }
    }

    @Override
    public void close() throws SQLException {
        try (connection) {
            if (!connection.isClosed()) {
                try (Statement sql = connection.createStatement()) {
                    sql.execute("SHUTDOWN IMMEDIATELY");
                }
            }
        }
    }
}
