package org.relibook.models.markov.statespace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.commands.RewardEvaluator;
import org.relibook.models.markov.commands.StatePacking;
import org.relibook.models.markov.commands.TermEvaluator;
import org.relibook.models.markov.commands.TransitionBuffer;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.language.Term;
import org.relibook.numerics.sparse.Reachability;
import org.relibook.numerics.sparse.SparseMatrix;
import org.relibook.solver.Decimals;
import org.relibook.solver.Progress;

/**
 * This class holds the reachable states of a model, numbered breadth first so that the initial ones come first. The
 * matrix holds the rates or probabilities between different states; self-loops are kept apart.
 */
public final class StateSpace {
    private static final int MAX_PATH_STATES_SHOWN = 6;
    private static final int MAX_VARIABLES_REPEATED = 6;

    private final Model model;
    private final StateExpander expander;
    private final StatePacking packing;
    private final long[] packed;
    private final int initial;
    private final SparseMatrix matrix;
    private final SelfLoops loops;

    StateSpace(Model model, StateExpander expander, long[] packed, int initial, SparseMatrix matrix, SelfLoops loops) {
        this.model = model;
        this.expander = expander;
        packing = expander.packing();
        this.packed = packed;
        this.initial = initial;
        this.matrix = matrix;
        this.loops = loops;
    }

    /** Empty unless the model has these very states and transitions. Any thread may call it. */
    Optional<StateSpace> withRatesOf(Model other, Progress progress) {
        return RateUpdate.of(other, packed, initial, matrix, progress);
    }

    boolean sharesStatesWith(StateSpace other) {
        return packed == other.packed;
    }

    public Model model() {
        return model;
    }

    public int size() {
        return matrix.size();
    }

    public int[] initialStates() {
        return IntStream.range(0, initial).toArray();
    }

    public Reachability reachability() {
        return new Reachability(matrix);
    }

    public SparseMatrix matrix() {
        return matrix;
    }

    /** The weight of the state's transitions to itself; 1 in a deadlock. */
    public double loop(int state) {
        return loops.weight(state);
    }

    public BitSet deadlocks() {
        return loops.deadlocks();
    }

    /** Pairs of states, self-loops included. */
    public long transitions() {
        return (long) matrix.entries() + loops.count();
    }

    public int[] values(int state) {
        int[] values = new int[model.variables().size()];
        packing.unpack(packed, state * packing.words(), values);
        return values;
    }

    public String describe(int state) {
        return model.describe(values(state));
    }

    /** A local term's value in each of some states. */
    public double[] evaluate(Term term, int[] states, Progress progress) {
        TermEvaluator evaluator = new TermEvaluator(model, List.of(term));
        evaluator.expect(states.length);
        return evaluate(values -> evaluator.value(0, values), states, progress);
    }

    private double[] evaluate(ToDoubleFunction<int[]> function, int[] states, Progress progress) {
        double[] results = new double[states.length];
        int[] values = new int[model.variables().size()];
        for (int index = 0; index < states.length; index++) {
            if (index % 1024 == 0) {
                progress.checkpoint();
            }
            packing.unpack(packed, states[index] * packing.words(), values);
            results[index] = function.applyAsDouble(values);
        }
        return results;
    }

    /** What each state earns for a unit of time, or a step: in the state, and if asked, by its transitions too. */
    public double[] rewardRates(Model.Rewards structure, boolean withTransitions, Progress progress) {
        RewardEvaluator rewards = new RewardEvaluator(model, structure);
        rewards.expect(size());
        TransitionBuffer moves =
                withTransitions && rewards.rewardsActions() ? new TransitionBuffer(packing.words()) : null;
        double[] rates = new double[size()];
        int[] values = new int[model.variables().size()];
        for (int state = 0; state < rates.length; state++) {
            if (state % 1024 == 0) {
                progress.checkpoint();
            }
            rates[state] = rewardRate(state, rewards, values, moves);
        }
        return rates;
    }

    private double rewardRate(int state, RewardEvaluator rewards, int[] values, @Nullable TransitionBuffer moves) {
        packing.unpack(packed, state * packing.words(), values);
        double rate = rewards.inState(values);
        if (moves != null) {
            moves.size = 0;
            expander.expand(packed, state, moves);
            for (int move = 0; move < moves.size; move++) {
                rate += moves.weights[move] * rewards.onAction(moves.actions[move], values);
            }
        }
        return rate;
    }

    /** A shortest way from an initial state, with its middle left out if it is long. */
    public String pathTo(int state) {
        // A state was found from the lowest-numbered one that leads to it.
        int[] parents = new int[state + 1];
        for (int from = state - 1; from >= 0; from--) {
            for (int entry = matrix.start(from); entry < matrix.start(from + 1); entry++) {
                if (matrix.column(entry) <= state && matrix.column(entry) > from) {
                    parents[matrix.column(entry)] = from;
                }
            }
        }
        List<Integer> path = new ArrayList<>(List.of(state));
        for (int at = state; at >= initial; at = parents[at]) {
            path.add(parents[at]);
        }
        Collections.reverse(path);
        int half = MAX_PATH_STATES_SHOWN / 2;
        Function<List<Integer>, String> join = states -> IntStream.range(0, states.size())
                .mapToObj(step -> step == 0 ? describe(states.get(0)) : change(states.get(step - 1), states.get(step)))
                .collect(Collectors.joining(" → "));
        return path.size() <= MAX_PATH_STATES_SHOWN + 1
                ? join.apply(path)
                : join.apply(path.subList(0, half)) + " → … " + Decimals.grouped(path.size() - MAX_PATH_STATES_SHOWN)
                        + " more … → " + join.apply(path.subList(path.size() - half, path.size()));
    }

    /** Of many variables, only those that change are named. */
    private String change(int from, int to) {
        int[] before = values(from);
        int[] after = values(to);
        return after.length <= MAX_VARIABLES_REPEATED
                ? describe(to)
                : IntStream.range(0, after.length)
                        .filter(index -> before[index] != after[index])
                        .mapToObj(index -> model.variables().get(index).name() + "="
                                + model.variables().get(index).type().text(after[index]))
                        .collect(Collectors.joining(", ", "(…, ", ")"));
    }
}
