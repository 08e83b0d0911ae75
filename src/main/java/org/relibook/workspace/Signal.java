package org.relibook.workspace;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.relibook.run.Callbacks;

/**
 * A signal tells watchers that something has changed. They are called on any thread, and must not block. One that throws
 * keeps the news from no other.
 */
final class Signal {
    private final List<Runnable> watchers = new CopyOnWriteArrayList<>();

    /** Returns the way to stop watching. */
    Runnable watch(Runnable watcher) {
        watchers.add(watcher);
        return () -> watchers.remove(watcher);
    }

    void fire() {
        watchers.forEach(Callbacks::call);
    }

    static Runnable all(Runnable... endings) {
        return () -> Arrays.stream(endings).forEach(Callbacks::call);
    }
}
