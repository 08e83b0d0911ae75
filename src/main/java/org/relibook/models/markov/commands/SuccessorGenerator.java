package org.relibook.models.markov.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.language.Term;
import org.relibook.solver.Decimals;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;

/** This class works out the transitions from one state at a time. It reuses its buffers, so it serves one thread. */
public final class SuccessorGenerator {
    /** Room for rounding, and no more. The probabilities are then scaled to sum to 1. */
    static final double SUM_TOLERANCE = 1e-11;

    static final int MAX_TRANSITIONS = 10_000_000;

    /** Terms are given by their indices in the evaluator. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Step(Model.Branch branch, int weight, int[] variables, int[] values) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Rule(Model.Command command, int guard, Step[] steps) {}

    private final Model model;
    private final StatePacking packing;
    private final TermEvaluator evaluator;
    private final Rule[] rules;
    private final GuardIndex[][] parties;
    private final int[] candidates;
    private final Rule[][] enabled;
    private final int[] enabledCount;
    private final int words;
    private final int[] lows;
    private final int[] highs;

    /** The state as each party in turn has changed it. */
    private final long[] partial;

    private int[] state = new int[0];
    private int count;
    private long[] targets;
    private double[] weights = new double[16];
    private int[] actions = new int[16];
    private double choices;

    public SuccessorGenerator(Model model) {
        this.model = model;
        packing = new StatePacking(model.variables());
        words = packing.words();
        List<Term> terms = new ArrayList<>();
        ToIntFunction<Term> index = term -> {
            terms.add(term);
            return terms.size() - 1;
        };
        rules = model.commands().stream()
                .map(command -> new Rule(
                        command,
                        index.applyAsInt(command.guard()),
                        command.branches().stream()
                                .map(branch -> new Step(
                                        branch,
                                        index.applyAsInt(branch.weight()),
                                        branch.assignments().stream()
                                                .mapToInt(Model.Assignment::variable)
                                                .toArray(),
                                        branch.assignments().stream()
                                                .map(Model.Assignment::value)
                                                .mapToInt(index)
                                                .toArray()))
                                .toArray(Step[]::new)))
                .toArray(Rule[]::new);
        evaluator = new TermEvaluator(model, terms);
        parties = model.synchronisations().stream()
                .map(together -> together.parties().stream()
                        .map(party -> GuardIndex.of(model, party))
                        .toArray(GuardIndex[]::new))
                .toArray(GuardIndex[][]::new);
        candidates = new int[rules.length];
        int widest = Arrays.stream(parties)
                .mapToInt(together -> together.length)
                .max()
                .orElse(0);
        enabled = new Rule[widest][rules.length];
        enabledCount = new int[widest];
        partial = new long[(widest + 1) * words];
        targets = new long[weights.length * words];
        lows = model.variables().stream().mapToInt(Model.Variable::low).toArray();
        highs = model.variables().stream().mapToInt(Model.Variable::high).toArray();
    }

    public StatePacking packing() {
        return packing;
    }

    /** Finds the transitions from {@code from}, and returns how many there are. Several may share a target. */
    public int expand(int[] from) {
        state = from;
        count = 0;
        choices = 0;
        packing.pack(from, partial, 0);
        for (int action = 0; action < parties.length; action++) {
            if (isEnabled(parties[action])) {
                combine(action, 0, 1);
            }
        }
        if (!model.continuous() && choices > 1) {
            for (int transition = 0; transition < count; transition++) {
                weights[transition] /= choices;
            }
        }
        return count;
    }

    /** A rate, or a probability. */
    public double weight(int transition) {
        return weights[transition];
    }

    /** An index into the model's synchronisations. */
    public int action(int transition) {
        return actions[transition];
    }

    public void target(int transition, int[] into) {
        packing.unpack(targets, transition * words, into);
    }

    public boolean isLoop(int transition) {
        return Arrays.equals(targets, transition * words, (transition + 1) * words, partial, 0, words);
    }

