package org.relibook.workspace.concurrent;

import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.relibook.run.Callbacks;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This ticker gives each task a thread of its own, so that a slow one holds up no other. */
public final class ThreadTicker implements Ticker {
    private static final Logger LOG = LoggerFactory.getLogger(ThreadTicker.class);

    @Override
    public Subscription everySecond(String name, Runnable task) {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        });
        Future<?> ticks = timer.scheduleWithFixedDelay(() -> Callbacks.call(task), 1, 1, TimeUnit.SECONDS);
        return () -> {
            // No interrupt, since that would close the database's file under H2.
            ticks.cancel(false);
            timer.shutdown();
            try {
                if (!timer.awaitTermination(1, TimeUnit.MINUTES)) {
                    LOG.warn("The thread {} was still at work when the server stopped", name);
                }
            } catch (InterruptedException impatient) {
                Thread.currentThread().interrupt();
            }
        };
    }
}
