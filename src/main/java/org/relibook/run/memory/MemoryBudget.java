package org.relibook.run.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.relibook.solver.Progress;

/**
 * This class shares out memory among all the work that is under way. Whoever began first goes first: later work that finds no room
 * gives up what it holds, and starts again when there is some. So nothing waits in a circle, and no result depends on it.
 */
public final class MemoryBudget {
    private static final long POLL_MILLIS = 50;

    /** Less than this never waits, so that a slider still answers beside a chain that fills the budget. */
    private static final long EXEMPT_BYTES = 4_000_000;

    /** This tells work to let go of all the memory that it holds, and to start again. */
    public static final class RetryLaterException extends RuntimeException {
        private static final long serialVersionUID = 1;

        RetryLaterException() {
            super(null, null, false, false);
        }
    }

    /** The claims, in the order in which they first asked for memory. */
    private final List<Claim> claims = new ArrayList<>();

    private final long capacity;

    public MemoryBudget(long capacity) {
        this.capacity = capacity;
    }

    /** A claim is the memory of one unit of work. */
    public final class Claim {
        private long bytes;
        private long wanted;

        /** Holds at least that much, or the whole budget, until {@link #release}. */
        public void hold(long more, Progress progress) {
            synchronized (MemoryBudget.this) {
                if (wanted == 0 && more < EXEMPT_BYTES) {
                    return;
                }
                if (!claims.contains(this)) {
                    claims.add(this);
                }
                wanted = Math.max(wanted, Math.min(more, capacity));
            }
            while (!tryToHold()) {
                progress.report("Waiting for memory", 0, 0);
            }
        }

        private boolean tryToHold() {
            synchronized (MemoryBudget.this) {
                int place = claims.indexOf(this);
                long others = 0;
                for (int index = 0; index < claims.size(); index++) {
                    // What earlier work is waiting for counts as taken, or it could wait for ever.
                    others += index < place ? claims.get(index).wanted : index > place ? claims.get(index).bytes : 0;
                }
                if (wanted <= bytes || others + wanted <= capacity) {
                    bytes = wanted;
                    return true;
                }
                if (place > 0 && bytes > 0) {
                    throw new RetryLaterException();
                }
                try {
                    MemoryBudget.this.wait(POLL_MILLIS);
                } catch (InterruptedException shuttingDown) {
                    Thread.currentThread().interrupt();
                    throw new CancellationException();
                }
                return false;
            }
        }

        /** Gives the memory back. The claim keeps its place, and next waits for all that it wanted before it takes any. */
        public void giveWay() {
            synchronized (MemoryBudget.this) {
                bytes = 0;
                MemoryBudget.this.notifyAll();
            }
        }

        /** Returns whether there was anything to release. */
        public boolean release() {
            synchronized (MemoryBudget.this) {
                bytes = 0;
                wanted = 0;
                MemoryBudget.this.notifyAll();
                return claims.remove(this);
            }
        }
    }
}
