package org.relibook.notebook.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Role;
import org.relibook.notebook.plan.PointGrid;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.FieldPath;
import org.relibook.notebook.resolve.Scenario;
import org.relibook.solver.Field;
import org.relibook.solver.Phrases;
import org.relibook.solver.Value;

/** This class puts the keys that a study varies into the words that a reader knows from the sliders and the forms. */
final class InputCaptions {
    private final Definitions definitions;
    private final PointGrid grid;
    private final Scenario<?> solved;

    InputCaptions(Definitions definitions, PointGrid grid, Scenario<?> solved) {
        this.definitions = definitions;
        this.grid = grid;
        this.solved = solved;
    }

    /** Keys that would read alike keep their names beside their words. */
    Map<String, String> of(Collection<String> keys) {
        Map<String, String> captions = new LinkedHashMap<>();
        keys.forEach(key -> captions.put(key, caption(key)));
        Map<String, Integer> uses = new HashMap<>();
        captions.values().forEach(caption -> uses.merge(caption, 1, Integer::sum));
        captions.replaceAll((key, caption) ->
                uses.getOrDefault(caption, 0) > 1 && !caption.equals(key) ? caption + " (" + key + ")" : caption);
        return captions;
    }

    private String caption(String key) {
        String declared = grid.caption(key);
        if (!declared.isEmpty()) {
            return declared;
        }
        List<String> steps = List.of(key.split("\\.", -1));
        return inList(solved, steps).or(() -> inNamedScenario(steps)).orElseGet(() -> Phrases.inWords(key));
    }

    private Optional<String> inNamedScenario(List<String> steps) {
        return definitions
                .notebook()
                .named(steps.get(0))
                .filter(cell -> cell.role() == Role.SCENARIO)
                .flatMap(cell -> Checked.<Scenario<?>>of(() -> Scenario.of(definitions, cell))
                        .optional())
                .flatMap(named -> inList(named, steps.subList(1, steps.size())))
                .map(words -> words + " in " + steps.get(0));
    }

    /** Words a field of a list's entry, as in "Bit error rate of a → b". */
    private static Optional<String> inList(Scenario<?> scenario, List<String> steps) {
        List<String> owners = new ArrayList<>();
        Value written = scenario.fields();
        for (int depth = 0; depth < steps.size(); depth++) {
            String step = steps.get(depth);
            if (written instanceof Value.Items items && step.matches("\\d{1,9}")) {
                int index = Integer.parseInt(step);
                written = index < items.values().size() ? items.values().get(index) : null;
                // People count from 1.
                String numbered = fieldCaption(scenario, steps.subList(0, depth)) + " " + (index + 1);
                owners.add(
                        0, written instanceof Value.Mapping entry ? title(entry).orElse(numbered) : numbered);
            } else {
                written = written instanceof Value.Mapping mapping ? mapping.get(step) : null;
            }
        }
        if (owners.isEmpty()) {
            return Optional.empty();
        }
        if (!steps.get(steps.size() - 1).matches("\\d+")) {
            owners.add(0, fieldCaption(scenario, steps));
        }
        return Optional.of(String.join(" of ", owners));
    }

    private static String fieldCaption(Scenario<?> scenario, List<String> steps) {
        return new FieldPath(String.join(".", steps), scenario.fields().span())
                .field(scenario.kind().fields())
                .map(Field::caption)
                .orElse(steps.get(steps.size() - 1));
    }

    /** An entry is known by its name, or else by the names that it lists, as a link is by its two nodes. */
    private static Optional<String> title(Value.Mapping entry) {
        if (entry.get("name") instanceof Value.Scalar name) {
            return Optional.of(name.text());
        }
        return entry.entries().stream()
                .map(Value.Entry::value)
                .filter(Value.Items.class::isInstance)
                .map(list -> ((Value.Items) list).values())
                .filter(names -> names.stream().allMatch(Value.Scalar.class::isInstance)
                        && names.stream()
                                .anyMatch(name ->
                                        ((Value.Scalar) name).value() instanceof String word && !word.startsWith("$")))
                .findFirst()
                .map(names -> names.stream().map(Value::text).collect(Collectors.joining(" → ")));
    }
}
