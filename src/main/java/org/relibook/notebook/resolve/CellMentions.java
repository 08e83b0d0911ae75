package org.relibook.notebook.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/**
 * Finds the values that name one cell. They stand under a field that takes such a name, alone or in a list, or belong to
 * a parameter that such a field refers to: its value, its options, and what a solve cell sets or sweeps it to.
 */
public final class CellMentions {
    private static final Set<String> PARAMETER_VALUES = Set.of("value", "options");

    private final Cell target;
    private final Set<String> fields;
    private final Set<String> parameters = new HashSet<>();
    private final Map<String, List<Span>> places = new HashMap<>();

    public CellMentions(Notebook notebook, Cell target) {
        this.target = target;
        fields = fieldsNaming(target.role());
        Map<Cell, Value.Mapping> readable = new HashMap<>();
        for (Cell cell : notebook.body()) {
            if (cell.language().equals("yaml")) {
                Checked.of(cell::parseFields).optional().ifPresent(written -> readable.put(cell, written));
            }
        }
        // A parameter may take its value from another, which then holds names too.
        int known;
        do {
            known = parameters.size();
            places.clear();
            readable.forEach(this::search);
        } while (parameters.size() > known);
    }

    /** The fields whose value is the name of a cell with that role. */
    public static Set<String> fieldsNaming(Role role) {
        return switch (role) {
            case SCENARIO -> Set.of("scenario", Shape.Scenario.FIELD);
            case DATA ->
                Stream.concat(Shape.Data.FIELDS.stream(), Stream.of("overlay")).collect(Collectors.toSet());
            case SOLVE -> Set.of("data", "overlay");
            default -> Set.of();
        };
    }

    /** Each place holds the name, or the name, a dot and a table. */
    public List<Span> in(Cell cell) {
        return places.getOrDefault(cell.id(), List.of());
    }

    private void search(Cell cell, Value.Mapping written) {
        for (Value.Entry entry : written.entries()) {
            if (cell.role() != Role.PARAMS) {
                boolean overrides = cell.role() == Role.SOLVE
                        ? SolveFields.OVERRIDING.contains(entry.key())
                        : cell.role() == Role.CHART && entry.key().equals("where");
                search(entry.value(), isNamingField(entry.key()), overrides);
            } else if (parameters.contains(entry.key()) && entry.value() instanceof Value.Mapping control) {
                control.entries().forEach(part -> search(part.value(), PARAMETER_VALUES.contains(part.key()), false));
            } else {
                search(entry.value(), parameters.contains(entry.key()), false);
            }
        }
    }

    /** Within {@code overrides}, a key may be a parameter's name. */
    private void search(Value value, boolean holdsNames, boolean overrides) {
        if (value instanceof Value.Items items) {
            items.values().forEach(item -> search(item, holdsNames, overrides));
        } else if (value instanceof Value.Mapping mapping) {
            for (Value.Entry entry : mapping.entries()) {
                boolean naming = isNamingField(entry.key()) || (overrides && parameters.contains(entry.key()));
                search(entry.value(), naming, overrides);
            }
        } else if (holdsNames) {
            Reference reference = Reference.of(value);
            if (reference != null && reference.isParameter()) {
                parameters.add(reference.name());
            } else if (value.text().split("\\.", -1)[0].equals(target.name())) {
                places.computeIfAbsent(value.span().cell(), cell -> new ArrayList<>())
                        .add(value.span());
            }
        }
    }

    /** An override's key is a path that ends in the field. */
    private boolean isNamingField(String key) {
        return fields.contains(key.substring(key.lastIndexOf('.') + 1));
    }
}
