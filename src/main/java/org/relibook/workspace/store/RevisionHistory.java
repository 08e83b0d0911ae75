package org.relibook.workspace.store;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.workspace.db.Transactions;
import org.relibook.workspace.error.InvalidInputException;
import org.relibook.workspace.error.NotFoundException;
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

    public void rename(String notebook, long revision, String name) {
        if (name.isBlank()) {
            throw new InvalidInputException("A version needs a name.");
        }
        changeUnused(notebook, revision, () -> revisions.rename(revision, name.strip()));
    }

    public void delete(String notebook, long revision) {
        changeUnused(notebook, revision, () -> revisions.delete(revision));
    }

    /** Without its revision, a handout would have nothing to copy and a pinned link nothing to show. */
    private void changeUnused(String notebook, long revision, Runnable change) {
        transactions.save(() -> {
            Revision found = list(notebook).stream()
                    .filter(kept -> kept.id() == revision)
                    .findFirst()
                    .orElseThrow(() -> new NotFoundException("That revision is no longer kept."));
            if (found.use() != Revision.Use.NONE) {
                throw new ConflictException(found.use().reason());
            }
            change.run();
        });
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
