package org.relibook.models.wirelesshart.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relibook.models.wirelesshart.network.SlotScheduler.Schedule;
import org.relibook.solver.Progress;

/**
 * This class finds the order of paths with the smallest worst mean delay.
 *
 * <p>A path's mean delay is the time of its last slot plus its mean retry delay. With steady links the second does
 * not depend on the first, and sorting by it, largest first, is optimal (Jackson's rule). Links that start up or down
 * and slots fixed by hand break that argument, so there a branch-and-bound search follows.
 */
final class BalancedScheduleSearch {
    /** Attempts that the search may evaluate. Counted, not timed, so that the result is the same on any machine. */
    private static final long BUDGET = 2_000_000;
    /** Past this many paths the budget would be spent without leaving the first few orders. */
    private static final int MAX_PATHS = 64;

    private record Placement(int path, int firstSlot) {}

    private record Visit(BitSet placed, BitSet taken) {}

    private final Network network;
    private final Progress progress;
    private final Map<Placement, Double> delays = new HashMap<>();
    private final Map<Visit, Double> visited = new HashMap<>();
    private final List<Integer> unscheduled;
    private List<Route> best = List.of();
    private double bestWorst;
    private long spent;

    BalancedScheduleSearch(Network network, Progress progress) {
        this.network = network;
        this.progress = progress;
        unscheduled = new ArrayList<>(SlotScheduler.unscheduled(network));
    }

    Schedule improve(List<Route> feasible) {
        unscheduled.sort(Comparator.comparingDouble(path -> -retryDelay(path)));
        best = SlotScheduler.place(network, unscheduled).orElse(feasible);
        BitSet pinned = SlotScheduler.pinnedSlots(network);
        boolean steady = unscheduled.stream()
                .flatMap(path -> network.routes().get(path).links().stream())
                .allMatch(link -> link.start() == Link.Start.STEADY);
        if (steady && pinned.nextClearBit(1) >= pinned.length()) {
            return new Schedule(best, true);
        }
        if (unscheduled.size() > MAX_PATHS) {
            return new Schedule(best, false);
        }
        bestWorst = unscheduled.stream()
                .mapToDouble(path -> delay(path, best.get(path).slots().get(0).get(0)))
                .max()
                .orElse(0);
        spent = 0;
        extend(new ArrayList<>(), new BitSet(), pinned, 0);
        return new Schedule(best, spent <= BUDGET);
    }

    private void extend(List<Integer> order, BitSet placed, BitSet taken, double worst) {
        if (order.size() == unscheduled.size()) {
            best = SlotScheduler.place(network, order).orElseThrow();
            bestWorst = worst;
            return;
        }
        Visit visit = new Visit((BitSet) placed.clone(), (BitSet) taken.clone());
        if (visited.getOrDefault(visit, Double.POSITIVE_INFINITY) <= worst) {
            return;
        }
        visited.put(visit, worst);
        progress.checkpoint();
        spent += unscheduled.size() + taken.size() / Long.SIZE;
        for (int path : unscheduled) {
            if (placed.get(path) || spent > BUDGET) {
                continue;
            }
            int hops = network.routes().get(path).hops();
            int first = SlotScheduler.firstFreeRun(taken, hops);
            if (first + hops - 1 > network.frame().uplinkSlots()) {
                return;
            }
            double longer = Math.max(worst, delay(path, first));
            if (longer < bestWorst) {
                order.add(path);
                placed.set(path);
                taken.set(first, first + hops);
                extend(order, placed, taken, longer);
                taken.clear(first, first + hops);
                placed.clear(path);
                order.remove(order.size() - 1);
            }
        }
    }

    private double retryDelay(int path) {
        return delay(path, 1)
                - network.frame().delayMs(1, network.routes().get(path).hops());
    }

    /** 0 for a path that never delivers, which has no delay to keep small. */
    private double delay(int path, int firstSlot) {
        return delays.computeIfAbsent(new Placement(path, firstSlot), placement -> {
            Route route = network.routes().get(path).startingAt(firstSlot);
            spent += (long) route.hops() * network.frame().interval();
            double mean = PathChain.solve(route, network.frame(), network.linkMemory(), progress)
                    .meanDelayMs();
            return Double.isNaN(mean) ? 0 : mean;
        });
    }
}
