package org.relibook.models.markov.checking;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.relibook.models.markov.language.Measure;
import org.relibook.models.markov.language.Term;
import org.relibook.models.markov.syntax.Operator;
import org.relibook.models.markov.syntax.Type;
import org.relibook.numerics.BoundedValues;
import org.relibook.numerics.Effort;
import org.relibook.numerics.Vectors;
import org.relibook.solver.Decimals;
import org.relibook.solver.Progress;

/** This class evaluates one property at one accuracy. Values come in the order of the states asked for. */
final class PropertyEvaluator {
    /** Something worked out earlier, with all that was noted on the way. */
    record CachedResult(Object value, Set<String> methods, Set<String> notes, boolean inDoubt) {}

    final ModelChecker checker;
    final Effort budget;
    final Progress progress;
    private final Set<String> notes = new LinkedHashSet<>();
    private boolean inDoubt;

    PropertyEvaluator(ModelChecker checker, double accuracy, Progress progress) {
        this.checker = checker;
        this.progress = progress;
        budget = progress.effort(accuracy);
    }

    String method() {
        return budget.methods().isEmpty() ? "exact" : String.join(", ", budget.methods());
    }

    void note(String note) {
        notes.add(note);
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    /** Notes a decision between values that are equal to within their error. */
    void doubt(String note) {
        inDoubt = true;
        note(note);
    }

    boolean isInDoubt() {
        return inDoubt;
    }

    /** Does the work once for all properties and points that have the same {@code key} and accuracy. */
    <T> T cached(Class<T> type, List<Object> key, Function<PropertyEvaluator, T> work) {
        List<Object> whole = List.of(type, key, budget.accuracy());
        CachedResult result = checker.cache.get(whole);
        if (result == null) {
            PropertyEvaluator apart = new PropertyEvaluator(checker, budget.accuracy(), progress);
            result = new CachedResult(work.apply(apart), apart.budget.methods(), apart.notes, apart.inDoubt);
            checker.cache.put(whole, result);
        }
        result.methods().forEach(budget::used);
        notes.addAll(result.notes());
        inDoubt |= result.inDoubt();
        return type.cast(result.value());
    }

    BitSet satisfying(Term condition) {
        return Vectors.support(
                condition.isLocal()
                        ? checker.space.evaluate(condition, checker.allStates, progress)
                        : values(condition, checker.allStates).values());
    }

    BoundedValues values(Term term, int[] states) {
        if (term.isLocal()) {
            return BoundedValues.exact(checker.space.evaluate(term, states, progress));
        } else if (states.length == 0) {
            return BoundedValues.exact(new double[0]);
        } else if (term instanceof Term.Builtin label) {
            BitSet deadlocks = checker.space.deadlocks();
            return BoundedValues.exact(Arrays.stream(states)
                    .mapToDouble(state ->
                            (label == Term.Builtin.INIT ? state < checker.initial.length : deadlocks.get(state))
                                    ? 1
                                    : 0)
                    .toArray());
        } else if (term instanceof Term.Filter filter) {
            return FilterEvaluator.apply(filter, states, this);
        } else if (term instanceof Term.Query query) {
            return query(query, states);
        }
        return ResultArithmetic.apply((Term.Call) term, states, this);
    }

    private BoundedValues query(Term.Query query, int[] states) {
        Measure measure = query.measure();
        boolean qualitative = query.relation() != null
                && (query.threshold() == 0 || (query.threshold() == 1 && measure.isProbability()));
        BoundedValues found;
        if (measure instanceof Measure.Next next) {
            found = new PathProbabilities(this).next(next, states);
        } else if (measure instanceof Measure.Until until) {
            found = new PathProbabilities(this).until(until, states, qualitative);
        } else if (measure instanceof Measure.LongRun longRun) {
            found = cached(
                            BoundedValues.class,
                            List.of(longRun, IntBuffer.wrap(states)),
                            own -> LongRunAverages.probability(own.satisfying(longRun.condition()), states, own))
                    .copy();
        } else {
            found = new ExpectedRewards(this, (Measure.Reward) measure).values(states);
        }
        Operator relation = query.relation();
        if (relation == null) {
            return found;
        }
        // A value is exactly 0 or 1 only where the graph says so, so those thresholds are never in doubt.
        return BoundedValues.exact(IntStream.range(0, states.length)
                .mapToDouble(index -> decide(
                        relation,
                        found.values()[index],
                        query.threshold(),
                        qualitative ? 0 : found.errors()[index],
                        states[index]))
                .toArray());
    }

    /** Values that cannot be told apart are most likely equal. */
    double decide(Operator relation, double left, double right, double error, int state) {
        boolean close = error > 0 && Math.abs(left - right) <= error;
        if (close && !inDoubt) {
            doubt("in state " + checker.space.describe(state) + " a value is within "
                    + Decimals.rounded(error, 2) + " of " + Decimals.exact(right)
                    + ", too close to call; they are taken as equal");
        }
        return relation.apply(Type.BOOL, close ? right : left, right);
    }
}
