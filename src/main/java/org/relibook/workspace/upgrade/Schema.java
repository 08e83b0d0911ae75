package org.relibook.workspace.upgrade;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationInfoService;
import org.flywaydb.core.api.MigrationVersion;
import org.relibook.workspace.files.StoppedDatabase;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** This class applies this release's migrations, and tells how a folder's database stands to them. */
public final class Schema {
    private static final int ALREADY_OPEN = 90020;
    private static final int LATER_FILE_FORMAT = 90048;

    public enum Status {
        /** No migration has been finished, and there are no rows. */
        EMPTY,
        CURRENT,
        /** It lacks a migration, or has the traces of one that was cut short. */
        EARLIER,
        LATER,
        IN_USE,
        UNREADABLE
    }

    private Schema() {}

    public static String url(Path folder) {
        return "jdbc:h2:file:" + folder.toAbsolutePath().resolve("relibook");
    }

    private static Flyway migrations(DataSource source, MigrationVersion target) {
        return Flyway.configure()
                .dataSource(source)
                .target(target)
                .ignoreMigrationPatterns(new String[0])
                .load();
    }

    /** H2 cannot roll a change of its tables back, so only a database that nobody depends on may be migrated. */
    static void migrate(WorkDatabase database, MigrationVersion target) {
        migrations(database.source(), target).migrate();
    }

    /** The last migration that was finished; 0 if none was. */
    static int version(TableInspector tables) {
        return tables.has(TableInspector.HISTORY)
                ? tables.sql("SELECT COALESCE(MAX(CAST(\"version\" AS INT)), 0) FROM "
                                + TableInspector.quoted(TableInspector.HISTORY) + " WHERE \"success\"")
                        .query(Integer.class)
                        .single()
                : 0;
    }

    /**
     * It only reads, so a database that is then refused stays as it was, byte for byte. An old file must first go through
     * {@link FileFormat#convert}.
     */
    static Status status(Path folder) {
        if (!StoppedDatabase.isIn(folder)) {
            return Status.EMPTY;
        }
        try (Connection connection = DriverManager.getConnection(
                url(folder) + ";ACCESS_MODE_DATA=r;TRACE_LEVEL_FILE=0;DB_CLOSE_ON_EXIT=FALSE", "sa", "")) {
            return status(new SingleConnectionDataSource(connection, true));
        } catch (SQLException refused) {
            return switch (refused.getErrorCode()) {
                case ALREADY_OPEN -> Status.IN_USE;
                case LATER_FILE_FORMAT -> Status.LATER;
                default -> Status.UNREADABLE;
            };
        } catch (FlywayException | DataAccessException damaged) {
            return Status.UNREADABLE;
        }
    }

    private static Status status(DataSource source) {
        MigrationInfoService known = migrations(source, MigrationVersion.LATEST).info();
        if (Arrays.stream(known.applied())
                .anyMatch(applied -> !applied.getState().isResolved())) {
            return Status.LATER;
        }
        TableInspector tables = new TableInspector(source);
        if (version(tables) == 0) {
            return tables.names().stream().allMatch(table -> tables.rows(table) == 0)
                    ? Status.EMPTY
                    : Status.UNREADABLE;
        }
        if (!Arrays.stream(known.applied()).allMatch(MigrationInfo::isChecksumMatching)) {
            return Status.UNREADABLE;
        }
        return known.pending().length > 0 || MigrationRepair.hasUnfinishedMigration(tables)
                ? Status.EARLIER
                : Status.CURRENT;
    }
}
