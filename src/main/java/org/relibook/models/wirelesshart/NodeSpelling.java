package org.relibook.models.wirelesshart;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relibook.models.wirelesshart.network.Network;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** This class writes a node as the scenario's routes already do, so that 7 gets no quotes and `$gateway` stays a reference. */
final class NodeSpelling {
    private final Map<String, Value> anywhere = new HashMap<>();
    private final Map<Integer, Map<String, Value>> byPath = new HashMap<>();
    private final Span span;

    NodeSpelling(Network network, Value.Mapping written) {
        span = written.span();
        for (int path = 0; path < network.routes().size(); path++) {
            List<String> nodes = network.routes().get(path).nodes();
            if (written.nearest("paths." + path + ".route") instanceof Value.Items route
                    && route.values().size() == nodes.size()) {
                for (int place = 0; place < nodes.size(); place++) {
                    Value node = route.values().get(place);
                    anywhere.putIfAbsent(nodes.get(place), node);
                    byPath.computeIfAbsent(path, first -> new HashMap<>()).put(nodes.get(place), node);
                }
            }
        }
    }

    Value of(String node) {
        return anywhere.getOrDefault(node, Value.Scalar.of(node.startsWith("$") ? "$" + node : node, span));
    }

    Value of(List<String> nodes) {
        return new Value.Items(nodes.stream().map(this::of).toList(), span);
    }

    /** Writes the new route of a path, whose own spelling goes first. */
    Value of(List<String> nodes, int path) {
        Map<String, Value> own = byPath.getOrDefault(path, Map.of());
        return new Value.Items(
                nodes.stream().map(node -> own.getOrDefault(node, of(node))).toList(), span);
    }

    /** Returns a group with one field, to which others can be added. */
    Value.Mapping group(String field, Value value) {
        return new Value.Mapping(List.of(new Value.Entry(field, span, value)), span);
    }
}
