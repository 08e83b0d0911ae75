package org.relibook.workspace.teaching;

import java.util.List;
import java.util.Set;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.cells.AnswerKey;
import org.relibook.workspace.answerkey.AnswerKeyStore;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.live.EditGuard;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.teaching.HandoutRepository.ClassQuestion;

/** This class keeps the teacher's questions in a student's copy from being changed, by an edit or by a restore. */
public final class QuestionGuard implements EditGuard {

    private final HandoutRepository handouts;
    private final AnswerKeyStore answerKeys;

    public QuestionGuard(HandoutRepository handouts, AnswerKeyStore answerKeys) {
        this.handouts = handouts;
        this.answerKeys = answerKeys;
    }

    @Override
    public void admit(String id, Notebook before, Notebook after, Person author) {
        List<Cell> was = Questions.cellsOf(before);
        List<Cell> now = Questions.cellsOf(after);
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
        answerKeys.retainFor(
                id, now.stream().filter(cell -> !was.contains(cell)).toList());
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

    /** In a student's copy, the revision gets the teacher's questions as they are now. */
    @Override
    public Notebook adaptRevision(String id, Notebook revision, Notebook present) {
        List<ClassQuestion> questions = questionsOf(id);
        if (questions.isEmpty()) {
            return revision;
        }
        // One that the student deleted while that was allowed may come back.
        List<ClassQuestion> settled = questions.stream()
                .filter(question -> question.retired()
                        || present.find(question.answerKey().cell())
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
