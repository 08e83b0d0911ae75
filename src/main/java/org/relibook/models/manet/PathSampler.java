package org.relibook.models.manet;

import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.relibook.sampling.MonteCarlo;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.Progress;

/** This class simulates batches of runs of one path, and of the same links taken as independent. */
final class PathSampler implements MonteCarlo.Batch<PathSampler.Outcome> {
    static final int ITERATES = 20;

    /** The independent links are sampled in all of the first batches, and then in one of every few. */
    private static final int ALWAYS_PAIRED = 128;

    private static final int PAIRED_EVERY = 64;
    private static final int JUMPS_PER_CHECKPOINT = 1024;

    /**
     * An outcome is what one batch gives.
     * {@code independent} has, for each run, the least of its links' durations had they shared no node; it may be empty.
     * {@code iterates} are the sums, and then the sums of squares, of each run's time up to its k-th jump.
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Outcome(double[] durations, double[] independent, double[][] iterates) {}

    private final MobilePath path;
    private final long seed;
    private final int maxJumps;
    private final Input maxJumpsField;
    private final Progress progress;
    private final Queue<double[]> spare = new ConcurrentLinkedQueue<>();
    private final Queue<PathSimulator> idle = new ConcurrentLinkedQueue<>();

    /** {@code maxJumpsField} gives the most jumps of a run. */
    PathSampler(MobilePath path, long seed, Input maxJumpsField, Progress progress) {
        this.path = path;
        this.seed = seed;
        this.maxJumpsField = maxJumpsField;
        this.progress = progress;
        maxJumps = maxJumpsField.whole();
    }

    /** Takes back an outcome that is no longer needed, as fresh memory costs a batch a tenth of its time. */
    void recycle(Outcome outcome) {
        if (outcome.durations().length == MonteCarlo.BATCH) {
            spare.add(outcome.durations());
        }
    }

    private void checkJumps(int jumps) {
        if (jumps > maxJumps) {
            throw maxJumpsField.refuse("a run was still unbroken after " + Decimals.grouped(maxJumps)
                    + " jumps, so the path may never break; check its laws, or raise `max_jumps`");
        }
        if (jumps % JUMPS_PER_CHECKPOINT == 0) {
            progress.checkpoint();
        }
    }

    @Override
    public Outcome simulate(long number, int runs) {
        double[][] iterates = new double[2][ITERATES];
        PathSimulator.JumpListener listener = (count, sum, squares) -> {
            if (count <= ITERATES) {
                iterates[0][count - 1] += sum;
                iterates[1][count - 1] += squares;
            }
            checkJumps(count);
        };
        double[][] byJumps = new double[2][ITERATES + 1];
        PathSimulator simulator =
                Objects.requireNonNullElseGet(idle.poll(), () -> new PathSimulator(path, path.links()));
        double[] durations =
                Objects.requireNonNullElseGet(runs == MonteCarlo.BATCH ? spare.poll() : null, () -> new double[runs]);
        for (int done = 0; done < runs; done += simulator.width) {
            progress.checkpoint();
            int count = Math.min(simulator.width, runs - done);
            Arrays.fill(simulator.ends, Double.POSITIVE_INFINITY);
            simulator.start(seed, number * MonteCarlo.BATCH + done, count, 0);
            simulator.run(listener);
            for (int run = 0; run < count; run++) {
                double end = simulator.ends[run];
                int jumps = Math.min(simulator.jumps[run], ITERATES);
                byJumps[0][jumps] += end;
                byJumps[1][jumps] += end * end;
                durations[done + run] = end;
            }
        }
        idle.add(simulator);
        // A run that ends after j jumps counts with its whole duration for every k above j.
        for (int power = 0; power < iterates.length; power++) {
            double ended = 0;
            for (int index = 0; index < ITERATES; index++) {
                ended += byJumps[power][index];
                iterates[power][index] += ended;
            }
        }
        if (path.links() == 1 || (number >= ALWAYS_PAIRED && number % PAIRED_EVERY != 0)) {
            return new Outcome(durations, path.links() == 1 ? durations : new double[0], iterates);
        }
        PathSimulator single = new PathSimulator(path, 1);
        double[] independent = new double[runs];
        for (int done = 0; done < runs; done += single.width) {
            int count = Math.min(single.width, runs - done);
            runIndependentLinks(single, number * MonteCarlo.BATCH + done, count);
            System.arraycopy(single.ends, 0, independent, done, count);
        }
        return new Outcome(durations, independent, iterates);
    }

    /**
     * Each link keeps its placement and its second node from the path's run, which steadies the comparison. One link
     * alone may never break, so all are followed only up to a horizon, which grows until one has.
     */
    private void runIndependentLinks(PathSimulator simulator, long firstRun, int runs) {
        for (double horizon = 64 * (path.move().mean() + path.pause().mean()); ; horizon *= 4) {
            Arrays.fill(simulator.ends, horizon);
            for (int link = 0; link < path.links(); link++) {
                progress.checkpoint();
                simulator.start(seed, firstRun, runs, link);
                simulator.run((count, sum, squares) -> checkJumps(count));
            }
            if (Arrays.stream(simulator.ends, 0, runs).max().orElseThrow() < horizon) {
                return;
            }
        }
    }
}
