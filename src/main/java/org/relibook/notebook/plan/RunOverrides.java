package org.relibook.notebook.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.CellInliner;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.FieldPath;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scenario;
import org.relibook.notebook.resolve.ScenarioConstants;
import org.relibook.notebook.resolve.Scope;
import org.relibook.solver.Analysis;
import org.relibook.solver.Language;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;

/**
 * This class applies to one solve cell those of {@link Definitions#overrides} that are not parameters. Each goes wherever
 * it fits, unless the point has a value of its own there. Any number of threads may use it at once.
 *
 * <p>A key such as {@code link.ber} reaches the cell's scenario and each scenario that this names. A key such as {@code
 * plant.link.ber} reaches only the scenario of that name, whether it is solved itself or named by another.
 */
final class RunOverrides {
    /** A fit says what became of a key in one scenario or analysis. */
    enum Fit {
        APPLIED,
        /** The cell's own `set`, `cases` or `sweep` wins. */
        SHADOWED,
        /** The key starts with a field, but the rest of its path is not there. */
        PARTIAL,
        /** The path leads through a result that is still to come. */
        PENDING,
        /** The key may fit in a text that cannot be read. */
        UNREADABLE
    }

    /** An outcome is a fit with its cause: the place of the override that wins, or what is wrong with the path. */
    record Outcome(String key, Fit fit, @Nullable Problem cause) {}

    private final Definitions definitions;
    private final String scenarioName;
    private final Scenario<?> scenario;
    private final Analysis<?> analysis;
    private final ScenarioConstants constants;
    private final List<Value.Entry> entries;
    private final Set<Outcome> outcomes = Collections.synchronizedSet(new LinkedHashSet<>());

    RunOverrides(
            Definitions definitions,
            Cell cell,
            Scenario<?> scenario,
            Analysis<?> analysis,
            ScenarioConstants constants) {
        this.definitions = definitions;
        this.scenario = scenario;
        this.analysis = analysis;
        this.constants = constants;
        scenarioName = definitions.written(cell).nearest("scenario").text();
        entries = definitions.overrides().entrySet().stream()
                .filter(given -> !definitions.hasParameter(given.getKey()))
                .map(given ->
                        new Value.Entry(given.getKey(), Definitions.placeOfOverride(given.getKey()), given.getValue()))
                .toList();
    }

    /** Returns what became of the keys at the points that were resolved so far. */
    List<Outcome> outcomes() {
        return List.copyOf(outcomes);
    }

    /** Changes the fields of the cell's own scenario, for a point whose overrides are {@code own}. */
    Value.Mapping inScenario(Value.Mapping fields, List<Value.Entry> own, Scope scope) {
        return entries.isEmpty() || analysis instanceof Analysis.Standalone
                ? fields
                : inScenario(scenarioName, scenario, constants, fields, new Target(own, "", scope));
    }

    /** Returns what changes the scenarios that the cell's scenario names. */
    CellInliner.Adjustment inNamedScenarios(List<Value.Entry> own, Scope scope) {
        return (name, named, fields) -> entries.isEmpty()
                ? fields
                : inScenario(
                        name,
                        named,
                        new ScenarioConstants(named, fields.filter(key -> false)),
                        fields,
                        new Target(own, name + ".", scope));
    }

    /** Changes the analysis's fields. As under `set`, a key goes here only if the scenario has no use for it. */
    Value.Mapping inAnalysis(Value.Mapping options, List<Value.Entry> own, Scope scope) {
        Value.Mapping changed = options;
        for (Value.Entry entry : entries) {
            String first = new FieldPath(entry.key(), entry.keySpan()).first();
            boolean inScenario = !(analysis instanceof Analysis.Standalone)
                    && (constants.has(entry.key()) || hasField(scenario, first));
            if (!inScenario && analysis.options().field(first).isPresent()) {
                changed = put(changed, analysis.options(), entry, entry.key(), new Target(own, "", scope));
            }
        }
        return changed;
    }

    /** A target is a point's own overrides, with what their keys start with when they mean the fields at hand. */
    private record Target(List<Value.Entry> own, String prefix, Scope scope) {}

