package org.relibook.workspace;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Tells watchers that something has changed. They are called on any thread, and must not block. */
final class Signal {
    private final List<Runnable> watchers = new CopyOnWriteArrayList<>();

    /** Returns the way to stop watching. */
    Runnable watch(Runnable watcher) {
        watchers.add(watcher);
        return () -> watchers.remove(watcher);
    }

    void fire() {
        watchers.forEach(Runnable::run);
    }

    static Runnable all(Runnable... endings) {
        return () -> Arrays.stream(endings).forEach(Runnable::run);
    }
}
