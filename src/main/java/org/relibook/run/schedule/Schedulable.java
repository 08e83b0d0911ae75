package org.relibook.run.schedule;

import org.jspecify.annotations.Nullable;

/** This is a run as the scheduler sees it: a source of units of work. No method may block. */
public interface Schedulable {
    /** Runs with the same id have one share of the threads between them. */
    String requesterId();

    /** Whether the thread that is kept for quick runs may serve it. */
    boolean isQuick();

    /** Hands out its next unit of work, which the caller must run; null if it has none at the moment. */
    @Nullable
    Runnable nextUnit();

    /** Hands out a part of a unit that another thread is working on; null if none is on offer. */
    @Nullable
    Runnable nextSubtask();

    boolean hasEnded();

    /** Reports its progress. The timer calls this a few times a second. */
    void tick();

    void stop();
}
