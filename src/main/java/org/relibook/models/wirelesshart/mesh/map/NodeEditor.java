package org.relibook.models.wirelesshart.mesh.map;

import static org.relibook.models.wirelesshart.mesh.map.WrittenLists.rounded;
import static org.relibook.models.wirelesshart.mesh.site.MeshFields.ACCESS_POINTS;
import static org.relibook.models.wirelesshart.mesh.site.MeshFields.ADDED_DEVICES;
import static org.relibook.models.wirelesshart.mesh.site.MeshFields.CHANGED_DEVICES;
import static org.relibook.models.wirelesshart.mesh.site.MeshFields.DEVICES;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.wirelesshart.mesh.map.WrittenLists.Item;
import org.relibook.models.wirelesshart.mesh.site.Heights;
import org.relibook.models.wirelesshart.mesh.site.Link;
import org.relibook.models.wirelesshart.mesh.site.MeshFields;
import org.relibook.models.wirelesshart.mesh.site.Node;
import org.relibook.models.wirelesshart.mesh.site.Place;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram.Position;
import org.relibook.solver.Gesture;
import org.relibook.solver.Phrases;

/**
 * This class adds, moves, renames and deletes the nodes of a mesh. One that the scenario does not list itself, such as a
 * row of a data cell, is changed through `changed_devices`.
 */
final class NodeEditor {
    private static final String PARENTS = "parents";
    private static final String LINKS = "links";

    private final Site site;
    private final WrittenLists lists;

    NodeEditor(Site site, WrittenLists lists) {
        this.site = site;
        this.lists = lists;
    }

    Gesture.Outcome addAccessPoint(Position place) {
        return add(ACCESS_POINTS, "AP", "the access point", place, List.of());
    }

    Gesture.Outcome addRepeater(Position place) {
        return add(deviceList(), "R", "the repeater", place, List.of("update_s", MeshFields.NEVER));
    }

    Gesture.Outcome addDevice(Position place) {
        return add(deviceList(), "D", "the device", place, List.of());
    }

    private String deviceList() {
        return lists.isList(DEVICES) ? DEVICES : ADDED_DEVICES;
    }

    private Gesture.Outcome add(String list, String prefix, String noun, Position place, List<Object> more) {
        int number = 1;
        while (isTaken(prefix + number)) {
            number++;
        }
        String name = prefix + number;
        List<Object> fields = new ArrayList<>(placed(name, place));
        double height = rounded(new Heights(site).at(place.x(), place.y()).z());
        String raised = "";
        if (height != 0) {
            fields.addAll(List.of("z_m", height));
            raised = " at the height of the nodes near it, " + Decimals.exact(height) + " m";
        }
        fields.addAll(more);
        lists.append(list, fields);
        return lists.finish("Added " + noun + " `" + name + "`" + raised + ".", name);
    }

    private static List<Object> placed(String name, Position place) {
        return List.of("name", name, "x_m", rounded(place.x()), "y_m", rounded(place.y()));
    }

    /** A removed device keeps its tag, since its row is still there. */
    private boolean isTaken(String name) {
        return change(name).isPresent()
                || site.nodes().stream().anyMatch(node -> node.name().equals(name));
    }

    Gesture.Outcome move(int node, Position to) {
        String name = site.name(node);
        Place from = site.node(node).place();
        Optional<Item> change = change(name);
        Optional<Item> placing = change.filter(item -> item.has("x_m") || item.has("y_m"));
        Item item = placing.or(() -> own(name)).or(() -> change).orElse(null);
        if (item == null) {
            lists.append(CHANGED_DEVICES, placed(name, to));
            return lists.finish(
                    lists.items(CHANGED_DEVICES).isEmpty()
                            ? "The new place of `" + name + "` is in `changed_devices`. Its list stays as it came."
                            : "",
                    "");
        }
        if (from == null || !item.has("x_m") || !item.has("y_m")) {
            lists.set(item.path("x_m"), rounded(to.x()));
            lists.set(item.path("y_m"), rounded(to.y()));
        } else {
            lists.setCoordinate(item.path("x_m"), from.x(), to.x());
            lists.setCoordinate(item.path("y_m"), from.y(), to.y());
        }
        return lists.finish("", "");
    }

    /** Opens a node's own entry. A new one has only the tag, so that no result changes until the user fills it in. */
    Gesture.Outcome customise(int node) {
        String name = site.name(node);
        if (hasEntry(site.node(node))) {
            return new Gesture.Outcome(List.of(), "", name, site.node(node).path());
        }
        lists.append(CHANGED_DEVICES, List.of("name", name));
        Gesture.Outcome made = lists.finish(
                "`" + name + "` now has a row in `changed_devices`. What you leave empty there stays as it came.",
                name);
        List<String> row = List.of(
                CHANGED_DEVICES, String.valueOf(lists.items(CHANGED_DEVICES).size()));
        return new Gesture.Outcome(made.changes(), made.message(), name, row);
    }

    /** The path of a node that only a data cell has ends at the field which names that cell. */
    static boolean hasEntry(Node node) {
        return node.path().size() > 1;
    }

