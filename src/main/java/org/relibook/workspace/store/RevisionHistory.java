package org.relibook.workspace.store;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.relibook.notebook.Notebook;
import org.relibook.workspace.db.Transactions;
import org.relibook.workspace.model.Revision;

/** This class decides which revisions of a notebook are stored, and for how long. */
public final class RevisionHistory {
    private static final int MAX_AUTOMATIC = 100;

    private final RevisionRepository revisions;
    private final Transactions transactions;

    public RevisionHistory(RevisionRepository revisions, Transactions transactions) {
        this.revisions = revisions;
        this.transactions = transactions;
    }

    /** Lists the newest first. */
    public List<Revision> list(String notebook) {
        return revisions.list(notebook);
    }

    /** Returns empty if it is not a revision of that notebook. */
    public Optional<Notebook> load(String notebook, long revision) {
        return revisions.load(notebook, revision);
    }

    /** Makes a revision of what is stored now, which is {@code current}; without a name, only if the latest one differs. */
    public void add(String notebook, Notebook current, String name, Collection<String> editors) {
        if (name.isEmpty() && revisions.isLatest(notebook, current.cells().size())) {
            return;
        }
        transactions.inTransaction(() -> {
            revisions.insert(notebook, name, editors);
            revisions.deleteOldUnnamed(notebook, MAX_AUTOMATIC);
        });
    }
}
