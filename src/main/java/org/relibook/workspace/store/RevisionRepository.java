package org.relibook.workspace.store;

import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.model.Revision;

/** This repository reads and writes the earlier versions of notebooks. */
public final class RevisionRepository {

    private final Database database;
    private final CellRepository cells;

    public RevisionRepository(Database database) {
        this.database = database;
        cells = new CellRepository(database);
    }

    /** Newest first. */
    List<Revision> list(String notebook) {
        return database.sql("""
                        SELECT r.*, CASE
                            WHEN EXISTS (SELECT 1 FROM handout WHERE revision_id = r.id) THEN 'HANDOUT'
                            WHEN EXISTS (SELECT 1 FROM link WHERE revision_id = r.id) THEN 'LINK'
                            ELSE 'NONE' END AS used_by
                        FROM revision r WHERE notebook_id = ? ORDER BY id DESC""", notebook)
                .query((row, number) -> new Revision(
                        row.getLong("id"),
                        row.getString("name"),
                        row.getObject("edited_at", OffsetDateTime.class).toInstant(),
                        row.getString("editors").lines().toList(),
                        Revision.Use.valueOf(row.getString("used_by"))))
                .list();
    }

    /** Empty if it is not a revision of that notebook. */
    Optional<Notebook> load(String notebook, long revision) {
        List<Cell> then = cells.read(
                "revision_cell c JOIN revision r ON r.id = c.revision_id WHERE r.id = ? AND r.notebook_id = ?",
                revision,
                notebook);
        return then.isEmpty() ? Optional.empty() : Optional.of(new Notebook(then));
    }

    /** Copies the cells that are stored now into a new revision. Needs a transaction. */
    void insert(String notebook, String name, Collection<String> editors) {
        database.lock(Database.SharedRows.TEXTS);
        long id = database.sql(
                        "SELECT id FROM FINAL TABLE (INSERT INTO revision (notebook_id, name, edited_at, editors) SELECT id, ?, updated_at, ? FROM notebook WHERE id = ?)",
                        name,
                        String.join("\n", editors),
                        notebook)
                .query(Long.class)
                .single();
        database.sql(
                        "INSERT INTO revision_cell (revision_id, " + CellRepository.COLUMNS + ") SELECT ?, "
                                + CellRepository.COLUMNS + " FROM cell WHERE notebook_id = ?",
                        id,
                        notebook)
                .update();
    }

    /** Whether the latest revision has just the {@code count} cells that are stored now. It compares only hashes. */
    boolean isLatest(String notebook, int count) {
        String latest = "SELECT " + CellRepository.COLUMNS
                + " FROM revision_cell WHERE revision_id = (SELECT MAX(id) FROM revision WHERE notebook_id = ?1)";
        return database.sql(
                        "SELECT (SELECT COUNT(*) FROM (" + latest + ")) = ?2 AND NOT EXISTS (" + latest
                                + " EXCEPT SELECT " + CellRepository.COLUMNS + " FROM cell WHERE notebook_id = ?1)",
                        notebook,
                        count)
                .query(Boolean.class)
                .single();
    }

    /** Deletes all but the latest {@code kept} revisions that have no name. Needs a transaction. */
    void deleteOldUnnamed(String notebook, int kept) {
        for (Long old : database.sql(
                        "SELECT id FROM revision WHERE notebook_id = ? AND name = '' ORDER BY id DESC OFFSET ? ROWS",
                        notebook,
                        kept)
                .query(Long.class)
                .list()) {
            delete(old);
        }
    }

    void rename(long revision, String name) {
        database.sql("UPDATE revision SET name = ? WHERE id = ?", name, revision)
                .update();
    }

    /** Deletes a revision, with the texts that nothing else has. Needs a transaction. */
    void delete(long revision) {
        database.lock(Database.SharedRows.TEXTS);
        List<byte[]> held = cells.hashes("revision_cell WHERE revision_id = ?", revision);
        database.sql("DELETE FROM revision WHERE id = ?", revision).update();
        new TextRepository(database).dropIfUnused(held);
    }
}
