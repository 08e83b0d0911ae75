package org.relibook.models.wirelesshart;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relibook.models.wirelesshart.network.Network;
import org.relibook.models.wirelesshart.network.NetworkFields;
import org.relibook.solver.Diagram;
import org.relibook.solver.Gesture;
import org.relibook.solver.Input;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** This class reads and changes `positions`, the places in the picture to which nodes have been moved. */
final class NetworkPositions {
    private static final String FIELD = NetworkFields.POSITIONS;

    private final Map<String, Diagram.Position> positions = new LinkedHashMap<>();
    private final Input scenario;

    NetworkPositions(Network network) {
        scenario = network.source();
        scenario.find(FIELD).ifPresent(given -> {
            for (String node : ((Value.Mapping) given.value()).keys()) {
                List<Input> place = given.items(node);
                positions.put(
                        node,
                        new Diagram.Position(place.get(0).number(), place.get(1).number()));
            }
        });
    }

    Diagram.@Nullable Position of(String node) {
        return positions.get(node);
    }

    List<Gesture.Change> moving(Map<String, Diagram.Position> moved, Set<String> nodes) {
        Span span = scenario.span();
        List<Value.Entry> entries = moved.entrySet().stream()
                .filter(node -> nodes.contains(node.getKey()))
                .map(node -> new Value.Entry(
                        node.getKey(),
                        span,
                        new Value.Items(
                                List.of(
                                        coordinate(node.getValue().x()),
                                        coordinate(node.getValue().y())),
                                span)))
                .toList();
        if (positions.isEmpty() && !entries.isEmpty()) {
            return List.of(new Gesture.SetValue(List.of(FIELD), new Value.Mapping(entries, span)));
        }
        return entries.stream()
                .<Gesture.Change>map(entry -> new Gesture.SetValue(List.of(FIELD, entry.key()), entry.value()))
                .toList();
    }

    private Value coordinate(double place) {
        long bound = NetworkFields.MAX_COORDINATE;
        return Value.Scalar.of(Math.max(-bound, Math.min(bound, Math.round(place))), scenario.span());
    }

    List<Gesture.Change> dropping() {
        return scenario.has(FIELD) ? List.of(new Gesture.Remove(List.of(FIELD))) : List.of();
    }

    List<Gesture.Change> removing(Collection<String> nodes) {
        List<Gesture.Change> changes = new ArrayList<>();
        nodes.stream()
                .filter(positions::containsKey)
                .forEach(node -> changes.add(new Gesture.Remove(List.of(FIELD, node))));
        return changes;
    }

    /** A node that was once called {@code name} may have left its position behind. */
    List<Gesture.Change> renaming(String node, String name) {
        List<Gesture.Change> changes = removing(List.of(name));
        if (positions.containsKey(node)) {
            changes.add(new Gesture.RenameKey(List.of(FIELD, node), name));
        }
        return changes;
    }
}
