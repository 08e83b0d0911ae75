package org.relibook.workspace.live;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Notebook;
import org.relibook.run.NotebookSession;
import org.relibook.run.Requester;
import org.relibook.workspace.concurrent.KeyedLock;
import org.relibook.workspace.db.Transactions;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.store.NotebookRepository;
import org.relibook.workspace.store.RevisionHistory;

/** This class is the registry of open notebooks, which sees to it that each has only one {@link LiveNotebook}. */
public final class LiveNotebooks {
    /** A tab or a run keeps its notebook alive; one with neither may be forgotten, as all of it is stored. */
    private final Cache<String, LiveNotebook> live =
            Caffeine.newBuilder().weakValues().build();

    private final KeyedLock opening = new KeyedLock();

    private final NotebookRepository notebooks;
    private final RevisionHistory revisions;
    private final Transactions transactions;
    private final SessionFactory sessions;
    private final EditGuard guard;
    private final Clock clock;

    public LiveNotebooks(
            NotebookRepository notebooks,
            RevisionHistory revisions,
            Transactions transactions,
            SessionFactory sessions,
            EditGuard guard,
            Clock clock) {
        this.notebooks = notebooks;
        this.revisions = revisions;
        this.transactions = transactions;
        this.sessions = sessions;
        this.guard = guard;
        this.clock = clock;
    }

    /** Opens the notebook unless it is open already, which starts solving it. Returns empty if there is none. */
    public Optional<LiveNotebook> open(String id) {
        return opening.with(
                id,
                () -> Optional.ofNullable(live.getIfPresent(id))
                        .or(() -> notebooks.findMetadata(id).map(metadata -> start(id, metadata))));
    }

    private LiveNotebook start(String id, NotebookRepository.Metadata metadata) {
        NotebookSession session =
                sessions.forEditors(id, notebooks.load(id), new Requester(metadata.owner(), metadata.ownerIsStudent()));
        return register(id, metadata, session, null);
    }

    /** Opens a notebook under a new id. It is stored, as the owner's, when it is first edited. */
    public LiveNotebook openUnstored(Person owner, Notebook notebook, String fallbackTitle) {
        String id = UUID.randomUUID().toString();
        boolean student = owner.kind() == Person.Kind.STUDENT;
        HeldBackResults results = sessions.heldBackResults(id);
        return register(
                id,
                new NotebookRepository.Metadata(fallbackTitle, owner.id(), student, List.of(owner.name())),
                sessions.start(notebook, results, new Requester(owner.id(), student)),
                new LiveNotebook.Unstored(owner, results));
    }

    private LiveNotebook register(
            String id,
            NotebookRepository.Metadata metadata,
            NotebookSession session,
            LiveNotebook.@Nullable Unstored unstored) {
        LiveNotebook notebook =
                new LiveNotebook(id, metadata, session, notebooks, revisions, transactions, guard, clock, unstored);
        // A run holds its session; through this watcher it holds the notebook too.
        session.watch(notebook::id);
        live.put(id, notebook);
        return notebook;
    }

    /** Returns the notebook if it is open. An opening that is under way is waited for, so that its runs are not missed. */
    public Optional<LiveNotebook> findOpen(String id) {
        return opening.with(id, () -> Optional.ofNullable(live.getIfPresent(id)));
    }
}
