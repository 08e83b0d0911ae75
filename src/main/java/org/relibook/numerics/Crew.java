package org.relibook.numerics;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * This class shares rounds of short tasks between its owner's thread and threads that it borrows. A round may last
 * microseconds, so a borrowed thread spins between rounds instead of sleeping. Nothing depends on one ever arriving.
 */
public final class Crew {
    public static final Crew ALONE = new Crew(0, task -> {});

    /** A borrowed thread goes back when it has had nothing to do, or has stayed, for this long. */
    private static final long IDLE_NANOS = 1_000_000;

    private static final long STAY_NANOS = 20_000_000;
    private static final int SPINS_BEFORE_YIELDING = 2000;

    private final int maxBorrowed;
    private final Executor pool;
    private final AtomicInteger invited = new AtomicInteger();
    private volatile @Nullable Round round;

    public Crew(int maxBorrowed, Executor pool) {
        this.maxBorrowed = maxBorrowed;
        this.pool = pool;
    }

    /** Does the tasks numbered from 0 to {@code count}, and throws what the earliest failed one threw. */
    public void forEach(int count, IntConsumer task) {
        if (count < 2 || maxBorrowed == 0) {
            for (int number = 0; number < count; number++) {
                task.accept(number);
            }
            return;
        }
        Round own = new Round(count, task);
        round = own;
        while (invited.get() < Math.min(maxBorrowed, count - 1)) {
            invited.incrementAndGet();
            pool.execute(this::workAsBorrowed);
        }
        own.work(true);
        for (long spins = 0; own.unfinished.get() > 0; spins++) {
            pause(spins);
        }
        round = null;
        own.failure.rethrow();
    }

    /** The thread that is waited for may need this core, as may the JIT compiler. */
    @SuppressWarnings("ThreadPriorityCheck")
    private static void pause(long spins) {
        if (spins < SPINS_BEFORE_YIELDING) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
        }
    }

    private void workAsBorrowed() {
        long arrived = System.nanoTime();
        long busy = arrived;
        long spins = 0;
        for (long now = arrived; now - busy < IDLE_NANOS && now - arrived < STAY_NANOS; now = System.nanoTime()) {
            Round current = round;
            if (current != null && current.work(false)) {
                busy = System.nanoTime();
                spins = 0;
            } else {
                pause(spins++);
            }
        }
        invited.decrementAndGet();
    }

    private static final class Round {
        private final IntConsumer task;
        private final AtomicInteger unclaimed;
        private final AtomicInteger unfinished;
        private final AtomicInteger back;
        private final EarliestFailure failure = new EarliestFailure();
        private int front;

        Round(int count, IntConsumer task) {
            this.task = task;
            unclaimed = new AtomicInteger(count);
            unfinished = new AtomicInteger(count);
            back = new AtomicInteger(count);
        }

        /** The owner starts at the front and others at the back, so each finds last round's data in its cache. */
        boolean work(boolean owner) {
            boolean any = false;
            while (unclaimed.get() > 0 && unclaimed.getAndDecrement() > 0) {
                int number = owner ? front++ : back.decrementAndGet();
                try {
                    task.accept(number);
                } catch (RuntimeException | Error fault) {
                    failure.record(number, fault);
                }
                unfinished.decrementAndGet();
                any = true;
            }
            return any;
        }
    }
}
