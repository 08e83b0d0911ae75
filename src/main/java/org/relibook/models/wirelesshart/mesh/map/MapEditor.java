package org.relibook.models.wirelesshart.mesh.map;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Diagram;
import org.relibook.solver.Gesture;
import org.relibook.solver.Value;

/** This class turns a gesture on a mesh's map into changes of its scenario. */
public final class MapEditor {
    private MapEditor() {}

    /** Throws a {@link Gesture.Refusal} if the gesture makes no sense here. */
    public static Gesture.Outcome edit(Site site, Value.Mapping written, Gesture gesture) {
        WrittenLists lists = new WrittenLists(written);
        NodeEditor nodes = new NodeEditor(site, lists);
        Barriers barriers = new Barriers(site, lists);
        if (gesture.action() == Gesture.Action.ADD) {
            return switch (gesture.other()) {
                case "LINE" -> barriers.add(true, gesture.corners());
                case "AREA" -> barriers.add(false, gesture.corners());
                case "SQUARE" -> nodes.addAccessPoint(place(gesture));
                case "DIAMOND" -> nodes.addRepeater(place(gesture));
                default -> nodes.addDevice(place(gesture));
            };
        }
        OptionalInt node = IntStream.range(0, site.size())
                .filter(index -> site.name(index).equals(gesture.node()))
                .findFirst();
        return switch (gesture.action()) {
            case MOVE ->
                node.isPresent()
                        ? nodes.move(node.getAsInt(), place(gesture))
                        : barriers.move(outline(site, gesture), gesture.corners());
            case DELETE_NODE ->
                node.isPresent() ? nodes.delete(node.getAsInt()) : barriers.delete(outline(site, gesture));
            case RENAME -> nodes.rename(node.orElseThrow(() -> gone(gesture)), gesture.other());
            case CUSTOMISE -> nodes.customise(node.orElseThrow(() -> gone(gesture)));
            default ->
                throw new Gesture.Refusal(
                        "Not changed: the routes of a mesh are chosen for it. To fix one, give the device `parents`.");
        };
    }

    private static Diagram.Position place(Gesture gesture) {
        List<Diagram.Position> corners = gesture.corners();
        if (corners.size() != 1) {
            throw new Gesture.Refusal("Not changed: a node needs one place on the map.");
        }
        return corners.get(0);
    }

    private static Diagram.Outline outline(Site site, Gesture gesture) {
        return Barriers.outlines(site).stream()
                .filter(outline -> outline.id().equals(gesture.node()))
                .findFirst()
                .orElseThrow(() -> gone(gesture));
    }

    private static Gesture.Refusal gone(Gesture gesture) {
        return new Gesture.Refusal("Not changed: the map no longer has `" + gesture.node() + "`.");
    }
}
