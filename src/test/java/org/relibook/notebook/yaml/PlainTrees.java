package org.relibook.notebook.yaml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.relibook.solver.Value;

/** These functions edit trees of maps and lists, as the reference for the same edits of YAML text. */
final class PlainTrees {
    /** These are the edits that can be made at a path. */
    enum Operation {
        SET,
        INSERT,
        REMOVE
    }

    private PlainTrees() {}

    static Object parse(String source) {
        return plain(Yaml.mapping("", source + "\n", false));
    }

    private static Object plain(Value value) {
        if (value instanceof Value.Mapping mapping) {
            Map<String, Object> fields = new LinkedHashMap<>();
            mapping.entries().forEach(entry -> fields.put(entry.key(), plain(entry.value())));
            return fields;
        }
        if (value instanceof Value.Items items) {
            return items.values().stream().map(PlainTrees::plain).toList();
        }
        Object scalar = ((Value.Scalar) value).value();
        return scalar == null ? RandomYaml.NULL : scalar;
    }

    /** Writes a tree in flow style. Unlike the equality of maps, the text depends on the order of keys. */
    static String write(Object tree) {
        if (tree instanceof Map<?, ?> fields) {
            return fields.entrySet().stream()
                    .map(field -> write(field.getKey()) + ": " + write(field.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (tree instanceof List<?> items) {
            return items.stream().map(PlainTrees::write).collect(Collectors.joining(", ", "[", "]"));
        }
        if (tree instanceof Double number) {
            return String.valueOf(number.intValue());
        }
        return tree instanceof String text ? "\"" + text.replace("\n", "\\n") + "\"" : "null";
    }

    static Object edit(Object tree, List<YamlPath.Step> steps, Operation operation, Object value) {
        if (steps.isEmpty()) {
            return value;
        }
        List<YamlPath.Step> rest = steps.subList(1, steps.size());
        if (steps.get(0) instanceof YamlPath.Key key) {
            Map<Object, Object> fields = new LinkedHashMap<>(tree instanceof Map<?, ?> map ? map : Map.of());
            if (rest.isEmpty() && operation == Operation.REMOVE) {
                fields.remove(key.name());
            } else {
                fields.put(key.name(), edit(fields.getOrDefault(key.name(), RandomYaml.NULL), rest, operation, value));
            }
            return fields;
        }
        int index = ((YamlPath.Index) steps.get(0)).position();
        List<Object> items = new ArrayList<>(tree instanceof List<?> list ? list : List.of());
        if (rest.isEmpty() && operation == Operation.REMOVE) {
            items.remove(index);
        } else if (index == items.size() || (rest.isEmpty() && operation == Operation.INSERT)) {
            items.add(index, edit(RandomYaml.NULL, rest, operation, value));
        } else {
            items.set(index, edit(items.get(index), rest, operation, value));
        }
        return items;
    }
}
