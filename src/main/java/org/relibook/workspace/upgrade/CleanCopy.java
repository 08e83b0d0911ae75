package org.relibook.workspace.upgrade;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;

/**
 * This class leaves nothing that was deleted in a copy of the database. H2 keeps deleted text in dead pages,
 * in the inner nodes of indexes and in large values that it has not yet freed. Compacting removes only the first, so it
 * takes a {@link DatabaseRewrite}.
 */
public final class CleanCopy {
    /** Up to this schema, deleting a notebook left the keys to its questions behind. */
    private static final int LAST_LEAVING_KEYS = 4;

    private CleanCopy() {}

    /** {@code copy} is a folder whose database is converted and mended, and may be changed. */
    public static void rewrite(Path copy) throws IOException, SQLException {
        // A backup from before an upgrade is for the release that wrote it, whose H2 will write to it again.
        boolean marked = !FileFormat.isOld(copy);
        DatabaseRewrite.of(copy, new org.h2.Driver(), database -> {
            deleteUnusedResults(database);
            TableInspector tables = database.tables();
            if (Schema.version(tables) <= LAST_LEAVING_KEYS && tables.has("SEAL")) {
                deleteUnusedKeys(tables);
            }
        });
        if (marked) {
            FileFormat.mark(copy);
        }
    }

    /** A result may hold a notebook's data. One to which no row refers may be that of a deleted notebook. */
    private static void deleteUnusedResults(WorkDatabase database) throws SQLException {
        StringBuilder delete = new StringBuilder("DELETE FROM result r WHERE TRUE");
        try (ResultSet references = database.connection().getMetaData().getExportedKeys(null, "PUBLIC", "RESULT")) {
            while (references.next()) {
                delete.append(" AND NOT EXISTS (SELECT 1 FROM %s WHERE %s = r.result_key)"
                        .formatted(
                                TableInspector.quoted(references.getString("FKTABLE_NAME")),
                                TableInspector.quoted(references.getString("FKCOLUMN_NAME"))));
            }
        }
        database.tables().sql(delete.toString()).update();
    }

    /** A key stays while a copy of its question does. An example's key, whose origin has a space, is nobody's text. */
    private static void deleteUnusedKeys(TableInspector tables) {
        tables.sql("""
                DELETE FROM seal s WHERE notebook_id NOT LIKE '% %' AND notebook_id NOT IN (SELECT id FROM notebook)
                    AND NOT EXISTS (SELECT 1 FROM cell WHERE role = 'QUESTION' AND LOCATE(s.seal_key, source) > 0)
                    AND NOT EXISTS (SELECT 1 FROM revision_cell WHERE role = 'QUESTION' AND LOCATE(s.seal_key, source) > 0)""").update();
    }
}
