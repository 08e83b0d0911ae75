package org.relibook.models.wirelesshart.mesh.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * This class holds the slots in which something is taken. A slot is stored once, under the period with which it recurs, so
 * a fast device in a long schedule costs no more than in a short one.
 */
final class BusySlots {
    private record Layer(int period, BitSet taken) {}

    private final List<Layer> layers = new ArrayList<>(2);

    /** Takes a slot in every period. Periods must come in rising order. */
    void take(int slot, int period) {
        if (layers.isEmpty() || layers.get(layers.size() - 1).period() != period) {
            layers.add(new Layer(period, new BitSet()));
        }
        layers.get(layers.size() - 1).taken().set(slot);
    }

    /** Returns {@code slot} if it is free, and otherwise a later slot before which none is free. */
    int skipTaken(int slot) {
        int next = slot;
        for (Layer layer : layers) {
            int offset = next % layer.period();
            next += layer.taken().nextClearBit(offset) - offset;
        }
        return next;
    }
}
