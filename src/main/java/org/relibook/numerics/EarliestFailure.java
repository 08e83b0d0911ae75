package org.relibook.numerics;

import org.jspecify.annotations.Nullable;

/**
 * This class decides which failure is reported when numbered tasks run side by side: that of the lowest number. It is
 * the failure that one thread would have met, provided that callers let every task with a lower number finish.
 */
public final class EarliestFailure {
    private volatile long number = Long.MAX_VALUE;
    private volatile @Nullable Throwable failure;

    /** Runs the task, and records what it throws. Errors count too, since somebody is waiting for the task. */
    public void attempt(long task, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error thrown) {
            record(task, thrown);
        }
    }

    /** {@code thrown} must be unchecked. This allocates nothing, so it also works when the heap is full. */
    public synchronized void record(long task, Throwable thrown) {
        if (task < number) {
            failure = thrown;
            number = task;
        }
    }

    public boolean hasFailed() {
        return failure != null;
    }

    /** Whether a task with a lower number has failed, so that this one's outcome can no longer matter. */
    public boolean precedes(long task) {
        return number < task;
    }

    /** Throws the earliest failure, if there is one. */
    public void rethrow() {
        Throwable earliest = failure;
        if (earliest instanceof Error error) {
            throw error;
        } else if (earliest != null) {
            throw (RuntimeException) earliest;
        }
    }
}
