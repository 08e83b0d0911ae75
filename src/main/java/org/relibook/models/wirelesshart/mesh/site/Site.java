package org.relibook.models.wirelesshart.mesh.site;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Span;
import org.relibook.solver.Warning;

/**
 * A site is a mesh scenario as it was read. Nodes go by their index in {@code nodes}, where the access points come first.
 *
 * @param barriers the walls and then the obstacles, each in the order of the scenario
 * @param knownLinks for each sender, the listed and surveyed links by their receivers
 * @param span where a problem of the mesh as a whole is shown
 */
public record Site(
        List<Node> nodes,
        int accessPoints,
        Radio radio,
        List<Barrier> barriers,
        List<Map<Integer, Link>> knownLinks,
        Policy policy,
        Energy energy,
        List<Warning> warnings,
        Span span) {

    /** A listed or surveyed link makes a neighbour if it is this good. */
    private static final double NEIGHBOUR_PDR = 0.9;

    public int size() {
        return nodes.size();
    }

    public Node node(int index) {
        return nodes.get(index);
    }

    public String name(int index) {
        return nodes.get(index).name();
    }

    /** Gives the indices of the devices, repeaters included. */
    public IntStream devices() {
        return IntStream.range(accessPoints, size());
    }

    /** Gives the indices of the devices that take readings. */
    public IntStream sources() {
        return devices().filter(device -> node(device).reports());
    }

    /** Gives the indices of the devices that take none. */
    public IntStream repeaters() {
        return devices().filter(device -> !node(device).reports());
    }

    /** Gives the slots after which the schedule repeats. */
    public int frame() {
        return nodes.stream().mapToInt(Node::period).max().orElse(0);
    }

    /** Returns the link from one node to another, or null if nothing gives one. */
    public @Nullable Link link(int from, int to) {
        return linkWithin(from, to, Double.POSITIVE_INFINITY);
    }

    /** Does the same, but spares the work of a link from positions that are more than {@code metres} apart. */
    public @Nullable Link linkWithin(int from, int to, double metres) {
        Link known = known(from, to);
        Place start = node(from).place();
        Place end = node(to).place();
        if (known != null || start == null || end == null || !radio.hasRange()) {
            return known;
        }
        return start.distanceTo(end) > metres ? null : linkBetween(start, end);
    }

    /** Gives the link that positions alone give. The radio must have a range. */
    public Link linkBetween(Place start, Place end) {
        double rssi = radio.rssiAt(start.distanceTo(end));
        for (Barrier barrier : barriers) {
            if (barrier.blocks(start, end)) {
                rssi -= barrier.lossDb();
            }
        }
        return new Link(radio.pdrAt(rssi), rssi, Link.Source.POSITIONS);
    }

    /** Judges a known link by its delivery ratio, and any other as vendors do, by its length alone. */
    public boolean isNeighbour(int from, int to) {
        Link known = known(from, to);
        if (known != null) {
            return known.pdr() >= NEIGHBOUR_PDR;
        }
        Place start = node(from).place();
        Place end = node(to).place();
        return from != to && start != null && end != null && start.distanceTo(end) <= radio.rangeM();
    }

    private @Nullable Link known(int from, int to) {
        Map<Integer, Link> links = knownLinks.get(from);
        return links.isEmpty() ? null : links.get(to);
    }
}
