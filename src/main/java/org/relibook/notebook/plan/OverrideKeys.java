package org.relibook.notebook.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.Scenario;
import org.relibook.notebook.resolve.ScenarioConstants;
import org.relibook.notebook.resolve.SolveFields;
import org.relibook.solver.Field;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;

/** This class lists the keys that completion and advice offer under `set`, `cases` and `sweep`. */
public final class OverrideKeys {
    private static final int ENTRIES_OFFERED = 10;

    private OverrideKeys() {}

    /** Parameters first, then the scenario's constants or fields, then those of scenarios that it names. */
    public static Map<String, Field> of(Definitions definitions, Scenario<?> scenario, Value.Mapping solve) {
        Map<String, Field> keys = new LinkedHashMap<>();
        definitions
                .parameterNames()
                .forEach(name -> keys.put(name, Field.optional(name, Shape.ANYTHING, "A parameter.")));
        new ScenarioConstants(scenario, solve)
                .all()
                .forEach(constant -> keys.putIfAbsent(
                        constant.name(), Field.optional(constant.name(), constant.shape(), "A constant.")));
        if (scenario.kind().language().isEmpty()) {
            add("", scenario.kind().fields(), scenario.fields(), keys);
        }
        // A standalone analysis is given its scenario without the fields, and so without what they name.
        definitions.notebook().find(scenario.fields().span().cell()).stream()
                .filter(cell -> !scenario.fields().entries().isEmpty())
                .flatMap(cell -> definitions.references().namesInFields(cell).stream())
                .flatMap(reference -> definitions.notebook().named(reference.name()).stream())
                .filter(cell -> cell.role() == Role.SCENARIO)
                .forEach(cell -> Scenario.ifReadable(definitions, cell)
                        .ifPresent(used -> add(cell.name() + ".", used.kind().fields(), used.fields(), keys)));
        return keys;
    }

    /** A case takes the same keys, and may also name another scenario of the same kind. */
    public static Map<String, Field> ofCase(Definitions definitions, Scenario<?> scenario, Value.Mapping solve) {
        Map<String, Field> keys = of(definitions, scenario, solve);
        List<String> alike = definitions.notebook().body().stream()
                .filter(cell -> cell.role() == Role.SCENARIO
                        && !cell.id().equals(scenario.fields().span().cell()))
                .filter(cell -> Scenario.ifReadable(definitions, cell)
                        .filter(other ->
                                other.kind().name().equals(scenario.kind().name()))
                        .isPresent())
                .map(Cell::name)
                .toList();
        if (!alike.isEmpty()) {
            keys.putIfAbsent(
                    SolveFields.SCENARIO,
                    Field.optional(
                            SolveFields.SCENARIO,
                            new Shape.Choice(alike),
                            "Another scenario of the same kind, which this case solves."));
        }
        return keys;
    }

    private static void add(String prefix, Shape shape, @Nullable Value written, Map<String, Field> keys) {
        for (Shape form : Shape.forms(shape)) {
            if (form instanceof Shape.Group group) {
                for (Field field : group.fields()) {
                    String key = prefix + field.name();
                    keys.putIfAbsent(
                            key,
                            Field.optional(key, field.shape(), field.help()).in(field.unit()));
                    add(
                            key + ".",
                            field.shape(),
                            written instanceof Value.Mapping mapping ? mapping.get(field.name()) : null,
                            keys);
                }
            } else if (form instanceof Shape.ListOf list && written instanceof Value.Items items) {
                for (int index = 0;
                        index < Math.min(ENTRIES_OFFERED, items.values().size());
                        index++) {
                    add(prefix + index + ".", list.item(), items.values().get(index), keys);
                }
            }
        }
    }
}
