package org.relibook.markov.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.markov.language.Model;
import org.relibook.markov.language.Term;
import org.relibook.numerics.SparseMatrix;
import org.relibook.solver.Decimals;
import org.relibook.solver.Progress;

/**
 * The reachable states of a model, numbered breadth first so that the initial ones come first. The matrix holds the
 * rates or probabilities between different states; self-loops are kept apart.
 */
public final class StateSpace {
    private static final int LONGEST_PATH_SHOWN = 6;

    private final Model model;
    private final Packing packing;
    private final long[] packed;
    private final int initial;
    private final SparseMatrix matrix;
    private final double[] loops;
    private final BitSet deadlocks;

    StateSpace(
            Model model,
            Packing packing,
            long[] packed,
            int initial,
            SparseMatrix matrix,
            double[] loops,
            BitSet deadlocks) {
        this.model = model;
        this.packing = packing;
        this.packed = packed;
        this.initial = initial;
        this.matrix = matrix;
        this.loops = loops;
        this.deadlocks = deadlocks;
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

    public SparseMatrix matrix() {
        return matrix;
    }

    /** The weight of the state's transitions to itself; 1 in a deadlock. */
    public double loop(int state) {
        return loops[state];
    }

    public BitSet deadlocks() {
        return (BitSet) deadlocks.clone();
    }

    /** Pairs of states, self-loops included. */
    public long transitions() {
        return matrix.entries()
                + Arrays.stream(loops).filter(weight -> weight > 0).count();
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
        Program program = new Program(model, List.of(term));
        return evaluate(values -> program.value(0, values), states, progress);
    }

    public double[] evaluate(ToDoubleFunction<int[]> function, int[] states, Progress progress) {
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
        int half = LONGEST_PATH_SHOWN / 2;
        Function<List<Integer>, String> join =
                states -> states.stream().map(this::describe).collect(Collectors.joining(" → "));
        return path.size() <= LONGEST_PATH_SHOWN + 1
                ? join.apply(path)
                : join.apply(path.subList(0, half)) + " → … " + Decimals.grouped(path.size() - LONGEST_PATH_SHOWN)
                        + " more … → " + join.apply(path.subList(path.size() - half, path.size()));
    }
}
