package org.relibook.workspace;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.edit.CellDiff;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.edit.InvalidEditException;
import org.relibook.notebook.edit.NotebookChange;
import org.relibook.run.NotebookSession;
import org.relibook.run.NotebookState;
import org.relibook.run.Requester;
import org.relibook.workspace.access.Permissions;
import org.relibook.workspace.answerkey.AnswerKeyStore;
import org.relibook.workspace.answerkey.NotebookCreator;
import org.relibook.workspace.concurrent.ChangeSignal;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.live.LiveNotebook;
import org.relibook.workspace.live.Presence;
import org.relibook.workspace.live.ReaderCopy;
import org.relibook.workspace.live.SessionFactory;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.AnswerFeedback;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.model.Revision;
import org.relibook.workspace.store.RevisionHistory;
import org.relibook.workspace.teaching.AnswerJudge;
import org.relibook.workspace.teaching.ClassLock;

/**
 * This class is a notebook as one person has it open, to edit or to read. Its methods throw {@link
 * PermissionException} for what the person may not do, which is everything once their access {@link #hasAccessChanged has
 * changed}.
 */
public final class OpenNotebook {
    private final Permissions permissions;
    private final RevisionHistory revisions;
    private final NotebookCreator creator;
    private final AnswerJudge judge;
    private final ClassLock classLock;
    private final Person person;
    private final LiveNotebook live;
    private final Supplier<Access> currentAccess;
    private final Access access;
    private final Requester requester;
    private final @Nullable ReaderCopy readerCopy;
    private final ClassNoteFinder classNotes;
    private long checkedEpoch;
    private boolean lapsed;

    /** This names the version that a reader gets. {@code revision} is 0 for the latest version. */
    record ReadOnly(long revision) {}

    /** The services that every open notebook uses. */
    record Dependencies(
            Permissions permissions,
            RevisionHistory revisions,
            AnswerKeyStore answerKeys,
            SessionFactory sessions,
            NotebookCreator creator,
            AnswerJudge judge,
            ClassLock classLock) {}

    /** {@code currentAccess} tells the person's access whenever it is asked. With no {@code readOnly}, it is open for editing. */
    OpenNotebook(
            Dependencies uses,
            ClassNoteFinder classNotes,
            Person person,
            LiveNotebook live,
            Access access,
            Supplier<Access> currentAccess,
            @Nullable ReadOnly readOnly) {
        permissions = uses.permissions();
        revisions = uses.revisions();
        creator = uses.creator();
        judge = uses.judge();
        classLock = uses.classLock();
        this.person = person;
        this.live = live;
        this.access = access;
        this.currentAccess = currentAccess;
        checkedEpoch = -1;
        this.classNotes = classNotes;
        Requester asking =
                new Requester(person.id(), !access.allows(Access.EDIT) || person.kind() == Person.Kind.STUDENT);
        requester = asking;
        String id = live.id();
        Optional<Notebook> pinned = readOnly == null || readOnly.revision() == 0
                ? Optional.empty()
                : Optional.of(revisions.load(id, readOnly.revision()).orElseThrow(PermissionException::denied));
        readerCopy = readOnly == null
                ? null
                : new ReaderCopy(
                        live.session()::state,
                        latest -> access.allows(Access.EDIT)
                                ? latest
                                : uses.answerKeys().seal(id, pinned.orElse(latest)),
                        shown -> uses.sessions().forReader(id, shown, asking));
    }

    public String id() {
        return live.id();
    }

    /** Returns the access that the person had when they opened the notebook. */
    public Access access() {
        return access;
    }

    /** Tells whether the notebook is stored, which an example is not until it is edited or kept. */
    public boolean isStored() {
        return live.isStored();
    }

    /** Makes the copy of an example that has not been edited. */
    public void keep() {
        forEditing().store();
    }

    public boolean isReading() {
        return readerCopy != null;
    }

    /** Whether the person's access has changed since. They may then try to open the notebook again. */
    public synchronized boolean hasAccessChanged() {
        long epoch = permissions.epoch();
        if (epoch != checkedEpoch) {
            lapsed = lapsed || currentAccess.get() != access;
            checkedEpoch = epoch;
        }
        return lapsed;
    }

    private void require(Access needed) {
        if (hasAccessChanged()) {
            throw new PermissionException(
                    "Not saved or shown: the notebook was deleted, or your access to it has changed.");
        }
        if (!access.allows(needed)) {
            throw PermissionException.denied();
        }
    }

    private NotebookSession session() {
        require(Access.VIEW);
        return readerCopy == null ? live.session() : readerCopy.session();
    }

    private LiveNotebook forEditing() {
        require(Access.EDIT);
        live.session().actFor(requester);
        return live;
    }

    public NotebookState state() {
        return session().state();
    }

    /** Returns a table or a picture that was shown earlier, for a download, provided that the person may still see it. */
    public <T> T forDownload(T shown) {
        require(Access.VIEW);
        return shown;
    }

