package org.relibook.models.wirelesshart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.relibook.models.wirelesshart.network.Delivery;
import org.relibook.models.wirelesshart.network.Link;
import org.relibook.models.wirelesshart.network.Network;
import org.relibook.models.wirelesshart.network.PathChain;
import org.relibook.models.wirelesshart.network.Probabilities;
import org.relibook.models.wirelesshart.network.Route;
import org.relibook.models.wirelesshart.network.SlotScheduler;
import org.relibook.models.wirelesshart.network.Transmission;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram;
import org.relibook.solver.Gesture;
import org.relibook.solver.Progress;
import org.relibook.solver.Target;

/** This class draws a scenario's topology and its table of slots. */
final class NetworkDiagrams {
    /** Schedules and reachabilities have to be solved for; past this many attempts that is too slow to do while typing. */
    private static final double MAX_ATTEMPTS = 200_000;

    private static final double WEAK_LOSS = 0.01 + 1e-12;
    private static final double BAD_LOSS = 0.1 + 1e-12;
    private static final int MAX_DECIMALS = 10;

    private final Network network;
    private final Optional<Target> target;
    private final NetworkPositions positions;
    private final boolean listsPaths;

    private NetworkDiagrams(Network network) {
        this.network = network;
        target = network.source().find("target").map(given -> Target.atLeast(given.number()));
        positions = new NetworkPositions(network);
        listsPaths = network.source().has("paths");
    }

    static List<Diagram> of(Network network) {
        return new NetworkDiagrams(network).draw();
    }

    private List<Diagram> draw() {
        double attempts = (double) network.frame().interval()
                * network.routes().stream().mapToInt(Route::hops).sum();
        boolean solvable = attempts <= MAX_ATTEMPTS;
        if (network.order().equals("balanced") && !solvable) {
            return List.of(graph(List.of()));
        }
        List<Route> routes = SlotScheduler.schedule(network, Progress.NONE).routes();
        return List.of(
                graph(solvable && (network.surveyed() || target.isPresent()) ? routes : List.of()), slots(routes));
    }

    /** Draws the topology, and marks the source of each of {@code judged} by the worst of its paths. */
    private Diagram.Graph graph(List<Route> judged) {
        Map<String, Delivery> worst = new HashMap<>();
        judged.forEach(route -> worst.merge(
                route.nodes().get(0),
                PathChain.solve(route, network.frame(), network.linkMemory(), Progress.NONE),
                BinaryOperator.maxBy(Comparator.comparingDouble(Delivery::loss))));
        Map<String, Integer> firstPaths = new LinkedHashMap<>();
        Map<String, Integer> ownPaths = new HashMap<>();
        Set<String> gateways = new HashSet<>();
        Map<List<String>, Diagram.Edge> edges = new LinkedHashMap<>();
        for (int path = 0; path < network.routes().size(); path++) {
            Route route = network.routes().get(path);
            List<String> nodes = route.nodes();
            for (int hop = 0; hop < route.hops(); hop++) {
                firstPaths.putIfAbsent(nodes.get(hop), path);
                Link link = route.links().get(hop);
                edges.computeIfAbsent(nodes.subList(hop, hop + 2), ends -> edge(ends.get(0), ends.get(1), link));
            }
            firstPaths.putIfAbsent(route.end(), path);
            ownPaths.putIfAbsent(nodes.get(0), path);
            gateways.add(route.end());
        }
        List<Diagram.Node> nodes = new ArrayList<>();
        firstPaths.forEach((id, path) ->
                nodes.add(node(id, gateways.contains(id), ownPaths.getOrDefault(id, path), worst.get(id))));
        network.unrouted()
                .forEach(id -> nodes.add(
                        new Diagram.Node(id, false, "no route", Diagram.Grade.BAD, List.of(), positions.of(id))));
        return new Diagram.Graph(
                (network.surveyed() ? "Routes" : "Topology") + ", with each link's availability"
                        + legend(!judged.isEmpty(), nodes),
                nodes,
                List.copyOf(edges.values()),
                listsPaths ? List.of(Gesture.Action.values()) : NetworkEditor.WITHOUT_PATHS,
                listsPaths
                        ? "Drag a node to move it, or drag its dot onto its next hop."
                        : "The survey gives the routes. Drag a node to move it, or click a link.");
    }

    private String legend(boolean judged, List<Diagram.Node> nodes) {
        if (target.isEmpty()) {
            return judged ? ". Weak nodes show their reachability: ! under 99%, × under 90%" : "";
        }
        String goal = BigDecimal.valueOf(target.get().bound())
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString() + "% target";
        if (!judged) {
            return ". Solve it to see what misses the " + goal;
        }
        return nodes.stream().allMatch(node -> node.grade() == Diagram.Grade.SOUND)
                ? ". Every path meets the " + goal
                : ". Nodes marked × miss the " + goal + ", and show their reachability";
    }

    private Diagram.Node node(String id, boolean gateway, int path, @Nullable Delivery delivery) {
        Diagram.Grade grade = delivery == null ? Diagram.Grade.SOUND : grade(delivery);
        List<String> fields =
                listsPaths ? List.of("paths", String.valueOf(path)) : List.of(gateway ? "gateway" : "routing");
        String note = delivery == null || grade == Diagram.Grade.SOUND ? "" : perCent(delivery);
        return new Diagram.Node(id, gateway, note, grade, fields, positions.of(id));
    }

    private Diagram.Grade grade(Delivery delivery) {
        if (target.isPresent()) {
            return target.get().isMissedBy(delivery.reachability()) ? Diagram.Grade.BAD : Diagram.Grade.SOUND;
        }
        if (delivery.loss() <= WEAK_LOSS) {
            return Diagram.Grade.SOUND;
        }
        return delivery.loss() > BAD_LOSS ? Diagram.Grade.BAD : Diagram.Grade.WEAK;
    }

    /** Shows two digits of the loss. It rounds down, so that a miss never reads as the target, but not to a false 0. */
    private static String perCent(Delivery delivery) {
        int decimals = (int) Math.max(1, Math.min(MAX_DECIMALS, Math.ceil(-Math.log10(delivery.loss())) - 1));
        double scale = Math.pow(10, decimals + 2.0);
        double steps = Math.min(scale - 1, Math.floor(scale * delivery.reachability() + 1e-9));
        return steps == 0 && delivery.reachability() > 0
                ? "<0.1%"
                : BigDecimal.valueOf((long) steps, decimals).toPlainString() + "%";
    }

    private Diagram.Edge edge(String from, String to, Link link) {
        Link.Chance state = Double.isNaN(link.steadyState().up()) ? link.stateAt(0) : link.steadyState();
        double availability = Probabilities.reported(state.up(), state.down() == 0);
        String label = link.alwaysDown() ? "down" : Probabilities.brief(availability);
        boolean outage = link.alwaysDown() || !link.downCycles().isEmpty();
        String detail = from + " to " + to + ": availability " + Decimals.exact(availability)
                + (outage ? ", with an outage" : "");
        int entry = network.links().entryOf(from, to);
        if (entry >= 0) {
            return new Diagram.Edge(from, to, label, detail, outage, List.of("links", String.valueOf(entry)), "");
        }
        List<String> fields = List.of(network.source().has("link") ? "link" : "measured");
        return new Diagram.Edge(from, to, label, detail, outage, fields, "Give this link its own values");
    }

    private Diagram slots(List<Route> routes) {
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
