package org.relibook.models.markov.statespace;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relibook.models.markov.language.Model;
import org.relibook.solver.Progress;

/** The last few state spaces of modest size, so that a slider or a sweep over a rate finds its states only once. */
public final class StateSpaceCache {
    private static final int MAX_KEPT = 8;
    private static final int MAX_TRANSITIONS = 4_000_000;

    private final Map<List<Object>, SoftReference<StateSpace>> known = new LinkedHashMap<>(16, 0.75f, true);

    /** The same as {@link StateSpaceExplorer#explore}. */
    public StateSpace of(Model model, long mostStates, Progress progress) {
        List<Object> key = Arrays.asList(
                model.variables(), model.initial(), model.commands().size());
        StateSpace space = find(key)
                .filter(earlier -> earlier.size() <= mostStates)
                .flatMap(earlier -> earlier.reweighed(model, progress))
                .orElse(null);
        if (space == null) {
            space = StateSpaceExplorer.explore(model, mostStates, progress);
            if (space.transitions() <= MAX_TRANSITIONS) {
                keep(key, space);
            }
        }
        return space;
    }

    private synchronized Optional<StateSpace> find(List<Object> key) {
        return Optional.ofNullable(known.get(key)).map(SoftReference::get);
    }

    private synchronized void keep(List<Object> key, StateSpace space) {
        known.put(key, new SoftReference<>(space));
        if (known.size() > MAX_KEPT) {
            known.remove(known.keySet().iterator().next());
        }
    }
}
