package org.relibook.models.markov.checking;

import java.nio.IntBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.language.Measure;
import org.relibook.numerics.Approximation;
import org.relibook.numerics.BoundedValues;
import org.relibook.numerics.Effort;
import org.relibook.numerics.Vectors;
import org.relibook.numerics.linear.Absorption;
import org.relibook.numerics.sparse.SparseMatrix;

/**
 * This class computes the probabilities of path formulas. A complement is never taken by subtraction but solved for in
 * its own right, and a value is 0 or 1 only where it truly is.
 */
final class PathProbabilities {
    private final PropertyEvaluator evaluator;
    private final ModelChecker checker;
    private final SparseMatrix matrix;

    PathProbabilities(PropertyEvaluator evaluator) {
        this.evaluator = evaluator;
        checker = evaluator.checker;
        matrix = checker.space.matrix();
    }

    /** For a probability that is known to be neither 0 nor 1. */
    static double strictlyInside(double probability) {
        return Math.max(Double.MIN_VALUE, Math.min(probability, Math.nextDown(1.0)));
    }

    BoundedValues next(Measure.Next next, int[] states) {
        return step(evaluator.values(next.target(), checker.allStates), states);
    }

    /** The mean of some probabilities after one jump. */
    private BoundedValues step(BoundedValues after, int[] states) {
        double[] values = after.values();
        BoundedValues result = BoundedValues.exact(new double[states.length]);
        for (int place = 0; place < states.length; place++) {
            int state = states[place];
            double loop = checker.space.loop(state);
            double some = loop > 0 ? values[state] : values[matrix.column(matrix.start(state))];
            boolean alike = IntStream.range(matrix.start(state), matrix.start(state + 1))
                    .allMatch(entry -> values[matrix.column(entry)] == some);
            double total = loop + matrix.rowSum(state);
            double value =
                    alike ? some : strictlyInside((loop * values[state] + matrix.rowTimes(state, values)) / total);
            result.values()[place] = value;
            result.errors()[place] = (loop * after.errors()[state] + matrix.rowTimes(state, after.errors())) / total
                    + (alike ? 0 : (2 * (matrix.start(state + 1) - matrix.start(state)) + 8) * Effort.ROUNDING * value);
        }
        return result;
    }

    /** If {@code qualitative}, only whether a value is 0, 1 or between them matters. */
    BoundedValues until(Measure.Until until, int[] states, boolean qualitative) {
        Measure.Wait delay = until.delay();
        if (delay == null) {
            return undelayed(until, until.to(), states, qualitative);
        }
        double duration = until.to() - delay.time();
        boolean discrete = !checker.space.model().continuous();
        List<Object> key = List.of(
                until.safe(),
                until.target(),
                until.negated(),
                duration,
                qualitative,
                delay.condition(),
                delay.outcome(),
                IntBuffer.wrap(states));
        TransientMeans wait = evaluator.cached(TransientMeans.class, key, own -> {
            PathProbabilities paths = new PathProbabilities(own);
            BoundedValues later = paths.undelayed(until, duration, checker.allStates, qualitative);
            // The last state of a DTMC's wait need not be safe; a CTMC's has been occupied for a while, and so must be.
            BoundedValues start = discrete ? paths.step(later, checker.allStates) : later;
            BitSet safe = own.satisfying(delay.condition());
            double[] values = IntStream.range(0, matrix.size())
                    .mapToDouble(state ->
                            safe.get(state) ? start.values()[state] : until.negated() != delay.outcome() ? 1 : 0)
                    .toArray();
            return TransientMeans.ofProbability(
                    checker,
                    new Approximation(values, start.relativeError()),
                    safe,
                    states,
                    budget -> Optional.empty());
        });
        return wait.at(delay.time() - (discrete ? 1 : 0), evaluator.budget);
    }

    private BoundedValues undelayed(Measure.Until until, double duration, int[] states, boolean qualitative) {
        boolean negated = until.negated();
        if (Double.isInfinite(duration)) {
            return evaluator
                    .cached(
                            BoundedValues.class,
                            List.of(until.safe(), until.target(), negated, qualitative),
                            own -> eventually(
                                    checker,
                                    own.satisfying(until.safe()),
                                    own.satisfying(until.target()),
                                    negated,
                                    qualitative ? null : own.budget.share(0.5)))
                    .at(states);
        }
        TransientMeans means = evaluator.cached(
                TransientMeans.class, List.of(until.safe(), until.target(), negated, IntBuffer.wrap(states)), own -> {
                    BitSet target = own.satisfying(until.target());
                    BitSet moving = own.satisfying(until.safe());
                    moving.andNot(target);
                    double[] values = Vectors.indicator(negated ? checker.complement(target) : target, matrix.size());
                    return TransientMeans.ofProbability(
                            checker,
                            new Approximation(values, 0),
                            moving,
                            states,
                            budget -> Optional.of(eventually(checker, moving, target, negated, budget)));
                });
        return means.at(duration, evaluator.budget);
    }

    /** `safe U target`, or its complement, from every state. With no {@code budget}, a half stands for any chance. */
    static BoundedValues eventually(
            ModelChecker checker, BitSet safe, BitSet target, boolean negated, @Nullable Effort budget) {
        BitSet undecided = (BitSet) safe.clone();
        undecided.andNot(target);
        BitSet possible = checker.leadingTo(target, undecided);
        BitSet avoidable = checker.leadingTo(checker.complement(possible), undecided);
        BitSet certain = checker.complement(negated ? possible : avoidable);
        double[] values = Vectors.indicator(certain, checker.space.size());
        BoundedValues result = BoundedValues.exact(values);
        possible.and(avoidable);
        int[] open = Vectors.members(possible);
        if (budget != null) {
            settle(checker, open, result, budget);
        }
        for (int state : open) {
            values[state] = budget == null ? 0.5 : strictlyInside(values[state]);
        }
        return result;
    }

    /** Gives the {@code open} states, whose values are 0 so far, the mean value of the first other state they reach. */
    static void settle(ModelChecker checker, int[] open, BoundedValues all, Effort budget) {
        double[] inflow = checker.space.matrix().times(open, all.values());
        double given = all.relativeError();
        Approximation solved = new Absorption(checker.chain.part(open)).solve(inflow, false, budget);
        BoundedValues.ofPositive(new Approximation(solved.values(), Approximation.compound(solved.error(), given)))
                .scatter(open, all);
    }
}
