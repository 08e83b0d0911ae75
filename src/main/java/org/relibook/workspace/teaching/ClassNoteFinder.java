package org.relibook.workspace.teaching;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.cells.AnswerKey;
import org.relibook.workspace.account.Person;
import org.relibook.workspace.live.LiveNotebook;
import org.relibook.workspace.store.Store;
import org.relibook.workspace.teaching.HandoutRepository.ClassQuestion;
import org.relibook.workspace.teaching.HandoutRepository.Handout;

/** Finds the {@link ClassNote} for one person and one notebook. It is asked at every redraw, so it remembers the last. */
public final class ClassNoteFinder {
    private final Store store;
    private final HandoutRepository handouts;
    private final Person person;
    private final LiveNotebook live;
    private List<?> inputs = List.of();
    private ClassNote note = new ClassNote.None();

    public ClassNoteFinder(Store store, Person person, LiveNotebook live) {
        this.store = store;
        this.person = person;
        this.live = live;
        handouts = new HandoutRepository(store);
    }

    public synchronized ClassNote of(Notebook shown) {
        boolean student = person.kind() == Person.Kind.STUDENT;
        if (student || person.isMember()) {
            List<?> now = List.of(store.rights.epoch(), shown.header(), HandoutRepository.questionCells(shown));
            if (!now.equals(inputs)) {
                note = student ? forStudent(shown) : forTeacher();
                inputs = now;
            }
        }
        return note;
    }

    private ClassNote forTeacher() {
        Optional<Handout> copied = handouts.ofCopy(live.id());
        if (copied.isPresent()) {
            String student = store.database
                    .sql("SELECT name FROM account a JOIN notebook n ON a.id = owner_id WHERE n.id = ?", live.id())
                    .query(String.class)
                    .optional()
                    .orElse("");
            return new ClassNote.StudentsWork(
                    student, className(copied.get()), copied.get().edition());
        }
        List<Classes.Name> classes = new Classes(store, person).given(live.id());
        return classes.isEmpty() ? new ClassNote.None() : new ClassNote.HandedOut(classes);
    }

    private static Classes.Name className(Handout handout) {
        return new Classes.Name(handout.classId(), handout.className());
    }

    private ClassNote forStudent(Notebook shown) {
        List<Cell> cells = HandoutRepository.questionCells(shown);
        Optional<Handout> copied = handouts.ofCopy(live.id());
        if (copied.isPresent()) {
            List<ClassQuestion> questions = handouts.questions(copied.get().id());
            return new ClassNote.Counted(
                    cells.stream()
                            .filter(cell -> questions.stream().anyMatch(question -> question.isCell(cell)))
                            .map(Cell::id)
                            .collect(Collectors.toSet()),
                    copied.get().edition());
        }
        Optional<Handout> duplicated = cells.stream()
                .flatMap(cell -> handouts.askedOf(person.id(), cell).stream())
                .findFirst()
                .flatMap(question -> handouts.find(question.handout()));
        if (duplicated.isPresent()) {
            return new ClassNote.Counted(Set.of(), duplicated.get().edition());
        }
        return new Classes(store, person)
                .lessons().stream()
                        .filter(lesson -> handouts.find(lesson.id())
                                .filter(handout -> resembles(handout, shown))
                                .isPresent())
                        .<ClassNote>map(lesson -> new ClassNote.Practice(lesson.id(), lesson.title()))
                        .findFirst()
                        .orElse(new ClassNote.None());
    }

    /** By a link to the original, by its title, or by a question, since a teacher may have retitled the gallery's lesson. */
    private boolean resembles(Handout handout, Notebook shown) {
        Set<String> prompts = HandoutRepository.questionCells(shown).stream()
                .map(cell -> AnswerKey.of(cell.source(), shown).prompt())
                .collect(Collectors.toSet());
        return handout.notebook().equals(live.id())
                || handout.title().equalsIgnoreCase(live.title(shown))
                || handouts.questions(handout.id()).stream()
                        .anyMatch(question ->
                                prompts.contains(question.seal().answer().prompt()));
    }
}
