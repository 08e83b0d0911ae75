package org.relibook.workspace.live;

import java.time.Duration;
import java.util.Map;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.run.Engine;
import org.relibook.run.NotebookSession;
import org.relibook.run.NotebookState;
import org.relibook.run.Requester;
import org.relibook.run.ResultStore;
import org.relibook.solver.Models;
import org.relibook.workspace.error.NotReadyException;
import org.relibook.workspace.store.StoredResults;

/** This class starts the sessions that evaluate notebooks, all on one engine. */
public final class SessionFactory {

    private static final Duration MAX_WAIT = Duration.ofMinutes(1);

    private final Models models;
    private final Engine engine;
    private final StoredResults results;

    public SessionFactory(Models models, Engine engine, StoredResults results) {
        this.models = models;
        this.engine = engine;
        this.results = results;
    }

    /** Its results are stored with the notebook. */
    NotebookSession forEditors(String id, Notebook notebook, Requester owner) {
        return start(notebook, results.of(id), owner);
    }

    HeldBackResults heldBackResults(String id) {
        return new HeldBackResults(results.of(id));
    }

    /** Solves a notebook that nobody has open, and stores nothing. Throws {@link NotReadyException} if that takes too long. */
    public NotebookState solve(Notebook notebook, Requester requester) {
        NotebookSession session = start(notebook, ResultStore.NONE, requester);
        session.run(notebook.cells());
        try {
            if (session.awaitIdle(MAX_WAIT)) {
                return session.state();
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
        session.stop(notebook.cells());
        throw new NotReadyException("The server is busy. Try again in a moment.");
    }

    /** It finds stored results by their key, and stores none. */
    public NotebookSession forReader(String id, Notebook shown, Requester reader) {
        return start(shown, results.readOnly(id), reader);
    }

    NotebookSession start(Notebook notebook, ResultStore stored, Requester requester) {
        return new NotebookSession(new Definitions(notebook, models, Map.of()), engine, stored, true, requester);
    }
}
