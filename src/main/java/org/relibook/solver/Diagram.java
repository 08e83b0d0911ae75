package org.relibook.solver;

import java.util.List;

/** A picture as plain data; the page lays it out and draws it. */
public sealed interface Diagram {

    String title();

    record Graph(String title, List<Node> nodes, List<Edge> edges) implements Diagram {}

    enum Grade {
        SOUND,
        WEAK,
        BAD
    }

    /** {@code note} stands beside the name. */
    record Node(String id, boolean emphasised, String note, Grade grade) {
        public Node(String id, boolean emphasised) {
            this(id, emphasised, "", Grade.SOUND);
        }
    }

    /** {@code detail} is shown on hover. */
    record Edge(String from, String to, String label, String detail, boolean emphasised) {}

    /** A line of towers, from the first. A click adds a tower to the solve cell's list {@code field}, or takes it off. */
    record Towers(String title, List<Tower> towers, String field) implements Diagram {}

    /** {@code next} is the tower that it sends to, or 0. */
    record Tower(String state, int next) {}

    /** Four blocks, each of which feeds the next. */
    record Ring(String title, List<Block> blocks) implements Diagram {}

    record Block(String name, List<String> lines, boolean emphasised) {}

    /** Nodes in a chain that move evenly between waypoints. The link {@code broken}, from 1, breaks at the end; 0 for none. */
    record Motion(String title, double range, List<List<Waypoint>> tracks, int broken) implements Diagram {}

    record Waypoint(double time, double x, double y) {}

    /** Numbered places, 1 to {@code length}, of which some are taken. */
    record Slots(String title, int length, List<Slot> taken) implements Diagram {}

    /** Slots of one {@code group} share a colour. */
    record Slot(int number, String label, String detail, int group) {}
}