    public long[] packedTargets() {
        return targets;
    }

    private boolean isEnabled(GuardIndex[] together) {
        double ways = 1;
        for (int party = 0; party < together.length; party++) {
            int found = 0;
            int tried = together[party].candidates(state, candidates, 0);
            for (int next = 0; next < tried; next++) {
                Rule rule = rules[candidates[next]];
                if (evaluator.value(rule.guard(), state) != 0) {
                    enabled[party][found++] = rule;
                }
            }
            if (found == 0) {
                return false;
            }
            enabledCount[party] = found;
            ways *= found;
        }
        choices += ways;
        return true;
    }

    private void combine(int action, int party, double weight) {
        boolean last = party + 1 == parties[action].length;
        for (int choice = 0; choice < enabledCount[party]; choice++) {
            Rule rule = enabled[party][choice];
            double total = model.continuous() ? 1 : total(rule);
            for (Step step : rule.steps()) {
                double own = weight(step);
                if (own > 0) {
                    update(step, party);
                    if (last) {
                        emit(action, party + 1, weight * (own / total), step);
                    } else {
                        combine(action, party + 1, weight * (own / total));
                    }
                }
            }
        }
    }

    private double weight(Step step) {
        double weight = evaluator.value(step.weight(), state);
        if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
            throw fault(
                    step.branch().span(),
                    "this " + (model.continuous() ? "rate" : "probability") + " is " + Decimals.exact(weight)
                            + "; it must be a finite number, 0 or more");
        }
        return weight;
    }

    private double total(Rule rule) {
        double total = 0;
        for (Step step : rule.steps()) {
            total += weight(step);
        }
        if (Math.abs(total - 1) > SUM_TOLERANCE) {
            throw fault(
                    rule.command().span(),
                    "this command's probabilities sum to " + Decimals.rounded(total, 13)
                            + "; they must sum to 1"
                            + (Math.abs(total - 1) < 1e-3 ? " exactly, so write fractions such as `1/3`" : ""));
        }
        return total;
    }

    private void update(Step step, int party) {
        int offset = (party + 1) * words;
        for (int word = 0; word < words; word++) {
            partial[offset + word] = partial[offset - words + word];
        }
        int[] variables = step.variables();
        for (int index = 0; index < variables.length; index++) {
            int variable = variables[index];
            int value = (int) evaluator.value(step.values()[index], state);
            if (value < lows[variable] || value > highs[variable]) {
                throw fault(
                        step.branch().assignments().get(index).span(),
                        "this takes `" + model.variables().get(variable).name() + "` to " + value
                                + ", outside its range " + lows[variable] + ".." + highs[variable]
                                + "; tighten the guard, or widen the range");
            }
            packing.set(partial, offset, variable, value);
        }
    }

    private void emit(int action, int level, double weight, Step step) {
        if (!(weight > 0 && weight < Double.POSITIVE_INFINITY)) {
            throw fault(
                    step.branch().span(),
                    "the product of the synchronised commands' weights is too " + (weight > 0 ? "large" : "small")
                            + " for a number; rescale them");
        }
        if (count == weights.length) {
            if (count > MAX_TRANSITIONS) {
                throw fault(
                        step.branch().span(),
                        "more than " + Decimals.grouped(MAX_TRANSITIONS)
                                + " transitions leave this one state; synchronise fewer random choices");
            }
            weights = Arrays.copyOf(weights, 2 * count);
            actions = Arrays.copyOf(actions, 2 * count);
            targets = Arrays.copyOf(targets, 2 * count * words);
        }
        for (int word = 0; word < words; word++) {
            targets[count * words + word] = partial[level * words + word];
        }
        weights[count] = weight;
        actions[count++] = action;
    }

    private ProblemException fault(Span span, String message) {
        return model.in(state, new ProblemException(span, message));
    }
}
