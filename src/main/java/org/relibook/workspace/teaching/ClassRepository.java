package org.relibook.workspace.teaching;

import java.util.List;
import java.util.Optional;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.model.Gradebook;

/** This repository reads and writes classes, their joining codes and the lists of their students. */
public final class ClassRepository {
    /** {@code code} is empty while nobody may join. */
    public record StoredClass(String id, String name, String code, int students) {}

    private final Database database;

    public ClassRepository(Database database) {
        this.database = database;
    }

    public void insert(String id, String teacher, String name, String code) {
        database.sql("INSERT INTO class VALUES (?, ?, ?, ?)", id, teacher, name, code)
                .update();
    }

    Optional<StoredClass> find(String id) {
        return classes("id = ?", id).stream().findFirst();
    }

    /** Lists them by name. */
    public List<StoredClass> taughtBy(String teacher) {
        return classes("teacher_id = ?", teacher);
    }

    private List<StoredClass> classes(String condition, String parameter) {
        return database.sql(
                        "SELECT id, name, COALESCE(code, ''), (SELECT COUNT(*) FROM account WHERE class_id = c.id) FROM class c WHERE "
                                + condition + " ORDER BY name",
                        parameter)
                .query((row, number) ->
                        new StoredClass(row.getString(1), row.getString(2), row.getString(3), row.getInt(4)))
                .list();
    }

    public boolean isTaughtBy(String id, String teacher) {
        return database.exists("SELECT 1 FROM class WHERE id = ? AND teacher_id = ?", id, teacher);
    }

    /** Returns the id of the class that has this code, unless its teacher's account is disabled. */
    public Optional<String> findOpenByCode(String code) {
        return database.sql(
                        "SELECT c.id FROM class c JOIN account a ON a.id = teacher_id WHERE code = ? AND NOT disabled",
                        code)
                .query(String.class)
                .optional();
    }

    /** An empty code closes the class. */
    public void setCode(String id, String code) {
        database.sql("UPDATE class SET code = NULLIF(?, '') WHERE id = ?", code, id)
                .update();
    }

    /** Lists them by name. */
    List<Gradebook.Student> students(String id) {
        return database.sql("SELECT id, name FROM account WHERE class_id = ? ORDER BY name", id)
                .query((row, number) -> new Gradebook.Student(row.getString(1), row.getString(2)))
                .list();
    }

    public long countStudents(String id) {
        return database.sql("SELECT COUNT(*) FROM account WHERE class_id = ?", id)
                .query(Long.class)
                .single();
    }

    public boolean hasStudent(String id, String student) {
        return database.exists("SELECT 1 FROM account WHERE id = ? AND class_id = ?", student, id);
    }

    void deleteStudent(String id, String student) {
        database.sql("DELETE FROM account WHERE class_id = ? AND id = ?", id, student)
                .update();
    }

    /** Deletes the accounts of its students too. Needs a transaction. */
    void delete(String id) {
        database.sql("DELETE FROM account WHERE class_id = ?", id).update();
        database.sql("DELETE FROM class WHERE id = ?", id).update();
    }
}
