package org.relibook.run.schedule;

import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.relibook.solver.DeepThread;

/** This time source reads the JVM's clock, and runs its tasks on one thread of its own. */
@SuppressWarnings("FutureReturnValueIgnored")
final class SystemTime implements TimeSource {
    private final ScheduledExecutorService timer = new ScheduledThreadPoolExecutor(
            1, task -> new DeepThread(task, "relibook-progress"), new ThreadPoolExecutor.DiscardPolicy());

    @Override
    public long nanos() {
        return System.nanoTime();
    }

    @Override
    public void after(long millis, Runnable task) {
        timer.schedule(task, millis, TimeUnit.MILLISECONDS);
    }

    @Override
    public void every(long millis, Runnable task) {
        timer.scheduleWithFixedDelay(task, millis, millis, TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
