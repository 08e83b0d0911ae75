package org.relibook.solver;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A gesture is one thing that a user does to a {@link Diagram.Graph} or a {@link Diagram.ScaleMap}. {@link ModelKind#edit}
 * turns it into changes of the scenario's text. It names nodes by their ids, which may be gone from the scenario by the
 * time that it arrives.
 *
 * <p>On a map, {@code node} is a pin or an outline, and {@code positions} are all its {@link #corners}, of which a pin has
 * one. To add either, {@code other} is the name of its {@link Diagram.Symbol}.
 */
public record Gesture(Action action, String node, String other, Map<String, Diagram.Position> positions) {
    public Gesture(Action action, String node, String other) {
        this(action, node, other, Map.of());
    }

    /** Lists the positions whose keys are 0, 1 and so on. */
    public List<Diagram.Position> corners() {
        return Stream.iterate(0, index -> index + 1)
                .map(index -> positions.get(String.valueOf(index)))
                .takeWhile(Objects::nonNull)
                .toList();
    }

    /** An action says what a gesture does, and which of its components count. */
    public enum Action {
        /** Adds a node that is attached to {@code node}, or where the kind sees fit if that is empty. */
        ADD,
        /** Draws an edge from {@code node} to {@code other}. */
        CONNECT,
        /** Gives {@code node} the name {@code other}. */
        RENAME,
        /** Moves {@code node}. Its new place is in {@code positions}, with those of the nodes that had none. */
        MOVE,
        /** Forgets all positions, so that the page chooses them again. */
        ARRANGE,
        DELETE_NODE,
        /** Deletes the edge from {@code node} to {@code other}. */
        DELETE_EDGE,
        /**
         * Takes up the {@link Diagram.Edge#offer} of the edge from {@code node} to {@code other}. On a map, it gives fields
         * to the pin {@code node}, whose path is empty.
         */
        CUSTOMISE
    }

    /** A change is made at a path of keys, as strings, and of list indices, as integers. */
    public sealed interface Change {
        List<Object> path();
    }

    /** This change sets a value and creates its parents. An index just past the end of a list adds an item. */
    public record SetValue(List<Object> path, Value value) implements Change {}

    /** This change removes a key or a list item. */
    public record Remove(List<Object> path) implements Change {}

    /** This change renames the key at the end of its path, and leaves its value where it is. */
    public record RenameKey(List<Object> path, String key) implements Change {}

    /**
     * An outcome is what a gesture does. Each of its changes sees the text that those before it have left.
     *
     * @param message says in whole sentences what was done, and may be empty
     * @param selected the node to select afterwards, or an empty text
     * @param opened the path of the fields to open afterwards, or an empty list
     */
    public record Outcome(List<Change> changes, String message, String selected, List<String> opened) {}

    /** This exception refuses a gesture. Its message says why in whole sentences, and what to do instead. */
    public static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Refusal(String message) {
            super(message, null, false, false);
        }
    }
}
