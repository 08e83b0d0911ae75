package org.relibook.models.markov.statespace;

import org.relibook.models.markov.commands.TransitionBuffer;

/** This class holds the transitions of some consecutive states, on their way from the commands into the matrix. */
final class TransitionBatch {
    static final int MAX_STATES = 2048;
    private static final int ENOUGH_TRANSITIONS = 16_384;

    final TransitionBuffer moves;

    /** Where each state's transitions start, and the last one's end. */
    int[] starts = new int[17];

    /** The numbers of the targets, once they have them. */
    int[] columns = new int[0];

    int first;
    int states;

    TransitionBatch(int words) {
        moves = new TransitionBuffer(words);
    }

    /** Takes up to {@code most} states. */
    void fill(StateExpander expander, long[] packed, int from, int most) {
        if (most >= starts.length) {
            starts = new int[Math.min(2 * most, MAX_STATES) + 1];
        }
        first = from;
        moves.size = 0;
        int taken = 0;
        while (taken < Math.min(most, MAX_STATES) && moves.size < ENOUGH_TRANSITIONS) {
            expander.expand(packed, from + taken, moves);
            starts[++taken] = moves.size;
        }
        states = taken;
    }

    void number(StateTable table) {
        if (columns.length < moves.size) {
            columns = new int[moves.weights.length];
        }
        table.addAll(moves.targets, moves.size, columns);
    }
}
