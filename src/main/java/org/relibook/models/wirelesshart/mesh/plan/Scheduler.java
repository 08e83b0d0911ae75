package org.relibook.models.wirelesshart.mesh.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.relibook.models.wirelesshart.mesh.routing.Journey;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Progress;

/**
 * This class books each step in the earliest slot that is free for it, for the fastest devices first. Each period divides
 * all longer ones, so a slot that is free in a device's first period is free in all of them.
 */
final class Scheduler {
    private static final int MAX_ROUNDS = 12;

    private final BusySlots[] nodes;
    private final BusySlots[] channels;

    /** This remembers the slots that were found to have no free channel. */
    private final BusySlots full = new BusySlots();

    /** For each node, this is the first slot in which it may send the reading that is being booked. */
    private final int[] ready;

    private Scheduler(Site site) {
        nodes = new BusySlots[site.size()];
        channels = new BusySlots[site.policy().channels()];
        Arrays.setAll(nodes, node -> new BusySlots());
        Arrays.setAll(channels, channel -> new BusySlots());
        ready = new int[site.size()];
    }

    /**
     * Finds a schedule, unless the traffic is too much for it. Short journeys go first, which keeps the mean latency low.
     * If that fails the long ones do, and then whichever found no room.
     */
    static Optional<Schedule> schedule(Traffic traffic, Progress progress) {
        Site site = traffic.site();
        if (traffic.share(traffic.busiestNode()) > 1 || traffic.channelShare() > 1) {
            return Optional.empty();
        }
        int[] failures = new int[site.size()];
        for (int round = 0; round < MAX_ROUNDS; round++) {
            int direction = round == 0 ? 1 : -1;
            List<Integer> order = site.sources()
                    .boxed()
                    .sorted(Comparator.comparingInt(
                                    (Integer source) -> site.node(source).period())
                            .thenComparingInt(source -> -failures[source])
                            .thenComparingInt(source ->
                                    direction * traffic.journey(source).steps().size()))
                    .toList();
            Scheduler scheduler = new Scheduler(site);
            List<List<Schedule.Booking>> bookings = new ArrayList<>(Collections.nCopies(site.size(), List.of()));
            boolean fits = true;
            for (int index = 0; index < order.size(); index++) {
                progress.report("Scheduling", index, order.size());
                int source = order.get(index);
                Journey journey = traffic.journey(source);
                bookings.set(source, scheduler.book(journey, site.node(source).period()));
                if (bookings.get(source).size() < journey.steps().size()) {
                    fits = false;
                    failures[source] += round == 0 ? 0 : 1;
                }
            }
            if (fits) {
                return Optional.of(new Schedule(bookings));
            }
        }
        return Optional.empty();
    }

    /** Books as many of the steps as fit within the period. */
    private List<Schedule.Booking> book(Journey journey, int period) {
        journey.visits().forEach(visit -> ready[visit.node()] = 0);
        List<Schedule.Booking> bookings = new ArrayList<>();
        for (Journey.Step step : journey.steps()) {
            int slot = firstFreeSlot(step, period);
            if (slot >= period) {
                break;
            }
            int channel = freeChannel(slot);
            channels[channel].take(slot, period);
            occupy(step.receiver(), slot, period);
            step.attempts().forEach(attempt -> occupy(attempt.sender(), slot, period));
            bookings.add(new Schedule.Booking(step, slot, channel));
        }
        return bookings;
    }

    private void occupy(int node, int slot, int period) {
        nodes[node].take(slot, period);
        ready[node] = Math.max(ready[node], slot + 1);
    }

    private int firstFreeSlot(Journey.Step step, int period) {
        int slot = 0;
        for (Journey.Attempt attempt : step.attempts()) {
            slot = Math.max(slot, ready[attempt.sender()]);
        }
        while (slot < period) {
            int next = nodes[step.receiver()].skipTaken(full.skipTaken(slot));
            for (Journey.Attempt attempt : step.attempts()) {
                next = nodes[attempt.sender()].skipTaken(next);
            }
            if (next == slot) {
                if (freeChannel(slot) >= 0) {
                    break;
                }
                full.take(slot, period);
            }
            slot = next;
        }
        return slot;
    }

    private int freeChannel(int slot) {
        for (int channel = 0; channel < channels.length; channel++) {
            if (channels[channel].skipTaken(slot) == slot) {
                return channel;
            }
        }
        return -1;
    }
}
