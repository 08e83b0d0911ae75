package org.relibook.models.wirelesshart.mesh.plan;

import java.util.Arrays;
import org.relibook.models.wirelesshart.mesh.routing.Journey;
import org.relibook.models.wirelesshart.mesh.routing.JourneyBuilder;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.site.Energy;
import org.relibook.models.wirelesshart.mesh.site.Node;
import org.relibook.models.wirelesshart.mesh.site.Site;

/** Traffic is the journeys of all readings over some routes, with what they ask of each node in a second. */
public final class Traffic {
    private final Routes routes;
    private final Journey[] journeys;
    private final double[] slots;
    private final double[] listens;
    private final double[] sent;
    private final double[] heard;
    private double steps;

    Traffic(Routes routes) {
        this.routes = routes;
        int size = routes.site().size();
        journeys = new Journey[size];
        slots = new double[size];
        listens = new double[size];
        sent = new double[size];
        heard = new double[size];
        Arrays.setAll(journeys, new JourneyBuilder(routes)::from);
        routes.site().sources().forEach(this::add);
    }

    private void add(int source) {
        double rate = site().node(source).readingsASecond();
        steps += rate * journeys[source].steps().size();
        for (Journey.Visit visit : journeys[source].visits()) {
            slots[visit.node()] += rate * visit.slots();
            listens[visit.node()] += rate * visit.listens();
            sent[visit.node()] += rate * visit.sent();
            heard[visit.node()] += rate * visit.heard();
        }
    }

    public Site site() {
        return routes.site();
    }

    public Routes routes() {
        return routes;
    }

    /** Gives the journey of a reading from a node, whether or not that takes any. */
    public Journey journey(int node) {
        return journeys[node];
    }

    /** Gives the chance that a device's reading arrives. It is summed by itself, so that a tiny one keeps its digits. */
    public double delivery(int device) {
        if (routes.loss(device) <= 0.5) {
            return 1 - routes.loss(device);
        }
        return journeys[device].visits().stream()
                .filter(visit -> site().node(visit.node()).accessPoint())
                .mapToDouble(Journey.Visit::reach)
                .sum();
    }

    /** Gives the share of all slots in which a node may send or must listen. */
    public double share(int node) {
        return slots[node] / Node.SLOTS_A_SECOND;
    }

    /** Gives the share of all slots on all channels that is in use. */
    public double channelShare() {
        return steps / Node.SLOTS_A_SECOND / site().policy().channels();
    }

    public int busiestNode() {
        int busiest = 0;
        for (int node = 1; node < slots.length; node++) {
            busiest = slots[node] > slots[busiest] ? node : busiest;
        }
        return busiest;
    }

    public double currentUa(int device) {
        return site().energy()
                .current(
                        sent[device],
                        heard[device],
                        listens[device],
                        site().node(device).readingsASecond());
    }

    /** Is NaN for a device with wired power. */
    public double batteryYears(int device) {
        Node node = site().node(device);
        return node.powered() ? Double.NaN : Energy.years(node.batteryMah(), currentUa(device));
    }
}
