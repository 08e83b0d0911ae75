package org.relibook.notebook.yaml;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Value;

/** These functions compare and change parsed values, so that an edit of their text can be checked against them. */
final class ValueTrees {
    private ValueTrees() {}

    /**
     * Returns a text that is equal for values that no model can tell apart. Unlike {@link Value#canonical()}, it depends on
     * the order of keys and on how numbers are spelt.
     */
    static String fingerprint(Value value) {
        if (value instanceof Value.Items items) {
            return items.values().stream().map(ValueTrees::fingerprint).collect(Collectors.joining(",", "[", "]"));
        }
        if (value instanceof Value.Mapping mapping) {
            return mapping.entries().stream()
                    .map(entry -> entry.key().length() + "'" + entry.key() + fingerprint(entry.value()))
                    .collect(Collectors.joining(",", "{", "}"));
        }
        return value instanceof Value.Scalar scalar && (scalar.value() == null || scalar.value() instanceof String)
                ? value.canonical()
                : "#" + value.text();
    }

    static boolean same(Value one, Value other) {
        return fingerprint(one).equals(fingerprint(other));
    }

    /** Returns the position of a step in a collection, or -1 if it is not there. */
    static int indexOf(Value collection, YamlPath.Step step) {
        if (collection instanceof Value.Mapping mapping && step instanceof YamlPath.Key key) {
            return mapping.keys().indexOf(key.name());
        }
        return collection instanceof Value.Items items
                        && step instanceof YamlPath.Index index
                        && index.position() < items.values().size()
                ? Math.max(-1, index.position())
                : -1;
    }

    static Value child(Value collection, int index) {
        return collection instanceof Value.Items items
                ? items.values().get(index)
                : ((Value.Mapping) collection).entries().get(index).value();
    }

    /** Returns {@code root} with another value at the end of some steps, all of which exist. */
    static Value replaced(Value root, List<YamlPath.Step> steps, Value value) {
        if (steps.isEmpty()) {
            return value;
        }
        int index = indexOf(root, steps.get(0));
        Value child = replaced(child(root, index), steps.subList(1, steps.size()), value);
        String key = steps.get(0) instanceof YamlPath.Key named ? named.name() : "";
        return inserted(removed(root, index), index, key, child);
    }

    static Value removed(Value collection, int index) {
        return collection instanceof Value.Items items
                ? new Value.Items(spliced(items.values(), index, null), items.span())
                : new Value.Mapping(spliced(((Value.Mapping) collection).entries(), index, null), collection.span());
    }

    /** In a list, {@code key} is ignored. */
    static Value inserted(Value collection, int index, String key, Value value) {
        return collection instanceof Value.Items items
                ? new Value.Items(spliced(items.values(), index, value), items.span())
                : new Value.Mapping(
                        spliced(
                                ((Value.Mapping) collection).entries(),
                                index,
                                new Value.Entry(key, value.span(), value)),
                        collection.span());
    }

    /** Adds an element at an index, or removes the one there if none is given. */
    private static <T> List<T> spliced(List<T> elements, int index, @Nullable T added) {
        List<T> changed = new ArrayList<>(elements);
        if (added == null) {
            changed.remove(index);
        } else {
            changed.add(index, added);
        }
        return changed;
    }
}
