package org.relibook.workspace;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.cells.AnswerKey;
import org.relibook.workspace.access.Permissions;
import org.relibook.workspace.account.AccountRepository;
import org.relibook.workspace.live.LiveNotebook;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.store.NotebookRepository;
import org.relibook.workspace.teaching.HandoutRepository;
import org.relibook.workspace.teaching.HandoutRepository.ClassQuestion;
import org.relibook.workspace.teaching.HandoutRepository.Handout;
import org.relibook.workspace.teaching.Questions;

/**
 * This class finds the {@link ClassNote} for one person and one notebook. It is asked at every redraw, so it remembers
 * the last one.
 */
final class ClassNoteFinder {
    private List<?> inputs = List.of();
    private ClassNote note = new ClassNote.None();
    private final Person person;
    private final LiveNotebook live;
    private final Classes classes;
    private final Permissions permissions;
    private final HandoutRepository handouts;
    private final NotebookRepository notebooks;
    private final AccountRepository accounts;

    ClassNoteFinder(
            Person person,
            LiveNotebook live,
            Classes classes,
            Permissions permissions,
            HandoutRepository handouts,
            NotebookRepository notebooks,
            AccountRepository accounts) {
        this.person = person;
        this.live = live;
        this.classes = classes;
        this.permissions = permissions;
        this.handouts = handouts;
        this.notebooks = notebooks;
        this.accounts = accounts;
    }

    synchronized ClassNote of(Notebook shown) {
        boolean student = person.kind() == Person.Kind.STUDENT;
        if (student || person.isMember()) {
            List<?> now = List.of(permissions.epoch(), shown.header(), Questions.cellsOf(shown));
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
            String student = accounts.nameOf(notebooks.ownerOf(live.id()));
            return new ClassNote.StudentsWork(
                    student, className(copied.get()), copied.get().edition());
        }
        List<Classes.Name> given = classes.handedOutTo(live.id());
        return given.isEmpty() ? new ClassNote.None() : new ClassNote.HandedOut(given);
    }

    private static Classes.Name className(Handout handout) {
        return new Classes.Name(handout.classId(), handout.className());
    }

    private ClassNote forStudent(Notebook shown) {
        List<Cell> cells = Questions.cellsOf(shown);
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
                .flatMap(cell -> handouts.findQuestionAskedOf(person.id(), cell).stream())
                .findFirst()
                .flatMap(question -> handouts.find(question.handout()));
        if (duplicated.isPresent()) {
            return new ClassNote.Counted(Set.of(), duplicated.get().edition());
        }
        return classes.lessons().stream()
                .filter(lesson -> handouts.find(lesson.id())
                        .filter(handout -> resembles(handout, shown))
                        .isPresent())
                .<ClassNote>map(lesson -> new ClassNote.Practice(lesson.id(), lesson.title()))
                .findFirst()
                .orElse(new ClassNote.None());
    }

    /** By a link to the original, by its title, or by a question, since a teacher may have retitled the gallery's lesson. */
    private boolean resembles(Handout handout, Notebook shown) {
        Set<String> prompts = Questions.cellsOf(shown).stream()
                .map(cell -> AnswerKey.of(cell.source(), shown).prompt())
                .collect(Collectors.toSet());
        return handout.notebook().equals(live.id())
                || handout.title().equalsIgnoreCase(live.title(shown))
                || handouts.questions(handout.id()).stream()
                        .anyMatch(question ->
                                prompts.contains(question.answerKey().answer().prompt()));
    }
}
