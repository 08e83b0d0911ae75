package org.relibook.models.markov.statespace;

import java.util.Arrays;
import java.util.List;
import org.relibook.models.markov.cache.LruCache;
import org.relibook.models.markov.language.Model;
import org.relibook.solver.Progress;

/**
 * This cache holds the last few state spaces of modest size, so that a slider or a sweep over a rate finds its states
 * only once.
 */
public final class StateSpaceCache {
    private static final int MAX_SPACES = 8;
    private static final int MAX_TRANSITIONS = 4_000_000;

    private final LruCache<List<Object>, StateSpace> spaces = LruCache.withSoftValues(MAX_SPACES);

    /** The same as {@link StateSpaceExplorer#explore}. */
    public StateSpace of(Model model, long maxStates, Progress progress) {
        List<Object> key = Arrays.asList(
                model.variables(), model.initial(), model.commands().size());
        StateSpace space = spaces.find(key)
                .filter(earlier -> earlier.size() <= maxStates)
                .flatMap(earlier -> earlier.withRatesOf(model, progress))
                .orElse(null);
        if (space == null) {
            space = StateSpaceExplorer.explore(model, maxStates, progress);
            if (space.transitions() <= MAX_TRANSITIONS) {
                spaces.put(key, space);
            }
        }
        return space;
    }
}
