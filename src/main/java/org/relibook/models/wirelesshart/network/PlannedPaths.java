package org.relibook.models.wirelesshart.network;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.wirelesshart.survey.Survey;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.Progress;
import org.relibook.solver.Spelling;

/**
 * This record holds a scenario's paths before they have links: those that it lists, or else those that its survey
 * suggests.
 *
 * @param proven false if the search for the most reliable routes was cut short
 * @param otherRouting present if the routes were picked by their products
 */
record PlannedPaths(List<Path> paths, List<String> unrouted, boolean proven, Optional<ReliableRouting> otherRouting) {
    private static final int DEFAULT_MAX_HOPS = 4;

    /** {@code given} is the path's entry, and {@code place} is where a problem with its route belongs. */
    record Path(List<String> nodes, Optional<Input> given, Input place) {}

    static PlannedPaths of(Input scenario, @Nullable Survey survey, LinkTable links) {
        if (survey != null && !scenario.has("paths")) {
            return routed(scenario, survey, links);
        }
        if (survey == null) {
            Stream.of("gateway", "max_hops", "routing", "columns")
                    .flatMap(field -> scenario.find(field).stream())
                    .forEach(field -> {
                        throw field.refuse(
                                "this is for routes from a survey; add `measured` with the name of a data cell, or remove it");
                    });
        }
        List<Path> paths = scenario.items("paths").stream()
                .map(path -> new Path(
                        path.items("route").stream().map(Input::text).toList(), Optional.of(path), path.get("route")))
                .toList();
        for (Path path : paths) {
            Optional<String> gateway = scenario.find("gateway").map(Input::text);
            if (gateway.isPresent()
                    && !gateway.get().equals(path.nodes().get(path.nodes().size() - 1))) {
                throw path.place()
                        .refuse("this route does not end at the gateway `" + gateway.get()
                                + "`; lead it there, or remove `gateway`");
            }
            if (scenario.find("max_hops")
                    .filter(most -> most.whole() < path.nodes().size() - 1)
                    .isPresent()) {
                throw path.place().refuse("this route has more hops than `max_hops`; shorten it, or remove `max_hops`");
            }
        }
        return new PlannedPaths(paths, List.of(), true, Optional.empty());
    }

    static boolean isMostReliable(Input scenario) {
        return !scenario.has("paths")
                && scenario.find("routing")
                        .filter(routing -> routing.text().equals("most-reliable"))
                        .isPresent();
    }

    private static PlannedPaths routed(Input scenario, Survey survey, LinkTable links) {
        Input measured = scenario.get("measured");
        if (survey.isEmpty()) {
            throw measured.refuse("no row of the survey has a delivery ratio; add one for each link that was measured");
        }
        Input gateway = scenario.find("gateway")
                .orElseThrow(() -> measured.refuse(
                        "routes need an end; add `gateway` with one of the survey's nodes, or list `paths`"));
        if (!survey.nodes().contains(gateway.text())) {
            throw gateway.refuse("the survey has no node `" + gateway.text() + "`; "
                    + Spelling.advice(gateway.text(), survey.nodes()));
        }
        int maxHops = scenario.find("max_hops").map(Input::whole).orElse(DEFAULT_MAX_HOPS);
        List<ProductRouting.RouteCandidate> candidates = ProductRouting.toward(gateway.text(), survey, maxHops);
        long productSlots = candidates.stream()
                .mapToLong(ProductRouting.RouteCandidate::hops)
                .sum();
        checkSlots(productSlots, measured);
        // The superframe's length may depend on the routes, so the search takes the length that these would need.
        ReliableRouting reliable = new ReliableRouting(
                survey.nodes(),
                gateway.text(),
                links,
                maxHops,
                Superframe.of(
                        scenario,
                        scenario.find("uplink_slots").map(Input::whole).orElse((int) Math.max(1, productSlots))),
                scenario.get("link_memory").flag());
        ReliableRouting.Choice choice = isMostReliable(scenario)
                ? reliable.choose(Progress.NONE)
                : new ReliableRouting.Choice(
                        candidates.stream()
                                .map(ProductRouting.RouteCandidate::nodes)
                                .toList(),
                        true);
        if (choice.routes().isEmpty()) {
            throw gateway.refuse("the survey has no link into `" + gateway.text()
                    + "` that delivers; pick another gateway, or check that `src` and `dst` are not swapped");
        }
        checkSlots(choice.routes().stream().mapToLong(route -> route.size() - 1).sum(), measured);
        Set<String> unrouted = new LinkedHashSet<>(survey.nodes());
        unrouted.remove(gateway.text());
        choice.routes().forEach(route -> unrouted.remove(route.get(0)));
        return new PlannedPaths(
                choice.routes().stream()
                        .map(route -> new Path(route, Optional.empty(), measured))
                        .toList(),
                List.copyOf(unrouted),
                choice.proven(),
                isMostReliable(scenario) ? Optional.empty() : Optional.of(reliable));
    }

    private static void checkSlots(long needed, Input measured) {
        if (needed > NetworkFields.MAX_SLOTS) {
            throw measured.refuse("the routes need more than " + Decimals.grouped(NetworkFields.MAX_SLOTS)
                    + " slots; lower `max_hops`");
        }
    }
}
