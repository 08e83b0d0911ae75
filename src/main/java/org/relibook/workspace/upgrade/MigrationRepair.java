package org.relibook.workspace.upgrade;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.flywaydb.core.api.MigrationVersion;
import org.relibook.workspace.files.StoppedDatabase;
import org.relibook.workspace.files.WorkFolder;

/**
 * This class mends a database that an earlier release, which migrated in place, left in the middle of a migration. It
 * makes the last finished schema anew and carries every row over. No server has run on the unfinished schema, so the
 * tables and columns that only it has hold nothing.
 */
public final class MigrationRepair {
    /** Later schemas have only ever been made on copies. */
    private static final int LAST_MADE_IN_PLACE = 4;

    /** To add a column, H2 fills a table with this ending, drops the original, and then takes its name. */
    private static final String COPY = "_COPY_\\d+_\\d+";

    private final TableInspector broken;
    private final WorkDatabase fresh;

    private MigrationRepair(TableInspector broken, WorkDatabase fresh) {
        this.broken = broken;
        this.fresh = fresh;
    }

    /** A migration that was cut short between two of its statements leaves neither of these. */
    static boolean hasUnfinishedMigration(TableInspector tables) {
        return tables.names().stream().anyMatch(table -> table.matches(".+" + COPY))
                || !tables.texts("SELECT \"script\" FROM " + TableInspector.quoted(TableInspector.HISTORY)
                                + " WHERE NOT \"success\"")
                        .isEmpty();
    }

    /** {@code copy} is a folder whose database may be changed. Returns whether it needed mending. */
    public static boolean repairIfNeeded(Path copy) throws IOException, SQLException {
        try (WorkFolder work = WorkFolder.in(copy)) {
            try (WorkDatabase found = new WorkDatabase(copy)) {
                TableInspector tables = found.tables();
                int version = Schema.version(tables);
                if (version >= LAST_MADE_IN_PLACE && !hasUnfinishedMigration(tables)) {
                    return false;
                }
                try (WorkDatabase fresh = new WorkDatabase(work.path())) {
                    Schema.migrate(fresh, MigrationVersion.fromVersion(String.valueOf(version)));
                    if (!hasUnfinishedMigration(tables)
                            && tables.columnsByTable().equals(fresh.tables().columnsByTable())) {
                        return false;
                    }
                    new MigrationRepair(tables, fresh).copyAllRows();
                    fresh.finish();
                }
            }
            Files.move(
                    work.path().resolve(StoppedDatabase.FILE),
                    copy.resolve(StoppedDatabase.FILE),
                    StandardCopyOption.REPLACE_EXISTING);
            return true;
        }
    }

    private void copyAllRows() throws IOException, SQLException {
        TableInspector target = fresh.tables();
        List<String> wanted = target.names();
        for (String table : broken.names()) {
            if (!wanted.contains(table.replaceFirst(COPY + "$", "")) && broken.rows(table) > 0) {
                throw new IOException("a migration was cut short, and mending that would lose the rows of the table "
                        + table + ", which Relibook does not know");
            }
        }
        target.sql("SET REFERENTIAL_INTEGRITY FALSE").update();
        for (String table : wanted) {
            copyRows(sourceTable(table), table);
            restartIdentities(table);
        }
        target.sql("SET REFERENTIAL_INTEGRITY TRUE").update();
    }

    /** The table itself while it is there. It is dropped only once a copy is whole, and no other copy has more rows. */
    private String sourceTable(String table) throws IOException {
        return broken.has(table)
                ? table
                : broken.names().stream()
                        .filter(name -> name.matches(table + COPY))
                        .max(Comparator.comparingLong(broken::rows))
                        .orElseThrow(() -> new IOException("its table " + table + " is missing"));
    }

    private void copyRows(String from, String to) throws SQLException {
        List<String> columns = fresh.tables().columns(to);
        String names = columns.stream().map(TableInspector::quoted).collect(Collectors.joining(", "));
        try (PreparedStatement insert = fresh.connection()
                .prepareStatement("INSERT INTO " + to + " (" + names + ") OVERRIDING SYSTEM VALUE VALUES ("
                        + String.join(", ", Collections.nCopies(columns.size(), "?")) + ")")) {
            broken.sql("SELECT " + names + " FROM " + from).query(row -> {
                for (int column = 1; column <= columns.size(); column++) {
                    insert.setObject(column, row.getObject(column));
                }
                insert.executeUpdate();
            });
        }
    }

    private void restartIdentities(String table) {
        TableInspector target = fresh.tables();
        for (String column : target.texts(
                "SELECT column_name FROM information_schema.columns WHERE table_name = ? AND is_identity = 'YES'",
                table)) {
            target.sql("ALTER TABLE " + table + " ALTER COLUMN " + column + " RESTART WITH (SELECT COALESCE(MAX("
                            + column + "), 0) + 1 FROM " + table + ")")
                    .update();
        }
    }
}
