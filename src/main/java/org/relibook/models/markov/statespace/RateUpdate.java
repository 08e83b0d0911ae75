package org.relibook.models.markov.statespace;

import java.util.Optional;
import org.relibook.models.markov.commands.TransitionBuffer;
import org.relibook.models.markov.language.Model;
import org.relibook.numerics.sparse.SparseMatrix;
import org.relibook.solver.Progress;

/**
 * This class gives a known state space the rates of another model, and shares its states and its matrix's pattern. That
 * is checked as it goes: the result is exactly what exploring the model would give, or there is none.
 */
final class RateUpdate {
    /** A target is looked for along its row, which in a longer one costs more than exploring. */
    private static final int MAX_ROW_LENGTH = 64;

    private final long[] packed;
    private final int words;
    private final SparseMatrix pattern;
    private final double[] values;
    private final SelfLoops loops = new SelfLoops();
    private int found;

    private RateUpdate(long[] packed, int words, int initial, SparseMatrix pattern) {
        this.packed = packed;
        this.words = words;
        this.pattern = pattern;
        values = new double[pattern.entries()];
        found = initial;
    }

    /** {@code model} has the variables and the initial states that the others were found with. */
    static Optional<StateSpace> of(Model model, long[] packed, int initial, SparseMatrix pattern, Progress progress) {
        StateExpander expander = new StateExpander(model);
        progress.hold(
                StateSpaceExplorer.bytes(pattern.size(), expander.packing().words(), 12L * pattern.entries()));
        RateUpdate work = new RateUpdate(packed, expander.packing().words(), initial, pattern);
        return pattern.widestRow() <= MAX_ROW_LENGTH && work.fits(expander, progress)
                ? Optional.of(
                        new StateSpace(model, expander, packed, initial, pattern.withValues(work.values), work.loops))
                : Optional.empty();
    }

    private boolean fits(StateExpander expander, Progress progress) {
        TransitionBuffer moves = new TransitionBuffer(words);
        for (int state = 0; state < found; state++) {
            if (state % 1024 == 0) {
                progress.report("States given their rates", found, 0);
            }
            moves.size = 0;
            expander.expand(packed, state, moves);
            if (!fills(state, moves)) {
                return false;
            }
        }
        return true;
    }

    private boolean fills(int state, TransitionBuffer moves) {
        if (moves.size == 0) {
            loops.addDeadlock(state);
        }
        int end = pattern.start(state + 1);
        int unfilled = end - pattern.start(state);
        for (int move = 0; move < moves.size; move++) {
            if (leadsTo(moves, move, state)) {
                loops.add(state, moves.weights[move]);
                continue;
            }
            int entry = pattern.start(state);
            while (entry < end && !leadsTo(moves, move, pattern.column(entry))) {
                entry++;
            }
            // New states must turn up in the same order as before, since the order decides the last digits.
            if (entry == end || pattern.column(entry) > found) {
                return false;
            }
            found = Math.max(found, pattern.column(entry) + 1);
            unfilled -= values[entry] == 0 ? 1 : 0;
            values[entry] += moves.weights[move];
        }
        return unfilled == 0;
    }

    private boolean leadsTo(TransitionBuffer moves, int move, int state) {
        for (int word = 0; word < words; word++) {
            if (moves.targets[move * words + word] != packed[state * words + word]) {
                return false;
            }
        }
        return true;
    }
}
