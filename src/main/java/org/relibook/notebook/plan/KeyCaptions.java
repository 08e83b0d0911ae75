package org.relibook.notebook.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Role;
import org.relibook.notebook.fields.FieldParts;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.FieldPath;
import org.relibook.notebook.resolve.Scenario;
import org.relibook.notebook.resolve.SolveFields;
import org.relibook.solver.Field;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;

/** This class words the keys that lead into a cell's fields, alike for menus, forms, sentences, columns and axes. */
public final class KeyCaptions {
    private final Definitions definitions;
    private final Shape.Group declared;
    private final @Nullable Value written;
    private final List<String> overridden;

    private KeyCaptions(
            Definitions definitions, Shape.Group declared, @Nullable Value written, List<String> overridden) {
        this.definitions = definitions;
        this.declared = declared;
        this.written = written;
        this.overridden = overridden;
    }

    /** Words the paths to a cell's own fields. */
    public static KeyCaptions within(Definitions definitions, Cell cell, Shape.Group declared) {
        return new KeyCaptions(definitions, declared, definitions.written(cell), List.of());
    }

    /** Words the keys under `set`, `cases`, `sweep` and `vary` of {@code cell}, which is {@code solve} or a study of it. */
    public static KeyCaptions ofOverrides(Definitions definitions, Cell solve, Cell cell) {
        Scenario<?> scenario = Checked.<Scenario<?>>of(() -> SolveFields.scenario(definitions, solve))
                .value();
        if (scenario == null) {
            return new KeyCaptions(definitions, Shape.Group.of(), null, List.of());
        }
        Shape.Group options = Checked.of(() -> SolveFields.analysis(scenario.kind(), definitions.written(solve))
                        .options())
                .optional()
                .orElse(Shape.Group.of());
        List<String> overridden = Stream.of(solve, cell)
                .map(definitions::written)
                .flatMap(fields -> Stream.concat(
                        Stream.of("set", "sweep").flatMap(field -> entries(fields.get(field))),
                        entries(fields.get("cases")).flatMap(each -> entries(each.value()))))
                .map(Value.Entry::key)
                .toList();
        return new KeyCaptions(definitions, scenario.kind().fields().and(options), scenario.fields(), overridden);
    }

    private static Stream<Value.Entry> entries(@Nullable Value value) {
        return value instanceof Value.Mapping mapping ? mapping.entries().stream() : Stream.empty();
    }

    public KeyCaption of(String key) {
        return of(List.of(key.split("\\.", -1)));
    }

    public KeyCaption of(List<String> steps) {
        String first = steps.get(0);
        Scenario<?> other = declared.field(first).isPresent() || steps.size() == 1
                ? null
                : definitions
                        .notebook()
                        .named(first)
                        .filter(cell -> cell.role() == Role.SCENARIO)
                        .flatMap(cell -> Scenario.ifReadable(definitions, cell))
                        .orElse(null);
        Walk walk = other == null
                ? new Walk(declared, written, "")
                : new Walk(other.kind().fields(), other.fields(), first + ".");
        for (int depth = other == null ? 0 : 1; depth < steps.size(); depth++) {
            if (!walk.take(steps.get(depth), depth + 1 < steps.size() ? steps.get(depth + 1) : "")) {
                return new KeyCaption("", "", steps.get(steps.size() - 1));
            }
        }
        String words = walk.words();
        String place = other == null ? "" : (words.equals(walk.subject) ? " of " : " in ") + first;
        String unit = walk.field.unit();
        return walk.unitInLabel && !unit.isEmpty()
                ? new KeyCaption(words + place + " (" + unit + ")", "", walk.name)
                : new KeyCaption(words + place, unit, walk.name);
    }

    /** A walk follows a key step by step, through the declarations and the written values. */
    private final class Walk {
        private Field field;
        private @Nullable Value value;
        private String path;
        private boolean inLaw;
        private boolean unitInLabel;
        private String name = "";

        /** The words read "groups: subject of owners, parts". */
        private String subject = "";

        private final List<String> groups = new ArrayList<>();
        private final List<String> owners = new ArrayList<>();
        private final List<String> parts = new ArrayList<>();

        Walk(Shape.Group root, @Nullable Value value, String path) {
            field = Field.optional("", root, "");
            this.value = value;
            this.path = path;
        }

        String words() {
            return groups.stream().map(group -> group + ": ").collect(Collectors.joining())
                    + subject
                    + owners.stream().map(owner -> " of " + owner).collect(Collectors.joining())
                    + parts.stream().map(part -> ", " + part).collect(Collectors.joining());
        }

