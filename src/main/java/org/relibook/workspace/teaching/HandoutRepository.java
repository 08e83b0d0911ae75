package org.relibook.workspace.teaching;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.SealedQuestion;
import org.relibook.workspace.answerkey.AnswerKeyRepository;
import org.relibook.workspace.answerkey.StoredAnswerKey;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.model.Person;

/**
 * This repository reads and writes handouts: the version that a class was given, its questions and its changed cells.
 */
public final class HandoutRepository {

    /** {@code revision} is the version that students get, and 0 once the original is deleted. */
    public record Handout(
            String id,
            String classId,
            String className,
            Person teacher,
            String notebook,
            String title,
            long revision,
            int edition) {}

    /** {@code current} says that it is in the version that students get, and {@code retired} that it takes no more tries. */
    public record ClassQuestion(
            String handout, StoredAnswerKey answerKey, String legacyKey, boolean current, boolean retired) {
        String key() {
            return answerKey.key();
        }

        /** Whether a cell has this question's key, as a duplicate of it has too. */
        boolean isAskedBy(Cell cell) {
            return cell.role() == Role.QUESTION
                    && SealedQuestion.key(cell)
                            .filter(key -> key.equals(key()) || (!key.isEmpty() && key.equals(legacyKey)))
                            .isPresent();
        }

        /** Whether this is the very cell that the teacher gave. */
        public boolean isCell(Cell cell) {
            return cell.id().equals(answerKey.cell()) && isAskedBy(cell);
        }
    }
    /** One state of a handout and of its original. While it stays the same, so does the difference between them. */
    public record Comparison(String handout, int edition, Instant originalEdited) {}

    record Original(String title, boolean trashed) {}

    private final Database database;

    public HandoutRepository(Database database) {
        this.database = database;
    }

    public Optional<Handout> find(String id) {
        return handouts("h.id = ?", id).stream().findFirst();
    }

    List<Handout> ofClass(String classId) {
        return handouts("h.class_id = ?", classId);
    }

    public List<Handout> ofOriginal(String notebook) {
        return handouts("h.notebook_id = ?", notebook);
    }

    /** The handout of which that notebook is a student's copy. */
    public Optional<Handout> ofCopy(String notebook) {
        return handouts("h.id = (SELECT handout_id FROM notebook WHERE id = ?)", notebook).stream()
                .findFirst();
    }

    /** Oldest first. */
    private List<Handout> handouts(String condition, String parameter) {
        return database.sql(
                        "SELECT h.*, c.name AS class_name, teacher_id, t.name AS teacher_name FROM handout h"
                                + " JOIN class c ON c.id = h.class_id JOIN account t ON t.id = teacher_id WHERE "
                                + condition + " ORDER BY given_at",
                        parameter)
                .query((row, number) -> new Handout(
                        row.getString("id"),
                        row.getString("class_id"),
                        row.getString("class_name"),
                        new Person(row.getString("teacher_id"), row.getString("teacher_name"), Person.Kind.MEMBER, 0),
                        row.getString("notebook_id"),
                        row.getString("title"),
                        row.getLong("revision_id"),
                        row.getInt("edition")))
                .list();
    }

    /** The current ones in their order, and then the earlier ones. */
    public List<ClassQuestion> questions(String handout) {
        return questions("handout_id = ?", handout);
    }

    /** The question that a cell asks, if its key is that of a handout to this student's class. */
    public Optional<ClassQuestion> findQuestionAskedOf(String student, Cell cell) {
        return SealedQuestion.key(cell)
                .flatMap(key -> questions(
                                "(q.seal_key = ?1 OR legacy_key = ?1) AND handout_id IN"
                                        + " (SELECT h.id FROM handout h JOIN account a ON a.class_id = h.class_id WHERE a.id = ?2)",
                                key,
                                student)
                        .stream()
                        .findFirst());
    }

    private List<ClassQuestion> questions(String condition, Object... parameters) {
        return database.sql(
                        "SELECT s.*, handout_id, COALESCE(legacy_key, '') AS legacy, place IS NOT NULL AS is_current, retired"
                                + " FROM handout_question q JOIN seal s ON s.seal_key = q.seal_key WHERE " + condition
                                + " ORDER BY place NULLS LAST, name, serial",
                        parameters)
                .query((row, number) -> new ClassQuestion(
                        row.getString("handout_id"),
                        AnswerKeyRepository.read(row),
                        row.getString("legacy"),
                        row.getBoolean("is_current"),
                        row.getBoolean("retired")))
                .list();
    }

