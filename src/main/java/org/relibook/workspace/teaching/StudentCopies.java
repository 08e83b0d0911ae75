package org.relibook.workspace.teaching;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.cells.AnswerKey;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.notebook.edit.InvalidEditException;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.workspace.account.Person;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.error.StorageException;
import org.relibook.workspace.store.Store;
import org.relibook.workspace.teaching.HandoutRepository.ClassQuestion;
import org.relibook.workspace.teaching.HandoutRepository.Handout;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the students' copies of handouts, and sees to it that the questions in them stay the teacher's. */
public final class StudentCopies {
    private static final Logger LOG = LoggerFactory.getLogger(StudentCopies.class);

    private final Store store;
    private final HandoutRepository handouts;

    public StudentCopies(Store store) {
        this.store = store;
        handouts = new HandoutRepository(store);
    }

    void create(Handout handout, Person student) {
        Notebook copy = HandoutRepository.sealed(
                handouts.version(handout).orElseThrow(PermissionException::denied), handouts.questions(handout.id()));
        String id = store.notebooks.insert(student, copy, handout.title(), "");
        store.database
                .sql(
                        "UPDATE notebook SET handout_id = ?, handout_edition = ? WHERE id = ?",
                        handout.id(),
                        handout.edition(),
                        id)
                .update();
        store.seals.hold(id, copy.cells());
        store.results.inherit(handout.notebook(), id);
    }

    /** Brings the questions that the teacher last sent into each copy that has not had them. */
    void catchUp(Handout handout) {
        List<Map.Entry<String, Integer>> behind = store.database
                .sql(
                        "SELECT id, handout_edition FROM notebook WHERE handout_id = ? AND handout_edition < ?",
                        handout.id(),
                        handout.edition())
                .query((row, number) -> Map.entry(row.getString(1), row.getInt(2)))
                .list();
        Optional<Notebook> version = behind.isEmpty() ? Optional.empty() : handouts.version(handout);
        if (version.isEmpty()) {
            return;
        }
        List<ClassQuestion> questions = handouts.questions(handout.id());
        Definitions definitions = new Definitions(version.get(), store.models, Map.of());
        Set<String> needed = HandoutRepository.questionCells(version.get()).stream()
                .flatMap(cell -> definitions.upstream(cell).stream())
                .collect(Collectors.toSet());
        Notebook model = HandoutRepository.sealed(version.get(), questions);
        ModelCorrections corrections = new ModelCorrections(store.database, handout.id());
        for (Map.Entry<String, Integer> edition : behind) {
            String copy = edition.getKey();
            try {
                apply(
                        new QuestionSync(
                                store.notebooks.load(copy),
                                model,
                                questions,
                                needed,
                                corrections.sentAfter(edition.getValue())),
                        copy,
                        handout.teacher());
                markUpToDate(copy, handout);
            } catch (InvalidEditException | ConflictException notNow) {
                LOG.warn("A copy gets its teacher's changes when it is next opened: {}", notNow.getMessage());
            } catch (StorageException unsaved) {
                // The teacher's changes are stored already, so neither the sending nor the other copies may fail with
                // this one.
                LOG.error("A copy could not be saved, and gets its teacher's changes when it is next opened", unsaved);
            }
        }
    }

    private void apply(QuestionSync sync, String copy, Person teacher) {
        // Most corrections change only the key, and then no copy needs to be opened and solved.
        if (sync.edits().isEmpty()) {
            return;
        }
        store.load(copy).ifPresent(live -> {
            if (sync.replacesModel()) {
                live.nameVersion("Before the teacher's correction", teacher);
            }
            sync.edits().forEach(edit -> live.apply(edit, teacher));
        });
    }

    private void markUpToDate(String copy, Handout handout) {
        store.database
                .sql(
                        "DELETE FROM seal_holder h WHERE notebook_id = ? AND EXISTS (SELECT 1 FROM handout_question q"
                                + " WHERE handout_id = ? AND (h.seal_key = legacy_key OR (h.seal_key = q.seal_key AND retired)))",
                        copy,
                        handout.id())
                .update();
        store.database
                .sql("UPDATE notebook SET handout_edition = ? WHERE id = ?", handout.edition(), copy)
                .update();
    }

    /** Sees every change to a notebook before it is saved. Throws {@link PermissionException} if a student touches a teacher's question. */
    public void admit(String id, Notebook before, Notebook after, Person author) {
        List<Cell> was = HandoutRepository.questionCells(before);
        List<Cell> now = HandoutRepository.questionCells(after);
        if (was.equals(now)) {
            return;
        }
        if (author.kind() == Person.Kind.STUDENT) {
            List<ClassQuestion> questions = questionsOf(id);
            for (Cell cell : was) {
                if (questions.stream().anyMatch(question -> question.isCell(cell)) && !isKept(cell, before, after)) {
                    throw new PermissionException("The question `" + cell.label()
                            + "` is your teacher's, so it stays as it is. Add a cell of your own to work in.");
                }
            }
        }
        store.seals.hold(id, now.stream().filter(cell -> !was.contains(cell)).toList());
    }

    /** It may be moved or collapsed, and follow the rename of a cell that it refers to. */
    private static boolean isKept(Cell question, Notebook before, Notebook after) {
        return after.find(question.id())
                .filter(cell -> cell.name().equals(question.name())
                        && (cell.source().equals(question.source())
                                || AnswerKey.of(question.source(), before)
                                        .differences(cell.source(), after)
                                        .isEmpty()))
                .isPresent();
    }

    /** A revision that is to be restored. In a student's copy, it gets the teacher's questions as they are now. */
    public Notebook withPresentQuestions(String id, Notebook revision, Notebook present) {
        List<ClassQuestion> questions = questionsOf(id);
        if (questions.isEmpty()) {
            return revision;
        }
        // One that the student deleted while that was allowed may come back.
        List<ClassQuestion> settled = questions.stream()
                .filter(question -> question.retired()
                        || present.find(question.seal().cell())
                                .filter(cell -> questions.stream().anyMatch(any -> any.isCell(cell)))
                                .isPresent())
                .toList();
        return new QuestionSync(revision, present, settled, Set.of(), Set.of()).outcome();
    }

    private List<ClassQuestion> questionsOf(String copy) {
        return handouts.ofCopy(copy)
                .map(handout -> handouts.questions(handout.id()))
                .orElse(List.of());
    }
}
