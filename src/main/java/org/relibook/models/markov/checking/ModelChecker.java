package org.relibook.models.markov.checking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.language.PropertyResult;
import org.relibook.models.markov.language.Term;
import org.relibook.models.markov.statespace.StateSpace;
import org.relibook.models.markov.syntax.Type;
import org.relibook.numerics.BoundedValues;
import org.relibook.numerics.Effort;
import org.relibook.numerics.linear.ClosedClass;
import org.relibook.numerics.sparse.Subchain;
import org.relibook.numerics.transients.TransientSolver;
import org.relibook.solver.Decimals;
import org.relibook.solver.Limit;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Span;

/**
 * This class answers properties about one state space, and keeps what it has worked out for later ones. It serves one
 * thread.
 */
public final class ModelChecker {
    /** A second try is this much more accurate: for a difference of two results, or a close call at a threshold. */
    private static final double RETRY_ACCURACY_FACTOR = 1e-4;

    /** Beyond this relative error a figure says too little to be shown as the value. */
    public static final double MAX_USEFUL_ERROR = 0.01;

    private static final int MAX_KEPT = 64;

    final StateSpace space;
    final Subchain chain;
    final int[] allStates;
    final int[] initial;

    /** The latest results, in order of use. Only one thread comes here, so a plain map is enough. */
    final Map<Object, PropertyEvaluator.CachedResult> cache;

    private @Nullable List<ClosedClass> closed;

    public ModelChecker(StateSpace space) {
        this.space = space;
        chain = Subchain.whole(space.matrix());
        allStates = chain.states();
        initial = space.initialStates();
        long each = 64L * space.size() + 12L * space.matrix().entries();
        long room = Math.max(2, Math.min(MAX_KEPT, Limit.MEMORY_BYTES.value() / 4 / each));
        cache = new LinkedHashMap<>(16, 0.75f, true) {
            private static final long serialVersionUID = 1;

            @Override
            protected boolean removeEldestEntry(Map.Entry<Object, PropertyEvaluator.CachedResult> eldest) {
                return size() > room;
            }
        };
    }

    public StateSpace space() {
        return space;
    }

    /** {@code targets}, and the states that can get to one by way of {@code through}. */
    BitSet leadingTo(BitSet targets, BitSet through) {
        return space.reachability().to(targets, through);
    }

    BitSet all() {
        return complement(new BitSet());
    }

    List<ClosedClass> closedClasses() {
        if (closed == null) {

            // Every state is reached from a lone initial one, so a way back from each makes them one class.
            closed = initial.length == 1
                            && space.deadlocks().isEmpty()
                            && space.reachability().allLeadTo(0)
                    ? List.of(ClosedClass.whole(chain))
                    : ClosedClass.all(chain);
        }
        return closed;
    }

    BitSet where(IntPredicate test) {
        BitSet states = new BitSet(space.size());
        for (int state = 0; state < space.size(); state++) {
            states.set(state, test.test(state));
        }
        return states;
    }

    BitSet complement(BitSet states) {
        BitSet others = (BitSet) states.clone();
        others.flip(0, space.size());
        return others;
    }

    /** A DTMC's chances of staying in these states; null for a CTMC. */
    double @Nullable [] loops(int[] states) {
        return space.model().continuous()
                ? null
                : Arrays.stream(states).mapToDouble(space::loop).toArray();
    }

    public PropertyResult answer(Term property, Span span, double accuracy, Progress progress) {
        try {
            PropertyEvaluator first = new PropertyEvaluator(this, accuracy, progress);
            PropertyResult answer = attempt(property, span, first);
            if ((first.isInDoubt() || relativeError(answer) > accuracy)
                    && !(property instanceof Term.Query query && query.relation() == null)) {
                answer = attempt(
                        property,
                        span,
                        new PropertyEvaluator(this, Math.max(1e-13, accuracy * RETRY_ACCURACY_FACTOR), progress));
            }
            return checkedForAccuracy(answer, span, accuracy);
        } catch (ProblemException wrong) {
            // A limit on the whole run is reported by the next checkpoint, not as this property's.
            progress.checkpoint();
            return PropertyResult.refused(wrong.problems());
        } catch (Effort.Intractable intractable) {
            return PropertyResult.refused(List.of(new Problem(span, String.valueOf(intractable.getMessage()))));
        }
    }

