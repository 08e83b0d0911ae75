package org.relibook.workspace.db;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.relibook.workspace.files.Disk;
import org.relibook.workspace.files.DiskSpaceCheck;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;

/** The health check tells whether the server can read its database and has room to write it. */
public final class HealthCheck {
    private static final Logger LOG = LoggerFactory.getLogger(HealthCheck.class);

    private final Database database;
    private final AtomicBoolean passed = new AtomicBoolean(true);

    public HealthCheck(Database database) {
        this.database = database;
    }

    /** Whoever asks is told no reason, so the log gets it, once for each outage. */
    public boolean passes() {
        try {
            requireSpace();
            boolean readable = database.exists("SELECT 1 FROM \"flyway_schema_history\"");
            passed.set(readable);
            return readable;
        } catch (IOException | DataAccessException down) {
            if (passed.getAndSet(false)) {
                LOG.warn("Nothing can be saved in {}: {}", database.folder(), Disk.reason(down));
            }
            return false;
        }
    }

    /** Checks run one at a time, or many requests at once would themselves fill the disk. */
    private synchronized void requireSpace() throws IOException {
        DiskSpaceCheck.requireSpace(database.folder());
    }
}
