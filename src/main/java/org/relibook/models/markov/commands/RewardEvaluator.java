package org.relibook.models.markov.commands;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.language.Model;
import org.relibook.solver.Decimals;
import org.relibook.solver.ProblemException;

/** This class evaluates one reward structure. Like {@link SuccessorGenerator}, it serves one thread. */
public final class RewardEvaluator {
    private final Model model;
    private final List<Model.Reward> items;
    private final TermEvaluator evaluator;
    private final int[] inStates;
    private final int[][] byAction;

    public RewardEvaluator(Model model, Model.Rewards structure) {
        this.model = model;
        items = structure.items();
        evaluator = new TermEvaluator(
                model,
                items.stream()
                        .flatMap(item -> Stream.of(item.guard(), item.value()))
                        .toList());
        inStates = matching(null);
        byAction = model.synchronisations().stream()
                .map(together -> matching(together.action()))
                .toArray(int[][]::new);
    }

    private int[] matching(@Nullable String action) {
        return IntStream.range(0, items.size())
                .filter(item -> Objects.equals(items.get(item).action(), action))
                .toArray();
    }

    public void expect(int states) {
        evaluator.expect(2L * states);
    }

    public boolean rewardsActions() {
        return inStates.length < items.size();
    }

    /** For each unit of time, or each step, spent in the state. */
    public double inState(int[] state) {
        return sum(inStates, state);
    }

    /** For taking that synchronisation of the model from the state. */
    public double onAction(int action, int[] state) {
        return sum(byAction[action], state);
    }

    /** The mean of all that a unit of time, or a step, in the state earns. */
    public double rate(int[] state, SuccessorGenerator successors) {
        double rate = inState(state);
        int count = inStates.length == items.size() ? 0 : successors.expand(state);
        for (int transition = 0; transition < count; transition++) {
            rate += successors.weight(transition) * onAction(successors.action(transition), state);
        }
        return rate;
    }

    private double sum(int[] chosen, int[] state) {
        double sum = 0;
        for (int item : chosen) {
            double value = evaluator.value(2 * item, state) == 0 ? 0 : evaluator.value(2 * item + 1, state);
            if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
                throw model.in(
                        state,
                        new ProblemException(
                                items.get(item).span(),
                                "this reward is " + Decimals.exact(value) + "; it must be a finite number, 0 or more"));
            }
            sum += value;
        }
        return sum;
    }
}
