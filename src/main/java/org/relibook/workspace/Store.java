package org.relibook.workspace;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relibook.notebook.Definitions;
import org.relibook.notebook.Edit;
import org.relibook.notebook.Notebook;
import org.relibook.run.Engine;
import org.relibook.run.Requester;
import org.relibook.run.ResultStore;
import org.relibook.run.Session;
import org.relibook.solver.Models;

/** What all the users of one data folder have in common. It checks no permission: its callers do. */
final class Store implements AutoCloseable {
    final Models models;
    final Clock clock;
    final Database database;
    final HealthCheck health;
    final NotebookRows notebooks;
    final RevisionRows revisions;
    final StoredResults results;
    final Rights rights;
    final Seals seals;
    final Throttle throttle;
    final List<Example> examples = Example.bundled();

    /** Fires when a student joins, starts or answers. */
    final Signal classNews = new Signal();

    private final Engine engine;

    /** A tab or a run keeps its notebook alive; one with neither may be forgotten, as all of it is stored. */
    private final Map<String, WeakReference<LiveNotebook>> live = new HashMap<>();

    Store(Path folder, Models models, boolean accounts, Clock clock) {
        this.models = models;
        this.clock = clock;
        database = new Database(folder);
        if (!accounts && database.exists("SELECT 1 FROM account")) {
            database.close();
            throw new Edit.Refused(folder + " has accounts, so it is served only with --accounts");
        }
        health = new HealthCheck(database);
        notebooks = new NotebookRows(database);
        revisions = new RevisionRows(database);
        results = new StoredResults(database);
        rights = new Rights(database, accounts, clock);
        seals = new Seals(database);
        throttle = new Throttle(clock);
        engine = new Engine(Runtime.getRuntime().availableProcessors()).start();
    }

    Session session(Notebook notebook, ResultStore stored, Requester requester) {
        return new Session(new Definitions(notebook, models, Map.of()), engine, stored, true, requester);
    }

    synchronized Optional<LiveNotebook> load(String id) {
        live.values().removeIf(reference -> reference.get() == null);
        return loaded(id)
                .or(() -> notebooks.head(id).map(head -> {
                    Session session = session(notebooks.load(id), results.of(id), head.owner());
                    LiveNotebook notebook = new LiveNotebook(id, head, this, session);
                    // A run holds its session; through this watcher it holds the notebook too.
                    session.watch(notebook::id);
                    live.put(id, new WeakReference<>(notebook));
                    return notebook;
                }));
    }

    synchronized Optional<LiveNotebook> loaded(String id) {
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