    /** The question is not current until it is placed. {@code key} must be this handout's alone. */
    void insertQuestion(String handout, String key) {
        database.sql("INSERT INTO handout_question (seal_key, handout_id) VALUES (?, ?)", key, handout)
                .update();
    }

    void placeQuestion(String key, int place) {
        database.sql("UPDATE handout_question SET place = ?, retired = FALSE WHERE seal_key = ?", place, key)
                .update();
    }

    void retireQuestion(String key) {
        database.sql("UPDATE handout_question SET place = NULL, retired = TRUE WHERE seal_key = ?", key)
                .update();
    }

    /** Of the handouts whose original is deleted, deletes those that have no copy, and the retired questions of the rest. */
    void deleteOrphans() {
        String orphaned =
                "SELECT id FROM handout h WHERE NOT EXISTS (SELECT 1 FROM notebook n WHERE n.id = h.notebook_id)";
        database.sql("DELETE FROM handout WHERE id IN (" + orphaned
                        + " AND NOT EXISTS (SELECT 1 FROM notebook n WHERE n.handout_id = h.id))")
                .update();
        database.sql("DELETE FROM handout_question WHERE retired AND handout_id IN (" + orphaned + ")")
                .update();
    }

    boolean exists(String classId, String notebook) {
        return database.exists("SELECT 1 FROM handout WHERE class_id = ? AND notebook_id = ?", classId, notebook);
    }

    void insert(String id, String classId, String notebook, String title, long revision) {
        database.sql(
                        "INSERT INTO handout (id, class_id, notebook_id, title, given_at, revision_id, edition) VALUES (?, ?, ?, ?, CURRENT_TIMESTAMP, ?, 0)",
                        id,
                        classId,
                        notebook,
                        title,
                        revision)
                .update();
    }

    void nextEdition(String id, long revision, String title) {
        database.sql(
                        "UPDATE handout SET revision_id = ?, title = ?, edition = edition + 1 WHERE id = ?",
                        revision,
                        title,
                        id)
                .update();
    }

    void delete(String classId, String id) {
        database.sql("DELETE FROM handout WHERE id = ? AND class_id = ?", id, classId)
                .update();
    }

    /** Returns empty once the teacher's notebook is deleted. */
    Optional<Original> findOriginal(Handout handout) {
        return database.sql("SELECT title, trashed FROM notebook WHERE id = ?", handout.notebook())
                .query((row, number) -> new Original(row.getString(1), row.getBoolean(2)))
                .optional();
    }

    /** Lists the handouts whose original was edited since, and those that were upgraded and never sent again. */
    public List<Comparison> possiblyChanged(String classId) {
        return database.sql("""
                        SELECT h.id, edition, updated_at FROM handout h
                        JOIN notebook n ON n.id = h.notebook_id JOIN revision r ON r.id = h.revision_id
                        WHERE class_id = ? AND (updated_at <> edited_at OR (edition = 0 AND EXISTS (
                            SELECT 1 FROM handout_question WHERE handout_id = h.id AND legacy_key IS NOT NULL)))""", classId)
                .query((row, number) ->
                        new Comparison(row.getString(1), row.getInt(2), row.getObject(3, Instant.class)))
                .list();
    }

    /** Notes that a changed cell goes out with that edition, or with 0 that it waits. */
    void putChangedCell(String handout, String cell, int edition) {
        database.sql("MERGE INTO handout_cell VALUES (?, ?, NULLIF(?, 0))", handout, cell, edition)
                .update();
    }

    Set<String> waitingCells(String handout) {
        return changedCells("handout_id = ? AND edition IS NULL", handout);
    }

    Set<String> cellsSentAfter(String handout, int edition) {
        return changedCells("handout_id = ? AND edition > ?", handout, edition);
    }

    private Set<String> changedCells(String condition, Object... parameters) {
        return Set.copyOf(database.sql("SELECT cell_id FROM handout_cell WHERE " + condition, parameters)
                .query((row, number) -> row.getString(1))
                .list());
    }
}
