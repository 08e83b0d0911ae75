package org.relibook.run;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Policy;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** This class keeps recently used solutions up to a total weight, and has each key solved by one run at a time. */
final class ResultCache {
    private static final long POLL_MILLIS = 50;

    /** Nothing is meant to expire. Caffeine tells which entry was used longest ago only if it has an expiry. */
    private static final Duration NEVER = Duration.ofDays(36_500);

    /** This is a key that is being solved. Those who wait get the solution from here, so no eviction can take it first. */
    private static final class Attempt {
        private @Nullable Solution solution;
    }

    private final int capacity;
    private final Map<String, Attempt> attempts = new HashMap<>();

    /** This is made for the first solution, so that a command that solves nothing does not load Caffeine. */
    private @Nullable Cache<String, Solution> solutions;

    ResultCache(int capacity) {
        this.capacity = capacity;
    }

    synchronized Optional<Solution> find(String key) {
        return solutions == null ? Optional.empty() : Optional.ofNullable(solutions.getIfPresent(key));
    }

    synchronized void put(Solution solution) {
        long weight = solution.result().weight();
        if (weight > capacity || find(solution.key()).isPresent()) {
            return;
        }
        if (solutions == null) {
            solutions = Caffeine.newBuilder()
                    .executor(Runnable::run)
                    .maximumWeight(capacity)
                    .<String, Solution>weigher(
                            (key, kept) -> (int) kept.result().weight())
                    .expireAfterAccess(NEVER)
                    .build();
        }
        makeRoom(solutions, weight);
        solutions.put(solution.key(), solution);
    }

    /**
     * A full Caffeine cache turns a new entry away unless it has been asked for more often than an old one. But the newest
     * results are those that a resumed sweep or an undo needs, so the least recently used are dropped beforehand.
     */
    private void makeRoom(Cache<String, Solution> cache, long weight) {
        Policy<String, Solution> policy = cache.policy();
        while (policy.eviction().orElseThrow().weightedSize().orElseThrow() + weight > capacity) {
            cache.invalidateAll(
                    policy.expireAfterAccess().orElseThrow().oldest(1).keySet());
            cache.cleanUp();
        }
    }

    /**
     * Returns the known solution, or else has {@code solver} make it. If another run is solving the same key, this waits
     * for it, and takes over if that one stops. Meanwhile it calls {@code whileWaiting}, which may throw to give up.
     */
    Solution solve(String key, Runnable whileWaiting, Supplier<Solution> solver) {
        Attempt own = new Attempt();
        Solution known = findOrClaim(key, own, whileWaiting);
        if (known != null) {
            return known;
        }
        Solution solution = null;
        try {
            solution = solver.get();
            put(solution);
            return solution;
        } finally {
            synchronized (this) {
                own.solution = solution;
                attempts.remove(key);
                notifyAll();
            }
        }
    }

    /** Returns null if the key is now the caller's to solve. */
    private synchronized @Nullable Solution findOrClaim(String key, Attempt own, Runnable whileWaiting) {
        for (Attempt other = attempts.get(key); other != null; other = attempts.get(key)) {
            whileWaiting.run();
            try {
                wait(POLL_MILLIS);
            } catch (InterruptedException shuttingDown) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
            if (other.solution != null) {
                return other.solution;
            }
        }
        Solution known = find(key).orElse(null);
        if (known == null) {
            attempts.put(key, own);
        }
        return known;
    }
}
