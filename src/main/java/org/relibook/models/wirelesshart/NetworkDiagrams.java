package org.relibook.models.wirelesshart;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.wirelesshart.network.Link;
import org.relibook.models.wirelesshart.network.Network;
import org.relibook.models.wirelesshart.network.PathChain;
import org.relibook.models.wirelesshart.network.Probabilities;
import org.relibook.models.wirelesshart.network.Route;
import org.relibook.models.wirelesshart.network.SlotScheduler;
import org.relibook.models.wirelesshart.network.Transmission;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram;
import org.relibook.solver.Progress;

/** This class draws a scenario's topology and its table of slots. */
final class NetworkDiagrams {
    /** A balanced schedule has to be solved for; past this many attempts that is too slow to do while typing. */
    private static final double MAX_ATTEMPTS = 200_000;

    private static final double WEAK_LOSS = 0.01 + 1e-12;
    private static final double BAD_LOSS = 0.1 + 1e-12;

    private NetworkDiagrams() {}

    static List<Diagram> of(Network network) {
        double attempts = (double) network.frame().interval()
                * network.routes().stream().mapToInt(Route::hops).sum();
        if (network.order().equals("balanced") && attempts > MAX_ATTEMPTS) {
            return List.of(topology(network));
        }
        List<Route> routes = SlotScheduler.schedule(network, Progress.NONE).routes();
        return List.of(
                network.surveyed() && attempts <= MAX_ATTEMPTS ? graded(network, routes) : topology(network),
                slots(network, routes));
    }

    /** The topology with each node's own reachability, the worst if several paths start there. */
    private static Diagram graded(Network network, List<Route> routes) {
        Map<String, Double> losses = new HashMap<>();
        routes.forEach(route -> losses.merge(
                route.nodes().get(0),
                PathChain.solve(route, network.frame(), network.linkMemory(), Progress.NONE)
                        .loss(),
                Math::max));
        Diagram.Graph plain = topology(network);
        Stream<Diagram.Node> routed = plain.nodes().stream().map(node -> graded(node, losses.get(node.id())));
        Stream<Diagram.Node> cutOff =
                network.unrouted().stream().map(node -> new Diagram.Node(node, false, "no route", Diagram.Grade.BAD));
        return new Diagram.Graph(
                "Routes, with each link's availability. Weak nodes show their reachability: amber under 99%, red under 90%",
                Stream.concat(routed, cutOff).toList(), plain.edges());
    }

    private static Diagram.Node graded(Diagram.Node node, @Nullable Double loss) {
        return loss == null || loss <= WEAK_LOSS
                ? node
                : new Diagram.Node(
                        node.id(),
                        node.emphasised(),
                        perCent(1 - loss),
                        loss > BAD_LOSS ? Diagram.Grade.BAD : Diagram.Grade.WEAK);
    }

    /** Rounded down, but not to a false 0. */
    private static String perCent(double reachability) {
        double tenths = Math.floor(1000 * reachability + 1e-9);
        return tenths == 0 && reachability > 0 ? "<0.1%" : String.format(Locale.ROOT, "%.1f%%", tenths / 10);
    }

    private static Diagram.Graph topology(Network network) {
        Map<String, Boolean> isGateway = new LinkedHashMap<>();
        Map<List<String>, Diagram.Edge> edges = new LinkedHashMap<>();
        for (Route route : network.routes()) {
            List<String> nodes = route.nodes();
            for (int hop = 0; hop < route.hops(); hop++) {
                isGateway.putIfAbsent(nodes.get(hop), false);
                edges.put(
                        nodes.subList(hop, hop + 2),
                        edge(nodes.get(hop), nodes.get(hop + 1), route.links().get(hop)));
            }
            isGateway.put(nodes.get(route.hops()), true);
        }
        List<Diagram.Node> nodes = isGateway.entrySet().stream()
                .map(node -> new Diagram.Node(node.getKey(), node.getValue()))
                .toList();
        return new Diagram.Graph("Topology, with each link's availability", nodes, List.copyOf(edges.values()));
    }

    private static Diagram.Edge edge(String from, String to, Link link) {
        Link.Chance state = Double.isNaN(link.steadyState().up()) ? link.stateAt(0) : link.steadyState();
        double availability = Probabilities.reported(state.up(), state.down() == 0);
        String label = Probabilities.brief(availability);
        boolean outage = link.alwaysDown() || !link.downCycles().isEmpty();
        String detail = from + " to " + to + ": availability " + Decimals.exact(availability)
                + (outage ? ", with an outage" : "");
        return new Diagram.Edge(from, to, link.alwaysDown() ? "down" : label, detail, outage);
    }

    private static Diagram slots(Network network, List<Route> routes) {
        List<Diagram.Slot> taken = Transmission.of(routes).stream()
                .map(sent -> new Diagram.Slot(
                        sent.slot(),
                        sent.from() + "→" + sent.to(),
                        "path " + routes.get(sent.path()).name(),
                        sent.path()))
                .toList();
        return new Diagram.Slots(
                "Uplink slots, coloured by path", network.frame().uplinkSlots(), taken);
    }
}
