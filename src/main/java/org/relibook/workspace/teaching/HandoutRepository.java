package org.relibook.workspace.teaching;

import java.util.List;
import java.util.Optional;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.AnswerKey;
import org.relibook.notebook.cells.SealedQuestion;
import org.relibook.workspace.account.Person;
import org.relibook.workspace.store.Store;

/** Reads and writes handouts: the version that a class was given, and the questions that it has been asked. */
public final class HandoutRepository {

    /** {@code revision} is the version that students get, and 0 once the original is deleted. */
    record Handout(
            String id,
            String classId,
            String className,
            Person teacher,
            String notebook,
            String title,
            long revision,
            int edition) {}

    /** {@code current} says that it is in the version that students get, and {@code retired} that it takes no more tries. */
    record ClassQuestion(String handout, AnswerKeyStore.Seal seal, String legacyKey, boolean current, boolean retired) {
        String key() {
            return seal.key();
        }

        /** Whether a cell has this question's key, as a duplicate of it has too. */
        boolean isAskedBy(Cell cell) {
            return cell.role() == Role.QUESTION
                    && SealedQuestion.key(cell)
                            .filter(key -> key.equals(key()) || (!key.isEmpty() && key.equals(legacyKey)))
                            .isPresent();
        }

        /** Whether this is the very cell that the teacher gave. */
        boolean isCell(Cell cell) {
            return cell.id().equals(seal.cell()) && isAskedBy(cell);
        }
    }

    private final Store store;

    public HandoutRepository(Store store) {
        this.store = store;
    }

    Optional<Handout> find(String id) {
        return handouts("h.id = ?", id).stream().findFirst();
    }

    List<Handout> ofClass(String classId) {
        return handouts("h.class_id = ?", classId);
    }

    List<Handout> ofOriginal(String notebook) {
        return handouts("h.notebook_id = ?", notebook);
    }

    /** The handout of which that notebook is a student's copy. */
    Optional<Handout> ofCopy(String notebook) {
        return handouts("h.id = (SELECT handout_id FROM notebook WHERE id = ?)", notebook).stream()
                .findFirst();
    }

    /** Oldest first. */
    private List<Handout> handouts(String condition, String parameter) {
        return store.database
                .sql(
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
    List<ClassQuestion> questions(String handout) {
        return questions("handout_id = ?", handout);
    }

    /** The question that a cell asks, if its key is that of a handout to this student's class. */
    Optional<ClassQuestion> askedOf(String student, Cell cell) {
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
        return store.database
                .sql(
                        "SELECT s.*, handout_id, COALESCE(legacy_key, '') AS legacy, place IS NOT NULL AS is_current, retired"
                                + " FROM handout_question q JOIN seal s ON s.seal_key = q.seal_key WHERE " + condition
                                + " ORDER BY place NULLS LAST, name, serial",
                        parameters)
                .query((row, number) -> new ClassQuestion(
                        row.getString("handout_id"),
                        AnswerKeyStore.Seal.read(row),
                        row.getString("legacy"),
                        row.getBoolean("is_current"),
                        row.getBoolean("retired")))
                .list();
    }

    /** Gives a question a seal that is this handout's alone, and returns its key. It is not current until it is placed. */
    String addQuestion(Handout handout, String cell, String name, AnswerKey answer) {
        String key = store.seals.add(handout.notebook(), cell, name, answer);
        store.database
                .sql("INSERT INTO handout_question (seal_key, handout_id) VALUES (?, ?)", key, handout.id())
                .update();
        return key;
    }

    void place(String key, int place) {
        store.database
                .sql("UPDATE handout_question SET place = ?, retired = FALSE WHERE seal_key = ?", place, key)
                .update();
    }

    void retire(String key) {
        store.database
                .sql("UPDATE handout_question SET place = NULL, retired = TRUE WHERE seal_key = ?", key)
                .update();
    }

    /** The version that was handed out or last sent, with its answers. */
    Optional<Notebook> version(Handout handout) {
        return store.revisions.load(handout.notebook(), handout.revision());
    }

    /** A version as students get it, with the handout's keys in the place of its answers. */
    static Notebook sealed(Notebook version, List<ClassQuestion> questions) {
        return version.map(cell -> cell.role() != Role.QUESTION
                ? cell
                : SealedQuestion.seal(
                        cell,
                        questions.stream()
                                .filter(question -> question.current()
                                        && question.seal().cell().equals(cell.id()))
                                .findFirst()
                                .orElseThrow()
                                .key()));
    }

    static List<Cell> questionCells(Notebook notebook) {
        return notebook.cells().stream()
                .filter(cell -> cell.role() == Role.QUESTION)
                .toList();
    }

    /** After notebooks or handouts are deleted: drops the keys, answers and titles of deleted notebooks that no copy needs. */
    public void sweep() {
        String orphaned =
                "SELECT id FROM handout h WHERE NOT EXISTS (SELECT 1 FROM notebook n WHERE n.id = h.notebook_id)";
        store.database
                .sql("DELETE FROM handout WHERE id IN (" + orphaned
                        + " AND NOT EXISTS (SELECT 1 FROM notebook n WHERE n.handout_id = h.id))")
                .update();
        store.database
                .sql("DELETE FROM handout_question WHERE retired AND handout_id IN (" + orphaned + ")")
                .update();
        store.seals.sweep();
    }
}
