package org.relibook.notebook.resolve;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Role;
import org.relibook.solver.Language;
import org.relibook.solver.Value;

/**
 * This class lists the names within a scenario that parameters and overrides can give values to. Most kinds have none.
 */
public final class ScenarioConstants {
    private final Map<String, Language.Constant> byName = new LinkedHashMap<>();
    private final boolean readable;

    /** Finds the constants. {@code solve} are a solve cell's fields, whose questions may declare more. */
    public ScenarioConstants(Scenario<?> scenario, Value.Mapping solve) {
        Optional<List<Language.Constant>> declared = scenario.kind()
                .language()
                .map(language -> language.constants(
                        text(scenario.fields(), Language.SOURCE), text(solve, language.questionField())))
                .orElseGet(() -> Optional.of(scenario.kind().constants(scenario.fields())));
        readable = declared.isPresent();
        declared.orElse(List.of()).forEach(constant -> byName.put(constant.name(), constant));
    }

    private static String text(Value.Mapping fields, String name) {
        return Optional.ofNullable(fields.get(name)).map(Value::text).orElse("");
    }

    /**
     * Tells whether a name is a constant. In a text that cannot be read any name may be one, so that the text's own
     * problem is the one reported.
     */
    public boolean has(String name) {
        return byName.containsKey(name) || !readable;
    }

    public Collection<Language.Constant> all() {
        return byName.values();
    }

    /** Returns the scenario's fields, with each constant that has no value referring to the parameter of its name. */
    public Value.Mapping withParameters(Value.Mapping fields, Definitions definitions) {
        Value.Mapping all = fields;
        for (Language.Constant constant : all()) {
            if (constant.open() && definitions.hasParameter(constant.name())) {
                all = with(
                        all,
                        constant.name(),
                        Value.Scalar.of("$" + constant.name(), definitions.placeOfParameter(constant.name())));
            }
        }
        return all;
    }

    public static Value.Mapping with(Value.Mapping fields, String name, Value value) {
        Value.Mapping given = fields.get(Language.CONSTANTS) instanceof Value.Mapping some
                ? some
                : new Value.Mapping(List.of(), fields.span());
        return fields.with(new Value.Entry(
                Language.CONSTANTS, fields.span(), given.with(new Value.Entry(name, value.span(), value))));
    }

    /** Returns the constants that a scenario or solve cell itself declares, and to which nothing gives a value. */
    public static List<Language.Constant> lacking(Definitions definitions, Cell cell) {
        Value.Mapping written = definitions.written(cell);
        CellModelLookup kinds = definitions.references().kinds();
        if (kinds.scenarioOf(cell).isEmpty() || cell.role() == Role.STUDY) {
            return List.of();
        }
        Checked<List<Language.Constant>> declared = Checked.of(() -> {
            Scenario<?> scenario = cell.role() == Role.SCENARIO
                    ? Scenario.of(definitions, cell)
                    : SolveFields.scenario(definitions, cell);
            ScenarioConstants own = new ScenarioConstants(scenario, written.filter(key -> false));
            return cell.role() == Role.SCENARIO
                    ? List.copyOf(own.all())
                    : new ScenarioConstants(scenario, written)
                            .all().stream()
                                    .filter(constant -> !own.has(constant.name()))
                                    .toList();
        });
        List<Value.Mapping> solves = definitions.notebook().body().stream()
                .filter(other -> other.role() == Role.SOLVE
                        && (other.equals(cell) || kinds.scenarioOf(other).equals(Optional.of(cell))))
                .map(definitions::written)
                .toList();
        return declared.optional().orElse(List.of()).stream()
                .filter(constant -> constant.open() && !definitions.hasParameter(constant.name()))
                .filter(constant -> solves.isEmpty()
                        || !solves.stream()
                                .allMatch(solve ->
                                        overrides(solve.filter(SolveFields.OVERRIDING::contains), constant.name())))
                .toList();
    }

    private static boolean overrides(Value value, String name) {
        return value instanceof Value.Mapping group
                && group.entries().stream()
                        .anyMatch(entry -> entry.key().equals(name) || overrides(entry.value(), name));
    }
}
