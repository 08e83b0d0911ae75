package org.relibook.sampling;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.relibook.numerics.EarliestFailure;

/**
 * This class takes the outcomes of numbered batches from any threads, and merges them in the order of their numbers
 * until the merge says that it has enough. A failure counts only if the merge gets as far as the batch that failed.
 */
final class OrderedMerge<T> {
    private final Predicate<T> merge;
    private final Map<Long, T> waiting = new HashMap<>();
    private final EarliestFailure failure = new EarliestFailure();
    private long next;
    private volatile boolean finished;

    OrderedMerge(Predicate<T> merge) {
        this.merge = merge;
    }

    boolean isFinished() {
        return finished;
    }

    /** Does the work, unless its outcome can no longer matter. What it throws is kept for {@link #rethrow}. */
    void add(long number, Supplier<T> work) {
        if (!finished && !failure.precedes(number)) {
            failure.attempt(number, () -> offer(number, work.get()));
        }
    }

    /** A batch that has failed, or whose merge has, leaves a gap that {@code next} never passes. */
    private synchronized void offer(long number, T outcome) {
        waiting.put(number, outcome);
        while (!finished && waiting.containsKey(next)) {
            finished = merge.test(Objects.requireNonNull(waiting.remove(next)));
            next++;
        }
    }

    /** Throws the failure that held up the merge, if one did. Call it while no batch runs. */
    void rethrow() {
        if (!finished) {
            failure.rethrow();
        }
    }
}
