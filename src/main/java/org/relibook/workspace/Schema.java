package org.relibook.workspace;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfoService;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** How a folder's database stands to this release's migrations. */
final class Schema {
    private static final int ALREADY_OPEN = 90020;
    private static final int LATER_FILE_FORMAT = 90048;

    enum Standing {
        EMPTY,
        CURRENT,
        EARLIER,
        LATER,
        IN_USE,
        UNREADABLE
    }

    private Schema() {}

    static String url(Path folder) {
        return "jdbc:h2:file:" + folder.toAbsolutePath().resolve("relibook");
    }

    static Flyway migrations(DataSource source) {
        return Flyway.configure()
                .dataSource(source)
                .ignoreMigrationPatterns(new String[0])
                .load();
    }

    /** It only reads, so a database that is then refused stays as it was, byte for byte. */
    static Standing standing(Path folder) {
        if (folder.resolve(DataFolder.FILE).toFile().length() == 0) {
            return Standing.EMPTY;
        }
        try (Connection connection = DriverManager.getConnection(
                url(folder) + ";ACCESS_MODE_DATA=r;TRACE_LEVEL_FILE=0;DB_CLOSE_ON_EXIT=FALSE", "sa", "")) {
            MigrationInfoService known =
                    migrations(new SingleConnectionDataSource(connection, true)).info();
            if (Arrays.stream(known.applied())
                    .anyMatch(applied -> !applied.getState().isResolved())) {
                return Standing.LATER;
            }
            return known.applied().length == 0
                    ? Standing.EMPTY
                    : known.pending().length == 0 ? Standing.CURRENT : Standing.EARLIER;
        } catch (SQLException refused) {
            return refused.getErrorCode() == ALREADY_OPEN
                    ? Standing.IN_USE
                    : refused.getErrorCode() == LATER_FILE_FORMAT ? Standing.LATER : Standing.UNREADABLE;
        } catch (FlywayException damaged) {
            return Standing.UNREADABLE;
        }
    }
}
