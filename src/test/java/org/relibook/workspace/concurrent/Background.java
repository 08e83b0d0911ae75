package org.relibook.workspace.concurrent;

import static org.awaitility.Awaitility.await;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** This class runs one call on a thread of its own, so that a test can see it wait for a lock. */
public final class Background<T> {
    private final FutureTask<T> task;
    private final Thread thread;

    public Background(Callable<T> call) {
        task = new FutureTask<>(call);
        thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns once the call waits for a monitor that the other one holds. */
    public void awaitBlockedBy(Background<?> holder) {
        await().until(() -> {
            ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(thread.getId());
            return info != null
                    && info.getThreadState() == Thread.State.BLOCKED
                    && info.getLockOwnerId() == holder.thread.getId();
        });
    }

    /** The time limit only turns a deadlock into a failure. */
    public T result() throws Exception {
        return task.get(1, TimeUnit.MINUTES);
    }
}
