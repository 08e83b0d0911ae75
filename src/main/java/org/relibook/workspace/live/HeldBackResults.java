package org.relibook.workspace.live;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.relibook.run.ResultStore;
import org.relibook.run.Solution;

/** This store holds the results of a notebook that is not stored yet, and passes them on once it is. */
final class HeldBackResults implements ResultStore {
    private final ResultStore stored;
    private final Map<String, LastRun> held = new HashMap<>();
    private boolean released;

    HeldBackResults(ResultStore stored) {
        this.stored = stored;
    }

    synchronized void release() {
        released = true;
        held.forEach(stored::keep);
        held.clear();
    }

    @Override
    public Optional<Solution> find(String key) {
        return stored.find(key);
    }

    @Override
    public synchronized LastRun last(String cell) {
        return released ? stored.last(cell) : held.getOrDefault(cell, new LastRun(null, 0));
    }

    @Override
    public synchronized void keep(String cell, LastRun run) {
        if (released) {
            stored.keep(cell, run);
        } else {
            held.put(cell, run);
        }
    }
}
