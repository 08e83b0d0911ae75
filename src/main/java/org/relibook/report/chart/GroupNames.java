package org.relibook.report.chart;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.notebook.Checked;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.solver.Table;
import org.relibook.solver.Value;

/** This class names the groups of fields that a sweep goes through, by the fields in which they differ. */
final class GroupNames {
    /** Reading more groups than this would slow a slider, so any others keep their text. */
    private static final int MAX_GROUPS = 100;

    private GroupNames() {}

    /** Returns the name for each text of a column, such as "b = 1, c = 1", or nothing if it does not hold groups. */
    static Map<String, String> of(Table table, int column) {
        List<String> texts = IntStream.range(0, table.rows())
                .mapToObj(row -> table.text(row, column))
                .distinct()
                .limit(MAX_GROUPS)
                .toList();
        Map<String, Map<String, Value>> groups = new LinkedHashMap<>();
        for (String text : texts) {
            if (!text.startsWith("{")
                    || !(Checked.of(() -> Yaml.parse("", text)).optional().orElse(null)
                            instanceof Value.Mapping group)) {
                return Map.of();
            }
            Map<String, Value> fields = new LinkedHashMap<>();
            flatten("", group, fields);
            groups.put(text, fields);
        }
        Map<String, String> names = new HashMap<>();
        groups.forEach((text, fields) -> {
            String name = fields.entrySet().stream()
                    .filter(field -> groups.size() == 1 || differs(field, groups))
                    .map(field -> field.getKey() + " = " + brief(field, groups))
                    .collect(Collectors.joining(", "));
            // A group that only leaves out what the others set has nothing of its own to be called by.
            names.put(text, name.isEmpty() ? text : name);
        });
        return Set.copyOf(names.values()).size() == names.size() ? names : Map.of();
    }

    private static void flatten(String prefix, Value.Mapping group, Map<String, Value> fields) {
        for (Value.Entry entry : group.entries()) {
            if (entry.value() instanceof Value.Mapping inner) {
                flatten(prefix + entry.key() + ".", inner, fields);
            } else {
                fields.put(prefix + entry.key(), entry.value());
            }
        }
    }

    private static Stream<Value> values(String key, Map<String, Map<String, Value>> groups) {
        return groups.values().stream().map(fields -> fields.get(key)).filter(Objects::nonNull);
    }

    private static boolean differs(Map.Entry<String, Value> field, Map<String, Map<String, Value>> groups) {
        String own = field.getValue().canonical();
        return values(field.getKey(), groups)
                        .filter(other -> other.canonical().equals(own))
                        .count()
                < groups.size();
    }

    private static String brief(Map.Entry<String, Value> field, Map<String, Map<String, Value>> groups) {
        double number = number(field.getValue());
        return Double.isNaN(number)
                ? field.getValue().text()
                : new ShortNumbers(values(field.getKey(), groups).mapToDouble(GroupNames::number)).write(number);
    }

    private static double number(Value value) {
        return value instanceof Value.Scalar scalar && scalar.value() instanceof Double number ? number : Double.NaN;
    }
}
