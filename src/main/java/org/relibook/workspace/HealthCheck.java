package org.relibook.workspace;

import org.springframework.dao.DataAccessException;

/** Tells whether the server can use its data folder. */
final class HealthCheck {
    private final Database database;

    HealthCheck(Database database) {
        this.database = database;
    }

    boolean passes() {
        try {
            return database.exists("SELECT 1 FROM \"flyway_schema_history\"");
        } catch (DataAccessException down) {
            return false;
        }
    }
}
