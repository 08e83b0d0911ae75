package org.relibook.models.wirelesshart.mesh.routing;

import org.relibook.models.wirelesshart.mesh.site.Node;
import org.relibook.models.wirelesshart.mesh.site.Site;

/**
 * This class sums what the journeys ask of each node and of the channels, and puts a cost on it, in units of one hop of one
 * device. The costs grow with the square of a load, so an even load is the cheapest. They are relative to the mean rate of
 * readings, so that until slots run short, slowing every device alike changes no route.
 */
final class Load {
    private static final double ENERGY_WEIGHT = 0.01;
    private static final double SLOT_WEIGHT = 0.01;
    private static final double STEP_WEIGHT = 0.02;

    /**
     * These are the charges for receiving and for listening, against that for sending. They are typical ones and not the
     * scenario's, so that a study of the energy figures moves no route.
     */
    private static final double RECEIVING = 0.6;

    private static final double LISTENING = 0.12;

    private final Site site;
    private final double meanRate;
    private final double sourcesAnAccessPoint;
    private final double ceiling;
    private final double overloadWeight;

    /** These are rates a second, over the mean rate of readings. */
    private final double[] slots;

    private final double[] charges;
    private double steps;

    /** The share of its slots that a node or the channels use above {@code ceiling} costs {@code overloadWeight} more. */
    Load(Site site, double ceiling, double overloadWeight) {
        this.site = site;
        this.ceiling = ceiling;
        this.overloadWeight = overloadWeight;
        meanRate = site.sources()
                .mapToDouble(source -> site.node(source).readingsASecond())
                .average()
                .orElseThrow();
        sourcesAnAccessPoint = Math.max(10, (double) site.sources().count() / site.accessPoints());
        slots = new double[site.size()];
        charges = new double[site.size()];
    }

    /** Gives a node's rate of readings over the mean rate. */
    double rate(int node) {
        return site.node(node).readingsASecond() / meanRate;
    }

    /** Adds a journey at a relative rate, or with a negative rate takes it away. Returns by how much the cost grows. */
    double add(Journey journey, double rate) {
        double growth = -channelCost(steps);
        steps += rate * journey.steps().size();
        growth += channelCost(steps);
        for (Journey.Visit visit : journey.visits()) {
            int node = visit.node();
            growth -= nodeCost(node, slots[node], charges[node]);
            slots[node] += rate * visit.slots();
            charges[node] += rate * charge(visit.sent(), visit.heard(), visit.listens());
            growth += nodeCost(node, slots[node], charges[node]);
        }
        return growth;
    }

    /** Gives what one more such journey would cost at the mean rate. */
    double price(Journey journey) {
        double price = channelCost(steps + journey.steps().size()) - channelCost(steps);
        for (Journey.Visit visit : journey.visits()) {
            price += price(visit.node(), visit.slots(), charge(visit.sent(), visit.heard(), visit.listens()));
        }
        return price;
    }

    /** Gives what it would cost a node to listen in one more slot, and to be sent something there. */
    double priceOfReceiving(int node) {
        return price(node, 1, RECEIVING);
    }

    /** Gives the greatest share of slots that is used, among the channels and the nodes of a journey. */
    double fullest(Journey journey) {
        double most = steps / site.policy().channels();
        for (Journey.Visit visit : journey.visits()) {
            most = Math.max(most, slots[visit.node()]);
        }
        return most * meanRate / Node.SLOTS_A_SECOND;
    }

    private double price(int node, double moreSlots, double moreCharge) {
        return nodeCost(node, slots[node] + moreSlots, charges[node] + moreCharge)
                - nodeCost(node, slots[node], charges[node]);
    }

    private static double charge(double sent, double heard, int listens) {
        return sent + RECEIVING * heard + LISTENING * (listens - heard);
    }

    private double nodeCost(int node, double used, double charge) {
        double drain = site.node(node).powered() ? 0 : ENERGY_WEIGHT * charge * charge;
        return drain + SLOT_WEIGHT * used * used / sourcesAnAccessPoint + overloadCost(used, 1);
    }

    private double channelCost(double used) {
        return STEP_WEIGHT * used + overloadCost(used, site.policy().channels());
    }

    private double overloadCost(double used, int atOnce) {
        double capacity = atOnce * Node.SLOTS_A_SECOND / meanRate;
        double excess = Math.max(0, used / capacity - ceiling);
        return overloadWeight * capacity * excess * excess;
    }
}
