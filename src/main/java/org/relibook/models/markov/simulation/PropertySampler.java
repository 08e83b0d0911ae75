package org.relibook.models.markov.simulation;

import java.util.List;
import org.relibook.models.markov.checking.PropertyResult;
import org.relibook.models.markov.language.Measure;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.language.Term;
import org.relibook.models.markov.syntax.Type;
import org.relibook.numerics.stats.Sample;
import org.relibook.solver.Decimals;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Span;

/** Estimates one property from as many paths as it is given time for. */
public final class PropertySampler {
    private final Term.Query query;
    private final RandomPath walker;
    private final PathObserver observer;
    private final long seed;
    private final Sample sample = new Sample();

    /** Throws a {@link ProblemException} if paths cannot answer the property. */
    public PropertySampler(
            Model model, int[] start, Term property, Span span, long seed, long mostSteps, Progress progress) {
        query = simulable(property, span);
        this.seed = seed;
        walker = new RandomPath(model, start);
        observer = new PathObserver(model, walker, query, mostSteps, progress);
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

    public void run() {
        walker.restart(seed, sample.count());
        sample.add(observer.observe());
    }

    private Sample.Interval interval() {
        return query.measure().isProbability() ? sample.ofProportion() : sample.ofMean();
    }

    /** Absolute for a probability, relative for a reward. */
    public boolean isWithin(double precision) {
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
