package org.relibook.workspace;

import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;

/** Earlier states of notebooks in the database. */
final class RevisionRows {
    private static final int MOST_AUTOMATIC = 100;
    private static final String COLUMNS = "id, place, role, language, name, source, collapsed, verbatim";

    private final Database database;

    RevisionRows(Database database) {
        this.database = database;
    }

    /** Newest first. */
    List<Revision> list(String notebook) {
        return database.sql("SELECT * FROM revision WHERE notebook_id = ? ORDER BY id DESC", notebook)
                .query((row, number) -> new Revision(
                        row.getLong("id"),
                        row.getString("name"),
                        row.getObject("edited_at", OffsetDateTime.class).toInstant(),
                        row.getString("editors").lines().toList()))
                .list();
    }

    /** Empty if it is not a revision of that notebook. */
    Optional<Notebook> load(String notebook, long revision) {
        List<Cell> cells = database.sql(
                        "SELECT c.* FROM revision_cell c JOIN revision r ON r.id = c.revision_id WHERE r.id = ? AND r.notebook_id = ? ORDER BY place",
                        revision,
                        notebook)
                .query(NotebookRows.CELL)
                .list();
        return cells.isEmpty() ? Optional.empty() : Optional.of(new Notebook(cells));
    }

    /** Keeps what is stored now, which is {@code current}; without a name, only if the latest revision differs. */
    void keep(String notebook, Notebook current, String name, Collection<String> editors) {
        if (name.isEmpty()
                && list(notebook).stream()
                        .limit(1)
                        .anyMatch(latest -> load(notebook, latest.id()).equals(Optional.of(current)))) {
            return;
        }
        database.inTransaction(() -> {
            long id = database.sql(
                            "SELECT id FROM FINAL TABLE (INSERT INTO revision (notebook_id, name, edited_at, editors) SELECT id, ?, updated_at, ? FROM notebook WHERE id = ?)",
                            name,
                            String.join("\n", editors),
                            notebook)
                    .query(Long.class)
                    .single();
            database.sql(
                            "INSERT INTO revision_cell (revision_id, " + COLUMNS + ") SELECT ?, " + COLUMNS
                                    + " FROM cell WHERE notebook_id = ?",
                            id,
                            notebook)
                    .update();
            database.sql(
                            "DELETE FROM revision WHERE id IN (SELECT id FROM revision WHERE notebook_id = ? AND name = '' ORDER BY id DESC OFFSET ? ROWS)",
                            notebook,
                            MOST_AUTOMATIC)
                    .update();
        });
    }
}
