package org.relibook.models.markov.simulation;

import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.relibook.models.markov.language.Measure;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.language.PropertyResult;
import org.relibook.models.markov.language.Term;
import org.relibook.models.markov.syntax.Type;
import org.relibook.numerics.stats.Sample;
import org.relibook.sampling.MonteCarlo;
import org.relibook.solver.Decimals;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Span;

/**
 * This class estimates one property from random paths. Each path has a random stream of its own, and their values enter
 * the running sums one at a time in the order of the paths, so no digit depends on the batches or the threads.
 */
public final class PropertySampler {
    /** A path may take a million steps, so batches are small, and a short simulation is shared among threads too. */
    private static final int BATCH_SIZE = 50;

    /** The precision is looked at only after each so many paths, which steadies the variance. */
    private static final int PATHS_PER_CHECK = 20 * BATCH_SIZE;

    private final Term.Query query;
    private final Progress progress;
    private final Supplier<PathObserver> newObserver;

    /** An observer serves one thread at a time. It is used again, since it compiles the model's terms as it goes. */
    private final Queue<PathObserver> idleObservers = new ConcurrentLinkedQueue<>();

    private final Sample sample = new Sample();

    /** Throws a {@link ProblemException} if paths cannot answer the property. */
    public PropertySampler(Model model, int[] start, Term property, Span span, long maxSteps, Progress progress) {
        query = simulable(property, span);
        this.progress = progress;
        newObserver = () -> new PathObserver(model, new RandomPath(model, start), query, maxSteps, progress);
    }

    private static Term.Query simulable(Term property, Span span) {
        if (!(property instanceof Term.Query query)) {
            throw new ProblemException(
                    span,
                    "only a single `P` or `R` can be simulated, with no filter or arithmetic around it; use `analysis: check`");
        }
        if (query.measure() instanceof Measure.LongRun
                || (query.measure() instanceof Measure.Reward reward && reward.horizon() == Measure.Horizon.LONG_RUN)) {
            throw new ProblemException(
                    span,
                    "no finite path shows the long run; ask about a late time, as in `F[1000,1000]` or `I=1000`, or use `analysis: check`");
        }
        query.parts()
                .forEach(part -> part.visit(inner -> {
                    if (inner instanceof Term.Query || inner instanceof Term.Filter) {
                        throw new ProblemException(
                                span, "nested properties cannot be simulated; use `analysis: check`");
                    }
                }));
        return query;
    }

    public long runs() {
        return sample.count();
    }

    /** Samples the paths that {@code plan} asks for, and offers {@code soFar} to whoever waits. Call it once. */
    public void sample(MonteCarlo plan, Supplier<Result> soFar) {
        plan.inBatchesOf(BATCH_SIZE)
                .perform(
                        progress,
                        (batch, count) -> observe(plan.seed(), batch * BATCH_SIZE, count),
                        values -> merge(values, plan.precision()),
                        () -> {
                            progress.report("Paths sampled", runs(), plan.precision() > 0 ? 0 : plan.maxRuns());
                            if (runs() >= PATHS_PER_CHECK) {
                                progress.partial(soFar);
                            }
                        });
    }

    /** Returns the values of {@code count} paths from the one numbered {@code first}. Any thread may call it. */
    private double[] observe(long seed, long first, int count) {
        progress.checkpoint();
        PathObserver observer = Objects.requireNonNullElseGet(idleObservers.poll(), newObserver);
        double[] values = new double[count];
        for (int path = 0; path < count; path++) {
            values[path] = observer.observe(seed, first + path);
        }
        idleObservers.add(observer);
        return values;
    }

    /** Returns whether the precision has been reached. */
    private boolean merge(double[] values, double precision) {
        for (double value : values) {
            sample.add(value);
        }
        return precision > 0 && runs() % PATHS_PER_CHECK == 0 && isWithin(precision);
    }

    private Sample.Interval interval() {
        return query.measure().isProbability() ? sample.proportionInterval() : sample.meanInterval();
    }

    /** Absolute for a probability, relative for a reward. */
    private boolean isWithin(double precision) {
        Sample.Interval interval = interval();
        return Double.isInfinite(sample.mean())
                || (interval.high() - interval.low()) / 2
                        <= precision * (query.measure().isProbability() ? 1 : sample.mean());
    }

    public PropertyResult answer() {
        double mean = sample.mean();
        if (Double.isInfinite(mean)) {
            Object value = query.relation() == null
                    ? (Object) mean
                    : (Object) (query.relation().apply(Type.BOOL, mean, query.threshold()) != 0);
            return new PropertyResult(
                    value,
                    0,
                    mean,
                    mean,
                    "simulation",
                    List.of(
                            "the expected reward is infinite: a sampled path never reaches the target, or never stops earning"),
                    List.of());
        }
        double low = Math.max(0, interval().low());
        double high = interval().high();
        String method = "simulation, 95% confidence";
        List<String> notes = sample.isConstant()
                ? List.of("all " + Decimals.grouped((double) runs())
                        + " runs gave the same value, so anything rarer than about "
                        + Decimals.rounded(3.0 / (double) runs(), 2) + " is unseen")
                : List.of();
        if (query.relation() == null) {
            return new PropertyResult(mean, Math.max(high - mean, mean - low), low, high, method, notes, List.of());
        }
        double atLow = query.relation().apply(Type.BOOL, low, query.threshold());
        if (atLow != query.relation().apply(Type.BOOL, high, query.threshold())) {
            return new PropertyResult(
                    null,
                    Double.NaN,
                    low,
                    high,
                    method,
                    notes,
                    List.of(
                            new Problem(
                                    query.span(),
                                    "the threshold lies within the confidence interval, so it is undecided; add runs, or use `analysis: check`")));
        }
        return new PropertyResult(atLow != 0, Double.NaN, low, high, method, notes, List.of());
    }
}
