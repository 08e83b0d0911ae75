package org.relibook.workspace;

import java.util.Collection;
import org.relibook.notebook.Cell;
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

    private final String id;
    private final String fallbackTitle;
    private final NotebookRows rows;
    private final Session session;

    OpenNotebook(String id, String fallbackTitle, NotebookRows rows, Session session) {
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
            try {
                rows.update(id, before, after);
            } catch (DataAccessException | TransactionException unwritable) {
                LOG.error("An edit could not be saved", unwritable);
                throw new Edit.Refused("Not saved: the notebook was deleted, or the database cannot be written.");
            }
            session.update(after);
        }
        return edit.inverse(before);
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
