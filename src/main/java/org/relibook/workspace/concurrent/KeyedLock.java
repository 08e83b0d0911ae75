package org.relibook.workspace.concurrent;

import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** This class is one lock for each key: work on the same key takes turns, and work on different keys does not wait. */
public final class KeyedLock {
    private static final class Monitor {
        /** Counts those who hold it or wait for it. It changes only inside the map's atomic methods. */
        int users;
    }

    private final ConcurrentHashMap<String, Monitor> monitors = new ConcurrentHashMap<>();

    /** The work runs outside the map's methods, which would also hold up any key that shares its bucket. */
    public <T> T with(String key, Supplier<T> work) {
        Monitor monitor = monitors.compute(key, (same, present) -> {
            Monitor used = present == null ? new Monitor() : present;
            used.users++;
            return used;
        });
        try {
            synchronized (monitor) {
                return work.get();
            }
        } finally {
            monitors.computeIfPresent(key, (same, used) -> --used.users == 0 ? null : used);
        }
    }
}
