package org.relibook.markov.checking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.relibook.numerics.Absorption;
import org.relibook.numerics.Approximation;
import org.relibook.numerics.ClosedClass;
import org.relibook.numerics.Effort;
import org.relibook.numerics.Estimates;
import org.relibook.numerics.SparseMatrix;

/** Means over all time: each closed class's own, weighted by the chance of ending up in it. */
final class LongRun {
    private LongRun() {}

    static Estimates probability(BitSet condition, Inquiry inquiry) {
        Checker checker = inquiry.checker;
        Estimates result = mean(
                IntStream.range(0, checker.space.size())
                        .mapToDouble(state -> condition.get(state) ? 1 : 0)
                        .toArray(),
                inquiry);
        BitSet failing = recurrent(checker);
        failing.andNot(condition);
        BitSet uncertain = checker.leadingTo(failing, checker.where(state -> true));
        for (int state = 0; state < checker.space.size(); state++) {
            result.values()[state] = uncertain.get(state) ? Math.min(result.values()[state], Math.nextDown(1.0)) : 1;
            result.errors()[state] = uncertain.get(state) ? result.errors()[state] : 0;
        }
        return result;
    }

    static BitSet recurrent(Checker checker) {
        BitSet states = new BitSet();
        checker.closedClasses().forEach(closed -> Arrays.stream(closed.states()).forEach(states::set));
        return states;
    }

    /** From every state. */
    static Estimates mean(double[] reward, Inquiry inquiry) {
        Checker checker = inquiry.checker;
        List<ClosedClass> classes = checker.closedClasses();
        Estimates result = Estimates.exact(new double[reward.length]);
        BitSet earning = new BitSet();
        for (ClosedClass closed : classes) {
            if (Arrays.stream(closed.states()).anyMatch(state -> reward[state] > 0)) {
                ClosedClass.Mean mean = closed.mean(reward, inquiry.effort.share(classes.size() == 1 ? 0.9 : 0.4));
                int[] states = classes.size() == 1 ? checker.everywhere : closed.states();
                Estimates.ofPositive(new Approximation(new double[] {mean.value()}, mean.error()))
                        .at(new int[states.length])
                        .scatter(states, result);
                Arrays.stream(states).forEach(earning::set);
            }
        }
        BitSet open = checker.leadingTo(earning, checker.where(state -> true));
        open.andNot(earning);
        Paths.settle(checker, open.stream().toArray(), result, inquiry.effort.share(0.4));
        return result;
    }

    /** From state 0. */
    static Estimates distribution(Checker checker, Effort effort) {
        SparseMatrix matrix = checker.space.matrix();
        int[] passing = checker.complement(recurrent(checker)).stream().toArray();
        double[] arrivals = new double[matrix.size()];
        double error = 0;
        if (checker.closedClasses().size() == 1) {
            arrivals[checker.closedClasses().get(0).states()[0]] = 1;
        } else {
            double[] start = new double[passing.length];
            start[0] = 1;
            Approximation time = new Absorption(checker.chain.part(passing)).solve(start, true, effort.share(0.4));
            error = time.error() + (passing.length + 4) * Effort.ROUNDING;
            for (int index = 0; index < passing.length; index++) {
                for (int entry = matrix.start(passing[index]); entry < matrix.start(passing[index] + 1); entry++) {
                    arrivals[matrix.column(entry)] += time.values()[index] * matrix.value(entry);
                }
            }
        }
        Estimates result = Estimates.exact(new double[matrix.size()]);
        for (ClosedClass closed : checker.closedClasses()) {
            double chance = Arrays.stream(closed.states())
                    .mapToDouble(state -> arrivals[state])
                    .sum();
            Approximation shares = closed.shares(effort.share(0.5));
            Estimates.of(new Approximation(
                            Arrays.stream(shares.values())
                                    .map(share -> share * chance)
                                    .toArray(),
                            Approximation.compound(shares.error(), error)))
                    .scatter(closed.states(), result);
        }
        return result;
    }
}
