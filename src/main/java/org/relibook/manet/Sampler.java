package org.relibook.manet;

import java.util.Arrays;
import org.relibook.sampling.Draws;
import org.relibook.sampling.Runs;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.Progress;

/** Batches of runs of one path. */
final class Sampler implements Runs.Batch<Sampler.Outcome> {
    static final int ITERATES = 20;

    /** The independent links are sampled in all of the first batches, and then in one of every few. */
    private static final int ALWAYS_PAIRED = 256;

    private static final int PAIRED_EVERY = 16;
    private static final int JUMPS_A_CHECKPOINT = 1 << 12;
    private static final int RUNS_A_CHECKPOINT = 64;

    /**
     * {@code independent} has, for each run, the least of its links' durations had they shared no node; it may be empty.
     * {@code iterates} are the sums, and then the sums of squares, of each run's time up to its k-th jump.
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Outcome(double[] durations, double[] independent, double[][] iterates) {}

    private final MobilePath path;
    private final long seed;
    private final int mostJumps;
    private final Input limit;
    private final Progress progress;

    /** {@code limit} gives the most jumps of a run. */
    Sampler(MobilePath path, long seed, Input limit, Progress progress) {
        this.path = path;
        this.seed = seed;
        this.limit = limit;
        this.progress = progress;
        mostJumps = limit.whole();
    }

    long key(long run) {
        return Draws.key(seed, run);
    }

    private void guard(int jumps) {
        if (jumps > mostJumps) {
            throw limit.refuse("a run was still unbroken after " + Decimals.grouped(mostJumps)
                    + " jumps, so the path may never break; check its laws, or raise `max_jumps`");
        }
        if (jumps % JUMPS_A_CHECKPOINT == 0) {
            progress.checkpoint();
        }
    }

    @Override
    public Outcome simulate(long number, int runs) {
        double[] sums = new double[ITERATES + 1];
        double[] squares = new double[ITERATES + 1];
        Mover.Watcher watcher = (count, node, time) -> {
            if (count <= ITERATES) {
                sums[count - 1] += time;
                squares[count - 1] += time * time;
            }
            guard(count);
        };
        double[] endSums = new double[ITERATES + 1];
        double[] endSquares = new double[ITERATES + 1];
        double[] durations = new double[runs];
        Mover mover = new Mover(path, path.links());
        for (int run = 0; run < runs; run++) {
            if (run % RUNS_A_CHECKPOINT == 0) {
                progress.checkpoint();
            }
            long key = key(number * Runs.BATCH + run);
            mover.start(key, 0, key);
            double duration = mover.run(Double.POSITIVE_INFINITY, watcher);
            durations[run] = duration;
            endSums[Math.min(mover.jumps, ITERATES)] += duration;
            endSquares[Math.min(mover.jumps, ITERATES)] += duration * duration;
        }
        // A run that ends after j jumps counts with its whole duration for every k above j.
        Arrays.parallelPrefix(endSums, Double::sum);
        Arrays.parallelPrefix(endSquares, Double::sum);
        Arrays.setAll(sums, index -> sums[index] + endSums[index]);
        Arrays.setAll(squares, index -> squares[index] + endSquares[index]);
        boolean paired = number < ALWAYS_PAIRED || number % PAIRED_EVERY == 0;
        return new Outcome(
                durations,
                path.links() == 1 ? durations : independent(number, paired ? runs : 0),
                new double[][] {sums, squares});
    }

    /** Each link keeps its placement and its second node from the path's run, which steadies the comparison. */
    private double[] independent(long number, int runs) {
        double[] least = new double[runs];
        Mover mover = new Mover(path, 1);
        Mover.Watcher watcher = (count, node, time) -> guard(count);
        for (int run = 0; run < runs; run++) {
            progress.checkpoint();
            long key = key(number * Runs.BATCH + run);
            least[run] = independent(mover, key, watcher);
        }
        return least;
    }

    /** One link alone may never break, so all are followed only up to a horizon, which grows until one has. */
    private double independent(Mover mover, long key, Mover.Watcher watcher) {
        long strangers = Draws.key(key, 0);
        for (double horizon = 16 * (path.move().mean() + path.pause().mean()); ; horizon *= 4) {
            double until = horizon;
            for (int link = 0; link < path.links(); link++) {
                mover.start(key, link, link == 0 ? key : strangers);
                until = mover.run(until, watcher);
            }
            if (until < horizon) {
                return until;
            }
        }
    }
}
