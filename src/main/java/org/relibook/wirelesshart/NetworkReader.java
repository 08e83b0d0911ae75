package org.relibook.wirelesshart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Warning;

/** Checks that a scenario's paths, links and slots fit together. */
final class NetworkReader {
    private final Input scenario;
    private final @Nullable Survey survey;
    private final int mostSlots;
    private final int messageBits;
    private final List<Problem> problems = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final Map<Integer, String> slotOwners = new HashMap<>();

    NetworkReader(Input scenario) {
        this.scenario = scenario;
        survey = scenario.find("measured").map(Survey::of).orElse(null);
        mostSlots = scenario.find("uplink_slots").map(Input::whole).orElse(NetworkFields.MOST_SLOTS);
        messageBits = scenario.get("message_bits").whole();
    }

    Network read() {
        requireFields();
        PlannedPaths planned = PlannedPaths.of(scenario, survey);
        Optional<Link> common = scenario.find("link").flatMap(this::link);
        Map<Set<String>, Optional<Link>> listed = listedLinks(planned.paths());
        List<Route> routes = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (PlannedPaths.Path path : planned.paths()) {
            List<String> nodes = path.nodes();
            Optional<Input> named = path.given().flatMap(given -> given.find("name"));
            String name = named.map(Input::text).orElse(nodes.get(0));
            if (!names.add(name)) {
                problems.add(named.orElse(path.place())
                        .problem("another path is already called `" + name + "`; give this one its own `name`"));
            }
            if (Set.copyOf(nodes).size() < nodes.size()) {
                problems.add(path.place().problem("this route comes back to a node; name each node once"));
                continue;
            }
            routes.add(new Route(
                    name,
                    nodes,
                    links(path, listed, common),
                    path.given()
                            .map(given -> slots(given, name, nodes.size() - 1))
                            .orElse(List.of())));
        }
        ProblemException.throwIfAny(problems);
        noteSurvey(planned);
        int uplinkSlots = scenario.has("uplink_slots") ? mostSlots : slotsNeeded(network(mostSlots, routes, planned));
        Network network = network(uplinkSlots, routes, planned);
        checkRoom(network);
        return network;
    }

    private void requireFields() {
        Span start = Span.at(
                scenario.span().cell(), scenario.span().line(), scenario.span().column());
        ProblemException.throwIfAny(Stream.of("uplink_slots", "paths")
                .filter(field -> survey == null && !scenario.has(field))
                .map(field -> new Problem(
                        start,
                        "`" + field + "` is missing; add it, as "
                                + NetworkFields.SCENARIO
                                        .field(field)
                                        .orElseThrow()
                                        .summary()))
                .toList());
    }

    private Network network(int uplinkSlots, List<Route> routes, PlannedPaths planned) {
        Superframe frame = new Superframe(
                uplinkSlots,
                scenario.find("downlink_slots").map(Input::whole).orElse(uplinkSlots),
                scenario.get("slot_ms").number(),
                scenario.get("reporting_interval").whole());
        return new Network(
                frame,
                routes,
                scenario.get("schedule").text(),
                scenario.get("link_memory").flag(),
                messageBits,
                warnings,
                survey != null,
                planned.unrouted());
    }

    private static int slotsNeeded(Network roomy) {
        return Scheduler.byHopCount(roomy)
                .map(routes -> routes.stream()
                        .flatMap(route -> route.turns().stream())
                        .mapToInt(Route.Turn::slot)
                        .max()
                        .orElseThrow())
                .orElse(NetworkFields.MOST_SLOTS);
    }

    /** What `links` lists comes first, then the survey, and then `link`. */
    private List<Link> links(PlannedPaths.Path path, Map<Set<String>, Optional<Link>> listed, Optional<Link> common) {
        List<Link> links = new ArrayList<>();
        for (int hop = 1; hop < path.nodes().size(); hop++) {
            String from = path.nodes().get(hop - 1);
            String to = path.nodes().get(hop);
            Optional<Link> measured = Optional.ofNullable(survey)
                    .map(known -> known.senders(to).get(from))
                    .map(LinkReader::measured);
            if (!listed.containsKey(Set.of(from, to)) && measured.isEmpty() && !scenario.has("link")) {
                problems.add(path.place()
                        .problem((survey == null
                                        ? "no link is given between `" + from + "` and `"
                                        : "the survey has no row from `" + from + "` to `")
                                + to
                                + "`; add one for all hops, such as `link: {ber: 1e-4}`, or list this one in `links`"));
            }
            listed.getOrDefault(Set.of(from, to), measured.or(() -> common)).ifPresent(links::add);
        }
        return links;
    }

