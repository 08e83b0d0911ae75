package org.relibook.models.markov.checking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.models.markov.language.Term;
import org.relibook.models.markov.statespace.StateSpace;
import org.relibook.models.markov.syntax.Operator;
import org.relibook.numerics.BoundedValues;
import org.relibook.solver.ProblemException;

/** This class evaluates `filter(...)`, which reduces a property's values over a set of states. */
final class FilterEvaluator {
    private static final int MAX_PRINTED = 12;

    private FilterEvaluator() {}

    static int[] states(Term.Filter filter, PropertyEvaluator evaluator) {
        int[] chosen = evaluator.satisfying(filter.states()).stream().toArray();
        if (chosen.length == 0) {
            throw new ProblemException(filter.span(), "no reachable state satisfies the filter's condition; loosen it");
        }
        if (chosen.length > 1 && filter.reduction() == Term.Reduction.STATE) {
            throw new ProblemException(
                    filter.span(),
                    chosen.length
                            + " states satisfy the filter's condition, and it needs exactly one; narrow it, or use `min`, `max` or `first`");
        }
        StateSpace space = evaluator.checker.space;
        // The first is by the variables' values, which does not depend on how the states were found.
        return filter.reduction() != Term.Reduction.FIRST
                ? chosen
                : new int[] {
                    Arrays.stream(chosen)
                            .reduce((best, state) ->
                                    Arrays.compare(space.values(state), space.values(best)) < 0 ? state : best)
                            .orElseThrow()
                };
    }

    static BoundedValues apply(Term.Filter filter, int[] states, PropertyEvaluator evaluator) {
        int[] chosen = states(filter, evaluator);
        BoundedValues found = evaluator.values(filter.operand(), chosen);
        return switch (filter.reduction()) {
            case PRINT, PRINTALL -> {
                print(filter, chosen, found.values(), evaluator);
                yield evaluator.values(filter.operand(), states);
            }
            case ARGMIN, ARGMAX ->
                extremeStates(filter.reduction() == Term.Reduction.ARGMIN, chosen, found, states, evaluator);
            default -> reduce(filter.reduction(), found).at(new int[states.length]);
        };
    }

    private static BoundedValues reduce(Term.Reduction reduction, BoundedValues found) {
        double[] values = found.values();
        double[] errors = found.errors();
        if (reduction == Term.Reduction.SUM || reduction == Term.Reduction.COUNT || reduction == Term.Reduction.AVG) {
            double divisor = reduction == Term.Reduction.AVG ? values.length : 1;
            return new BoundedValues(
                    new double[] {Arrays.stream(values).sum() / divisor},
                    new double[] {Arrays.stream(errors).sum() / divisor});
        }
        double sign = reduction == Term.Reduction.MIN || reduction == Term.Reduction.FORALL ? -1 : 1;
        int best = IntStream.range(0, values.length)
                .reduce((leader, index) ->
                        sign * values[index] > sign * values[leader] || Double.isNaN(values[index]) ? index : leader)
                .orElseThrow();
        // Another state may truly be the extreme, by as much as its error reaches past this one.
        double error = IntStream.range(0, values.length)
                .mapToDouble(index ->
                        errors[index] - (values[index] == values[best] ? 0 : Math.abs(values[index] - values[best])))
                .max()
                .orElseThrow();
        return new BoundedValues(new double[] {values[best]}, new double[] {error});
    }

    private static BoundedValues extremeStates(
            boolean least, int[] chosen, BoundedValues found, int[] states, PropertyEvaluator evaluator) {
        BoundedValues extreme = reduce(least ? Term.Reduction.MIN : Term.Reduction.MAX, found);
        BitSet best = new BitSet();
        for (int index = 0; index < chosen.length; index++) {
            boolean same = found.values()[index] == extreme.values()[0];
            best.set(
                    chosen[index],
                    same
                            || evaluator.decide(
                                            Operator.EQUAL,
                                            found.values()[index],
                                            extreme.values()[0],
                                            found.errors()[index] + extreme.errors()[0],
                                            chosen[index])
                                    != 0);
        }
        return BoundedValues.exact(Arrays.stream(states)
                .mapToDouble(state -> best.get(state) ? 1 : 0)
                .toArray());
    }

    private static void print(Term.Filter filter, int[] chosen, double[] values, PropertyEvaluator evaluator) {
        int[] shown = IntStream.range(0, chosen.length)
                .filter(index -> values[index] != 0 || filter.reduction() == Term.Reduction.PRINTALL)
                .toArray();
        String list = Arrays.stream(shown)
                .limit(MAX_PRINTED)
                .mapToObj(index -> evaluator.checker.space.describe(chosen[index]) + ": "
                        + filter.type().text(values[index]))
                .collect(Collectors.joining("; "));
        evaluator.note("printed: " + (shown.length == 0 ? "all values are 0" : list)
                + (shown.length > MAX_PRINTED ? "; and " + (shown.length - MAX_PRINTED) + " more states" : ""));
    }
}
