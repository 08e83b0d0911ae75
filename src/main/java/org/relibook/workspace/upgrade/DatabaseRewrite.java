package org.relibook.workspace.upgrade;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.Map;
import org.relibook.workspace.files.StoppedDatabase;
import org.springframework.dao.DataAccessException;

/** A rewrite replaces a copy of the database by a new file with the same tables and rows, by way of an SQL script. */
final class DatabaseRewrite {
    /** This changes the rows before they are written out. */
    interface Preparation {
        void apply(WorkDatabase database) throws SQLException;
    }

    private DatabaseRewrite() {}

    /** {@code copy} is a folder whose database may be changed, and {@code reader} is the H2 that can read it. */
    static void of(Path copy, Driver reader, Preparation preparation) throws IOException, SQLException {
        Path script = copy.resolve("rows.sql").toAbsolutePath();
        Map<String, Long> rows;
        try (WorkDatabase old = new WorkDatabase(copy, reader)) {
            preparation.apply(old);
            TableInspector tables = old.tables();
            if (tables.has("RESULT")) {
                emptyUnreadableResults(tables);
            }
            rows = tables.rowsByTable();
            tables.texts("SCRIPT TO ? COMPRESSION LZF", script.toString());
        }
        Files.delete(copy.resolve(StoppedDatabase.FILE));
        try (WorkDatabase fresh = new WorkDatabase(copy)) {
            fresh.tables()
                    .sql("RUNSCRIPT FROM ? COMPRESSION LZF", script.toString())
                    .update();
            Files.delete(script);
            if (!fresh.tables().rowsByTable().equals(rows)) {
                throw new IOException("its copy lacks rows");
            }
            fresh.finish();
        }
    }

    /** A result can be solved again, so damage to one must not prevent every backup. An empty one counts as none. */
    private static void emptyUnreadableResults(TableInspector tables) {
        for (String key : tables.texts("SELECT result_key FROM result")) {
            try {
                tables.sql("SELECT OCTET_LENGTH(CAST(content AS VARBINARY)) FROM result WHERE result_key = ?", key)
                        .query(Long.class)
                        .single();
            } catch (DataAccessException damaged) {
                tables.sql("UPDATE result SET content = X'' WHERE result_key = ?", key)
                        .update();
            }
        }
    }
}
