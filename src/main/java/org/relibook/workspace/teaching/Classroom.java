package org.relibook.workspace.teaching;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.run.NotebookState;
import org.relibook.solver.Digest;
import org.relibook.workspace.access.Access;
import org.relibook.workspace.account.AccountRepository;
import org.relibook.workspace.account.Person;
import org.relibook.workspace.account.RandomTokens;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.error.NotFoundException;
import org.relibook.workspace.error.NotReadyException;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.live.LiveNotebook;
import org.relibook.workspace.store.ChangeSignal;
import org.relibook.workspace.store.Store;

/** One class, as its teacher sees and changes it. */
public final class Classroom {

    private record Stamp(String handout, int edition, Instant edited) {}

    private final Store store;
    private final Person person;
    private final String id;
    private final HandoutRepository handouts;

    /** The class's page asks after every answer, and comparing two notebooks is too slow for that. */
    private final Map<Stamp, Boolean> differs = new HashMap<>();

    Classroom(Store store, Person person, String id) {
        this.store = store;
        this.person = person;
        this.id = id;
        handouts = new HandoutRepository(store);
    }

    public boolean isAllowed() {
        return store.rights.isSignedIn(person)
                && store.database.exists("SELECT 1 FROM class WHERE id = ? AND teacher_id = ?", id, person.id());
    }

    private Database database() {
        store.rights.require(person, isAllowed());
        return store.database;
    }

    public Gradebook register() {
        store.rights.require(person, isAllowed());
        return Gradebook.read(store, id);
    }

    /** {@code watcher} is called when the register or the teacher's access may have changed. Returns the way to end that. */
    public Runnable watch(Runnable watcher) {
        return ChangeSignal.all(store.classNews.watch(watcher), store.rights.watch(watcher));
    }

    /** Opening gives a new code. Those who have joined stay either way. */
    public void setOpen(boolean open) {
        database()
                .sql("UPDATE class SET code = NULLIF(?, '') WHERE id = ?", open ? RandomTokens.code(2) : "", id)
                .update();
        store.classNews.fire();
    }

    /** The class gets the notebook as it is now, which becomes a named version. Later edits wait for {@link #send}. */
    public void handOut(String notebook) {
        store.rights.require(person, notebook, Access.OWN);
        synchronized (store.classNews) {
            if (database().exists("SELECT 1 FROM handout WHERE class_id = ? AND notebook_id = ?", id, notebook)) {
                throw new ConflictException("That notebook has been handed out already.");
            }
            // Loading solves it, so its results are there when the students come.
            LiveNotebook live = store.load(notebook).orElseThrow(PermissionException::denied);
            long revision = live.nameVersion("Handed out to " + register().name(), person);
            Notebook version = store.revisions.load(notebook, revision).orElseThrow(PermissionException::denied);
            Database.saving(
                    () -> store.database.inTransaction(() -> insert(notebook, live.title(version), revision, version)));
        }
        store.rights.changed();
    }

    private void insert(String notebook, String title, long revision, Notebook version) {
        String handout = UUID.randomUUID().toString();
        store.database
                .sql(
                        "INSERT INTO handout (id, class_id, notebook_id, title, given_at, revision_id, edition) VALUES (?, ?, ?, ?, CURRENT_TIMESTAMP, ?, 0)",
                        handout,
                        id,
                        notebook,
                        title,
                        revision)
                .update();
        int place = 0;
        for (Cell cell : HandoutRepository.questionCells(version)) {
            handouts.place(
                    handouts.addQuestion(own(handout), cell.id(), cell.name(), store.seals.whole(cell, version)),
                    place++);
        }
    }

    private HandoutRepository.Handout own(String handout) {
        store.rights.require(person, isAllowed());
        return handouts.find(handout)
                .filter(found -> found.classId().equals(id))
                .orElseThrow(() -> new NotFoundException("That handout has been taken back."));
    }