        /** Returns whether the step leads anywhere. {@code next} is empty after the last one. */
        boolean take(String step, String next) {
            Shape inner = FieldPath.shapeAt(field.shape(), List.of(step));
            if (inner == null) {
                return false;
            }
            Shape.Group group = FieldPath.group(field.shape()).orElse(Shape.Group.of());
            Optional<Field> child = group.field(step);
            boolean named = Shape.forms(field.shape()).stream().anyMatch(Shape.Named.class::isInstance);
            boolean owns = !next.isEmpty()
                    && FieldPath.group(inner)
                            .flatMap(fields -> fields.field(next))
                            .filter(own -> !FieldParts.isLaw(own))
                            .isPresent();
            if (child.isPresent()) {
                enter(child.get(), owns && isShared(group, step, next));
            } else if (!named && step.matches("\\d{1,9}")) {
                item(Integer.parseInt(step), owns);
            } else if (owns) {
                owners.add(0, step);
            } else if (step.matches("\\d+")) {
                parts.add(step);
            } else {
                subject = step;
                name = step;
            }
            if (child.isEmpty()) {
                field = Field.optional(step, inner, "").in(field.unit());
            }
            value = below(value, step);
            path += step + ".";
            return true;
        }

        private void enter(Field child, boolean saysGroup) {
            if (FieldParts.isLaw(child)) {
                inLaw = true;
                field = child.in(field.unit());
                if (child.shape() instanceof Shape.Quantity) {
                    addPart("mean", "mean");
                }
            } else if (inLaw) {
                field = FieldParts.ofLaw(child, field.unit());
                addPart(child.caption().toLowerCase(Locale.ROOT), child.name());
            } else {
                field = FieldParts.withUnitApart(child);
                unitInLabel = child.unit().isEmpty();
                subject = field.caption();
                name = child.name();
                if (saysGroup) {
                    groups.add(subject);
                }
            }
        }

        private void addPart(String words, String suffix) {
            parts.add(words);
            name += "_" + suffix;
        }

        /** People count the items of a list from 1. */
        private void item(int index, boolean owns) {
            List<String> names = FieldParts.itemNames(field);
            if (index < names.size()) {
                addPart(names.get(index), names.get(index));
            } else if (owns) {
                owners.add(0, title(index).orElse(subject + " " + (index + 1)));
            } else {
                boolean isRow = Shape.forms(field.shape()).stream()
                        .anyMatch(form -> form instanceof Shape.ListOf list && list.item() instanceof Shape.ListOf);
                parts.add((isRow ? "row " : "entry ") + (index + 1));
            }
        }

        /** An entry goes by its title only if no other has it, and no override can put another entry in its place. */
        private Optional<String> title(int index) {
            if (!(value instanceof Value.Items list) || index >= list.values().size()) {
                return Optional.empty();
            }
            String entry = path + index + ".";
            return titleField(list.values().get(index))
                    .filter(title -> overridden.stream()
                            .noneMatch(key -> key.equals(SolveFields.SCENARIO)
                                    || entry.startsWith(key + ".")
                                    || (key + ".").startsWith(entry + title.key() + ".")))
                    .map(KeyCaptions::spelled)
                    .filter(title -> !title.contains("$")
                            && list.values().stream()
                                            .flatMap(other -> titleField(other).stream())
                                            .filter(other -> spelled(other).equals(title))
                                            .count()
                                    == 1);
        }
    }

    /** Tells whether a field's name is also used beside its group, so that the group must be named too. */
    private static boolean isShared(Shape.Group parent, String group, String name) {
        return parent.fields().stream()
                .filter(other -> !other.name().equals(group))
                .anyMatch(other -> other.name().equals(name)
                        || FieldPath.group(other.shape())
                                .flatMap(fields -> fields.field(name))
                                .isPresent());
    }

    private static @Nullable Value below(@Nullable Value value, String step) {
        if (value instanceof Value.Items items && step.matches("\\d{1,9}")) {
            int index = Integer.parseInt(step);
            return index < items.values().size() ? items.values().get(index) : null;
        }
        return value instanceof Value.Mapping mapping ? mapping.get(step) : null;
    }

    /** An entry is known by its name, or else by the names that it lists, as a link is by its two nodes. */
    private static Optional<Value.Entry> titleField(Value entry) {
        return Stream.concat(
                        entries(entry).filter(field -> field.key().equals("name")),
                        entries(entry)
                                .filter(field -> field.value() instanceof Value.Items list
                                        && list.values().stream()
                                                .anyMatch(item -> item instanceof Value.Scalar scalar
                                                        && scalar.value() instanceof String)))
                .findFirst();
    }

    private static String spelled(Value.Entry title) {
        return title.value() instanceof Value.Items names
                ? names.values().stream().map(Value::text).collect(Collectors.joining(" → "))
                : title.value().text();
    }
}
