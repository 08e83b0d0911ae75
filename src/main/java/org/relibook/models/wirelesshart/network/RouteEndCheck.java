package org.relibook.models.wirelesshart.network;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.models.wirelesshart.survey.LikelyTypos;
import org.relibook.solver.Spelling;
import org.relibook.solver.Warning;

/**
 * This class warns of listed routes that may not end where they were meant to, since any last node counts as a gateway.
 */
final class RouteEndCheck {
    /** Gateways are compared in pairs, so only this many of them are. */
    private static final int MAX_COMPARED = 200;

    private RouteEndCheck() {}

    /** {@code routes} are those of `paths`, in their order. */
    static List<Warning> check(List<Route> routes) {
        return Stream.concat(stoppingShort(routes).stream(), misspelled(routes).stream())
                .toList();
    }

    private static Optional<Warning> stoppingShort(List<Route> routes) {
        Set<String> senders = new HashSet<>();
        routes.forEach(route -> senders.addAll(route.nodes().subList(0, route.hops())));
        List<Integer> paths = IntStream.range(0, routes.size())
                .filter(path -> senders.contains(routes.get(path).end()))
                .boxed()
                .toList();
        if (paths.isEmpty()) {
            return Optional.empty();
        }
        Route first = routes.get(paths.get(0));
        List<String> others =
                paths.stream().skip(1).map(path -> routes.get(path).name()).toList();
        return Optional.of(new Warning(
                field(paths.get(0)),
                "the route of `" + first.name() + "` ends at `" + first.end()
                        + "`, which also sends or relays, and its messages count as delivered there"
                        + (others.isEmpty() ? "" : " (likewise " + Spelling.listed(others) + ")")
                        + "; if they must reach the gateway, write the route out to it"));
    }

    private static Optional<Warning> misspelled(List<Route> routes) {
        Map<String, Integer> firstPaths = new LinkedHashMap<>();
        for (int path = 0; path < routes.size() && firstPaths.size() < MAX_COMPARED; path++) {
            firstPaths.putIfAbsent(routes.get(path).end(), path);
        }
        List<String> earlier = new ArrayList<>();
        for (Map.Entry<String, Integer> gateway : firstPaths.entrySet()) {
            for (String other : earlier) {
                if (LikelyTypos.isTypo(other, gateway.getKey())) {
                    return Optional.of(new Warning(
                            field(gateway.getValue()),
                            "routes end at `" + other + "` and at `" + gateway.getKey()
                                    + "`, which count as two gateways; if they are one, spell them alike"));
                }
            }
            earlier.add(gateway.getKey());
        }
        return Optional.empty();
    }

    private static String field(int path) {
        return "paths." + path + ".route";
    }
}
