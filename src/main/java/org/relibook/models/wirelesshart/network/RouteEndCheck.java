package org.relibook.models.wirelesshart.network;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.relibook.models.wirelesshart.survey.GatewayNames;
import org.relibook.models.wirelesshart.survey.LikelyTypos;
import org.relibook.solver.Spelling;
import org.relibook.solver.Warning;

/**
 * This class warns of slips in listed routes, which stay legal since any name is a node and any last node a gateway.
 */
final class RouteEndCheck {
    /** Gateways are compared in pairs, so only this many of them are. */
    private static final int MAX_COMPARED = 200;

    private static final int MAX_SAID = 5;

    private RouteEndCheck() {}

    /** {@code routes} are those of `paths`, in their order. */
    static List<Warning> check(List<Route> routes) {
        Map<String, Integer> firstPaths = new LinkedHashMap<>();
        for (int path = 0; path < routes.size(); path++) {
            for (String node : routes.get(path).nodes()) {
                firstPaths.putIfAbsent(node, path);
            }
        }
        GatewayNames gateways =
                new GatewayNames(routes.stream().map(Route::nodes).toList());
        // Each name is spoken of once, by the first check that doubts it.
        Set<String> doubted = new HashSet<>();
        List<Warning> warnings = new ArrayList<>();
        stoppingShort(routes).ifPresent(warnings::add);
        misspelled(routes, doubted).ifPresent(warnings::add);
        warnings.addAll(lookAlikes(firstPaths, doubted));
        gateways.all().stream()
                .limit(MAX_COMPARED)
                .filter(gateway -> !doubted.contains(gateway))
                .flatMap(gateway -> doubt(gateways, gateway).stream()
                        .map(doubt -> new Warning(
                                field(firstPaths.getOrDefault(gateway, 0)),
                                "`" + gateway + "` ends a route, so it counts as a gateway" + doubt)))
                .limit(MAX_SAID)
                .forEach(warnings::add);
        return warnings;
    }

    private static Optional<String> doubt(GatewayNames gateways, String gateway) {
        if (gateways.isList(gateway)) {
            return Optional.of(", but its name looks like several nodes; list them one by one");
        }
        return gateways.senderMeant(gateway)
                .map(sender -> "; did you mean `" + sender + "`? If so, rename it in the picture")
                .or(() -> gateways.isLone(gateway)
                        ? Optional.of(", though no other route ends there; lead the route on, or if it is a gateway,"
                                + " put `GW` in its name")
                        : Optional.empty());
    }

    /** Single letters are spared, since sensors from `a` to `g` may well send to `G`. */
    private static List<Warning> lookAlikes(Map<String, Integer> firstPaths, Set<String> doubted) {
        List<Warning> warnings = new ArrayList<>();
        for (List<String> alike : LikelyTypos.typedAlike(firstPaths.keySet())) {
            if (alike.get(0).length() > 1 && doubted.addAll(alike) && warnings.size() < MAX_SAID) {
                warnings.add(new Warning(
                        field(firstPaths.getOrDefault(alike.get(1), 0)),
                        "the routes have " + Spelling.listed(alike) + ", which count as different nodes;"
                                + " if they are one, spell them alike, or rename one to the other in the picture"));
            }
        }
        return warnings;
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

    private static Optional<Warning> misspelled(List<Route> routes, Set<String> doubted) {
        Map<String, Integer> firstPaths = new LinkedHashMap<>();
        for (int path = 0; path < routes.size() && firstPaths.size() < MAX_COMPARED; path++) {
            firstPaths.putIfAbsent(routes.get(path).end(), path);
        }
        List<String> earlier = new ArrayList<>();
        for (Map.Entry<String, Integer> gateway : firstPaths.entrySet()) {
            for (String other : earlier) {
                if (LikelyTypos.isTypo(other, gateway.getKey())) {
                    doubted.addAll(List.of(other, gateway.getKey()));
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
