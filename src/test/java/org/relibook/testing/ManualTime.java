package org.relibook.testing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.relibook.run.schedule.TimeSource;

/** This time source stands still until a test moves it, and runs the timer's tasks on the test's thread. */
public final class ManualTime implements TimeSource {
    private record Task(long due, Runnable work) {}

    private final AtomicLong now = new AtomicLong();
    private final List<Task> tasks = new CopyOnWriteArrayList<>();

    /** Moves the time in one step, and then runs each task that is due once. */
    public void pass(long millis) {
        skip(millis);
        for (Task task : tasks) {
            if (task.due() <= nanos() && tasks.remove(task)) {
                task.work().run();
            }
        }
    }

    /** Moves the time, and leaves the tasks that fall due to the next {@link #pass}. */
    public void skip(long millis) {
        now.addAndGet(millis * 1_000_000);
    }

    @Override
    public long nanos() {
        return now.get();
    }

    @Override
    public void after(long millis, Runnable task) {
        tasks.add(new Task(nanos() + millis * 1_000_000, task));
    }

    @Override
    public void every(long millis, Runnable task) {
        after(millis, () -> {
            task.run();
            every(millis, task);
        });
    }

    @Override
    public void close() {
        tasks.clear();
    }
}
