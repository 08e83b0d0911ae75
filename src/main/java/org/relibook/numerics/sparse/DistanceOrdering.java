package org.relibook.numerics.sparse;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.relibook.numerics.Vectors;

/**
 * This class puts the states of a subchain in order of their distance to some goal. Each then has a successor before
 * it, so one sweep carries the goal's influence everywhere, where the order of discovery may need hundreds.
 */
public final class DistanceOrdering {
    /** The state at each place. */
    public final int[] states;

    /** The place of each state. */
    public final int[] places;

    private int placed;

    /** States that lead to no goal come last. */
    public DistanceOrdering(SparseMatrix rates, IntPredicate isGoal) {
        states = new int[rates.size];
        places = new int[rates.size];
        Arrays.fill(places, -1);
        placeAll(isGoal);
        Predecessors predecessors = rates.predecessors();
        for (int next = 0; next < placed; next++) {
            placeBefore(states[next], predecessors);
        }
        if (placed < states.length) {
            placeAll(state -> places[state] < 0);
        }
    }

    private void placeAll(IntPredicate chosen) {
        for (int state = 0; state < states.length; state++) {
            if (chosen.test(state)) {
                place(state);
            }
        }
    }

    private void placeBefore(int state, Predecessors predecessors) {
        for (int entry = predecessors.starts[state]; entry < predecessors.starts[state + 1]; entry++) {
            if (places[predecessors.sources[entry]] < 0) {
                place(predecessors.sources[entry]);
            }
        }
    }

    private void place(int state) {
        places[state] = placed;
        states[placed++] = state;
    }

    public double[] arranged(double[] byState) {
        return Vectors.gathered(byState, states);
    }

    public double[] restored(double[] byPlace) {
        return Vectors.gathered(byPlace, places);
    }
}
