package org.relibook.workspace.teaching;

import java.util.List;
import java.util.Optional;
import org.relibook.workspace.db.Database;

/** This repository reads and writes which notebooks are students' copies of handouts, and how far each has got. */
public final class StudentCopyRepository {
    record StudentCopy(String id, String student, int edition) {}

    /** {@code right} counts those of the teacher's {@code questions} that the student has answered rightly. */
    public record Progress(String handout, String title, String className, int questions, int right) {}

    private final Database database;

    public StudentCopyRepository(Database database) {
        this.database = database;
    }

    Optional<String> find(String handout, String student) {
        return database.sql("SELECT id FROM notebook WHERE handout_id = ? AND owner_id = ?", handout, student)
                .query(String.class)
                .optional();
    }

    List<StudentCopy> ofHandout(String handout) {
        return copies("handout_id = ?", handout);
    }

    List<StudentCopy> olderThan(String handout, int edition) {
        return copies("handout_id = ? AND handout_edition < ?", handout, edition);
    }

    private List<StudentCopy> copies(String condition, Object... parameters) {
        return database.sql("SELECT id, owner_id, handout_edition FROM notebook WHERE " + condition, parameters)
                .query((row, number) -> new StudentCopy(row.getString(1), row.getString(2), row.getInt(3)))
                .list();
    }

    void attach(String notebook, String handout, int edition) {
        database.sql("UPDATE notebook SET handout_id = ?, handout_edition = ? WHERE id = ?", handout, edition, notebook)
                .update();
    }

    void setEdition(String copy, int edition) {
        database.sql("UPDATE notebook SET handout_edition = ? WHERE id = ?", edition, copy)
                .update();
    }

    /** Notes that the copy no longer needs the keys of retired questions, nor those from before handouts had their own. */
    void releaseOldKeys(String copy, String handout) {
        database.sql(
                        "DELETE FROM seal_holder h WHERE notebook_id = ? AND EXISTS (SELECT 1 FROM handout_question q"
                                + " WHERE handout_id = ? AND (h.seal_key = legacy_key OR (h.seal_key = q.seal_key AND retired)))",
                        copy,
                        handout)
                .update();
    }

    /** Lists the handouts that the student has started or can start, the oldest first. */
    public List<Progress> progressOf(String student) {
        return database.sql("""
                        SELECT h.id, COALESCE(own.title, h.title), c.name, COUNT(DISTINCT k.cell_id),
                            COUNT(DISTINCT CASE WHEN a.correct THEN k.cell_id END)
                        FROM account s JOIN class c ON c.id = s.class_id JOIN handout h ON h.class_id = c.id
                        LEFT JOIN notebook own ON own.handout_id = h.id AND own.owner_id = s.id
                        LEFT JOIN notebook original ON original.id = h.notebook_id AND NOT original.trashed
                        LEFT JOIN handout_question q ON q.handout_id = h.id AND NOT q.retired
                        LEFT JOIN seal k ON k.seal_key = q.seal_key
                        LEFT JOIN answer a ON a.seal_key = q.seal_key AND a.student_id = s.id
                        WHERE s.id = ? AND COALESCE(own.id, original.id) IS NOT NULL
                        GROUP BY h.id, own.title, h.title, c.name, given_at ORDER BY given_at""", student)
                .query((row, number) -> new Progress(
                        row.getString(1), row.getString(2), row.getString(3), row.getInt(4), row.getInt(5)))
                .list();
    }
}
