package org.relibook.sampling;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.relibook.solver.ProblemException;

/** Takes numbered outcomes from any threads, and merges them by their numbers until the merge says that it has enough. */
final class OrderedMerge<T> {
    private final Predicate<T> merge;
    private final Map<Long, Supplier<T>> waiting = new HashMap<>();
    private long next;
    private volatile boolean finished;

    OrderedMerge(Predicate<T> merge) {
        this.merge = merge;
    }

    boolean isFinished() {
        return finished;
    }

    /** A refusal waits its turn too: one that lies beyond the last outcome needed is never seen. */
    void add(long number, Supplier<T> work) {
        Supplier<T> outcome;
        try {
            T value = work.get();
            outcome = () -> value;
        } catch (ProblemException refused) {
            outcome = () -> {
                finished = true;
                throw refused;
            };
        }
        synchronized (this) {
            waiting.put(number, outcome);
            while (!finished && waiting.containsKey(next)) {
                finished = merge.test(
                        Objects.requireNonNull(waiting.remove(next++)).get());
            }
        }
    }
}
