package org.relibook.workspace.teaching;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.model.Gradebook;
import org.relibook.workspace.model.Gradebook.Answer;
import org.relibook.workspace.model.Gradebook.Detail;
import org.relibook.workspace.model.Gradebook.Original;
import org.relibook.workspace.model.Gradebook.Student;
import org.relibook.workspace.model.Gradebook.Work;

/** This class puts together the {@link Gradebook} of a class from its students, handouts and attempts. */
public final class GradebookReader {
    private static final Answer UNANSWERED = new Answer(false, 0, "", "", "");

    private final ClassRepository classes;
    private final HandoutRepository handouts;
    private final StudentCopyRepository copies;
    private final AnswerRepository answers;

    public GradebookReader(
            ClassRepository classes,
            HandoutRepository handouts,
            StudentCopyRepository copies,
            AnswerRepository answers) {
        this.classes = classes;
        this.handouts = handouts;
        this.copies = copies;
        this.answers = answers;
    }

    public Gradebook read(String classId) {
        List<Student> students = classes.students(classId);
        List<Gradebook.Handout> given = handouts.ofClass(classId).stream()
                .map(handout -> withAnswers(handout, students))
                .toList();
        return classes.find(classId)
                .map(found -> new Gradebook(found.name(), found.code(), students, given))
                .orElseThrow(PermissionException::denied);
    }

    /** The questions are those that students get, and then any earlier ones that were answered. */
    private Gradebook.Handout withAnswers(HandoutRepository.Handout handout, List<Student> students) {
        List<String> names = new ArrayList<>();
        List<Detail> details = new ArrayList<>();
        List<Map<String, List<Attempt>>> columns = new ArrayList<>();
        for (HandoutRepository.ClassQuestion question : handouts.questions(handout.id())) {
            Map<String, List<Attempt>> attempts = answers.byStudent(question.key());
            if (question.current() || !attempts.isEmpty()) {
                String name = question.answerKey().name();
                names.add(question.current() ? name : earlierName(name, names));
                details.add(new Detail(question.answerKey().answer().prompt(), question.retired()));
                columns.add(attempts);
            }
        }
        Map<String, String> copyIds = new HashMap<>();
        copies.ofHandout(handout.id()).forEach(copy -> copyIds.put(copy.student(), copy.id()));
        List<Work> work = students.stream()
                .map(student -> new Work(
                        copyIds.getOrDefault(student.id(), ""),
                        columns.stream()
                                .map(attempts -> countedAnswer(attempts.getOrDefault(student.id(), List.of())))
                                .toList()))
                .toList();
        Optional<HandoutRepository.Original> original = handouts.findOriginal(handout);
        return new Gradebook.Handout(
                handout.id(),
                handout.notebook(),
                original.map(found -> found.trashed() ? Original.TRASHED : Original.KEPT)
                        .orElse(Original.DELETED),
                original.map(HandoutRepository.Original::title).orElse(handout.title()),
                names,
                details,
                work);
    }

    /** In the CSV the name is all that tells a replaced question from its successor. */
    private static String earlierName(String name, List<String> taken) {
        String free = name;
        for (int number = 1; taken.contains(free); number++) {
            free = (name + " (earlier" + (number == 1 ? "" : " " + number) + ")").strip();
        }
        return free;
    }

    private static Answer countedAnswer(List<Attempt> attempts) {
        return Attempt.counted(attempts)
                .map(counted -> new Answer(
                        counted.correct(),
                        counted.number(),
                        counted.given(),
                        counted.expected(),
                        counted.time().truncatedTo(ChronoUnit.SECONDS).toString()))
                .orElse(UNANSWERED);
    }
}
