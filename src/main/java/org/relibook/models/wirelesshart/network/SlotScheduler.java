package org.relibook.models.wirelesshart.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relibook.solver.Progress;

/** This class gives each path without slots, in turn, the earliest run of consecutive free slots. */
public final class SlotScheduler {

    /**
     * A schedule holds the routes in their listed order, all with slots. {@code proven} is false if a better balance
     * may exist.
     */
    public record Schedule(List<Route> routes, boolean proven) {}

    private SlotScheduler() {}

    public static Schedule schedule(Network network, Progress progress) {
        List<Route> routes = byHopCount(network).orElseThrow();
        return network.order().equals("balanced")
                ? new BalancedScheduleSearch(network, progress).improve(routes)
                : new Schedule(routes, true);
    }

    /** Returns the fewest uplink slots that hold these routes, in the order that the network's `schedule` gives them. */
    public static int slotsNeeded(Network network, List<Route> routes) {
        return byHopCount(network.roomyWith(routes))
                .map(placed -> placed.stream()
                        .flatMap(route -> route.hopSlots().stream())
                        .mapToInt(Route.HopSlot::slot)
                        .max()
                        .orElseThrow())
                .orElse(NetworkFields.MAX_SLOTS);
    }

    /** Long paths go first for `balanced` too, whose search starts there. Empty if the paths do not fit. */
    static Optional<List<Route>> byHopCount(Network network) {
        int sign = network.order().equals("short-first") ? 1 : -1;
        List<Integer> order = new ArrayList<>(unscheduled(network));
        order.sort(Comparator.comparingInt(
                path -> sign * network.routes().get(path).hops()));
        return place(network, order);
    }

    /** The indices of the paths without slots. */
    static List<Integer> unscheduled(Network network) {
        return IntStream.range(0, network.routes().size())
                .filter(path -> !network.routes().get(path).scheduled())
                .boxed()
                .toList();
    }

    static Optional<List<Route>> place(Network network, List<Integer> order) {
        BitSet taken = pinnedSlots(network);
        List<Route> routes = new ArrayList<>(network.routes());
        for (int path : order) {
            int hops = routes.get(path).hops();
            int first = firstFreeRun(taken, hops);
            if (first + hops - 1 > network.frame().uplinkSlots()) {
                return Optional.empty();
            }
            taken.set(first, first + hops);
            routes.set(path, routes.get(path).startingAt(first));
        }
        return Optional.of(routes);
    }

    static BitSet pinnedSlots(Network network) {
        BitSet taken = new BitSet();
        network.routes().forEach(route -> route.slots().forEach(hop -> hop.forEach(taken::set)));
        return taken;
    }

    static int firstFreeRun(BitSet taken, int length) {
        int first = taken.nextClearBit(1);
        for (int end = taken.nextSetBit(first); end >= 0 && end - first < length; end = taken.nextSetBit(first)) {
            first = taken.nextClearBit(end);
        }
        return first;
    }
}
