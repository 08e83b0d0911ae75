package org.relibook.wirelesshart;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.Spelling;

/** A scenario's paths before they have links: those that it lists, or else those that its survey suggests. */
record PlannedPaths(List<Path> paths, List<String> unrouted) {
    private static final int USUAL_HOPS = 4;

    /** {@code given} is the path's entry, and {@code place} is where a problem with its route belongs. */
    record Path(List<String> nodes, Optional<Input> given, Input place) {}

    static PlannedPaths of(Input scenario, @Nullable Survey survey) {
        if (survey != null && !scenario.has("paths")) {
            return routed(scenario, survey);
        }
        if (survey == null) {
            Stream.of("gateway", "max_hops")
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
        return new PlannedPaths(paths, List.of());
    }

    private static PlannedPaths routed(Input scenario, Survey survey) {
        Input measured = scenario.get("measured");
        Input gateway = scenario.find("gateway")
                .orElseThrow(() -> measured.refuse(
                        "routes need an end; add `gateway` with one of the survey's nodes, or list `paths`"));
        if (!survey.nodes().contains(gateway.text())) {
            throw gateway.refuse("the survey has no node `" + gateway.text() + "`; "
                    + Spelling.advice(gateway.text(), survey.nodes()));
        }
        List<Routing.Way> ways = Routing.toward(
                gateway.text(),
                survey,
                scenario.find("max_hops").map(Input::whole).orElse(USUAL_HOPS));
        if (ways.isEmpty()) {
            throw gateway.refuse("the survey has no link into `" + gateway.text()
                    + "` that delivers; pick another gateway, or check that `src` and `dst` are not swapped");
        }
        if (ways.stream().mapToLong(Routing.Way::hops).sum() > NetworkFields.MOST_SLOTS) {
            throw measured.refuse("the routes need more than " + Decimals.grouped(NetworkFields.MOST_SLOTS)
                    + " slots; lower `max_hops`");
        }
        Set<String> unrouted = new LinkedHashSet<>(survey.nodes());
        unrouted.remove(gateway.text());
        ways.forEach(way -> unrouted.remove(way.node()));
        return new PlannedPaths(
                ways.stream()
                        .map(way -> new Path(way.nodes(), Optional.empty(), measured))
                        .toList(),
                List.copyOf(unrouted));
    }
}
