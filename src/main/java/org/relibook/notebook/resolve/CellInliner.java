package org.relibook.notebook.resolve;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.relibook.notebook.Role;
import org.relibook.solver.Field;
import org.relibook.solver.ModelKind;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;

/** Puts the scenario or the data that a field names in the place of that name. Each point of a sweep has its own. */
public final class CellInliner {
    private final Definitions definitions;
    private final Scope scope;
    private final List<Value.Entry> overrides;
    private final Set<String> used = new HashSet<>();

    /** The key of each of {@code overrides} is a scenario's name, a dot, and a path into that scenario. */
    public CellInliner(Definitions definitions, Scope scope, List<Value.Entry> overrides) {
        this.definitions = definitions;
        this.scope = scope;
        this.overrides = overrides;
    }

    /** {@code fields} have their references resolved already. */
    public Value.Mapping inline(Value.Mapping fields, Shape.Group declared) {
        return new Value.Mapping(
                fields.entries().stream()
                        .map(entry -> new Value.Entry(
                                entry.key(),
                                entry.keySpan(),
                                declared.field(entry.key())
                                        .map(field -> inline(entry.value(), field.shape()))
                                        .orElse(entry.value())))
                        .toList(),
                fields.span());
    }

    private Value inline(Value value, Shape shape) {
        if (value instanceof Value.Mapping mapping && shape instanceof Shape.Group group) {
            return inline(mapping, group);
        }
        if (value instanceof Value.Scalar name && name.value() != null && shape instanceof Shape.Scenario wanted) {
            return scenario(name, wanted.kind());
        }
        return shape instanceof Shape.Data ? data(value) : value;
    }

    private Value scenario(Value name, ModelKind<?> kind) {
        Scenario<?> scenario = Scenario.of(definitions, definitions.cell(name.text(), name.span(), Role.SCENARIO));
        if (!scenario.kind().name().equals(kind.name())) {
            throw new ProblemException(
                    name.span(),
                    "`" + name.text() + "` is a `" + scenario.kind().name() + "` scenario; name one of the kind `"
                            + kind.name() + "`");
        }
        used.add(name.text());
        Value.Mapping fields = scenario.fields();
        String prefix = name.text() + ".";
        for (Value.Entry override : overrides) {
            if (override.key().startsWith(prefix)) {
                // Under its name, so that a message about the path spells it as the user did.
                Value.Mapping named =
                        new Value.Mapping(List.of(new Value.Entry(name.text(), name.span(), fields)), name.span());
                fields = (Value.Mapping) new FieldPath(override.key(), override.keySpan())
                        .put(
                                named,
                                Shape.Group.of(Field.optional(name.text(), kind.fields(), "")),
                                override.value(),
                                scope)
                        .nearest(name.text());
            }
        }
        return inline(scope.resolve(fields), kind.fields());
    }

    private Value data(Value name) {
        return new Value.Rows(
                definitions.measurements(definitions.cell(name.text(), name.span(), Role.DATA)), name.span());
    }

    public void requireAllOverridesUsed() {
        for (Value.Entry override : overrides) {
            String name = new FieldPath(override.key(), override.keySpan()).first();
            if (!used.contains(name)) {
                throw new ProblemException(
                        override.keySpan(),
                        "this cell's scenario does not use `" + name
                                + "`; override only its own fields, or those of a scenario that it names");
            }
        }
    }

    /** The names of cells within fields as written, or within overrides of such fields. */
    public static Stream<Value> names(Value value) {
        if (value instanceof Value.Items items) {
            return items.values().stream().flatMap(CellInliner::names);
        }
        if (!(value instanceof Value.Mapping mapping)) {
            return Stream.empty();
        }
        return mapping.entries().stream().flatMap(entry -> {
            String field = entry.key().substring(entry.key().lastIndexOf('.') + 1);
            if (!field.equals(Shape.Scenario.FIELD) && !Shape.Data.FIELDS.contains(field)) {
                return names(entry.value());
            }
            return entry.value() instanceof Value.Items swept ? swept.values().stream() : Stream.of(entry.value());
        });
    }
}
