package org.relibook.models.markov.checking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.relibook.numerics.Approximation;
import org.relibook.numerics.BoundedValues;
import org.relibook.numerics.Effort;
import org.relibook.numerics.Vectors;
import org.relibook.numerics.linear.Absorption;
import org.relibook.numerics.linear.ClosedClass;
import org.relibook.numerics.sparse.SparseMatrix;

/** This class computes means over all time: each closed class's own, weighted by the chance of ending up in it. */
final class LongRunAverages {
    private LongRunAverages() {}

    static BoundedValues probability(BitSet condition, int[] states, PropertyEvaluator evaluator) {
        ModelChecker checker = evaluator.checker;
        BoundedValues result = mean(Vectors.indicator(condition, checker.space.size()), states, evaluator);
        BitSet failing = recurrent(checker);
        failing.andNot(condition);
        BitSet uncertain = checker.closedClasses().size() == 1 && !failing.isEmpty()
                ? checker.all()
                : checker.leadingTo(failing, checker.all());
        for (int place = 0; place < states.length; place++) {
            boolean below = uncertain.get(states[place]);
            result.values()[place] = below ? Math.min(result.values()[place], Math.nextDown(1.0)) : 1;
            result.errors()[place] = below ? result.errors()[place] : 0;
        }
        return result;
    }

    static BitSet recurrent(ModelChecker checker) {
        BitSet states = new BitSet();
        for (ClosedClass closed : checker.closedClasses()) {
            if (closed.states().length == checker.space.size()) {
                return checker.all();
            }
            for (int state : closed.states()) {
                states.set(state);
            }
        }
        return states;
    }

    /** From each of {@code states}. */
    static BoundedValues mean(double[] reward, int[] states, PropertyEvaluator evaluator) {
        ModelChecker checker = evaluator.checker;
        List<ClosedClass> classes = checker.closedClasses();
        if (classes.size() == 1) {
            return classMean(classes.get(0), reward, states.length, evaluator.budget.share(0.9));
        }
        BoundedValues result = BoundedValues.exact(new double[reward.length]);
        for (ClosedClass closed : classes) {
            classMean(closed, reward, closed.states().length, evaluator.budget.share(0.4))
                    .scatter(closed.states(), result);
        }
        BitSet rewarding = Vectors.support(result.values());
        BitSet open = checker.leadingTo(rewarding, checker.all());
        open.andNot(rewarding);
        PathProbabilities.settle(checker, Vectors.members(open), result, evaluator.budget.share(0.4));
        return result.at(states);
    }

    /** A class's mean, so many times over. */
    private static BoundedValues classMean(ClosedClass closed, double[] reward, int times, Effort budget) {
        if (Arrays.stream(closed.states()).noneMatch(state -> reward[state] > 0)) {
            return BoundedValues.exact(new double[times]);
        }
        ClosedClass.Mean mean = closed.mean(reward, budget);
        return BoundedValues.ofPositive(new Approximation(Vectors.filled(times, mean.value()), mean.error()));
    }

    /** From state 0. */
    static BoundedValues distribution(ModelChecker checker, Effort budget) {
        SparseMatrix matrix = checker.space.matrix();
        int[] passing = checker.complement(recurrent(checker)).stream().toArray();
        double[] arrivals = new double[matrix.size()];
        double error = 0;
        if (checker.closedClasses().size() == 1) {
            arrivals[checker.closedClasses().get(0).states()[0]] = 1;
        } else {
            double[] start = new double[passing.length];
            start[0] = 1;
            Approximation time = new Absorption(checker.chain.part(passing)).solve(start, true, budget.share(0.4));
            error = time.error() + (passing.length + 4) * Effort.ROUNDING;
            for (int index = 0; index < passing.length; index++) {
                for (int entry = matrix.start(passing[index]); entry < matrix.start(passing[index] + 1); entry++) {
                    arrivals[matrix.column(entry)] += time.values()[index] * matrix.value(entry);
                }
            }
        }
        BoundedValues result = BoundedValues.exact(new double[matrix.size()]);
        for (ClosedClass closed : checker.closedClasses()) {
            double chance = Arrays.stream(closed.states())
                    .mapToDouble(state -> arrivals[state])
                    .sum();
            Approximation shares = closed.shares(budget.share(0.5));
            BoundedValues.of(new Approximation(
                            Arrays.stream(shares.values())
                                    .map(share -> share * chance)
                                    .toArray(),
                            Approximation.compound(shares.error(), error)))
                    .scatter(closed.states(), result);
        }
        return result;
    }
}
