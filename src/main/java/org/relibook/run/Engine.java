package org.relibook.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Limit;

/**
 * The threads and the cache that all notebooks share. Runs take turns unit by unit. One more thread serves only runs
 * that are expected to be quick, so that a slider still answers while slow runs hold all the others.
 */
public final class Engine implements AutoCloseable {
    private static final long TICK_MILLIS = 150;

    private final int threads;
    private final ResultCache cache =
            new ResultCache(Math.min(Runtime.getRuntime().maxMemory() / 8, 256_000_000));
    private final Deque<Run> runs = new ArrayDeque<>();
    private final ScheduledExecutorService clock =
            Executors.newSingleThreadScheduledExecutor(task -> daemon(task, "relibook-progress"));
    private boolean closed;

    public Engine(int threads) {
        this.threads = threads;
    }

    private static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    /** Starts the threads. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public Engine start() {
        for (int index = 0; index <= threads; index++) {
            boolean express = index == threads;
            daemon(() -> work(express), "relibook-solver-" + index).start();
        }
        clock.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
        return this;
    }

    int threads() {
        return threads;
    }

    ResultCache cache() {
        return cache;
    }

    /** False if the queue is full. */
    synchronized boolean submit(Run run) {
        runs.removeIf(Run::hasEnded);
        if (runs.size() >= Limit.QUEUED_RUNS.value()) {
            return false;
        }
        runs.add(run);
        notifyAll();
        return true;
    }

    /** Has idle threads look for work. */
    synchronized void wake() {
        notifyAll();
    }

    private void work(boolean express) {
        try {
            for (Runnable unit = take(express); unit != null; unit = take(express)) {
                unit.run();
                wake();
            }
        } catch (InterruptedException shuttingDown) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized @Nullable Runnable take(boolean express) throws InterruptedException {
        while (!closed) {
            runs.removeIf(Run::hasEnded);
            for (int turn = 0; turn < runs.size(); turn++) {
                Run run = runs.remove();
                runs.add(run);
                Runnable unit = express && !run.isQuick() ? null : run.nextUnit();
                unit = unit == null && !express ? run.nextErrand() : unit;
                if (unit != null) {
                    return unit;
                }
            }
            wait();
        }
        return null;
    }

    private synchronized List<Run> snapshot() {
        return List.copyOf(runs);
    }

    private void tick() {
        snapshot().forEach(Run::tick);
    }

    @Override
    public void close() {
        clock.shutdownNow();
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        snapshot().forEach(Run::stop);
    }
}
