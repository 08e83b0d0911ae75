package org.relibook.wirelesshart;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What becomes of one path's message. */
final class Delivery {

    /** The chance of reaching the gateway in exactly this slot of this cycle. */
    record Arrival(int cycle, int slot, double chance) {}

    private final Route route;
    private final Superframe frame;
    private final List<Integer> arrivalSlots;
    private final double[] chances;
    private final double delivered;
    private final double loss;
    private final double attempts;
    private final double deliveredAttempts;

    /** {@code chances} runs through the arrival slots of cycle 1, then of cycle 2, and so on. */
    Delivery(Route route, Superframe frame, double[] chances, double loss, double attempts, double deliveredAttempts) {
        this.route = route;
        this.frame = frame;
        this.chances = chances;
        this.loss = loss;
        this.attempts = attempts;
        this.deliveredAttempts = deliveredAttempts;
        arrivalSlots = route.arrivalSlots();
        delivered = Arrays.stream(chances).sum();
    }

    Route route() {
        return route;
    }

    /** In order of time. */
    List<Arrival> arrivals() {
        int perCycle = arrivalSlots.size();
        return IntStream.range(0, chances.length)
                .mapToObj(i -> new Arrival(i / perCycle + 1, arrivalSlots.get(i % perCycle), chances[i]))
                .toList();
    }

    boolean delivers() {
        return delivered > 0;
    }

    double reachability() {
        return fromBothSides(delivered, loss);
    }

    double loss() {
        return fromBothSides(loss, delivered);
    }

    /** Near 1 the complement holds the digits; and only what is certain is given as 1. */
    private static double fromBothSides(double chance, double complement) {
        if (chance <= 0.5) {
            return chance;
        }
        return complement > 0 ? Math.min(1 - complement, Math.nextDown(1.0)) : 1;
    }

    /** The arrival's chance among delivered messages; NaN if there are none. */
    double share(Arrival arrival) {
        return arrival.chance() / delivered;
    }

    /** NaN if no message arrives. */
    double meanDelayMs() {
        double sum = 0;
        for (Arrival arrival : arrivals()) {
            sum += frame.delayMs(arrival.cycle(), arrival.slot()) * share(arrival);
        }
        return sum;
    }

    double utilization() {
        return attempts / frame.uplinkTotal();
    }

    double utilizationDelivered() {
        return deliveredAttempts / frame.uplinkTotal();
    }
}
