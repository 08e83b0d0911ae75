package org.relibook.models.markov.checking;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.relibook.models.markov.language.Measure;
import org.relibook.numerics.Approximation;
import org.relibook.numerics.BoundedValues;
import org.relibook.numerics.SolverBudget;
import org.relibook.numerics.Vectors;
import org.relibook.numerics.linear.Absorption;
import org.relibook.solver.Decimals;
import org.relibook.solver.ProblemException;

/** Expected rewards. */
final class ExpectedRewards {
    private final PropertyEvaluator inquiry;
    private final ModelChecker checker;
    private final Measure.Reward measure;

    ExpectedRewards(PropertyEvaluator inquiry, Measure.Reward measure) {
        this.inquiry = inquiry;
        this.measure = measure;
        checker = inquiry.checker;
    }

    BoundedValues values(int[] states) {
        return switch (measure.horizon()) {
            case LONG_RUN ->
                inquiry.remembered(
                                BoundedValues.class,
                                List.of(measure.structure(), IntBuffer.wrap(states)),
                                own -> LongRunAverages.mean(rates(), states, own))
                        .copy();
            case UNTIL_TARGET -> untilTarget(states);
            case FOR_EVER -> forEver(states);
            case AT_TIME, UP_TO_TIME ->
                inquiry.remembered(
                                TransientMeans.class,
                                List.of(measure.structure(), measure.horizon(), IntBuffer.wrap(states)),
                                own -> TransientMeans.ofReward(
                                        checker, rates(), measure.horizon() == Measure.Horizon.UP_TO_TIME, states))
                        .at(measure.time(), inquiry.effort);
        };
    }

    /** What each state earns for each unit of time; at an instant, transitions earn nothing. */
    private double[] rates() {
        return checker.space.earnings(
                measure.structure(), measure.horizon() != Measure.Horizon.AT_TIME, inquiry.progress);
    }

    private BoundedValues untilTarget(int[] states) {
        BitSet target = inquiry.satisfying(measure.target());
        BitSet before = checker.complement(target);
        BitSet endless = checker.leadingTo(checker.complement(checker.leadingTo(target, before)), before);
        if (states.length == 1 && endless.get(states[0])) {
            double missed = PathProbabilities.eventually(checker, before, target, true, inquiry.effort.apart())
                    .values()[states[0]];
            String chance = missed < 1 && Decimals.round(missed, 6) == 1
                    ? "above 0.999999"
                    : missed < SolverBudget.TINY
                            ? "below " + Decimals.exact(SolverBudget.TINY)
                            : Decimals.rounded(missed, 6);
            inquiry.note("the expected reward is infinite, because the target is missed with probability " + chance);
        } else if (Arrays.stream(states).anyMatch(endless::get)) {
            inquiry.note("the expected reward is infinite from the states in which the target can be missed");
        }
        return collected(rates(), before, endless, states);
    }

    private BoundedValues forEver(int[] states) {
        double[] rates = rates();
        BitSet all = checker.all();
        BitSet earning = LongRunAverages.recurrent(checker);
        earning.and(Vectors.support(rates));
        BitSet endless = checker.leadingTo(earning, all);
        if (Arrays.stream(states).anyMatch(endless::get)) {
            inquiry.note(
                    "the total reward is infinite, because the chain can come back for ever to a state that earns some, such as "
                            + checker.space.describe(earning.nextSetBit(0)));
        }
        return collected(rates, all, endless, states);
    }

    /** What is earned while in {@code counted}. */
    private BoundedValues collected(double[] rates, BitSet counted, BitSet endless, int[] states) {
        BoundedValues result = BoundedValues.exact(new double[rates.length]);
        for (int state : Vectors.members(endless)) {
            result.values()[state] = Double.POSITIVE_INFINITY;
        }
        BitSet finite = (BitSet) counted.clone();
        finite.andNot(endless);
        BitSet earning = Vectors.support(rates);
        earning.and(finite);
        BitSet open = checker.leadingTo(earning, finite);
        BitSet asked = new BitSet();
        Arrays.stream(states).filter(open::get).forEach(asked::set);
        int[] solved = Vectors.members(checker.space.reachability().from(asked, open));
        Approximation found = new Absorption(checker.chain.part(solved))
                .solve(Vectors.gathered(rates, solved), false, inquiry.effort.share(0.5));
        if (!Double.isFinite(Vectors.max(found.values()))) {
            throw new ProblemException(
                    measure.structure().items().get(0).span(),
                    "the expected reward is finite, but above 1e308, the largest number; scale it down");
        }
        BoundedValues.ofPositive(found).scatter(solved, result);
        return result.at(states);
    }
}