    Gesture.Outcome rename(int node, String name) {
        String old = site.name(node);
        Item own = own(old).orElseThrow(() -> new Gesture.Refusal("Not renamed: the tag `" + old
                + "` comes from another cell. Change it there, or remove this device and add a new one."));
        if (isSurveyed(node)) {
            throw new Gesture.Refusal("Not renamed: the survey knows this node as `" + old
                    + "`, so it would lose its measured links. Change the tag in both cells.");
        }
        if (name.equals(old)) {
            return lists.finish("", name);
        }
        if (isTaken(name)) {
            throw new Gesture.Refusal("Not renamed: the tag `" + name + "` is taken.");
        }
        lists.set(own.path("name"), name);
        change(old).ifPresent(item -> lists.set(item.path("name"), name));
        List<Item> links = linksOf(old);
        for (Item link : links) {
            Stream.of("from", "to").filter(end -> link.holds(end, old)).forEach(end -> lists.set(link.path(end), name));
            int end = link.texts("between").indexOf(old);
            if (end >= 0) {
                lists.set(link.path("between", end), name);
            }
        }
        int children = replaceParent(node, name);
        return lists.finish("Renamed `" + old + "` to `" + name + "`" + along(", also in ", links, children), name);
    }

    Gesture.Outcome delete(int node) {
        String name = site.name(node);
        Optional<Item> own = own(name);
        own.ifPresent(lists::remove);
        // With no `devices`, every node of the survey is a device, and so a deleted access point would come back as
        // one.
        boolean listedElsewhere = own.isEmpty() || (isSurveyed(node) && !lists.has(DEVICES));
        if (listedElsewhere) {
            setChange(name, "removed", true);
        } else {
            change(name).ifPresent(lists::remove);
        }
        List<Item> links = linksOf(name);
        links.forEach(lists::remove);
        int children = replaceParent(node, null);
        return lists.finish(
                "Removed `" + name + "`" + along(", also from ", links, children)
                        + (listedElsewhere
                                ? " That is noted in `changed_devices`, and its list stays as it came."
                                : ""),
                "");
    }

    private static String along(String lead, List<Item> links, int children) {
        List<String> places = new ArrayList<>();
        if (!links.isEmpty()) {
            places.add(Phrases.counted(links.size(), "known link"));
        }
        if (children > 0) {
            places.add("the parents of " + Phrases.counted(children, "device"));
        }
        return (places.isEmpty() ? "" : lead + String.join(" and ", places)) + ".";
    }

    /** Puts {@code name} in the place of a node among all given parents, or drops it there. Counts the devices changed. */
    private int replaceParent(int node, @Nullable String name) {
        String old = site.name(node);
        List<Item> written = Stream.of(DEVICES, ADDED_DEVICES, CHANGED_DEVICES)
                .flatMap(list -> lists.items(list).stream())
                .filter(item -> item.texts(PARENTS).contains(old))
                .toList();
        for (Item item : written) {
            List<String> parents = item.texts(PARENTS);
            if (name != null) {
                lists.set(item.path(PARENTS, parents.indexOf(old)), name);
            } else {
                lists.unset(parents.size() == 1 ? item.path(PARENTS) : item.path(PARENTS, parents.indexOf(old)));
            }
        }
        int[] others = site.devices()
                .filter(device -> site.node(device).parents().contains(node))
                .filter(device -> written.stream().noneMatch(item -> item.holds("name", site.name(device))))
                .toArray();
        for (int device : others) {
            List<String> parents = site.node(device).parents().stream()
                    .flatMap(parent -> Stream.ofNullable(parent == node ? name : site.name(parent)))
                    .toList();
            if (parents.isEmpty()) {
                throw new Gesture.Refusal("Not removed: another cell makes `" + old + "` the only parent of `"
                        + site.name(device) + "`. Give that device other `parents` first.");
            }
            setChange(site.name(device), PARENTS, parents);
        }
        return written.size() + others.length;
    }

    private void setChange(String name, String field, Object value) {
        change(name)
                .ifPresentOrElse(
                        item -> lists.set(item.path(field), value),
                        () -> lists.append(CHANGED_DEVICES, List.of("name", name, field, value)));
    }

    private List<Item> linksOf(String name) {
        return lists.items(LINKS).stream()
                .filter(link -> link.holds("from", name)
                        || link.holds("to", name)
                        || link.texts("between").contains(name))
                .toList();
    }

    private boolean isSurveyed(int node) {
        return IntStream.range(0, site.size())
                .boxed()
                .flatMap(other -> Stream.of(
                        site.knownLinks().get(node).get(other),
                        site.knownLinks().get(other).get(node)))
                .anyMatch(link -> link != null && link.source() == Link.Source.SURVEY);
    }

    private Optional<Item> own(String name) {
        return lists.named(name, ACCESS_POINTS, DEVICES, ADDED_DEVICES);
    }

    private Optional<Item> change(String name) {
        return lists.named(name, CHANGED_DEVICES);
    }
}
