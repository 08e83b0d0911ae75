package org.relibook.workspace.model;

import java.util.List;
import java.util.stream.Stream;
import org.relibook.solver.Column;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;

/**
 * This record lists the students of a class and their answers to each handout. {@code code} is empty while nobody may
 * join.
 */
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

    public record Answer(boolean correct, int tries, String given, String expected, String time) {}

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
