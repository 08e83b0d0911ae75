package org.relibook.solver;

import java.util.List;

/**
 * A diagram is a picture given as plain data. The page lays it out and draws it according to which of these records it
 * is.
 */
public sealed interface Diagram {

    String title();

    /** A graph has nodes and directed edges, and the page chooses their places. */
    record Graph(String title, List<Node> nodes, List<Edge> edges) implements Diagram {}

    enum Grade {
        SOUND,
        WEAK,
        BAD
    }

    /** A node is one point of a graph. {@code note} stands beside its name. */
    record Node(String id, boolean emphasised, String note, Grade grade) {
        public Node(String id, boolean emphasised) {
            this(id, emphasised, "", Grade.SOUND);
        }
    }

    /** An edge is an arrow between two nodes. {@code detail} is shown on hover. */
    record Edge(String from, String to, String label, String detail, boolean emphasised) {}

    /** This is a line of towers, listed from the first. A click adds a tower to the solve cell's list {@code field}, or takes it off. */
    record Towers(String title, List<Tower> towers, String field) implements Diagram {}

    /** This is one tower of a line. {@code next} is the tower that it sends to, or 0. */
    record Tower(String state, int next) {}

    /** A ring has four blocks, clockwise from the top left, each of which feeds the next. */
    record Ring(String title, List<Block> blocks) implements Diagram {}

    record Block(String name, List<String> lines, boolean emphasised) {}

    /** These nodes form a chain and move evenly between waypoints. Link {@code broken}, from 1, breaks at the end; 0 is none. */
    record Motion(String title, double range, List<List<Waypoint>> tracks, int broken) implements Diagram {}

    record Waypoint(double time, double x, double y) {}

    /** This is a row of places numbered 1 to {@code length}, of which some are taken. */
    record Slots(String title, int length, List<Slot> taken) implements Diagram {}

    /** A slot is one place that is taken. Slots of one {@code group} share a colour. */
    record Slot(int number, String label, String detail, int group) {}
}