    private void noteSurvey(PlannedPaths planned) {
        if (!planned.unrouted().isEmpty()) {
            warnings.add(new Warning(
                    scenario.has("max_hops") ? "max_hops" : "gateway",
                    "no route within `max_hops` leads to the gateway from " + Spelling.listed(planned.unrouted())
                            + ", so the results leave " + (planned.unrouted().size() == 1 ? "it" : "them") + " out"));
        }
        if (survey != null && survey.unmeasured() > 0) {
            warnings.add(new Warning(
                    "measured",
                    (survey.unmeasured() == 1
                                    ? "1 row of the survey has no `pdr` and is"
                                    : Decimals.grouped((double) survey.unmeasured())
                                            + " rows of the survey have no `pdr` and are")
                            + " left out; where that leaves a link no row on a channel, the channel counts as 0"));
        }
        if (survey != null && !survey.lookAlikes().isEmpty()) {
            int others = survey.lookAlikes().size() - 1;
            warnings.add(new Warning(
                    "measured",
                    "the survey has " + Spelling.listed(survey.lookAlikes().get(0)) + ", which count separately"
                            + (others == 0 ? "" : " (and " + others + " more like them)")
                            + "; if they are one and the same, spell them alike"));
        }
        if (survey != null && !scenario.has("paths") && scenario.has("link")) {
            warnings.add(new Warning("link", "every route comes from the survey, so `link` changes nothing"));
        }
    }

    private static List<String> nodes(Input list) {
        return list.items().stream().map(Input::text).toList();
    }

    private Optional<Link> link(Input link) {
        try {
            return Optional.of(LinkReader.read(link, messageBits));
        } catch (ProblemException refused) {
            problems.addAll(refused.problems());
            return Optional.empty();
        }
    }

    private Map<Set<String>, Optional<Link>> listedLinks(List<PlannedPaths.Path> paths) {
        Set<String> known = new LinkedHashSet<>();
        Set<Set<String>> used = new HashSet<>();
        for (PlannedPaths.Path path : paths) {
            List<String> nodes = path.nodes();
            known.addAll(nodes);
            for (int hop = 1; hop < nodes.size(); hop++) {
                used.add(Set.copyOf(nodes.subList(hop - 1, hop + 1)));
            }
        }
        Map<Set<String>, Optional<Link>> listed = new HashMap<>();
        List<Input> entries = scenario.items("links");
        for (int index = 0; index < entries.size(); index++) {
            Input between = entries.get(index).get("between");
            Set<String> ends = Set.copyOf(nodes(between));
            if (between.items().size() != 2 || ends.size() != 2) {
                problems.add(between.problem("`between` must name two different nodes, such as `[n1, G]`"));
                continue;
            }
            for (Input node : between.items()) {
                if (!known.contains(node.text())) {
                    problems.add(node.problem(
                            "no route has a node `" + node.text() + "`; " + Spelling.advice(node.text(), known)));
                }
            }
            if (listed.put(ends, link(entries.get(index))) != null) {
                problems.add(between.problem(
                        "the link " + between.text() + " is listed twice; one entry serves both directions"));
            }
            if (!used.contains(ends)) {
                warnings.add(new Warning(
                        "links." + index + ".between",
                        "no route uses the link " + between.text() + ", so it changes nothing"));
            }
        }
        return listed;
    }

    private List<List<Integer>> slots(Input path, String name, int hops) {
        List<Input> given = path.items("slots");
        if (!given.isEmpty() && given.size() != hops) {
            problems.add(path.get("slots")
                    .problem("`slots` needs one entry for each hop: " + hops + ", not " + given.size()
                            + "; put several slots of one hop in a list of their own, as in `[3, [5, 6], 7]`"));
        }
        for (Input hop : given) {
            for (Input slot : hop.items()) {
                String owner = slotOwners.putIfAbsent(slot.whole(), name);
                if (slot.whole() > mostSlots) {
                    problems.add(slot.problem("slot " + slot.whole() + " is past the end of the uplink; use 1 to "
                            + mostSlots + ", or raise `uplink_slots`"));
                } else if (owner != null) {
                    problems.add(slot.problem("slot " + slot.whole() + " is already used by path `" + owner
                            + "`; a slot carries one hop, so pick another"));
                }
            }
        }
        return given.stream()
                .map(hop -> hop.items().stream().map(Input::whole).toList())
                .toList();
    }

    private void checkRoom(Network network) {
        int needed = slotOwners.size()
                + network.routes().stream()
                        .filter(route -> !route.scheduled())
                        .mapToInt(Route::hops)
                        .sum();
        int uplinkSlots = network.frame().uplinkSlots();
        Input uplink = scenario.find("uplink_slots").orElse(scenario);
        if (needed > uplinkSlots) {
            throw uplink.refuse("the paths need " + needed + " slots, but there are " + uplinkSlots
                    + "; raise `uplink_slots` to at least " + needed);
        }
        if (Scheduler.byHopCount(network).isEmpty()) {
            throw uplink.refuse(
                    "the paths' own `slots` leave no run of consecutive slots long enough for the others; raise `uplink_slots`, or give every path its `slots`");
        }
    }
}
