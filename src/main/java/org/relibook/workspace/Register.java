package org.relibook.workspace;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.relibook.solver.Column;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;

/** Who is in a class, and who has answered what. {@code code} is empty while nobody may join. */
public record Register(String name, String code, List<Student> students, List<Handout> handouts) {
    private static final TableShape RESULTS = new TableShape(
            "results",
            "",
            Stream.of("notebook", "student", "question", "status", "tries", "given", "expected", "time")
                    .map(name -> Column.text(name, ""))
                    .toList(),
            TableShape.Plot.NONE);

    public record Student(String id, String name) {}

    /** {@code work} has an entry for each student, in their order. */
    public record Handout(String id, String notebook, String title, List<String> questions, List<Work> work) {}

    /** {@code copy} is the id of the student's notebook; empty until they start. There is an answer for each question. */
    public record Work(String copy, List<Answer> answers) {}

    public record Answer(boolean correct, int tries, String given, String expected, String time) {
        private static final Answer NONE = new Answer(false, 0, "", "", "");
    }

    static Register read(Database database, String id) {
        List<Student> students = database.sql("SELECT id, name FROM account WHERE class_id = ? ORDER BY name", id)
                .query((row, number) -> new Student(row.getString(1), row.getString(2)))
                .list();
        List<Handout> handouts = database
                .sql(
                        "SELECT h.id, notebook_id, COALESCE(n.title, h.title) FROM handout h LEFT JOIN notebook n ON n.id = notebook_id WHERE class_id = ? ORDER BY given_at",
                        id)
                .query((row, number) ->
                        new Handout(row.getString(1), row.getString(2), row.getString(3), List.of(), List.of()))
                .list()
                .stream()
                .map(handout -> filled(database, handout, students))
                .toList();
        return database.sql("SELECT name, COALESCE(code, '') FROM class WHERE id = ?", id)
                .query((row, number) -> new Register(row.getString(1), row.getString(2), students, handouts))
                .optional()
                .orElseThrow(Rights::denial);
    }

    /** The questions are the original's, and then any that were answered before they were deleted from it. */
    private static Handout filled(Database database, Handout handout, List<Student> students) {
        Map<String, String> questions = new LinkedHashMap<>();
        Map<String, String> copies = new HashMap<>();
        Map<List<String>, Answer> answers = new HashMap<>();
        database.sql(
                        "SELECT id, name FROM cell WHERE notebook_id = ? AND role = 'QUESTION' ORDER BY place",
                        handout.notebook())
                .query(row -> {
                    questions.put(row.getString(1), row.getString(2));
                });
        database.sql("SELECT owner_id, id FROM notebook WHERE handout_id = ?", handout.id())
                .query(row -> {
                    copies.put(row.getString(1), row.getString(2));
                });
        database.sql("SELECT * FROM answer WHERE handout_id = ? ORDER BY question", handout.id())
                .query(row -> {
                    questions.putIfAbsent(row.getString("cell_id"), row.getString("question"));
                    answers.put(
                            List.of(row.getString("student_id"), row.getString("cell_id")),
                            new Answer(
                                    row.getBoolean("correct"),
                                    row.getInt("tries"),
                                    row.getString("given"),
                                    row.getString("expected"),
                                    row.getObject("answered_at", Instant.class)
                                            .truncatedTo(ChronoUnit.SECONDS)
                                            .toString()));
                });
        List<Work> work = students.stream()
                .map(student -> new Work(
                        copies.getOrDefault(student.id(), ""),
                        questions.keySet().stream()
                                .map(cell -> answers.getOrDefault(List.of(student.id(), cell), Answer.NONE))
                                .toList()))
                .toList();
        return new Handout(handout.id(), handout.notebook(), handout.title(), List.copyOf(questions.values()), work);
    }

    /** A row for each handout, student and question. */
    public Table table() {
        Table.Builder table = new Table.Builder(RESULTS);
        for (Handout handout : handouts) {
            for (int student = 0; student < students.size(); student++) {
                for (int question = 0; question < handout.questions().size(); question++) {
                    Answer answer = handout.work().get(student).answers().get(question);
                    table.add(
                            handout.title(),
                            students.get(student).name(),
                            handout.questions().get(question),
                            answer.tries() == 0 ? "unanswered" : answer.correct() ? "right" : "wrong",
                            answer.tries(),
                            numberOrText(answer.given()),
                            numberOrText(answer.expected()),
                            answer.time());
                }
            }
        }
        return table.build();
    }

    /** As text, a negative number would be defused like a formula. */
    private static Object numberOrText(String text) {
        return text.matches("-\\d+(\\.\\d+)?([eE][-+]?\\d{1,2})?") ? (Object) Double.valueOf(text) : text;
    }
}
