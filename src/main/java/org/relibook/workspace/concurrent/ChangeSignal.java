package org.relibook.workspace.concurrent;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.relibook.run.Callbacks;

/**
 * This class tells watchers that something has changed. They are called on any thread, and must not block. If one
 * throws, the others are still called.
 */
public final class ChangeSignal {
    private final List<Runnable> watchers = new CopyOnWriteArrayList<>();

    /** Returns the way to stop watching. */
    public Runnable watch(Runnable watcher) {
        watchers.add(watcher);
        return () -> watchers.remove(watcher);
    }

    public void fire() {
        watchers.forEach(Callbacks::call);
    }

    /** Joins several ways to stop watching into one. */
    public static Runnable stopAll(Runnable... subscriptions) {
        return () -> Arrays.stream(subscriptions).forEach(Callbacks::call);
    }
}
