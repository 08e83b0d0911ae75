package org.relibook.workspace.store;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.run.Engine;
import org.relibook.run.NotebookSession;
import org.relibook.run.Requester;
import org.relibook.run.ResultStore;
import org.relibook.solver.Models;
import org.relibook.workspace.ExampleNotebook;
import org.relibook.workspace.access.Permissions;
import org.relibook.workspace.account.Throttle;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.db.HealthCheck;
import org.relibook.workspace.error.UnusableFolderException;
import org.relibook.workspace.live.LiveNotebook;
import org.relibook.workspace.teaching.AnswerKeyStore;

/** What all the users of one data folder have in common. It checks no permission: its callers do. */
public final class Store implements AutoCloseable {
    public final Models models;
    public final Clock clock;
    public final Database database;
    public final HealthCheck health;
    public final NotebookRepository notebooks;
    public final RevisionRepository revisions;
    public final StoredResults results;
    public final Permissions rights;
    public final AnswerKeyStore seals;
    public final Throttle throttle;
    public final List<ExampleNotebook> examples = ExampleNotebook.bundled();

    /** Fires when a student joins, starts or answers. */
    public final ChangeSignal classNews = new ChangeSignal();

    private final Engine engine;

    /** A tab or a run keeps its notebook alive; one with neither may be forgotten, as all of it is stored. */
    private final Map<String, WeakReference<LiveNotebook>> live = new HashMap<>();

    public Store(Path folder, Models models, boolean accounts, Clock clock) {
        this.models = models;
        this.clock = clock;
        database = new Database(folder);
        if (!accounts && database.exists("SELECT 1 FROM account")) {
            database.close();
            throw new UnusableFolderException(folder + " has accounts, so it is served only with --accounts");
        }
        health = new HealthCheck(database);
        notebooks = new NotebookRepository(database);
        revisions = new RevisionRepository(database);
        results = new StoredResults(database);
        rights = new Permissions(database, accounts, clock);
        seals = new AnswerKeyStore(database);
        throttle = new Throttle(clock);
        engine = new Engine(Runtime.getRuntime().availableProcessors()).start();
    }

    public NotebookSession session(Notebook notebook, ResultStore stored, Requester requester) {
        return new NotebookSession(new Definitions(notebook, models, Map.of()), engine, stored, true, requester);
    }

    public synchronized Optional<LiveNotebook> load(String id) {
        live.values().removeIf(reference -> reference.get() == null);
        return loaded(id)
                .or(() -> notebooks.head(id).map(head -> {
                    NotebookSession session = session(notebooks.load(id), results.of(id), head.owner());
                    LiveNotebook notebook = new LiveNotebook(id, head, this, session);
                    // A run holds its session; through this watcher it holds the notebook too.
                    session.watch(notebook::id);
                    live.put(id, new WeakReference<>(notebook));
                    return notebook;
                }));
    }

    public synchronized Optional<LiveNotebook> loaded(String id) {
        return Optional.ofNullable(live.get(id)).map(WeakReference::get);
    }

    @Override
    public void close() {
        engine.close();
        rights.close();
        results.close();
        database.close();
    }
}
