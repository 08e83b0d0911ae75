package org.relibook.models.markov.checking;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.relibook.models.markov.language.Measure;
import org.relibook.numerics.Approximation;
import org.relibook.numerics.BoundedValues;
import org.relibook.numerics.Effort;
import org.relibook.numerics.Vectors;
import org.relibook.numerics.linear.Absorption;
import org.relibook.solver.Decimals;
import org.relibook.solver.ProblemException;

/** This class computes the expected reward that an `R` operator asks for. */
final class ExpectedRewards {
    private final PropertyEvaluator evaluator;
    private final ModelChecker checker;
    private final Measure.Reward measure;

    ExpectedRewards(PropertyEvaluator evaluator, Measure.Reward measure) {
        this.evaluator = evaluator;
        this.measure = measure;
        checker = evaluator.checker;
    }

    BoundedValues values(int[] states) {
        return switch (measure.horizon()) {
            case LONG_RUN ->
                evaluator
                        .cached(
                                BoundedValues.class,
                                List.of(measure.structure(), IntBuffer.wrap(states)),
                                own -> LongRunAverages.mean(rates(), states, own))
                        .copy();
            case UNTIL_TARGET -> untilTarget(states);
            case FOR_EVER -> forEver(states);
            case AT_TIME, UP_TO_TIME ->
                evaluator
                        .cached(
                                TransientMeans.class,
                                List.of(measure.structure(), measure.horizon(), IntBuffer.wrap(states)),
                                own -> TransientMeans.ofReward(
                                        checker, rates(), measure.horizon() == Measure.Horizon.UP_TO_TIME, states))
                        .at(measure.time(), evaluator.budget);
        };
    }

    /** What each state earns for each unit of time; at an instant, transitions earn nothing. */
    private double[] rates() {
        return checker.space.rewardRates(
                measure.structure(), measure.horizon() != Measure.Horizon.AT_TIME, evaluator.progress);
    }

    private BoundedValues untilTarget(int[] states) {
        BitSet target = evaluator.satisfying(measure.target());
        BitSet before = checker.complement(target);
        BitSet infinite = checker.leadingTo(checker.complement(checker.leadingTo(target, before)), before);
        if (states.length == 1 && infinite.get(states[0])) {
            double missed = PathProbabilities.eventually(checker, before, target, true, evaluator.budget.apart())
                    .values()[states[0]];
            String chance = missed < 1 && Decimals.round(missed, 6) == 1
                    ? "above 0.999999"
                    : missed < Effort.TINY ? "below " + Decimals.exact(Effort.TINY) : Decimals.rounded(missed, 6);
            evaluator.note("the expected reward is infinite, because the target is missed with probability " + chance);
        } else if (Arrays.stream(states).anyMatch(infinite::get)) {
            evaluator.note("the expected reward is infinite from the states in which the target can be missed");
        }
        return collected(rates(), before, infinite, states);
    }

    private BoundedValues forEver(int[] states) {
        double[] rates = rates();
        BitSet all = checker.all();
        BitSet rewarding = LongRunAverages.recurrent(checker);
        rewarding.and(Vectors.support(rates));
        BitSet infinite = checker.leadingTo(rewarding, all);
        if (Arrays.stream(states).anyMatch(infinite::get)) {
            evaluator.note(
                    "the total reward is infinite, because the chain can come back for ever to a state that earns some, such as "
                            + checker.space.describe(rewarding.nextSetBit(0)));
        }
        return collected(rates, all, infinite, states);
    }

    /** What is earned while in {@code counted}. */
    private BoundedValues collected(double[] rates, BitSet counted, BitSet infinite, int[] states) {
        BoundedValues result = BoundedValues.exact(new double[rates.length]);
        for (int state : Vectors.members(infinite)) {
            result.values()[state] = Double.POSITIVE_INFINITY;
        }
        BitSet finite = (BitSet) counted.clone();
        finite.andNot(infinite);
        BitSet rewarding = Vectors.support(rates);
        rewarding.and(finite);
        BitSet open = checker.leadingTo(rewarding, finite);
        BitSet asked = new BitSet();
        Arrays.stream(states).filter(open::get).forEach(asked::set);
        int[] solved = Vectors.members(checker.space.reachability().from(asked, open));
        Approximation found = new Absorption(checker.chain.part(solved))
                .solve(Vectors.gathered(rates, solved), false, evaluator.budget.share(0.5));
        if (!Double.isFinite(Vectors.max(found.values()))) {
            throw new ProblemException(
                    measure.structure().items().get(0).span(),
                    "the expected reward is finite, but above 1e308, the largest number; scale it down");
        }
        BoundedValues.ofPositive(found).scatter(solved, result);
        return result.at(states);
    }
}
