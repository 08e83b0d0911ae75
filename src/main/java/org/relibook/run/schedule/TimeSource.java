package org.relibook.run.schedule;

/** This is the engine's clock and timer. A test gives one that moves only when it is told to. */
public interface TimeSource extends AutoCloseable {
    /** Real time, with one timer thread that starts when it is first needed. */
    static TimeSource system() {
        return new SystemTime();
    }

    /** Nanoseconds since an arbitrary moment, as from {@link System#nanoTime}. */
    long nanos();

    /** Runs the task once after a pause. Tasks run one at a time. */
    void after(long millis, Runnable task);

    /** Runs the task again and again, with a pause before each time. The task must not throw. */
    void every(long millis, Runnable task);

    /** Drops the tasks that are waiting, and any that are given later. */
    @Override
    void close();
}
