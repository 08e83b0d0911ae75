package org.relibook.workspace.teaching;

import java.util.function.Supplier;

/**
 * This lock makes all that reads and then changes handouts, copies and marks take turns. Under it, no attempt is
 * marked by a key that is being corrected, and no copy is made of a handout that is being changed or deleted.
 */
public final class ClassLock {
    public synchronized void run(Runnable work) {
        work.run();
    }

    public synchronized <T> T get(Supplier<T> work) {
        return work.get();
    }
}
