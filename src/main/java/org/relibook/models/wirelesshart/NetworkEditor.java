package org.relibook.models.wirelesshart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.relibook.models.wirelesshart.network.Network;
import org.relibook.models.wirelesshart.network.Route;
import org.relibook.solver.Gesture;
import org.relibook.solver.Input;
import org.relibook.solver.Value;

/** This class turns a gesture on a network's picture into changes of its scenario. */
final class NetworkEditor {
    /** These gestures leave the routes alone, and so also work where a survey gives those. */
    static final List<Gesture.Action> WITHOUT_PATHS =
            List.of(Gesture.Action.MOVE, Gesture.Action.ARRANGE, Gesture.Action.CUSTOMISE);

    private final Network network;
    private final Value.Mapping written;
    private final List<List<String>> routes;
    private final Set<String> nodes = new HashSet<>();
    private final NetworkPositions positions;

    NetworkEditor(Network network, Value.Mapping written) {
        this.network = network;
        this.written = written;
        routes = network.routes().stream().map(Route::nodes).toList();
        routes.forEach(nodes::addAll);
        nodes.addAll(network.unrouted());
        positions = new NetworkPositions(network);
    }

    Gesture.Outcome apply(Gesture gesture) {
        if (!network.source().has("paths") && !WITHOUT_PATHS.contains(gesture.action())) {
            throw new Gesture.Refusal("Not changed: the nodes and routes come from the survey `"
                    + network.source().get("measured").text()
                    + "`. Change the survey, give a link its own values, or list `paths` of your own.");
        }
        String node = gesture.node();
        String other = gesture.other();
        return switch (gesture.action()) {
            case ADD -> add(node.isEmpty() ? last(routes.get(0)) : known(node));
            case CONNECT -> connect(known(node), known(other));
            case RENAME -> rename(known(node), other);
            case MOVE -> new Gesture.Outcome(positions.moving(gesture.positions(), nodes), "", "", List.of());
            case ARRANGE -> new Gesture.Outcome(positions.dropping(), "", "", List.of());
            case DELETE_NODE -> delete(known(node));
            case DELETE_EDGE -> disconnect(node, other);
            case CUSTOMISE -> customise(node, other);
        };
    }

    private String known(String node) {
        if (!nodes.contains(node)) {
            throw new Gesture.Refusal("Not changed: the network no longer has a node `" + node + "`.");
        }
        return node;
    }

    private void requireHop(String from, String to) {
        if (routes.stream().noneMatch(route -> hasHop(route, from, to))) {
            throw new Gesture.Refusal("Not changed: `" + from + "` no longer sends to `" + to + "`.");
        }
    }

    private Gesture.Outcome add(String next) {
        Set<String> taken = new HashSet<>(nodes);
        network.routes().forEach(route -> taken.add(route.name()));
        int number = 1;
        while (taken.contains("n" + number) || network.links().isSurveyed("n" + number)) {
            number++;
        }
        String name = "n" + number;
        Rerouting rerouting = new Rerouting(network, written);
        rerouting.add(joined(List.of(name), waysOn(next).get(0)));
        return rerouting.finish("Added `" + name + "`, which sends to `" + next + "`.", name, "");
    }

    private Gesture.Outcome connect(String from, String to) {
        if (from.equals(to)) {
            throw new Gesture.Refusal("Not connected: a node cannot send to itself.");
        }
        if (routes.stream().noneMatch(route -> sends(route, from))) {
            throw new Gesture.Refusal("Not connected: `" + from
                    + "` is a gateway, where messages end. Connect the other node to it instead.");
        }
        if (routes.stream().allMatch(route -> !sends(route, from) || hasHop(route, from, to))) {
            throw new Gesture.Refusal("`" + from + "` already sends to `" + to + "`.");
        }
        List<String> onward = waysOn(to).stream()
                .filter(way -> !way.contains(from))
                .findFirst()
                .orElseThrow(() -> new Gesture.Refusal("Not connected: `" + to + "` sends through `" + from
                        + "`, so that would make a loop. Connect `" + to + "` to another node first."));
        Rerouting rerouting = new Rerouting(network, written);
        rerouting.reroute(
                route -> sends(route, from) && !hasHop(route, from, to) ? joined(upTo(route, from), onward) : route);
        return rerouting.finish("`" + from + "` now sends to `" + to + "`.", from, "");
    }

    /** The paths that took the link follow another that leaves the same node, or else go straight to their gateway. */
    private Gesture.Outcome disconnect(String from, String to) {
        requireHop(from, to);
        List<List<String>> ways =
                waysOn(from).stream().filter(way -> way.size() > 1).toList();
        List<String> onward = Stream.concat(ways.stream(), ways.stream().map(way -> List.of(from, last(way))))
                .filter(way -> !way.get(1).equals(to))
                .findFirst()
                .orElseThrow(() -> new Gesture.Refusal("Not deleted: this is the only way from `" + from
                        + "` to a gateway. Connect `" + from + "` to another node, or delete it."));
        Rerouting rerouting = new Rerouting(network, written);
        rerouting.reroute(
                route -> hasHop(route, from, to) ? joined(upTo(route, from), onward.subList(1, onward.size())) : route);
        return rerouting.finish("`" + from + "` now sends to `" + onward.get(1) + "` instead.", from, "");
    }

