package org.relibook.workspace.teaching;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.notebook.edit.InvalidEditException;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.solver.Models;
import org.relibook.workspace.answerkey.AnswerKeyStore;
import org.relibook.workspace.concurrent.ChangeSignal;
import org.relibook.workspace.db.Transactions;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.error.StorageException;
import org.relibook.workspace.live.LiveNotebooks;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.store.NotebookRepository;
import org.relibook.workspace.store.RevisionHistory;
import org.relibook.workspace.store.StoredResults;
import org.relibook.workspace.teaching.HandoutRepository.ClassQuestion;
import org.relibook.workspace.teaching.HandoutRepository.Handout;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This class makes the students' copies of handouts, and brings the teacher's later changes into them. */
public final class StudentCopies {
    private static final Logger LOG = LoggerFactory.getLogger(StudentCopies.class);
    private final HandoutRepository handouts;
    private final StudentCopyRepository copies;
    private final NotebookRepository notebooks;
    private final RevisionHistory revisions;
    private final StoredResults results;
    private final AnswerKeyStore answerKeys;
    private final LiveNotebooks liveNotebooks;
    private final Models models;
    private final Transactions transactions;
    private final ChangeSignal classChanges;

    public StudentCopies(
            HandoutRepository handouts,
            StudentCopyRepository copies,
            NotebookRepository notebooks,
            RevisionHistory revisions,
            StoredResults results,
            AnswerKeyStore answerKeys,
            LiveNotebooks liveNotebooks,
            Models models,
            Transactions transactions,
            ChangeSignal classChanges) {
        this.handouts = handouts;
        this.copies = copies;
        this.notebooks = notebooks;
        this.revisions = revisions;
        this.results = results;
        this.answerKeys = answerKeys;
        this.liveNotebooks = liveNotebooks;
        this.models = models;
        this.transactions = transactions;
        this.classChanges = classChanges;
    }

    /** Returns the id of the student's copy, which it makes or brings up to date. The caller holds the {@link ClassLock}. */
    public String copyFor(String handoutId, Person student) {
        Handout handout = handouts.find(handoutId).orElseThrow(PermissionException::denied);
        // The server may have stopped while the teacher's changes were on their way.
        catchUp(handout);
        if (copies.find(handoutId, student.id()).isEmpty()) {
            transactions.inTransaction(() -> create(handout, student));
            classChanges.fire();
        }
        return copies.find(handoutId, student.id()).orElseThrow(PermissionException::denied);
    }

    private void create(Handout handout, Person student) {
        Notebook copy = Questions.sealed(
                sentVersion(handout).orElseThrow(PermissionException::denied), handouts.questions(handout.id()));
        String id = notebooks.insert(student, copy, handout.title());
        copies.attach(id, handout.id(), handout.edition());
        answerKeys.retainFor(id, copy.cells());
        results.copyRunTimes(handout.notebook(), id);
    }

    /** Brings the questions that the teacher last sent into each copy that has not had them. */
    void catchUp(Handout handout) {
        List<StudentCopyRepository.StudentCopy> behind = copies.olderThan(handout.id(), handout.edition());
        Optional<Notebook> version = behind.isEmpty() ? Optional.empty() : sentVersion(handout);
        if (version.isEmpty()) {
            return;
        }
        List<ClassQuestion> questions = handouts.questions(handout.id());
        Definitions definitions = new Definitions(version.get(), models, Map.of());
        Set<String> needed = Questions.cellsOf(version.get()).stream()
                .flatMap(cell -> definitions.upstream(cell).stream())
                .collect(Collectors.toSet());
        Notebook model = Questions.sealed(version.get(), questions);

        for (StudentCopyRepository.StudentCopy outdated : behind) {
            String copy = outdated.id();
            try {
                apply(
                        new QuestionSync(
                                notebooks.load(copy),
                                model,
                                questions,
                                needed,
                                handouts.cellsSentAfter(handout.id(), outdated.edition())),
                        copy,
                        handout.teacher());
                copies.releaseOldKeys(copy, handout.id());
                copies.setEdition(copy, handout.edition());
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
        liveNotebooks.open(copy).ifPresent(live -> {
            if (sync.replacesModel()) {
                live.nameVersion("Before the teacher's correction", teacher);
            }
            sync.edits().forEach(edit -> live.apply(edit, teacher));
        });
    }

    private Optional<Notebook> sentVersion(Handout handout) {
        return revisions.load(handout.notebook(), handout.revision());
    }
}