    /** The ids of the handouts that have changes to send. An upgraded one may have some without having been edited. */
    public synchronized List<String> unsent() {
        List<Stamp> candidates = database()
                .sql("""
                        SELECT h.id, edition, updated_at FROM handout h
                        JOIN notebook n ON n.id = h.notebook_id JOIN revision r ON r.id = h.revision_id
                        WHERE class_id = ? AND (updated_at <> edited_at OR (edition = 0 AND EXISTS (
                            SELECT 1 FROM handout_question WHERE handout_id = h.id AND legacy_key IS NOT NULL)))""", id)
                .query((row, number) -> new Stamp(row.getString(1), row.getInt(2), row.getObject(3, Instant.class)))
                .list();
        differs.keySet().retainAll(candidates);
        return candidates.stream()
                .filter(stamp -> differs.computeIfAbsent(
                        stamp, unknown -> review(stamp.handout()).hasChanges()))
                .map(Stamp::handout)
                .toList();
    }

    /** What {@link #send} would do. Nothing changes. */
    public HandoutReview review(String handout) {
        HandoutRepository.Handout given = own(handout);
        return new HandoutUpdate(store, given, original(given).session().state()).review();
    }

    /** {@code watcher} is called when that handout's review may have changed. Returns the way to end that. */
    public Runnable watchReview(String handout, Runnable watcher) {
        return original(own(handout)).session().watch(watcher);
    }

    private LiveNotebook original(HandoutRepository.Handout handout) {
        return store.load(handout.notebook())
                .orElseThrow(
                        () -> new NotFoundException("The notebook has been deleted, so it has no changes to send."));
    }

    /** Sends the class what the review with that token showed, or else nothing. */
    public void send(String handout, String token) {
        synchronized (store.classNews) {
            HandoutRepository.Handout given = own(handout);
            LiveNotebook live = original(given);
            NotebookState state = live.session().state();
            HandoutUpdate update = new HandoutUpdate(store, given, state);
            HandoutReview review = update.review();
            requireUnchanged(review.token().equals(token));
            if (!review.obstacles().isEmpty()) {
                throw new NotReadyException("Not sent. " + review.obstacles().get(0));
            }
            long revision = live.nameVersion("Sent to " + given.className(), person);
            requireUnchanged(store.revisions.load(given.notebook(), revision).equals(Optional.of(state.notebook())));
            update.save(revision, live.title(state.notebook()));
            new StudentCopies(store).catchUp(own(handout));
        }
        store.rights.changed();
    }

    private static void requireUnchanged(boolean unchanged) {
        if (!unchanged) {
            throw new ConflictException(
                    "Not sent: there have been other changes meanwhile. Look at them, and send again.");
        }
    }

    /** Deletes its answers. The students keep their copies, as notebooks of their own. */
    public void withdraw(String handout) {
        deleting(() -> store.database
                .sql("DELETE FROM handout WHERE id = ? AND class_id = ?", handout, id)
                .update());
    }

    /** The old code stops working, and the student is signed out. */
    public String newReturnCode(String student) {
        if (!database().exists("SELECT 1 FROM account WHERE id = ? AND class_id = ?", student, id)) {
            throw PermissionException.denied();
        }
        String code = RandomTokens.code(3);
        new AccountRepository(store).setSecret(student, Digest.hex(code));
        return code;
    }

    /** With their notebooks and answers. */
    public void remove(String student) {
        deleting(() -> removeStudents("class_id = ? AND id = ?", id, student));
    }

    /** With its students and all their work. */
    public void delete() {
        deleting(() -> {
            removeStudents("class_id = ?", id);
            store.database.sql("DELETE FROM class WHERE id = ?", id).update();
        });
    }

    private void deleting(Runnable deletion) {
        synchronized (store.classNews) {
            database().inTransaction(() -> {
                deletion.run();
                handouts.sweep();
            });
        }
        store.rights.changed();
    }

    private void removeStudents(String condition, Object... parameters) {
        store.notebooks.delete("owner_id IN (SELECT id FROM account WHERE " + condition + ")", parameters);
        store.database.sql("DELETE FROM account WHERE " + condition, parameters).update();
    }
}
