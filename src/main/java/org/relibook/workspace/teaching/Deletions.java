package org.relibook.workspace.teaching;

import org.relibook.workspace.answerkey.AnswerKeyStore;
import org.relibook.workspace.db.Transactions;
import org.relibook.workspace.store.NotebookRepository;

/**
 * This class deletes notebooks, handouts, students and classes for good, with the answer keys that only they needed.
 * Its callers hold the {@link ClassLock}.
 */
public final class Deletions {

    private final NotebookRepository notebooks;
    private final ClassRepository classes;
    private final HandoutRepository handouts;
    private final AnswerKeyStore answerKeys;
    private final Transactions transactions;

    public Deletions(
            NotebookRepository notebooks,
            ClassRepository classes,
            HandoutRepository handouts,
            AnswerKeyStore answerKeys,
            Transactions transactions) {
        this.notebooks = notebooks;
        this.classes = classes;
        this.handouts = handouts;
        this.answerKeys = answerKeys;
        this.transactions = transactions;
    }

    /** Does nothing unless the notebook is in the trash. */
    public void deleteNotebook(String id) {
        transactions.inTransaction(() -> {
            if (notebooks.deleteIfTrashed(id)) {
                deleteLeftovers();
            }
        });
    }

    public void deleteHandout(String classId, String handout) {
        transactions.inTransaction(() -> {
            handouts.delete(classId, handout);
            deleteLeftovers();
        });
    }

    /** Does nothing to an account that is not in that class. */
    public void deleteStudent(String classId, String student) {
        transactions.inTransaction(() -> {
            notebooks.deleteOfStudent(classId, student);
            classes.deleteStudent(classId, student);
            deleteLeftovers();
        });
    }

    public void deleteClass(String classId) {
        transactions.inTransaction(() -> {
            notebooks.deleteOfAllStudents(classId);
            classes.delete(classId);
            deleteLeftovers();
        });
    }

    private void deleteLeftovers() {
        handouts.deleteOrphans();
        answerKeys.deleteUnused();
    }
}
