package org.relibook.run;

import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.relibook.run.memory.HeldResults;
import org.relibook.run.memory.MemoryBudget;
import org.relibook.solver.DeepThread;
import org.relibook.solver.Limit;

/**
 * The threads and the cache that all notebooks share. Runs take {@link FairScheduler} unit by unit. One more thread serves only
 * runs that are expected to be quick, so that a slider still answers while slow runs hold all the others.
 */
public final class Engine implements AutoCloseable {
    private static final long TICK_MILLIS = 150;
    private static final int MAX_RELIEF_THREADS = 16;
    private static final int MAX_DELIVERIES = 8;

    private final int threads;
    private final ResultCache cache =
            new ResultCache(Math.min(Runtime.getRuntime().maxMemory() / 8, 256_000_000));
    private final FairScheduler turns = new FairScheduler();
    private final MemoryBudget memory = new MemoryBudget();
    private final HeldResults results = new HeldResults();
    private final ScheduledExecutorService clock =
            Executors.newSingleThreadScheduledExecutor(task -> new DeepThread(task, "relibook-progress"));
    private long lastTurn = System.nanoTime();
    private int reliefThreads;
    private boolean closed;

    public Engine(int threads) {
        this.threads = threads;
    }

    /** Starts the threads. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public Engine start() {
        for (int index = 0; index <= threads; index++) {
            FairScheduler.Lane lane = index == threads ? FairScheduler.Lane.EXPRESS : FairScheduler.Lane.ANY;
            new DeepThread(() -> work(lane), "relibook-solver-" + index).start();
        }
        // An executor never runs a task again that has thrown.
        clock.scheduleWithFixedDelay(() -> Callbacks.call(this::tick), TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
        return this;
    }

    int threads() {
        return threads;
    }

    MemoryBudget memory() {
        return memory;
    }

    HeldResults results() {
        return results;
    }

    ResultCache cache() {
        return cache;
    }

    /** False if the queue is full. */
    synchronized boolean submit(Run run) {
        if (turns.runs().size() >= Limit.QUEUED_RUNS.value()) {
            return false;
        }
        turns.add(run);
        notifyAll();
        return true;
    }

    /** Has idle threads look for work. */
    synchronized void wake() {
        notifyAll();
    }

    /**
     * Delivers news that will not come again, such as a run's end. If that fails, as it may while the heap is full, the
     * clock tries again after ever longer pauses.
     */
    void deliver(Runnable notice) {
        deliver(notice, 1);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void deliver(Runnable notice, int attempt) {
        if (!Callbacks.call(notice) && attempt < MAX_DELIVERIES && !clock.isShutdown()) {
            clock.schedule(() -> deliver(notice, attempt + 1), TICK_MILLIS << (attempt - 1), TimeUnit.MILLISECONDS);
        }
    }

    /** No thread would replace this one, so nothing but the engine's closing ends it. */
    private void work(FairScheduler.Lane lane) {
        while (true) {
            try {
                FairScheduler.Turn turn = take(lane);
                if (turn == null) {
                    return;
                }
                Callbacks.call(turn.unit());
                finish(turn);
            } catch (InterruptedException shuttingDown) {
                Thread.currentThread().interrupt();
                return;
            } catch (RuntimeException | Error fault) {
                Callbacks.log(fault);
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS));
            }
        }
    }

    private synchronized FairScheduler.@Nullable Turn take(FairScheduler.Lane lane) throws InterruptedException {
        while (!closed) {
            FairScheduler.Turn turn = turns.take(lane);
            if (turn != null) {
                lastTurn = lane == FairScheduler.Lane.EXPRESS ? lastTurn : turn.since();
                return turn;
            }
            if (lane == FairScheduler.Lane.RELIEF) {
                reliefThreads--;
                break;
            }
            wait();
        }
        return null;
    }

    private synchronized void finish(FairScheduler.Turn turn) {
        turns.finish(turn);
        notifyAll();
    }

    /** A unit cannot be paused, so while long ones hold every thread, the operating system shares out the time. */
    private synchronized void relieve() {
        if (System.nanoTime() - lastTurn > TICK_MILLIS * 1_000_000
                && reliefThreads < MAX_RELIEF_THREADS
                && turns.leavesSomebodyOut()) {
            new DeepThread(() -> work(FairScheduler.Lane.RELIEF), "relibook-relief").start();
            reliefThreads++;
        }
    }

    private synchronized List<Run> snapshot() {
        return turns.runs();
    }

    private void tick() {
        Callbacks.call(this::relieve);
        snapshot().forEach(run -> Callbacks.call(run::tick));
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
