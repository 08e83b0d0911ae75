package org.relibook.markov.statespace;

import java.util.Arrays;
import java.util.BitSet;
import org.relibook.markov.language.Model;
import org.relibook.markov.language.Parsing;
import org.relibook.numerics.SparseMatrix;
import org.relibook.solver.Decimals;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Span;

/** Finds the reachable states breadth first, and fills the rows of the matrix as it goes. */
public final class Explorer {
    /** With what checking will need besides: graphs, copies of parts of the matrix, and vectors. */
    private static final long BYTES_A_STATE = 150;

    private static final long BYTES_A_TRANSITION = 48;
    private static final long LONGEST_ARRAY = 1L << 29;

    private final Model model;
    private final Progress progress;
    private final long mostStates;
    private final long mostBytes = Limit.MEMORY_BYTES.value();
    private final Successors successors;
    private final Packing packing;
    private final StateTable table;
    private final SparseMatrix.Builder rows = new SparseMatrix.Builder();
    private final BitSet deadlocks = new BitSet();
    private double[] loops = new double[64];

    private Explorer(Model model, long mostStates, Progress progress) {
        this.model = model;
        this.mostStates = mostStates;
        this.progress = progress;
        successors = new Successors(model);
        packing = successors.packing();
        table = new StateTable(packing.words());
    }

    /** Throws a {@link ProblemException} if the model goes wrong in a reachable state, or is too large. */
    public static StateSpace explore(Model model, long mostStates, Progress progress) {
        return new Explorer(model, mostStates, progress).explore();
    }

    private StateSpace explore() {
        int words = packing.words();
        long[] packed = new long[words];
        InitialStates.list(model, progress, initial -> {
            packing.pack(initial, packed, 0);
            table.add(packed, 0);
            requireRoom();
        });
        int initial = table.size();
        int[] state = new int[model.variables().size()];
        long sinceReport = Long.MAX_VALUE / 2;
        for (int from = 0; from < table.size(); from++) {
            if (sinceReport > 50_000) {
                progress.report("States found", table.size(), 0);
                sinceReport = 0;
            }
            packing.unpack(table.packed(), from * words, state);
            int count = successors.expand(state);
            sinceReport += count + model.commands().size();
            addRow(from, count);
            requireRoom();
        }
        return new StateSpace(
                model, packing, table.packed(), initial, rows.build(), Arrays.copyOf(loops, table.size()), deadlocks);
    }

    private void addRow(int from, int count) {
        if (from == loops.length) {
            loops = Arrays.copyOf(loops, 2 * from);
        }
        if (count == 0) {
            deadlocks.set(from);
            loops[from] = 1;
        }
        for (int transition = 0; transition < count; transition++) {
            int to = table.add(successors.packedTargets(), transition * packing.words());
            if (to == from) {
                loops[from] += successors.weight(transition);
            } else {
                rows.add(to, successors.weight(transition));
            }
        }
        rows.endRow();
    }

    private void requireRoom() {
        long states = table.size();
        long bytes = states * (BYTES_A_STATE + 2L * Long.BYTES * packing.words()) + rows.entries() * BYTES_A_TRANSITION;
        boolean indexable = states * packing.words() < LONGEST_ARRAY && rows.entries() < 2 * LONGEST_ARRAY;
        if (states > mostStates || bytes > mostBytes || !indexable) {
            String passed = states > mostStates
                    ? "more states than " + progress.limit(Limit.STATES).describe()
                    : "at least " + Decimals.grouped((double) states) + " states, which need more bytes than "
                            + (indexable ? Limit.MEMORY_BYTES.describe() + ", a share of `-Xmx`" : "an array holds");
            throw new ProblemException(
                    Span.at(Parsing.MODEL, 1, 1),
                    "the chain has " + passed
                            + "; make it smaller, or use `analysis: simulate`, which needs no state space");
        }
    }
}
