package org.relibook.workspace.teaching;

import java.util.Optional;
import java.util.UUID;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.run.NotebookState;
import org.relibook.workspace.account.AccountRepository;
import org.relibook.workspace.answerkey.AnswerKeyStore;
import org.relibook.workspace.db.Transactions;
import org.relibook.workspace.error.NotFoundException;
import org.relibook.workspace.error.NotReadyException;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.live.LiveNotebook;
import org.relibook.workspace.live.LiveNotebooks;
import org.relibook.workspace.model.HandoutReview;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.store.RevisionHistory;
import org.relibook.workspace.teaching.HandoutRepository.Handout;

/** This class hands a notebook out to a class, and later reviews and sends the teacher's changes to it. */
public final class HandoutPublisher {

    private final HandoutRepository handouts;
    private final AnswerRepository answers;
    private final AccountRepository accounts;
    private final AnswerKeyStore answerKeys;
    private final AnswerJudge judge;
    private final StudentCopies copies;
    private final LiveNotebooks liveNotebooks;
    private final RevisionHistory revisions;
    private final ClassRepository classes;
    private final Transactions transactions;

    public HandoutPublisher(
            HandoutRepository handouts,
            AnswerRepository answers,
            AccountRepository accounts,
            AnswerKeyStore answerKeys,
            AnswerJudge judge,
            StudentCopies copies,
            LiveNotebooks liveNotebooks,
            RevisionHistory revisions,
            ClassRepository classes,
            Transactions transactions) {
        this.handouts = handouts;
        this.answers = answers;
        this.accounts = accounts;
        this.answerKeys = answerKeys;
        this.judge = judge;
        this.copies = copies;
        this.liveNotebooks = liveNotebooks;
        this.revisions = revisions;
        this.classes = classes;
        this.transactions = transactions;
    }

    /** The caller holds the {@link ClassLock}. Opening the notebook can take a while, so {@code recheck} runs after it. */
    public void handOut(String classId, String notebook, Person teacher, Runnable recheck) {
        if (handouts.exists(classId, notebook)) {
            throw new ConflictException("That notebook has been handed out already.");
        }
        // Loading solves it, so its results are there when the students come.
        LiveNotebook live = liveNotebooks.open(notebook).orElseThrow(PermissionException::denied);
        recheck.run();
        String className =
                classes.find(classId).orElseThrow(PermissionException::denied).name();
        long revision = live.nameVersion("Handed out to " + className, teacher);
        Notebook version = revisions.load(notebook, revision).orElseThrow(PermissionException::denied);
        String handout = UUID.randomUUID().toString();
        transactions.save(() -> {
            handouts.insert(handout, classId, notebook, live.title(version), revision);
            int place = 0;
            for (Cell cell : Questions.cellsOf(version)) {
                String key = answerKeys.addPrivate(
                        notebook, cell.id(), cell.name(), answerKeys.unsealedAnswer(cell, version));
                handouts.insertQuestion(handout, key);
                handouts.placeQuestion(key, place++);
            }
        });
    }

    public HandoutReview review(String classId, String handoutId) {
        Handout handout = find(classId, handoutId);
        return compare(handout, original(handout).session().state()).review();
    }

    /** Returns the way to stop watching. */
    public Runnable watchOriginal(String classId, String handoutId, Runnable watcher) {
        return original(find(classId, handoutId)).session().watch(watcher);
    }

    /** Sends what the review with that token showed, or else nothing. The caller holds the {@link ClassLock}. */
    public void send(String classId, String handoutId, String token, Person teacher) {
        Handout handout = find(classId, handoutId);
        LiveNotebook live = original(handout);
        NotebookState state = live.session().state();
        HandoutUpdate update = compare(handout, state);
        HandoutReview review = update.review();
        requireUnchanged(review.token().equals(token));
        if (!review.obstacles().isEmpty()) {
            throw new NotReadyException("Not sent. " + review.obstacles().get(0));
        }
        long revision = live.nameVersion("Sent to " + handout.className(), teacher);
        requireUnchanged(revisions.load(handout.notebook(), revision).equals(Optional.of(state.notebook())));
        transactions.save(() -> update.save(revision, live.title(state.notebook())));
        copies.catchUp(find(classId, handoutId));
    }

    private HandoutUpdate compare(Handout handout, NotebookState state) {
        Notebook lastSent =
                revisions.load(handout.notebook(), handout.revision()).orElse(state.notebook());
        return new HandoutUpdate(handout, lastSent, state, handouts, answers, accounts, answerKeys, judge);
    }

    /** A handout of another class is not found, so a teacher cannot reach it by its id. */
    private Handout find(String classId, String handoutId) {
        return handouts.find(handoutId)
                .filter(found -> found.classId().equals(classId))
                .orElseThrow(() -> new NotFoundException("That handout has been taken back."));
    }

    private LiveNotebook original(Handout handout) {
        return liveNotebooks
                .open(handout.notebook())
                .orElseThrow(
                        () -> new NotFoundException("The notebook has been deleted, so it has no changes to send."));
    }

    private static void requireUnchanged(boolean unchanged) {
        if (!unchanged) {
            throw new ConflictException(
                    "Not sent: there have been other changes meanwhile. Look at them, and send again.");
        }
    }
}
