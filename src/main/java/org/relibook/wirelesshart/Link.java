package org.relibook.wirelesshart;

import java.util.Set;
import org.relibook.numerics.TwoStateMatrix;

/** A two-state chain that steps once a slot, and the superframes in which it is out whatever its state. */
record Link(TwoStateMatrix step, Start start, Set<Integer> downCycles, boolean alwaysDown) {

    enum Start {
        STEADY,
        UP,
        DOWN
    }

    /** Both are kept, as one minus the other would lose a small one. */
    record Chance(double up, double down) {}

    Chance steadyState() {
        double total = step.downUp() + step.upDown();
        return new Chance(step.downUp() / total, step.upDown() / total);
    }

    /** The state in a slot, counted from 1 through uplink and downlink alike (the paper's Eqs. 3 and 4). */
    Chance stateAt(long slot) {
        if (start == Start.STEADY) {
            return steadyState();
        }
        TwoStateMatrix since = step.power(slot);
        return start == Start.UP
                ? new Chance(since.upUp(), since.upDown())
                : new Chance(since.downUp(), since.downDown());
    }

    boolean isOut(int cycle) {
        return alwaysDown || (!downCycles.isEmpty() && downCycles.contains(cycle));
    }
}
