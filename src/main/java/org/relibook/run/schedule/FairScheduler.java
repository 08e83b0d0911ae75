package org.relibook.run.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * This class decides whose work comes next: the requester who has had the least time on the threads, and among that one's runs
 * each in turn. Counting units would not do, since one person's may be a thousand times another's. Its caller must hold a lock.
 */
public final class FairScheduler {
    /** A lane says which work a thread may take. */
    public enum Lane {
        ANY,
        /** Only runs that are expected to be quick. */
        EXPRESS,
        /** Only for requesters of whom nothing is running. */
        RELIEF
    }

    /** A turn is a unit of work that has been handed to a thread. */
    public record Turn(Runnable unit, Share share, long since) {}

    /** A share is one requester's runs, and the time that they have had on the threads. */
    public static final class Share {
        private final Deque<Schedulable> runs = new ArrayDeque<>();
        private int working;

        /** The time used by finished units, minus the starting times of those that are running. */
        private long nanos;

        private long used(long now) {
            return nanos + working * now;
        }

        private @Nullable Runnable next(Lane lane) {
            for (int left = lane == Lane.RELIEF && working > 0 ? 0 : runs.size(); left > 0; left--) {
                Schedulable run = runs.remove();
                runs.add(run);
                Runnable unit = lane == Lane.EXPRESS && !run.isQuick() ? null : run.nextUnit();
                unit = unit == null && lane == Lane.ANY ? run.nextSubtask() : unit;
                if (unit != null) {
                    return unit;
                }
            }
            return null;
        }
    }

    private final Map<String, Share> shares = new LinkedHashMap<>();
    private final TimeSource time;

    public FairScheduler(TimeSource time) {
        this.time = time;
    }

    /** A newcomer starts level with the least served, so that an idle hour earns no credit. */
    public void add(Schedulable run) {
        long now = time.nanos();
        Share share = shares.get(run.requesterId());
        if (share == null) {
            share = new Share();
            share.nanos = shares.values().stream()
                    .mapToLong(other -> other.used(now))
                    .min()
                    .orElse(0);
            shares.put(run.requesterId(), share);
        }
        share.runs.add(run);
    }

    public List<Schedulable> runs() {
        removeEnded();
        return shares.values().stream().flatMap(share -> share.runs.stream()).toList();
    }

    public @Nullable Turn take(Lane lane) {
        removeEnded();
        long now = time.nanos();
        List<Share> leastServedFirst = new ArrayList<>(shares.values());
        leastServedFirst.sort(Comparator.comparingLong(share -> share.used(now)));
        for (Share share : leastServedFirst) {
            Runnable unit = share.next(lane);
            if (unit != null) {
                share.working++;
                share.nanos -= now;
                return new Turn(unit, share, now);
            }
        }
        return null;
    }

    public void finish(Turn turn) {
        turn.share().working--;
        turn.share().nanos += time.nanos();
    }

    public boolean hasUnservedRequester() {
        removeEnded();
        return shares.values().stream().anyMatch(share -> share.working == 0);
    }

    private void removeEnded() {
        shares.values().forEach(share -> share.runs.removeIf(Schedulable::hasEnded));
        shares.values().removeIf(share -> share.runs.isEmpty() && share.working == 0);
    }
}