    private PropertyResult attempt(Term property, Span span, PropertyEvaluator evaluator) {
        boolean ranged = property instanceof Term.Filter filter && filter.reduction() == Term.Reduction.RANGE;
        BoundedValues found = ranged
                ? evaluator.values(property.parts().get(0), FilterEvaluator.states((Term.Filter) property, evaluator))
                : evaluator.values(property, initial);
        double[] values = Arrays.stream(found.values())
                .map(value -> Math.abs(value) == Double.MIN_VALUE ? 0 : value)
                .toArray();
        double low = Arrays.stream(values).min().orElseThrow();
        double high = Arrays.stream(values).max().orElseThrow();
        double error = Arrays.stream(found.errors()).max().orElseThrow();
        if (Double.isNaN(low)) {
            return PropertyResult.refused(List.of(new Problem(
                    span, "the value is not a number (NaN); look for 0/0, or for infinity minus infinity")));
        }
        if (property.type() == Type.BOOL) {
            return new PropertyResult(
                    low != 0, Double.NaN, Double.NaN, Double.NaN, evaluator.method(), evaluator.notes(), List.of());
        }
        if (property.type() == Type.DOUBLE && property.isLocal() && low == high) {
            return new PropertyResult(
                    low, Double.NaN, Double.NaN, Double.NaN, "floating-point arithmetic", List.of(), List.of());
        }
        if (property.type() == Type.DOUBLE && high < Effort.TINY && low >= 0 && error > 0 && error < 2 * Effort.TINY) {
            evaluator.note("the value is below " + Decimals.exact(Effort.TINY) + ", where numbers lose their digits");
        }
        if (!ranged && (low == high || high - low <= 2 * error)) {
            return new PropertyResult(
                    values[0],
                    low == high ? error : error + (high - low),
                    Double.NaN,
                    Double.NaN,
                    evaluator.method(),
                    evaluator.notes(),
                    List.of());
        }
        if (!ranged) {
            evaluator.note(
                    "the initial states differ, so the value is a range, from `low` to `high`; pick one with `filter`");
        }
        return new PropertyResult(null, error, low, high, evaluator.method(), evaluator.notes(), List.of());
    }

    private static double relativeError(PropertyResult answer) {
        double size = answer.value() instanceof Double value
                ? Math.abs(value)
                : Math.max(Math.abs(answer.low()), Math.abs(answer.high()));
        return answer.error() > 2 * Effort.TINY ? answer.error() / size : 0;
    }

    private static PropertyResult checkedForAccuracy(PropertyResult answer, Span span, double accuracy) {
        double error = relativeError(answer);
        if (error <= accuracy) {
            return answer;
        }
        boolean nearZero = answer.error() < accuracy * RETRY_ACCURACY_FACTOR && error > MAX_USEFUL_ERROR;
        String bound = Double.isFinite(answer.error())
                ? "within " + Decimals.rounded(answer.error(), 2)
                : "with no bound on its error";
        if (!(error <= MAX_USEFUL_ERROR) && !nearZero) {
            return PropertyResult.refused(List.of(new Problem(
                    span,
                    "no useful accuracy was reached: the best figure is "
                            + Decimals.exact(
                                    Decimals.round(answer.value() instanceof Double value ? value : answer.high(), 6))
                            + ", " + bound + "; try `analysis: simulate`, or a smaller chain")));
        }
        String note = "the relative accuracy of " + Decimals.exact(accuracy)
                + " was not reached; the value is only known to " + bound
                + (nearZero ? ". If it is a difference such as 1 − P, ask for the rare event itself" : "");
        return new PropertyResult(
                answer.value(),
                answer.error(),
                answer.low(),
                answer.high(),
                answer.method() + "; accuracy not reached",
                Stream.concat(answer.notes().stream(), Stream.of(note)).toList(),
                List.of());
    }

    /** Each state's probability at a time, or if that is infinite, in the long run; from the one initial state. */
    public BoundedValues distribution(double time, Effort budget) {
        double[] start = new double[space.size()];
        start[0] = 1;
        if (Double.isFinite(time)) {
            TransientSolver.Problem problem = new TransientSolver.Problem(
                    chain,
                    loops(allStates),
                    start,
                    new double[start.length],
                    Double.POSITIVE_INFINITY,
                    Double.NEGATIVE_INFINITY);
            return new TransientSolver(problem, false, allStates, unused -> Optional.empty())
                    .distribution(time, budget);
        }
        return LongRunAverages.distribution(this, budget);
    }
}
