package org.relibook.models.wirelesshart.mesh.map;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relibook.models.wirelesshart.DrawnNetwork;
import org.relibook.solver.Diagram;
import org.relibook.solver.Gesture;

/** This class makes the gestures that a map sends, and finds the parts of a drawn map. */
final class MapGestures {
    private MapGestures() {}

    static Gesture add(Diagram.Symbol symbol, double... coordinates) {
        return new Gesture(Gesture.Action.ADD, "", symbol.name(), corners(coordinates));
    }

    static Gesture move(String part, double... coordinates) {
        return new Gesture(Gesture.Action.MOVE, part, "", corners(coordinates));
    }

    static Gesture rename(String node, String name) {
        return new Gesture(Gesture.Action.RENAME, node, name);
    }

    static Gesture delete(String part) {
        return new Gesture(Gesture.Action.DELETE_NODE, part, "");
    }

    private static Map<String, Diagram.Position> corners(double... coordinates) {
        Map<String, Diagram.Position> corners = new HashMap<>();
        for (int x = 0; x < coordinates.length; x += 2) {
            corners.put(String.valueOf(x / 2), new Diagram.Position(coordinates[x], coordinates[x + 1]));
        }
        return corners;
    }

    static Diagram.ScaleMap map(DrawnNetwork plant) {
        return (Diagram.ScaleMap) plant.diagrams().get(0);
    }

    static List<String> tags(DrawnNetwork plant) {
        return map(plant).pins().stream().map(Diagram.Pin::id).toList();
    }

    static Diagram.Pin pin(DrawnNetwork plant, String tag) {
        return map(plant).pins().stream()
                .filter(pin -> pin.id().equals(tag))
                .findFirst()
                .orElseThrow();
    }
}
