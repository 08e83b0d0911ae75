package org.relibook.workspace;

import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.springframework.jdbc.core.RowMapper;

/** Notebooks and their cells in the database. */
final class NotebookRows {
    static final RowMapper<Cell> CELL = (row, number) -> new Cell(
            row.getString("id"),
            Role.valueOf(row.getString("role")),
            row.getString("language"),
            row.getString("name"),
            row.getString("source"),
            row.getBoolean("collapsed"),
            row.getString("verbatim"));

    private final Database database;

    NotebookRows(Database database) {
        this.database = database;
    }

    /** {@code fallbackTitle} serves while the notebook has neither a title nor a heading. */
    String insert(Notebook notebook, String fallbackTitle, String example) {
        String id = UUID.randomUUID().toString();
        database.inTransaction(() -> {
            database.sql(
                            "INSERT INTO notebook (id, title, description, fallback_title, updated_at) VALUES (?, '', '', ?, CURRENT_TIMESTAMP)",
                            id,
                            fallbackTitle)
                    .update();
            write(id, List.of(), notebook);
            database.sql("UPDATE notebook SET example = ? WHERE id = ?", example, id)
                    .update();
        });
        return id;
    }

    /** Writes only the cells that differ. */
    void update(String id, Notebook before, Notebook after) {
        database.inTransaction(() -> write(id, before.cells(), after));
    }

    private void write(String id, List<Cell> before, Notebook after) {
        Map<String, Integer> places = new HashMap<>();
        before.forEach(cell -> places.put(cell.id(), places.size()));
        for (int place = 0; place < after.cells().size(); place++) {
            Cell cell = after.cells().get(place);
            Integer earlier = places.remove(cell.id());
            if (earlier == null || !before.get(earlier).equals(cell)) {
                database.sql(
                                "MERGE INTO cell (notebook_id, id, place, role, language, name, source, collapsed, verbatim) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                                id,
                                cell.id(),
                                place,
                                cell.role().name(),
                                cell.language(),
                                cell.name(),
                                cell.source(),
                                cell.collapsed())
                        .param(cell.verbatim())
                        .update();
            } else if (earlier != place) {
                database.sql("UPDATE cell SET place = ? WHERE notebook_id = ? AND id = ?", place, id, cell.id())
                        .update();
            }
        }
        places.keySet()
                .forEach(cell -> database.sql("DELETE FROM cell WHERE notebook_id = ? AND id = ?", id, cell)
                        .update());
        database.sql(
                        "UPDATE notebook SET title = COALESCE(NULLIF(?, ''), fallback_title), description = ?, example = '', updated_at = CURRENT_TIMESTAMP WHERE id = ?",
                        after.title().orElse(""),
                        after.description(),
                        id)
                .update();
    }

    Notebook load(String id) {
        return new Notebook(database.sql("SELECT * FROM cell WHERE notebook_id = ? ORDER BY place", id)
                .query(CELL)
                .list());
    }

    Optional<Listing> find(String id) {
        return listings("id = ?", id).stream().findFirst();
    }

    /** The notebooks whose title or cells contain {@code text}, in any letter case. */
    List<Listing> search(String text) {
        String pattern = "%" + text.replaceAll("[\\\\%_]", "\\\\$0") + "%";
        return listings(
                "title ILIKE ? OR EXISTS (SELECT 1 FROM cell WHERE notebook_id = notebook.id AND (source ILIKE ? OR name ILIKE ?))",
                pattern,
                pattern,
                pattern);
    }

    Optional<Listing> untouchedCopy(String example) {
        return listings("example = ? AND NOT trashed", example).stream().findFirst();
    }

    private List<Listing> listings(String condition, Object... parameters) {
        return database.sql("SELECT * FROM notebook WHERE " + condition + " ORDER BY updated_at DESC", parameters)
                .query((row, number) -> new Listing(
                        row.getString("id"),
                        row.getString("title"),
                        row.getString("description"),
                        row.getObject("updated_at", OffsetDateTime.class).toInstant(),
                        row.getBoolean("trashed")))
                .list();
    }

    Optional<String> fallbackTitle(String id) {
        return database.sql("SELECT fallback_title FROM notebook WHERE id = ?", id)
                .query(String.class)
                .optional();
    }

    void setTrashed(String id, boolean trashed) {
        database.sql("UPDATE notebook SET trashed = ? WHERE id = ?", trashed, id)
                .update();
    }

    boolean deleteIfTrashed(String id) {
        return database.sql("DELETE FROM notebook WHERE id = ? AND trashed", id).update() > 0;
    }
}
