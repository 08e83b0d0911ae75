package org.relibook.run;

import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.relibook.solver.Job;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;

/** The most recently used results, up to a total weight, and the means to solve each key only once at a time. */
final class ResultCache {
    private static final long POLL_MILLIS = 50;

    private final long capacity;
    private final Map<String, Solution> solutions = new LinkedHashMap<>(16, 0.75f, true);
    private final Set<String> solving = new HashSet<>();
    private long weight;

    ResultCache(long capacity) {
        this.capacity = capacity;
    }

    synchronized Optional<Solution> find(String key) {
        return Optional.ofNullable(solutions.get(key));
    }

    synchronized void put(Solution solution) {
        if (solution.result().weight() > capacity || solutions.putIfAbsent(solution.key(), solution) != null) {
            return;
        }
        weight += solution.result().weight();
        for (Iterator<Solution> eldest = solutions.values().iterator(); weight > capacity; ) {
            weight -= eldest.next().result().weight();
            eldest.remove();
        }
    }

    /** Waits if another run is solving the same key, and takes over if that one stops. It calls {@code idle} meanwhile. */
    Solution solve(String key, Job job, Progress progress, Runnable idle) throws InterruptedException {
        synchronized (this) {
            while (solving.contains(key)) {
                progress.checkpoint();
                idle.run();
                wait(POLL_MILLIS);
            }
            Solution known = solutions.get(key);
            if (known != null) {
                return known;
            }
            solving.add(key);
        }
        try {
            progress.hold(job.bytes());
            long start = System.nanoTime();
            Result result = job.run(progress);
            Solution solution = new Solution(key, result, (System.nanoTime() - start) / 1_000_000);
            put(solution);
            return solution;
        } finally {
            synchronized (this) {
                solving.remove(key);
                notifyAll();
            }
        }
    }
}
