package org.relibook.run.schedule;

import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Numbered tasks of one job, which its own thread and any idle ones take one at a time. */
public final class Subtasks {
    private static final long TURN_NANOS = 10_000_000;

    private final int count;
    private final IntConsumer task;
    private int claimed;
    private int running;
    private int firstFailed = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    public Subtasks(int count, IntConsumer task) {
        this.count = count;
        this.task = task;
    }

    /** A turn for another thread, of as many tasks as fit in it; null if there is none to take. */
    public @Nullable Runnable turn() {
        Runnable first = claim();
        return first == null
                ? null
                : () -> {
                    long start = System.nanoTime();
                    for (Runnable subtask = first;
                            subtask != null;
                            subtask = System.nanoTime() - start < TURN_NANOS ? claim() : null) {
                        subtask.run();
                    }
                };
    }

    /** Null once all are taken, or one has failed. */
    private synchronized @Nullable Runnable claim() {
        if (claimed == count || failure != null) {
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
        Throwable thrown = null;
        try {
            task.accept(number);
        } catch (RuntimeException | Error fault) {
            thrown = fault;
        }
        synchronized (this) {
            // The earliest failure is the same on any number of threads, since all tasks before it still finish.
            if (thrown != null && number < firstFailed) {
                firstFailed = number;
                failure = thrown;
            }
            running--;
            notifyAll();
        }
    }

    /** Does what no other thread takes, waits for the rest, and throws what the earliest failed task threw. */
    public void complete() {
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
            if (failure instanceof RuntimeException exception) {
                throw exception;
            }
            if (failure instanceof Error error) {
                throw error;
            }
        }
    }
}
