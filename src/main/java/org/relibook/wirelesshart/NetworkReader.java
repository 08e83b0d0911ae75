package org.relibook.wirelesshart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.relibook.solver.Input;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Spelling;
import org.relibook.solver.Warning;

/** Checks that a scenario's paths, links and slots fit together. */
final class NetworkReader {
    private final Input scenario;
    private final int uplinkSlots;
    private final int messageBits;
    private final List<Problem> problems = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final Map<Integer, String> slotOwners = new HashMap<>();

    NetworkReader(Input scenario) {
        this.scenario = scenario;
        uplinkSlots = scenario.get("uplink_slots").whole();
        messageBits = scenario.get("message_bits").whole();
    }

    Network read() {
        List<Input> paths = scenario.items("paths");
        Optional<Link> common = scenario.find("link").flatMap(this::link);
        Map<Set<String>, Optional<Link>> listed = listedLinks(paths);
        List<Route> routes = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Input path : paths) {
            List<String> nodes = nodes(path.get("route"));
            String name = path.find("name").map(Input::text).orElse(nodes.get(0));
            if (!names.add(name)) {
                problems.add(path.find("name")
                        .orElse(path.get("route"))
                        .problem("another path is already called `" + name + "`; give this one its own `name`"));
            }
            if (Set.copyOf(nodes).size() < nodes.size()) {
                problems.add(path.get("route").problem("this route comes back to a node; name each node once"));
                continue;
            }
            List<Link> links = new ArrayList<>();
            for (int hop = 1; hop < nodes.size(); hop++) {
                Set<String> ends = Set.of(nodes.get(hop - 1), nodes.get(hop));
                if (!listed.containsKey(ends) && !scenario.has("link")) {
                    problems.add(
                            path.get("route")
                                    .problem(
                                            "no link is given between `" + nodes.get(hop - 1) + "` and `"
                                                    + nodes.get(hop)
                                                    + "`; add one for all hops, such as `link: {ber: 1e-4}`, or list this one in `links`"));
                }
                listed.getOrDefault(ends, common).ifPresent(links::add);
            }
            routes.add(new Route(name, nodes, links, slots(path, name, nodes.size() - 1)));
        }
        ProblemException.throwIfAny(problems);

        Superframe frame = new Superframe(
                uplinkSlots,
                scenario.find("downlink_slots").map(Input::whole).orElse(uplinkSlots),
                scenario.get("slot_ms").number(),
                scenario.get("reporting_interval").whole());
        Network network = new Network(
                frame,
                routes,
                scenario.get("schedule").text(),
                scenario.get("link_memory").flag(),
                messageBits,
                warnings);
        checkRoom(network);
        return network;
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

    private Map<Set<String>, Optional<Link>> listedLinks(List<Input> paths) {
        Set<String> known = new LinkedHashSet<>();
        Set<Set<String>> used = new HashSet<>();
        for (Input path : paths) {
            List<String> nodes = nodes(path.get("route"));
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
                if (slot.whole() > uplinkSlots) {
                    problems.add(slot.problem("slot " + slot.whole() + " is past the end of the uplink; use 1 to "
                            + uplinkSlots + ", or raise `uplink_slots`"));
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
        Input uplink = scenario.get("uplink_slots");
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
