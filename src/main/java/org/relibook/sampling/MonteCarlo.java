package org.relibook.sampling;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.Limit;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Warning;

/**
 * This is the Monte Carlo driver of every simulated model. It holds how many runs a solve cell asks for, and performs
 * them in batches on all idle threads, with the same digits on any number of them.
 *
 * @param maxRuns the number of runs, or with a precision, the most that may be spent on it
 * @param precision the half-width at which to stop; 0 if there is none
 * @param batchSize the runs in each batch but the last. A simulation can stop early only between batches.
 */
public record MonteCarlo(long seed, long maxRuns, double precision, int batchSize) {
    /** The size of a batch, unless a model asks for another. */
    public static final int BATCH = 1024;

    private static final int DEFAULT_RUNS = 10_000;
    private static final int MIN_RUNS = 30;

    /** Batches are handed out in waves. However slow they are, a wave grows until it has one for each processor. */
    private static final int FULL_WAVE_SIZE = Math.max(4, Runtime.getRuntime().availableProcessors());

    private static final int MAX_WAVE_SIZE = 1024;

    public static final Field SEED = Field.withDefault("seed", Shape.whole(0), 1, "The same seed gives the same runs.")
            .labelled("Random seed");

    /** One batch's outcome, from its number and its count of runs. It may be called on any thread. */
    public interface Batch<T> {
        T simulate(long number, int runs);
    }

    public MonteCarlo(long seed, long maxRuns, double precision) {
        this(seed, maxRuns, precision, BATCH);
    }

    /** {@code scale} says what the precision is relative to. */
    public static Shape.Group fields(String scale) {
        return Shape.Group.of(
                Field.optional(
                        "runs",
                        Shape.whole(MIN_RUNS),
                        "The number of runs: 10,000 unless something else says when to stop."),
                Field.optional(
                        "precision",
                        Shape.POSITIVE,
                        "The half-width of the 95% interval at which to stop, " + scale + "."),
                SEED);
    }

    public static MonteCarlo read(Input options) {
        long seed = options.get("seed").whole();
        if (options.has("precision")) {
            if (options.has("runs")) {
                throw options.get("precision").refuse("`runs` and `precision` both say when to stop; give one");
            }
            return new MonteCarlo(
                    seed, Limit.RUNS.value(), options.get("precision").number());
        }
        return new MonteCarlo(seed, options.find("runs").map(MonteCarlo::count).orElse(DEFAULT_RUNS), 0);
    }

    public static int count(Input runs) {
        if (runs.number() > (double) Limit.RUNS.value()) {
            throw runs.refuse("these are more runs than " + Limit.RUNS.describe() + "; ask for fewer");
        }
        return runs.whole();
    }

    public MonteCarlo inBatchesOf(int size) {
        return new MonteCarlo(seed, maxRuns, precision, size);
    }

    public MonteCarlo limitedTo(long limit) {
        return new MonteCarlo(seed, Math.min(maxRuns, limit), precision, batchSize);
    }

    public boolean isEnough(double halfWidth) {
        return precision > 0 && halfWidth <= precision;
    }

    /** For a simulation that has ended with this half-width. */
    public List<Warning> shortfall(double halfWidth) {
        return precision == 0 || isEnough(halfWidth)
                ? List.of()
                : List.of(new Warning("precision", "this precision needs more runs than " + Limit.RUNS.describe()));
    }

    /**
     * Simulates batches side by side, and hands them to {@code merge} one at a time and in order, until it returns true.
     * So neither what it sees nor what is thrown depends on the threads. {@code between} is called now and then, while
     * no batch runs.
     */
    public <T> void perform(Progress progress, Batch<T> batch, Predicate<T> merge, Runnable between) {
        long batches = (maxRuns + batchSize - 1) / batchSize;
        OrderedMerge<T> ordered = new OrderedMerge<>(merge);
        int wave = 1;
        for (long done = 0; done < batches && !ordered.isFinished(); ) {
            long first = done;
            int count = (int) Math.min(wave, batches - done);
            long start = System.nanoTime();
            progress.spread(count, index -> {
                long number = first + index;
                ordered.add(
                        number, () -> batch.simulate(number, (int) Math.min(batchSize, maxRuns - number * batchSize)));
            });
            ordered.rethrow();
            done += count;
            // Long enough that threads seldom wait for each other, and short enough to keep the page moving.
            wave = System.nanoTime() - start < 40_000_000 || wave < FULL_WAVE_SIZE
                    ? Math.min(2 * wave, MAX_WAVE_SIZE)
                    : wave;
            between.run();
        }
    }

    /** The same, with the count of runs and the estimate so far shown to whoever waits. */
    public <T> void perform(
            Progress progress, Batch<T> batch, Predicate<T> merge, LongSupplier done, Supplier<Result> soFar) {
        perform(progress, batch, merge, () -> {
            progress.report("Runs done", done.getAsLong(), precision > 0 ? 0 : maxRuns);
            progress.partial(soFar);
        });
    }
}
