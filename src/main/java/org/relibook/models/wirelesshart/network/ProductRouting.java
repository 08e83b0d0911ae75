package org.relibook.models.wirelesshart.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relibook.models.wirelesshart.survey.Survey;

/**
 * This class gives each node of a survey the route with the highest product of availabilities, hop by hop (Bellman and
 * Ford).
 */
final class ProductRouting {
    /** Products closer than this are a tie, which rounding must not decide. */
    private static final double TIE = 1e-12;

    /**
     * A candidate is a route from its first node. It is kept as a logarithm, since a long product may be too small for
     * a double.
     */
    record RouteCandidate(String node, @Nullable RouteCandidate onward, int hops, double logProduct) {
        List<String> nodes() {
            List<String> nodes = new ArrayList<>();
            for (RouteCandidate candidate = this; candidate != null; candidate = candidate.onward) {
                nodes.add(candidate.node);
            }
            return nodes;
        }
    }

    private ProductRouting() {}

    /** In the survey's order of nodes. A tie goes to fewer hops, and then to the neighbour that comes first. */
    static List<RouteCandidate> toward(String gateway, Survey survey, int maxHops) {
        Map<String, Integer> places = new HashMap<>();
        survey.nodes().forEach(node -> places.put(node, places.size()));
        Map<String, RouteCandidate> best = new HashMap<>(Map.of(gateway, new RouteCandidate(gateway, null, 0, 0)));
        List<RouteCandidate> newest = List.copyOf(best.values());
        for (int hops = 1; hops <= maxHops && !newest.isEmpty(); hops++) {
            Map<String, RouteCandidate> improved = new HashMap<>();
            for (RouteCandidate onward : newest) {
                survey.senders(onward.node()).forEach((sender, availability) -> {
                    RouteCandidate candidate = new RouteCandidate(
                            sender, onward, onward.hops() + 1, onward.logProduct() + Math.log(availability));
                    RouteCandidate known = best.get(sender);
                    if (availability > 0 && (known == null || candidate.logProduct() > known.logProduct() + TIE)) {
                        best.put(sender, candidate);
                        improved.put(sender, candidate);
                    }
                });
            }
            newest = improved.values().stream()
                    .sorted(Comparator.comparingInt(candidate -> places.getOrDefault(candidate.node(), 0)))
                    .toList();
        }
        return survey.nodes().stream()
                .filter(node -> !node.equals(gateway))
                .map(best::get)
                .filter(Objects::nonNull)
                .toList();
    }
}