    private Value.Mapping inScenario(
            String name, Scenario<?> subject, ScenarioConstants declared, Value.Mapping fields, Target target) {
        // A group is replaced before the fields in it, and a key with the scenario's name wins over one without.
        List<Map.Entry<String, Value.Entry>> paths = new ArrayList<>();
        entries.forEach(entry -> paths.add(Map.entry(entry.key(), entry)));
        entries.stream()
                .filter(entry -> entry.key().startsWith(name + "."))
                .forEach(entry -> paths.add(Map.entry(entry.key().substring(name.length() + 1), entry)));
        paths.sort(Map.Entry.comparingByKey());
        Value.Mapping changed = fields;
        for (Map.Entry<String, Value.Entry> each : paths) {
            String path = each.getKey();
            Value.Entry entry = each.getValue();
            if (!path.contains(".") && declared.has(path)) {
                boolean certain = declared.all().stream()
                        .anyMatch(constant -> constant.name().equals(path));
                if (!isShadowed(entry, path, Language.CONSTANTS + "." + path, changed, target)) {
                    outcomes.add(new Outcome(entry.key(), certain ? Fit.APPLIED : Fit.UNREADABLE, null));
                    changed = ScenarioConstants.with(changed, path, entry.value());
                }
            } else if (hasField(subject, new FieldPath(path, entry.keySpan()).first())) {
                changed = put(changed, subject.kind().fields(), entry, path, target);
            }
        }
        return changed;
    }

    private static boolean hasField(Scenario<?> subject, String name) {
        return subject.kind().language().isEmpty()
                && subject.kind().fields().field(name).isPresent();
    }

    private Value.Mapping put(Value.Mapping fields, Shape.Group shape, Value.Entry entry, String path, Target target) {
        try {
            if (FieldPath.shapeAt(shape, steps(path)) != null && isShadowed(entry, path, path, fields, target)) {
                return fields;
            }
            Value.Mapping changed =
                    new FieldPath(path, entry.keySpan()).put(fields, shape, entry.value(), target.scope());
            outcomes.add(new Outcome(entry.key(), Fit.APPLIED, null));
            return changed;
        } catch (ResultLookup.Pending pending) {
            markAll(Fit.PENDING);
            throw pending;
        } catch (ProblemException refused) {
            Problem problem = refused.problems().get(0);
            if (!problem.span().equals(entry.keySpan())) {
                markAll(Fit.UNREADABLE);
                throw refused;
            }
            if (!path.equals(entry.key()) || !startsWithScenario(path)) {
                outcomes.add(new Outcome(entry.key(), Fit.PARTIAL, problem));
            }
            return fields;
        }
    }

    /** The keys that follow the one at fault are not tried, so nothing is known of them either. */
    private void markAll(Fit fit) {
        entries.forEach(entry -> outcomes.add(new Outcome(entry.key(), fit, null)));
    }

    /** A scenario may have the name of another's field, as a network called `plant` has beside a control loop. */
    private boolean startsWithScenario(String key) {
        List<String> steps = steps(key);
        return steps.size() > 1
                && definitions
                        .notebook()
                        .named(steps.get(0))
                        .filter(cell -> cell.role() == Role.SCENARIO)
                        .flatMap(cell -> Scenario.ifReadable(definitions, cell))
                        .filter(named -> hasField(named, steps.get(1)))
                        .isPresent();
    }

    private static List<String> steps(String path) {
        return List.of(path.split("\\.", -1));
    }

    /**
     * Tells whether the point has its own value for {@code path}, which is written at {@code field}. It may give that value
     * through a parameter, and a sweep of the parameter would show one result under many labels if the field were replaced.
     */
    private boolean isShadowed(Value.Entry entry, String path, String field, Value.Mapping fields, Target target) {
        for (Value.Entry override : target.own()) {
            boolean wins = definitions.hasParameter(override.key())
                    ? dependsOn(fields, steps(field), override.key(), new HashSet<>())
                    : (target.prefix() + path + ".").startsWith(override.key() + ".");
            if (wins) {
                outcomes.add(new Outcome(entry.key(), Fit.SHADOWED, new Problem(override.keySpan(), override.key())));
                return true;
            }
        }
        return false;
    }

    /** Tells whether what stands at the end of {@code steps} comes from a parameter, in whole or in part. */
    private boolean dependsOn(@Nullable Value value, List<String> steps, String parameter, Set<String> seen) {
        if (value == null) {
            return false;
        }
        if (!steps.isEmpty() && !(value instanceof Value.Scalar)) {
            Value inner = value.nearest(steps.get(0));
            return !inner.equals(value) && dependsOn(inner, steps.subList(1, steps.size()), parameter, seen);
        }
        return Reference.within(value)
                .filter(reference -> reference.isParameter() && definitions.hasParameter(reference.name()))
                .anyMatch(reference -> reference.name().equals(parameter)
                        || (seen.add(reference.name())
                                && dependsOn(
                                        Checked.of(() -> definitions.parameter(reference.name(), reference.span()))
                                                .value(),
                                        steps,
                                        parameter,
                                        seen)));
    }
}