    /** The node's own paths go, those that it relayed skip it, and those that ended there get another gateway. */
    private Gesture.Outcome delete(String node) {
        Rerouting rerouting = new Rerouting(network, written);
        rerouting.reroute(route -> {
            List<String> rest =
                    route.stream().filter(each -> !each.equals(node)).toList();
            if (route.get(0).equals(node)) {
                return List.of();
            }
            if (!last(route).equals(node)) {
                return rest;
            }
            String gateway = routes.stream()
                    .map(NetworkEditor::last)
                    .filter(end -> !end.equals(node))
                    .findFirst()
                    .orElseThrow(() -> new Gesture.Refusal(
                            "Not deleted: `" + node + "` is the only gateway, and every path ends there."));
            return upTo(joined(rest, List.of(gateway)), gateway);
        });
        return rerouting.finish("Deleted `" + node + "`.", "", node);
    }

    private Gesture.Outcome rename(String node, String name) {
        if (name.equals(node)) {
            return new Gesture.Outcome(List.of(), "", node, List.of());
        }
        if (network.links().isSurveyed(node)) {
            throw new Gesture.Refusal("Not renamed: the survey knows this node as `" + node + "`. Rename it there.");
        }
        if (routes.stream().anyMatch(route -> route.contains(name))) {
            return merge(node, name);
        }
        if (nodes.contains(name) || network.links().isSurveyed(name)) {
            throw new Gesture.Refusal("Not renamed: another node is already called `" + name + "`.");
        }
        List<List<Object>> places = new ArrayList<>();
        findInLists("paths", "route", node, places);
        findInLists("links", "between", node, places);
        List<Input> paths = network.source().items("paths");
        for (int path = 0; path < paths.size(); path++) {
            if (says(paths.get(path), "name", node)) {
                places.add(List.of("paths", path, "name"));
            }
        }
        if (says(network.source(), "gateway", node)) {
            places.add(List.of("gateway"));
        }
        List<Gesture.Change> changes = positions.renaming(node, name);
        places.forEach(place -> changes.add(new Gesture.SetValue(place, Value.Scalar.of(name, written.span()))));
        return new Gesture.Outcome(changes, "Renamed `" + node + "` to `" + name + "`.", name, List.of());
    }

    /** Two spellings of one node become one. A route that ended at either goes on, if the other sends on. */
    private Gesture.Outcome merge(String node, String name) {
        String taken =
                "Not renamed: another node is already called `" + name + "`, and the two cannot be merged, since ";
        if (routes.stream().anyMatch(route -> route.contains(node) && route.contains(name))) {
            throw new Gesture.Refusal(taken + "one route passes both.");
        }
        if (Stream.of(node, name)
                .allMatch(each -> routes.stream().anyMatch(route -> route.get(0).equals(each)))) {
            throw new Gesture.Refusal(taken + "each has a path of its own. Delete one of those in `paths` first.");
        }
        Rerouting rerouting = new Rerouting(network, written);
        rerouting.merge(node, name);
        rerouting.reroute(route -> {
            List<String> renamed =
                    route.stream().map(each -> each.equals(node) ? name : each).toList();
            if (!last(renamed).equals(name)) {
                return renamed;
            }
            List<String> onward = waysOn(last(route).equals(node) ? name : node).get(0);
            return joined(renamed, onward.subList(1, onward.size()));
        });
        return rerouting.finish("Merged `" + node + "` into `" + name + "`.", name, node);
    }

    private void findInLists(String list, String field, String node, List<List<Object>> places) {
        List<Input> entries = network.source().items(list);
        for (int entry = 0; entry < entries.size(); entry++) {
            int place = entries.get(entry).items(field).stream()
                    .map(Input::text)
                    .toList()
                    .indexOf(node);
            if (place >= 0) {
                places.add(List.of(list, entry, field, place));
            }
        }
    }

    private static boolean says(Input group, String field, String text) {
        return group.find(field).filter(given -> given.text().equals(text)).isPresent();
    }

    /** The new entry starts with what the link had, so that no result changes until the user changes it. */
    private Gesture.Outcome customise(String from, String to) {
        requireHop(from, to);
        int listed = network.links().entryOf(from, to);
        if (listed >= 0) {
            return new Gesture.Outcome(List.of(), "", "", List.of("links", String.valueOf(listed)));
        }
        NodeSpelling spelling = new NodeSpelling(network, written);
        Value.Mapping entry = spelling.group("between", spelling.of(List.of(from, to)));
        Value common = written.get("link") instanceof Value.Mapping own
                ? own
                : network.source().find("link").map(Input::value).orElse(null);
        if (common instanceof Value.Mapping fields) {
            for (Value.Entry field : network.links().inherited(fields, from, to).entries()) {
                entry = entry.with(field);
            }
        }
        int index = network.source().items("links").size();
        return new Gesture.Outcome(
                List.of(new Gesture.SetValue(List.of("links", index), entry)),
                "The link between `" + from + "` and `" + to + "` now has its own entry in `links`.",
                "",
                List.of("links", String.valueOf(index)));
    }

    /** Lists the ways from a node to a gateway: those of its own paths first, and last the node alone if paths end there. */
    private List<List<String>> waysOn(String node) {
        return routes.stream()
                .filter(route -> route.contains(node))
                .sorted(Comparator.comparingInt(route -> route.get(0).equals(node) ? 0 : sends(route, node) ? 1 : 2))
                .map(route -> route.subList(route.indexOf(node), route.size()))
                .toList();
    }

    private static boolean sends(List<String> route, String node) {
        return route.contains(node) && !last(route).equals(node);
    }

    private static boolean hasHop(List<String> route, String from, String to) {
        return sends(route, from) && route.get(route.indexOf(from) + 1).equals(to);
    }

    private static String last(List<String> route) {
        return route.get(route.size() - 1);
    }

    private static List<String> upTo(List<String> route, String node) {
        return route.subList(0, route.indexOf(node) + 1);
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
