package org.relibook.workspace.store;

import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.NotebookListing;
import org.relibook.workspace.model.Person;

/** This repository reads, writes, searches and deletes notebooks with their cells. */
public final class NotebookRepository {
    /** What a live notebook needs besides its cells. */
    public record Metadata(String fallbackTitle, String owner, boolean ownerIsStudent, List<String> editors) {}

    private static final String CELLS_OF = "cell c WHERE c.notebook_id = ?";

    private final Database database;
    private final CellRepository cells;
    private final TextRepository texts;
    private final ResultRepository results;

    /** For each notebook, how many forces had failed when it was last written. */
    private final Map<String, Long> failuresSeen = new ConcurrentHashMap<>();

    public NotebookRepository(Database database) {
        this.database = database;
        cells = new CellRepository(database);
        texts = new TextRepository(database);
        results = new ResultRepository(database);
    }

    /** {@code fallbackTitle} serves while the notebook has neither a title nor a heading. */
    public String insert(Person owner, Notebook notebook, String fallbackTitle) {
        String id = UUID.randomUUID().toString();
        insert(id, owner, notebook, fallbackTitle);
        return id;
    }

    /** Stores a notebook that was given its id when it was opened. */
    public void insert(String id, Person owner, Notebook notebook, String fallbackTitle) {
        database.save(() -> {
            database.sql(
                            "MERGE INTO notebook (id, title, description, fallback_title, updated_at, owner_id) KEY (id) VALUES (?, '', '', ?, CURRENT_TIMESTAMP, ?)",
                            id,
                            fallbackTitle,
                            owner.id())
                    .update();
            // An earlier attempt whose force failed may be stored all the same.
            write(id, cells.read(CELLS_OF, id), notebook, List.of(owner.name()));
        });
    }

    /** Writes only the cells that differ. */
    public void update(String id, Notebook before, Notebook after, Collection<String> editors) {
        long failures = database.failedForces();
        // An edit that was refused because its force failed may be stored all the same.
        boolean certain = failures == failuresSeen.getOrDefault(id, 0L);
        database.inTransaction(() -> write(id, (certain ? before : load(id)).cells(), after, editors));
        if (!certain) {
            failuresSeen.put(id, failures);
        }
    }

    private void write(String id, List<Cell> before, Notebook after, Collection<String> editors) {
        cells.write(id, before, after.cells());
        database.sql(
                        "UPDATE notebook SET title = COALESCE(NULLIF(?, ''), fallback_title), description = ?, editors = ?, updated_at = CURRENT_TIMESTAMP WHERE id = ?",
                        after.title().orElse(""),
                        after.description(),
                        String.join("\n", editors),
                        id)
                .update();
    }

    public Notebook load(String id) {
        return new Notebook(cells.read(CELLS_OF, id));
    }

    public Optional<NotebookListing> find(Person person, String id) {
        return listings(person, "n.id = ?", id).stream().findFirst();
    }

    /**
     * Finds the notebooks whose title or cells contain {@code text}, in any letter case. A viewer's search skips
     * questions, or they could spell out an answer by searching for it.
     */
    public List<NotebookListing> search(Person person, String text) {
        String pattern = "%" + text.replaceAll("[\\\\%_]", "\\\\$0") + "%";
        return listings(
                person,
                "handout_id IS NULL AND (title ILIKE ? OR EXISTS (SELECT 1 FROM cell c WHERE c.notebook_id = n.id"
                        + " AND (role <> 'QUESTION' OR access IS DISTINCT FROM 'VIEW') AND (c.name ILIKE ? OR "
                        + TextRepository.select("c.source_hash") + " ILIKE ?)))",
                pattern,
                pattern,
                pattern);
    }

    /** Looks among the person's own notebooks and those shared with them. */
    private List<NotebookListing> listings(Person person, String condition, Object... parameters) {
        return database.sql(
                        "SELECT n.*, access, a.name FROM notebook n LEFT JOIN share s ON s.notebook_id = n.id AND s.account_id = ?"
                                + " LEFT JOIN account a ON a.id = owner_id WHERE (owner_id = ? OR (access IS NOT NULL AND NOT trashed)) AND "
                                + condition + " ORDER BY updated_at DESC",
                        person.id(),
                        person.id())
                .params(parameters)
                .query((row, number) -> new NotebookListing(
                        row.getString("id"),
                        row.getString("title"),
                        row.getString("description"),
                        row.getObject("updated_at", OffsetDateTime.class).toInstant(),
                        row.getBoolean("trashed"),
                        Access.valueOf(Objects.toString(row.getString("access"), "OWN")),
                        Objects.toString(row.getString("name"), "")))
                .list();
    }

    public Optional<Metadata> findMetadata(String id) {
        return database.sql(
                        "SELECT fallback_title, owner_id, kind, editors FROM notebook n LEFT JOIN account a ON a.id = owner_id WHERE n.id = ?",
                        id)
                .query((row, number) -> new Metadata(
                        row.getString(1),
                        row.getString(2),
                        "STUDENT".equals(row.getString(3)),
                        row.getString(4).lines().toList()))
                .optional();
    }

    /** Returns the id of the owner's account; the empty text if it has none, or if there is no such notebook. */
    public String ownerOf(String id) {
        return database.sql("SELECT owner_id FROM notebook WHERE id = ?", id)
                .query(String.class)
                .optional()
                .orElse("");
    }

    /** Gives an owner to the notebooks that were written while the folder had no accounts. */
    public void giveOwnerlessTo(String account) {
        database.sql("UPDATE notebook SET owner_id = ? WHERE owner_id = ''", account)
                .update();
    }

    /** Returns false, and changes nothing, for a student's copy of a handout. */
    public boolean setTrashed(String id, boolean trashed) {
        return database.sql("UPDATE notebook SET trashed = ? WHERE id = ? AND handout_id IS NULL", trashed, id)
                        .update()
                > 0;
    }

    public boolean deleteIfTrashed(String id) {
        return delete("id = ? AND trashed", id) > 0;
    }

    public void deleteOfStudent(String classId, String student) {
        delete("owner_id IN (SELECT id FROM account WHERE class_id = ? AND id = ?)", classId, student);
    }

    public void deleteOfAllStudents(String classId) {
        delete("owner_id IN (SELECT id FROM account WHERE class_id = ?)", classId);
    }

    /** Deletes notebooks for good, with every text and result that no other has. Returns how many. */
    private int delete(String condition, Object... parameters) {
        AtomicInteger deleted = new AtomicInteger();
        database.inTransaction(() -> {
            database.lock(Database.SharedRows.RESULTS);
            database.lock(Database.SharedRows.TEXTS);
            deleted.set(database.sql("DELETE FROM notebook WHERE " + condition, parameters)
                    .update());
            if (deleted.get() > 0) {
                texts.dropAllUnused();
                results.deleteOwnerless();
                database.compactSoon();
            }
        });
        return deleted.get();
    }
}
