package org.relibook.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides whose work comes next: the requester who has had the least time on the threads, and among that one's runs
 * each in turn. Counting units would not do, since one person's may be a thousand times another's. Guarded by the engine.
 */
final class FairScheduler {
    enum Lane {
        ANY,
        /** Only runs that are expected to be quick. */
        EXPRESS,
        /** Only for requesters of whom nothing is running. */
        RELIEF
    }

    /** A unit that has been handed out. */
    record Turn(Runnable unit, Share share, long since) {}

    static final class Share {
        private final Deque<Run> runs = new ArrayDeque<>();
        private int working;

        /** Less the starting times of the units that are running. */
        private long nanos;

        private long used(long now) {
            return nanos + working * now;
        }

        private @Nullable Runnable next(Lane lane) {
            for (int left = lane == Lane.RELIEF && working > 0 ? 0 : runs.size(); left > 0; left--) {
                Run run = runs.remove();
                runs.add(run);
                Runnable unit = lane == Lane.EXPRESS && !run.isQuick() ? null : run.nextUnit();
                unit = unit == null && lane == Lane.ANY ? run.nextErrand() : unit;
                if (unit != null) {
                    return unit;
                }
            }
            return null;
        }
    }

    private final Map<String, Share> shares = new LinkedHashMap<>();

    /** A newcomer starts level with the least served, so that an idle hour earns no credit. */
    void add(Run run) {
        long now = System.nanoTime();
        Share share = shares.get(run.requester().id());
        if (share == null) {
            share = new Share();
            share.nanos = shares.values().stream()
                    .mapToLong(other -> other.used(now))
                    .min()
                    .orElse(0);
            shares.put(run.requester().id(), share);
        }
        share.runs.add(run);
    }

    List<Run> runs() {
        tidy();
        return shares.values().stream().flatMap(share -> share.runs.stream()).toList();
    }

    @Nullable
    Turn take(Lane lane) {
        tidy();
        long now = System.nanoTime();
        List<Share> neediest = new ArrayList<>(shares.values());
        neediest.sort(Comparator.comparingLong(share -> share.used(now)));
        for (Share share : neediest) {
            Runnable unit = share.next(lane);
            if (unit != null) {
                share.working++;
                share.nanos -= now;
                return new Turn(unit, share, now);
            }
        }
        return null;
    }

    void finish(Turn turn) {
        turn.share().working--;
        turn.share().nanos += System.nanoTime();
    }

    boolean leavesSomebodyOut() {
        tidy();
        return shares.values().stream().anyMatch(share -> share.working == 0);
    }

    private void tidy() {
        shares.values().forEach(share -> share.runs.removeIf(Run::hasEnded));
        shares.values().removeIf(share -> share.runs.isEmpty() && share.working == 0);
    }
}
