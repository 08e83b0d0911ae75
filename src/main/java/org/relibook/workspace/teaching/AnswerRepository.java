package org.relibook.workspace.teaching;

import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.relibook.workspace.db.Database;

/** This repository reads and writes the students' attempts at the questions of handouts. */
public final class AnswerRepository {

    private final Database database;

    public AnswerRepository(Database database) {
        this.database = database;
    }

    /** Returns each student's attempts at a question, by the student's id. */
    Map<String, List<Attempt>> byStudent(String question) {
        return attempts("seal_key = ?", question).stream()
                .collect(Collectors.groupingBy(Attempt::student, LinkedHashMap::new, Collectors.toList()));
    }

    List<Attempt> of(String question, String student) {
        return attempts("seal_key = ? AND student_id = ?", question, student);
    }

    private List<Attempt> attempts(String condition, Object... parameters) {
        return database.sql("SELECT * FROM answer WHERE " + condition + " ORDER BY try_number", parameters)
                .query((row, number) -> new Attempt(
                        row.getString("seal_key"),
                        row.getString("student_id"),
                        row.getInt("try_number"),
                        row.getString("given"),
                        row.getString("expected"),
                        row.getBoolean("correct"),
                        row.getObject("answered_at", Instant.class)))
                .list();
    }

    /** Each replaces any attempt of the same number. */
    void write(Collection<Attempt> attempts) {
        attempts.forEach(made -> database.sql(
                        "MERGE INTO answer VALUES (?, ?, ?, ?, ?, ?, ?)",
                        made.question(),
                        made.student(),
                        made.number(),
                        made.given(),
                        made.expected(),
                        made.correct(),
                        made.time())
                .update());
    }
}
