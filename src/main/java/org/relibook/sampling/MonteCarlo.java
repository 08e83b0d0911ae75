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

/** How many runs a solve cell asks for. {@code precision} is 0 if it asks for just {@code most}. */
public record MonteCarlo(long seed, long most, double precision) {
    /** Runs come in batches of this many, and a simulation can stop early only between them. */
    public static final int BATCH = 1024;

    private static final int USUAL = 10_000;
    private static final int MIN_RUNS = 30;
    private static final int MAX_WAVE_SIZE = 1024;

    public static final Field SEED = Field.withDefault("seed", Shape.whole(0), 1, "The same seed gives the same runs.");

    /** One batch's outcome, from its number and its count of runs. It may be called on any thread. */
    public interface Batch<T> {
        T simulate(long number, int runs);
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
        return new MonteCarlo(seed, options.find("runs").map(MonteCarlo::count).orElse(USUAL), 0);
    }

    public static int count(Input runs) {
        if (runs.number() > (double) Limit.RUNS.value()) {
            throw runs.refuse("these are more runs than " + Limit.RUNS.describe() + "; ask for fewer");
        }
        return runs.whole();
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
     * So what it sees does not depend on the threads. {@code between} is called now and then, while no batch runs.
     */
    public <T> void perform(Progress progress, Batch<T> batch, Predicate<T> merge, Runnable between) {
        long batches = (most + BATCH - 1) / BATCH;
        OrderedMerge<T> queue = new OrderedMerge<>(merge);
        int wave = 1;
        for (long done = 0; done < batches && !queue.isFinished(); ) {
            long first = done;
            int count = (int) Math.min(wave, batches - done);
            long start = System.nanoTime();
            progress.spread(count, index -> {
                long number = first + index;
                if (!queue.isFinished()) {
                    queue.add(number, () -> batch.simulate(number, (int) Math.min(BATCH, most - number * BATCH)));
                }
            });
            done += count;
            // Long enough that threads seldom wait for each other, and short enough to keep the page moving.
            wave = System.nanoTime() - start < 40_000_000 || wave < 4 ? Math.min(2 * wave, MAX_WAVE_SIZE) : wave;
            between.run();
        }
    }

    /** The same, with the count of runs and the estimate so far shown to whoever waits. */
    public <T> void perform(
            Progress progress, Batch<T> batch, Predicate<T> merge, LongSupplier done, Supplier<Result> soFar) {
        perform(progress, batch, merge, () -> {
            progress.report("Runs done", done.getAsLong(), precision > 0 ? 0 : most);
            progress.partial(soFar);
        });
    }
}
