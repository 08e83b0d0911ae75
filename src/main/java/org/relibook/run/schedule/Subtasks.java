package org.relibook.run.schedule;

import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.relibook.numerics.EarliestFailure;

/** This class hands out the numbered tasks of one job, one at a time, to the job's own thread and to idle ones. */
final class Subtasks {
    private static final long TURN_NANOS = 10_000_000;

    private final int count;
    private final IntConsumer task;
    private final TimeSource time;
    private final EarliestFailure failure = new EarliestFailure();
    private int claimed;
    private int running;

    Subtasks(int count, IntConsumer task, TimeSource time) {
        this.count = count;
        this.task = task;
        this.time = time;
    }

    /** Returns a turn for another thread, of as many tasks as fit in it; null if there is none to take. */
    @Nullable
    Runnable turn() {
        Runnable first = claim();
        return first == null
                ? null
                : () -> {
                    long start = time.nanos();
                    for (Runnable subtask = first;
                            subtask != null;
                            subtask = time.nanos() - start < TURN_NANOS ? claim() : null) {
                        subtask.run();
                    }
                };
    }

    /** Returns null once all are taken, or one has failed. */
    private synchronized @Nullable Runnable claim() {
        if (claimed == count || failure.hasFailed()) {
            return null;
        }
        int number = claimed;
        // Made first: were there no memory for it, the task would count as running for ever.
        Runnable subtask = () -> perform(number);
        claimed++;
        running++;
        return subtask;
    }

    private void perform(int number) {
        try {
            task.accept(number);
        } catch (RuntimeException | Error fault) {
            failure.record(number, fault);
        }
        synchronized (this) {
            running--;
            notifyAll();
        }
    }

    /** Does what no other thread takes, waits for the rest, and throws what the earliest failed task threw. */
    void complete() {
        for (Runnable subtask = claim(); subtask != null; subtask = claim()) {
            subtask.run();
        }
        synchronized (this) {
            try {
                while (running > 0) {
                    wait();
                }
            } catch (InterruptedException shuttingDown) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
        }
        failure.rethrow();
    }
}
