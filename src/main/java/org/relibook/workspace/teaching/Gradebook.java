package org.relibook.workspace.teaching;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.relibook.solver.Column;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.store.Store;

/** Who is in a class, and who has answered what. {@code code} is empty while nobody may join. */
public record Gradebook(String name, String code, List<Student> students, List<Handout> handouts) {
    private static final TableShape RESULTS = new TableShape(
            "results",
            "",
            Stream.of("notebook", "student", "question", "status", "tries", "given", "expected", "time")
                    .map(name -> Column.text(name, ""))
                    .toList(),
            TableShape.Plot.NONE);

    public record Student(String id, String name) {}

    /**
     * {@code questions} are the names of the columns, and {@code details} has an entry for each. {@code work} has one for each
     * student, in their order.
     */
    public record Handout(
            String id,
            String notebook,
            Original original,
            String title,
            List<String> questions,
            List<Detail> details,
            List<Work> work) {}

    /** What has become of the teacher's notebook. */
    public enum Original {
        KEPT,
        TRASHED,
        DELETED
    }

    /** A question that is {@code retired} has been replaced or removed, and is in nobody's score. */
    public record Detail(String prompt, boolean retired) {}

    /** {@code copy} is the id of the student's notebook; empty until they start. There is an answer for each question. */
    public record Work(String copy, List<Answer> answers) {}

    public record Answer(boolean correct, int tries, String given, String expected, String time) {
        private static final Answer NONE = new Answer(false, 0, "", "", "");

        private static Answer of(List<AnswerRepository.Try> tries) {
            return AnswerRepository.counted(tries)
                    .map(counted -> new Answer(
                            counted.correct(),
                            counted.number(),
                            counted.given(),
                            counted.expected(),
                            counted.time().truncatedTo(ChronoUnit.SECONDS).toString()))
                    .orElse(NONE);
        }
    }

    static Gradebook read(Store store, String id) {
        List<Student> students = store.database
                .sql("SELECT id, name FROM account WHERE class_id = ? ORDER BY name", id)
                .query((row, number) -> new Student(row.getString(1), row.getString(2)))
                .list();
        List<Handout> handouts = new HandoutRepository(store)
                .ofClass(id).stream()
                        .map(handout -> filled(store, handout, students))
                        .toList();
        return store.database
                .sql("SELECT name, COALESCE(code, '') FROM class WHERE id = ?", id)
                .query((row, number) -> new Gradebook(row.getString(1), row.getString(2), students, handouts))
                .optional()
                .orElseThrow(PermissionException::denied);
    }

    /** The questions are those that students get, and then any earlier ones that were answered. */
    private static Handout filled(Store store, HandoutRepository.Handout handout, List<Student> students) {
        List<String> names = new ArrayList<>();
        List<Detail> details = new ArrayList<>();
        List<Map<String, List<AnswerRepository.Try>>> columns = new ArrayList<>();
        for (HandoutRepository.ClassQuestion question : new HandoutRepository(store).questions(handout.id())) {
            Map<String, List<AnswerRepository.Try>> tries =
                    new AnswerRepository(store.database).byStudent(question.key());
            if (question.current() || !tries.isEmpty()) {
                String name = question.seal().name();
                names.add(question.current() ? name : earlierName(name, names));
                details.add(new Detail(question.seal().answer().prompt(), question.retired()));
                columns.add(tries);
            }
        }
        Map<String, String> copies = new HashMap<>();
        store.database
                .sql("SELECT owner_id, id FROM notebook WHERE handout_id = ?", handout.id())
                .query(row -> {
                    copies.put(row.getString(1), row.getString(2));
                });
        List<Work> work = students.stream()
                .map(student -> new Work(
                        copies.getOrDefault(student.id(), ""),
                        columns.stream()
                                .map(tries -> Answer.of(tries.getOrDefault(student.id(), List.of())))
                                .toList()))
                .toList();
        Map.Entry<String, Original> original = store.database
                .sql("SELECT title, trashed FROM notebook WHERE id = ?", handout.notebook())
                .query((row, number) ->
                        Map.entry(row.getString(1), row.getBoolean(2) ? Original.TRASHED : Original.KEPT))
                .optional()
                .orElse(Map.entry(handout.title(), Original.DELETED));
        return new Handout(
                handout.id(), handout.notebook(), original.getValue(), original.getKey(), names, details, work);
    }

    /** In the CSV the name is all that tells a replaced question from its successor. */
    private static String earlierName(String name, List<String> taken) {
        String free = name;
        for (int number = 1; taken.contains(free); number++) {
            free = (name + " (earlier" + (number == 1 ? "" : " " + number) + ")").strip();
        }
        return free;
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
