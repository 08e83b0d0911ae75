package org.relibook.run.propose;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.run.schedule.TimeSource;
import org.relibook.solver.Result;

/** This class holds the result that a run shows while it is under way, and limits the time spent on making it. */
public final class PartialResults {
    private static final long ESTIMATE_INTERVAL_NANOS = 100_000_000;

    /** Merging may take a twentieth of one thread, and no more. */
    private static final int PAUSE_FACTOR = 20;

    private final Proposer proposer;
    private final TimeSource time;
    private volatile @Nullable Result latest;
    private volatile long dueAt;

    public PartialResults(Proposer proposer, TimeSource time) {
        this.proposer = proposer;
        this.time = time;
        dueAt = time.nanos();
    }

    public @Nullable Result latest() {
        return latest;
    }

    public boolean isDue() {
        return time.nanos() - dueAt >= 0;
    }

    /** Shows the points that are solved so far, which are those that are not null. */
    public void showPoints(@Nullable Result[] soFar) {
        long start = time.nanos();
        try {
            latest = proposer.partial(soFar).orElse(null);
        } finally {
            long end = time.nanos();
            dueAt = end + PAUSE_FACTOR * (end - start);
        }
    }

    /** Shows the estimate of a run's only point, if one is due. */
    public void offerEstimate(Supplier<Result> estimate) {
        if (isDue()) {
            latest = proposer.partial(new Result[] {estimate.get()}).orElse(null);
            dueAt = time.nanos() + ESTIMATE_INTERVAL_NANOS;
        }
    }
}
