package org.relibook.models.wirelesshart.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A transmission says which node sends to which in one slot. {@code path} is an index into the network's routes. */
public record Transmission(int slot, int path, String from, String to) {

    /** In the order of their slots. */
    public static List<Transmission> of(List<Route> routes) {
        List<Transmission> all = new ArrayList<>();
        for (int path = 0; path < routes.size(); path++) {
            List<String> nodes = routes.get(path).nodes();
            for (Route.HopSlot hopSlot : routes.get(path).hopSlots()) {
                all.add(new Transmission(hopSlot.slot(), path, nodes.get(hopSlot.hop()), nodes.get(hopSlot.hop() + 1)));
            }
        }
        all.sort(Comparator.comparingInt(Transmission::slot));
        return all;
    }
}