    /** For a teacher, the title of a student's copy starts with the student's name. */
    public String title() {
        String title = live.title(state().notebook());
        return classNote() instanceof ClassNote.StudentsWork work ? work.student() + ": " + title : title;
    }

    /** A reader may only set parameters, and nobody else sees that. */
    public NotebookChange apply(Edit edit) {
        if (readerCopy == null) {
            return forEditing().apply(edit, person);
        }
        require(Access.VIEW);
        if (edit instanceof Edit.SetParameter slider) {
            return readerCopy.moveSlider(slider);
        }
        throw new PermissionException("This view changes only the parameters. To edit, take a copy.");
    }

    public boolean hasOwnValues() {
        return readerCopy != null && readerCopy.hasMoved();
    }

    public void dropOwnValues() {
        if (readerCopy != null) {
            readerCopy.reset();
        }
    }

    public void run(Collection<Cell> cells) {
        NotebookSession session = session();
        session.actFor(requester);
        session.run(cells);
    }

    public void stop(Collection<Cell> cells) {
        session().stop(cells);
    }

    /** Newest first. */
    public List<Revision> revisions() {
        require(Access.EDIT);
        return revisions.list(id());
    }

    public List<CellDiff> changesSince(long revision) {
        require(Access.EDIT);
        return revisions
                .load(id(), revision)
                .map(then -> CellDiff.between(then, state().notebook()))
                .orElse(List.of());
    }

    /** Returns the changes from one revision to another, or nothing if either is not kept. */
    public List<CellDiff> changesBetween(long from, long to) {
        require(Access.EDIT);
        return revisions
                .load(id(), from)
                .flatMap(before -> revisions.load(id(), to).map(after -> CellDiff.between(before, after)))
                .orElse(List.of());
    }

    /** An automatic revision becomes a named version by this. */
    public void renameVersion(long revision, String name) {
        require(Access.EDIT);
        classLock.run(() -> revisions.rename(id(), revision, name));
    }

    /** Only the owner may, since it cannot be undone. The lock keeps a handout from taking the revision meanwhile. */
    public void deleteVersion(long revision) {
        require(Access.OWN);
        classLock.run(() -> revisions.delete(id(), revision));
    }

    public void nameVersion(String name) {
        forEditing().nameVersion(name, person);
    }

    public NotebookChange restore(long revision) {
        return forEditing().restore(revision, person);
    }

    /** Keeps a text that is about to be given up, as a named version in which its cell has that text. */
    public void setAside(String cell, String text) {
        forEditing().setAside(cell, text, person);
    }

    /** Who has last written in a cell, if it is known and was somebody else. */
    public Optional<String> otherWriter(String cell) {
        require(Access.EDIT);
        return live.lastWriter(cell)
                .filter(writer -> !writer.id().equals(person.id()))
                .map(Person::name);
    }

    /** Makes a notebook of the person's own, with all that they see in this one. Returns its id. */
    public String copy() {
        permissions.requireSignedIn(person);
        String title = title() + " (copy)";
        Notebook notebook = state().notebook();
        try {
            notebook = Edit.setTitle(notebook, title).apply(notebook);
        } catch (InvalidEditException | ConflictException unreadableFrontMatter) {
            // The copy then shows its fallback title, which is the same.
        }
        return creator.insertCopy(person, notebook, title);
    }

    public AnswerFeedback answer(String cell, String given) {
        return judge.judge(person, id(), state(), cell, given);
    }

    /** In a copy of a handout, what its student has answered. */
    public Optional<AnswerFeedback> recordedAnswer(String cell) {
        return judge.recorded(person, id(), state(), cell);
    }

    public ClassNote classNote() {
        return classNotes.of(state().notebook());
    }

    /** Shows the other editors in which cell this one is; in none, if it is empty. */
    public void enterCell(String cell) {
        require(Access.EDIT);
        live.presence().setCell(this, new Presence.Peer(person.name(), cell));
    }

    public List<Presence.Peer> peers() {
        require(Access.EDIT);
        return live.presence().peersOf(person);
    }

    /**
     * {@code watcher} is called after each change and when access may have changed, on any thread, and must not block.
     * Returns the way to leave the notebook, which also stops a reader's runs.
     */
    public Runnable watch(Runnable watcher) {
        NotebookSession session = session();
        Runnable stopWatchingAccess = permissions.watch(watcher);
        if (readerCopy == null) {
            return ChangeSignal.stopAll(
                    stopWatchingAccess,
                    session.watch(watcher),
                    live.presence().watch(watcher),
                    () -> live.presence().leave(this),
                    this::stopIfUnstored);
        }
        return ChangeSignal.stopAll(
                stopWatchingAccess,
                session.watch(watcher),
                live.session().watch(watcher),
                () -> session.stop(session.state().notebook().cells()),
                this::stopIfUnstored);
    }

    /** Nobody can come back to an example that was left, so its runs would be for nothing. */
    private void stopIfUnstored() {
        if (!live.isStored()) {
            live.session().stop(live.session().state().notebook().cells());
        }
    }
}
