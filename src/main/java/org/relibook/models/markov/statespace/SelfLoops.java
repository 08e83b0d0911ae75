package org.relibook.models.markov.statespace;

import java.util.Arrays;
import java.util.BitSet;

/**
 * This class holds the transitions from states to themselves, which most large chains have few of. A deadlock is given
 * one.
 */
final class SelfLoops {
    private final BitSet deadlocks = new BitSet();
    private double[] weights = new double[0];
    private int count;

    void add(int state, double weight) {
        if (state >= weights.length) {
            weights = Arrays.copyOf(weights, state + state / 2 + 16);
        }
        count += weights[state] == 0 ? 1 : 0;
        weights[state] += weight;
    }

    void addDeadlock(int state) {
        deadlocks.set(state);
        add(state, 1);
    }

    double weight(int state) {
        return state < weights.length ? weights[state] : 0;
    }

    int count() {
        return count;
    }

    BitSet deadlocks() {
        return (BitSet) deadlocks.clone();
    }
}
