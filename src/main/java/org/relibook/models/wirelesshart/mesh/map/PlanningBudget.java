package org.relibook.models.wirelesshart.mesh.map;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import org.relibook.solver.Progress;

/**
 * This budget ends the planning for a picture that takes too long. Pictures are made on the few threads that draw
 * everybody's pages, where nobody can press Stop. It counts the thread's own time, so a busy server draws the same map.
 */
final class PlanningBudget implements Progress {
    private static final Duration ALLOWED = Duration.ofSeconds(3);

    /** This exception ends the planning. */
    static final class Spent extends RuntimeException {
        private static final long serialVersionUID = 1;

        Spent() {
            super(null, null, false, false);
        }
    }

    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final long start = now();

    private long now() {
        return threads.isCurrentThreadCpuTimeSupported() ? threads.getCurrentThreadCpuTime() : System.nanoTime();
    }

    @Override
    public void checkpoint() {
        if (now() - start > ALLOWED.toNanos()) {
            throw new Spent();
        }
    }
}
