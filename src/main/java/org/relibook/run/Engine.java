package org.relibook.run;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.relibook.run.execute.LocalExecutor;
import org.relibook.run.execute.PointExecutor;
import org.relibook.run.memory.HeldResults;
import org.relibook.run.memory.MemoryBudget;
import org.relibook.run.schedule.FairScheduler;
import org.relibook.run.schedule.Schedulable;
import org.relibook.run.schedule.TimeSource;
import org.relibook.solver.DeepThread;
import org.relibook.solver.Limit;
import org.relibook.solver.Limits;

/**
 * The engine is the pool of threads, the cache and the memory that all notebooks share. The {@link FairScheduler} gives
 * each thread one unit of a run at a time. One more thread serves only runs that are expected to be quick, so that a
 * slider still answers while slow runs hold all the others.
 */
public final class Engine implements AutoCloseable {
    private static final long TICK_MILLIS = 150;
    private static final int MAX_RELIEF_THREADS = 16;
    private static final int MAX_DELIVERIES = 8;

    private final int threads;
    private final Limits limits;
    private final TimeSource time;
    private final PointExecutor executor;
    private final ResultCache cache =
            new ResultCache((int) Math.min(Runtime.getRuntime().maxMemory() / 8, 256_000_000));
    private final FairScheduler scheduler;
    private final MemoryBudget memory;
    private final HeldResults heldResults;
    private long lastTurn;
    private int reliefThreads;
    private boolean closed;

    /** Makes an engine with the limits that are in force on this thread. */
    public Engine(int threads) {
        this(threads, Limits.current());
    }

    public Engine(int threads, Limits limits) {
        this(threads, limits, TimeSource.system());
    }

    public Engine(int threads, Limits limits, TimeSource time) {
        this(threads, limits, time, new LocalExecutor(time));
    }

    /** Closing the engine closes {@code time} too. */
    public Engine(int threads, Limits limits, TimeSource time, PointExecutor executor) {
        this.threads = threads;
        this.limits = limits;
        this.time = time;
        this.executor = executor;
        scheduler = new FairScheduler(time);
        memory = new MemoryBudget(limits.value(Limit.MEMORY_BYTES));
        heldResults = new HeldResults(limits.value(Limit.RESULT_BYTES));
        lastTurn = time.nanos();
    }

    /** Starts the threads. */
    public Engine start() {
        for (int index = 0; index <= threads; index++) {
            startThread(
                    index == threads ? FairScheduler.Lane.EXPRESS : FairScheduler.Lane.ANY, "relibook-solver-" + index);
        }
        Runnable tick = () -> limits.run(this::tick);
        time.every(TICK_MILLIS, () -> Callbacks.call(tick));
        return this;
    }

    private void startThread(FairScheduler.Lane lane, String name) {
        new DeepThread(() -> limits.run(() -> work(lane)), name).start();
    }

    Limits limits() {
        return limits;
    }

    /** Describes, for a message, a limit that all notebooks share and that is therefore the engine's. */
    String describe(Limit shared) {
        return limits.call(shared::describe);
    }

    TimeSource time() {
        return time;
    }

    PointExecutor executor() {
        return executor;
    }

    int threads() {
        return threads;
    }

    MemoryBudget memory() {
        return memory;
    }

    HeldResults heldResults() {
        return heldResults;
    }

    ResultCache cache() {
        return cache;
    }

    /** Returns false if the queue is full. */
    synchronized boolean submit(Run run) {
        if (scheduler.runs().size() >= limits.value(Limit.QUEUED_RUNS)) {
            return false;
        }
        scheduler.add(run);
        return true;
    }

    /** Has idle threads look for work. */
    synchronized void wake() {
        notifyAll();
    }

    /**
     * Delivers news that will not come again, such as a run's end. If that fails, as it may while the heap is full, the
     * timer tries again after ever longer pauses.
     */
    void deliver(Runnable notice) {
        deliver(notice, 1);
    }

    private void deliver(Runnable notice, int attempt) {
        if (!Callbacks.call(notice) && attempt < MAX_DELIVERIES) {
            time.after(TICK_MILLIS << (attempt - 1), () -> deliver(notice, attempt + 1));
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
            FairScheduler.Turn turn = scheduler.take(lane);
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
        scheduler.finish(turn);
        notifyAll();
    }

    /** A unit cannot be paused, so while long ones hold every thread, the operating system shares out the time. */
    private synchronized void addReliefThreadIfStalled() {
        if (time.nanos() - lastTurn > TICK_MILLIS * 1_000_000
                && reliefThreads < MAX_RELIEF_THREADS
                && scheduler.hasUnservedRequester()) {
            startThread(FairScheduler.Lane.RELIEF, "relibook-relief");
            reliefThreads++;
        }
    }

    private synchronized List<Schedulable> activeRuns() {
        return scheduler.runs();
    }

    private void tick() {
        Callbacks.call(this::addReliefThreadIfStalled);
        activeRuns().forEach(run -> Callbacks.call(run::tick));
    }

    @Override
    public void close() {
        time.close();
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        activeRuns().forEach(Schedulable::stop);
    }
}
