package org.relibook.workspace.start;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.relibook.notebook.Notebook;
import org.relibook.run.NotebookState;
import org.relibook.run.Requester;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.workspace.concurrent.KeyedLock;

/** This class keeps the starter of each kind, since writing one takes several runs. */
public final class Starters {
    private final Models models;
    private final BiFunction<Notebook, Requester, NotebookState> solver;
    private final Map<String, Notebook> written = new ConcurrentHashMap<>();

    /** It keeps a class that presses one button together from all making those runs. */
    private final KeyedLock writing = new KeyedLock();

    public Starters(Models models, BiFunction<Notebook, Requester, NotebookState> solver) {
        this.models = models;
        this.solver = solver;
    }

    public Notebook of(ModelKind<?> kind, Requester requester) {
        return writing.with(kind.name(), () -> {
            Notebook starter = written.get(kind.name());
            if (starter == null) {
                starter = new StarterWriter(models, kind, notebook -> solver.apply(notebook, requester)).write();
                written.put(kind.name(), starter);
            }
            return starter;
        });
    }
}
