package org.relibook.notebook.resolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.relibook.notebook.Role;
import org.relibook.solver.Field;
import org.relibook.solver.Limit;
import org.relibook.solver.ModelKind;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/**
 * This class replaces the name in each reference field with the scenario or the data that it names. Each point of a
 * sweep has its own inliner.
 */
public final class CellInliner {
    /** An adjustment changes the fields of a scenario that is named, before the overrides do. */
    public interface Adjustment {
        Value.Mapping apply(String name, Scenario<?> scenario, Value.Mapping fields);
    }

    /** Text that starts with this stands in for a swept value that names no cell, while the key of a sweep is made. */
    public static final String PLACEHOLDER = "\0";

    /** Scenarios that each name the last one twice double with every cell. */
    private final long maxValues = Limit.EXPANDED_PARTS.value();

    private final Definitions definitions;
    private final Scope scope;
    private final List<Value.Entry> overrides;
    private final Adjustment adjustment;
    private final Set<String> used = new HashSet<>();
    private final Set<String> inlining = new HashSet<>();
    private long values;

    /** The key of each of {@code overrides} is a scenario's name, a dot, and a path into that scenario. */
    public CellInliner(Definitions definitions, Scope scope, List<Value.Entry> overrides) {
        this(definitions, scope, overrides, (name, scenario, fields) -> fields);
    }

    public CellInliner(Definitions definitions, Scope scope, List<Value.Entry> overrides, Adjustment adjustment) {
        this.adjustment = adjustment;
        this.definitions = definitions;
        this.scope = scope;
        this.overrides = overrides;
    }

    /** Inlines the cells that some fields name. Their references with `$` must be resolved already. */
    public Value.Mapping inline(Value.Mapping fields, Shape.Group declared) {
        return entries(fields, declared);
    }

    private Value.Mapping entries(Value.Mapping mapping, Shape parent) {
        List<Value.Entry> entries = new ArrayList<>();
        for (Value.Entry entry : mapping.entries()) {
            Shape shape = FieldPath.shapeAt(parent, List.of(entry.key()));
            entries.add(
                    shape == null ? entry : new Value.Entry(entry.key(), entry.keySpan(), visit(entry.value(), shape)));
        }
        return new Value.Mapping(entries, mapping.span());
    }

    private Value visit(Value value, Shape shape) {
        if (!inlining.isEmpty() && ++values > maxValues) {
            throw new ProblemException(
                    value.span(),
                    "scenarios that name each other expand to more values than " + Limit.EXPANDED_PARTS.describe()
                            + "; nest fewer of them");
        }
        if (shape instanceof Shape.Data) {
            return data(value);
        }
        if (value instanceof Value.Scalar scalar) {
            return scalar(scalar, shape);
        }
        if (value instanceof Value.Items items) {
            Shape item = ReferenceFields.item(shape);
            return item == null || (inlining.isEmpty() && !ReferenceFields.occurIn(item))
                    ? value
                    : new Value.Items(
                            items.values().stream()
                                    .map(each -> visit(each, item))
                                    .toList(),
                            items.span());
        }
        if (value instanceof Value.Mapping mapping) {
            Shape parent = ReferenceFields.entries(mapping, shape);
            return parent == null ? value : entries(mapping, parent);
        }
        return value;
    }

    private Value scalar(Value.Scalar name, Shape shape) {
        List<Shape> forms = ReferenceFields.formsOf(name, shape);
        // In a field that takes other values besides names, a placeholder stands for one of those.
        if (forms.isEmpty()
                || (forms.size() < Shape.forms(shape).size() && name.text().startsWith(PLACEHOLDER))) {
            return name;
        }
        Shape form = forms.stream().filter(each -> fits(name, each)).findFirst().orElse(forms.get(0));
        if (form instanceof Shape.Scenario wanted && name.value() != null) {
            Value.Mapping fields = scenario(name, wanted.kind(), forms);
            boolean ambiguous = Shape.forms(shape).stream()
                    .anyMatch(other -> !other.equals(wanted) && ReferenceFields.entries(fields, other) != null);
            Value kind = Value.Scalar.of(wanted.kind().name(), name.span());
            return ambiguous ? fields.with(new Value.Entry(Scenario.KIND, name.span(), kind)) : fields;
        }
        if (form == Shape.CellName.PICTURE && name.value() != null) {
            // The name stays, once it is known to be a picture's.
            definitions.cell(name.text(), name.span(), Role.PICTURE);
        }
        return form instanceof Shape.Data ? data(name) : name;
    }

    private boolean fits(Value name, Shape form) {
        CellModelLookup.Subject named =
                definitions.references().kinds().byName().get(name.text());
        if (named == null || !(form instanceof Shape.Scenario wanted)) {
            return named != null && named.role() == Role.DATA;
        }
        return named.kind() != null && named.kind().name().equals(wanted.kind().name());
    }

    private Value.Mapping scenario(Value name, ModelKind<?> kind, List<Shape> forms) {
        Scenario<?> scenario = Scenario.of(definitions, definitions.cell(name.text(), name.span(), Role.SCENARIO));
        if (!scenario.kind().name().equals(kind.name())) {
            List<String> kinds = forms.stream()
                    .filter(Shape.Scenario.class::isInstance)
                    .map(form -> ((Shape.Scenario) form).kind().name())
                    .toList();
            throw new ProblemException(
                    name.span(),
                    "`" + name.text() + "` is a `" + scenario.kind().name() + "` scenario; name one of the kind "
                            + Spelling.alternatives(kinds));
        }
        used.add(name.text());
        // Only here does a cycle show if it passes through a name that a parameter or an override holds.
        if (!inlining.add(name.text())) {
            throw new ProblemException(
                    name.span(), "`" + name.text() + "` would contain itself, in a cycle; name another scenario");
        }
        Value.Mapping fields = adjustment.apply(name.text(), scenario, scenario.withParameters(definitions));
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
        Value.Mapping inlined = inline(scope.resolve(fields), kind.fields());
        inlining.remove(name.text());
        return inlined;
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
}
