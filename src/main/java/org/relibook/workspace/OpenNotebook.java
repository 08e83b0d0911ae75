package org.relibook.workspace;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.relibook.notebook.Cell;
import org.relibook.notebook.CellChange;
import org.relibook.notebook.Edit;
import org.relibook.notebook.Notebook;
import org.relibook.run.NotebookState;
import org.relibook.run.Session;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.TransactionException;

/** The one live copy of a notebook, which all its tabs share. */
public final class OpenNotebook {
    private static final Logger LOG = LoggerFactory.getLogger(OpenNotebook.class);

    private static final Duration BETWEEN_REVISIONS = Duration.ofMinutes(5);

    private final String id;
    private final String fallbackTitle;
    private final NotebookRows rows;
    private final RevisionRows revisions;
    private final Session session;
    private Instant nextRevision = Instant.MIN;

    OpenNotebook(String id, String fallbackTitle, NotebookRows rows, RevisionRows revisions, Session session) {
        this.revisions = revisions;
        this.id = id;
        this.fallbackTitle = fallbackTitle;
        this.rows = rows;
        this.session = session;
    }

    public String id() {
        return id;
    }

    public NotebookState state() {
        return session.state();
    }

    public String title() {
        return state().notebook().title().orElse(fallbackTitle);
    }

    /**
     * Saves an edit, and only then shows it. Returns the edit that takes it back.
     *
     * @throws Edit.Refused if it does not fit, or cannot be saved
     */
    public synchronized Edit apply(Edit edit) {
        Notebook before = state().notebook();
        Notebook after = edit.apply(before);
        if (!after.equals(before)) {
            Instant now = Instant.now();
            if (now.isAfter(nextRevision)
                    || after.cells().size() < before.cells().size()) {
                keep("");
                nextRevision = now.plus(BETWEEN_REVISIONS);
            }
            change(after);
        }
        return edit.inverse(before);
    }

    private void change(Notebook after) {
        store(() -> rows.update(id, state().notebook(), after));
        session.update(after);
    }

    private void keep(String name) {
        store(() -> revisions.keep(id, state().notebook(), name));
    }

    private static void store(Runnable writing) {
        try {
            writing.run();
        } catch (DataAccessException | TransactionException unwritable) {
            LOG.error("An edit could not be saved", unwritable);
            throw new Edit.Refused("Not saved: the notebook was deleted, or the database cannot be written.");
        }
    }

    /** Newest first. */
    public List<Revision> revisions() {
        return revisions.list(id);
    }

    public List<CellChange> changesSince(long revision) {
        return revisions
                .load(id, revision)
                .map(then -> CellChange.between(then, state().notebook()))
                .orElse(List.of());
    }

    /** Keeps the notebook as it is, for good. */
    public synchronized void nameVersion(String name) {
        if (name.isBlank()) {
            throw new Edit.Refused("A version needs a name.");
        }
        keep(name.strip());
    }

    /** Goes back to a revision. What is replaced becomes a revision, and so does the outcome. */
    public synchronized void restore(long revision) {
        Notebook then =
                revisions.load(id, revision).orElseThrow(() -> new Edit.Refused("That revision is no longer kept."));
        keep("");
        change(then);
        keep("");
    }

    public void run(Collection<Cell> cells) {
        session.run(cells);
    }

    public void stop(Collection<Cell> cells) {
        session.stop(cells);
    }

    /** See {@link Session#watch}. */
    public Runnable watch(Runnable watcher) {
        return session.watch(watcher);
    }
}
