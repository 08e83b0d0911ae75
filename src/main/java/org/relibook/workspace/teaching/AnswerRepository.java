package org.relibook.workspace.teaching;

import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.relibook.workspace.db.Database;

/** Reads and writes the students' tries at the questions of handouts. */
final class AnswerRepository {

    /** {@code question} is a seal's key. {@code expected} is what its answer came to in the student's copy. */
    record Try(
            String question,
            String student,
            int number,
            String given,
            String expected,
            boolean correct,
            Instant time) {}

    private final Database database;

    AnswerRepository(Database database) {
        this.database = database;
    }

    /** The try that stands for a student's answer: the first right one, or else the last. */
    static Optional<Try> counted(List<Try> tries) {
        return tries.stream()
                .filter(Try::correct)
                .findFirst()
                .or(() -> tries.stream().reduce((earlier, later) -> later));
    }

    /** Each student's tries at a question, by the student's id. */
    Map<String, List<Try>> byStudent(String question) {
        return tries("seal_key = ?", question).stream()
                .collect(Collectors.groupingBy(Try::student, LinkedHashMap::new, Collectors.toList()));
    }

    List<Try> of(String question, String student) {
        return tries("seal_key = ? AND student_id = ?", question, student);
    }

    private List<Try> tries(String condition, Object... parameters) {
        return database.sql("SELECT * FROM answer WHERE " + condition + " ORDER BY try_number", parameters)
                .query((row, number) -> new Try(
                        row.getString("seal_key"),
                        row.getString("student_id"),
                        row.getInt("try_number"),
                        row.getString("given"),
                        row.getString("expected"),
                        row.getBoolean("correct"),
                        row.getObject("answered_at", Instant.class)))
                .list();
    }

    /** Each replaces any try of the same number. */
    void write(Collection<Try> tries) {
        tries.forEach(made -> database.sql(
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
