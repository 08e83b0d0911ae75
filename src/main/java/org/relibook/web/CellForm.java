package org.relibook.web;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Chart;
import org.relibook.notebook.Edit;
import org.relibook.notebook.YamlText;
import org.relibook.run.NotebookState;
import org.relibook.solver.Field;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;
import org.relibook.solver.Value;

/** A solve or chart cell as a form, drawn from the declaration of its fields. */
final class CellForm extends Widget<List<CellForm.Control>> {
    private static final long serialVersionUID = 1;

    /** Shown at once; the others wait behind "More" until they have a value. */
    private static final Set<String> PROMINENT = Set.of("analysis", "sweep", "type", "series", "time", "by", "runs");

    enum Kind {
        ONE,
        MANY,
        ENTRIES,
        TEXT,
        CODE,
        YAML
    }

    /** An entry of a group takes two {@code values}, its key and its YAML. {@code written} is the whole field. */
    record Control(
            String name,
            Kind kind,
            String help,
            String fallback,
            boolean required,
            boolean prominent,
            List<String> options,
            List<String> values,
            String written) {}

    /** {@code base} is the field as written when the user started on it. */
    record Change(String name, List<String> values, String base) {}

    private final transient Editing editing;
    private final String id;
    private transient List<Control> controls = List.of();

    CellForm(String id, Editing editing) {
        super("rb-form");
        this.id = id;
        this.editing = editing;
        on("field", Change.class, this::change);
    }

    void show(Cell cell, NotebookState state) {
        Value.Mapping written = state.definitions().written(cell);
        controls = state.assistant().form(cell).fields().stream()
                .map(field -> control(field, written.get(field.name())))
                .toList();
        show(controls);
    }

    private static Control control(Field field, @Nullable Value value) {
        Kind kind = field.shape() instanceof Shape.Text
                ? Kind.TEXT
                : field.shape() instanceof Shape.Code ? Kind.CODE : Kind.YAML;
        List<String> options = List.of();
        for (Shape form : Shape.forms(field.shape())) {
            if (form instanceof Shape.Choice choice) {
                kind = Kind.ONE;
                options = choice.options();
            } else if (form instanceof Shape.ListOf list && list.item() instanceof Shape.Choice choice) {
                kind = Kind.MANY;
                options = choice.options();
            } else if (form instanceof Shape.Group || form instanceof Shape.Named) {
                kind = Kind.ENTRIES;
                options = form instanceof Shape.Group group ? group.names() : List.of();
            }
        }
        String written = value == null ? "" : YamlText.write(value);
        if ((kind == Kind.ENTRIES && value != null && !(value instanceof Value.Mapping))
                || (kind == Kind.ONE && value instanceof Value.Items)) {
            kind = Kind.YAML;
        }
        String fallback = field.name().equals("analysis") && !options.isEmpty()
                ? options.get(0)
                : Objects.toString(field.fallback(), "");
        return new Control(
                field.name(),
                kind,
                field.help(),
                fallback,
                field.required(),
                field.required() || kind == Kind.CODE || PROMINENT.contains(field.name()),
                options,
                value == null ? List.of() : values(kind, value),
                written);
    }

    private static List<String> values(Kind kind, Value value) {
        return switch (kind) {
            case ONE, TEXT, CODE -> List.of(value.text());
            case MANY ->
                value instanceof Value.Items items
                        ? items.values().stream().map(Value::text).toList()
                        : List.of(value.text());
            case ENTRIES ->
                ((Value.Mapping) value)
                        .entries().stream()
                                .flatMap(entry -> Stream.of(entry.key(), YamlText.write(entry.value())))
                                .toList();
            case YAML -> List.of(YamlText.write(value));
        };
    }

    private void change(Change change) {
        editing.refresh();
        Control control = controls.stream()
                .filter(known -> known.name().equals(change.name()))
                .findFirst()
                .orElse(null);
        if (control == null || !control.written().equals(change.base())) {
            editing.toast()
                    .say("Not changed: `" + change.name() + "` was changed elsewhere while you were editing it.");
            return;
        }
        NotebookState state = editing.state();
        Optional<Table> table = change.name().equals("data") && !change.values().isEmpty()
                ? state.assistant().table(change.values().get(0))
                : Optional.empty();
        // Another table has other columns, so the chart starts afresh.
        table.ifPresentOrElse(
                chosen ->
                        editing.replaceSource(id, Chart.suggest(change.values().get(0), chosen)),
                () -> editing.apply(new Edit.SetField(id, change.name(), yaml(control, change.values()))));
    }

    private static String yaml(Control control, List<String> values) {
        if (values.stream().allMatch(String::isBlank)) {
            return "";
        }
        return switch (control.kind()) {
            case YAML -> values.get(0).strip();
            case CODE -> "|\n" + values.get(0).strip().indent(2).stripTrailing();
            case ONE, TEXT -> YamlText.quote(values.get(0));
            case MANY ->
                values.size() == 1 && control.name().equals("y")
                        ? YamlText.quote(values.get(0))
                        : values.stream().map(YamlText::quote).collect(Collectors.joining(", ", "[", "]"));
            case ENTRIES ->
                IntStream.range(0, values.size() / 2)
                        .mapToObj(index -> "\n  " + YamlText.quote(values.get(2 * index)) + ": "
                                + bracketed(
                                        control.name(),
                                        values.get(2 * index + 1).strip()))
                        .collect(Collectors.joining());
        };
    }

    /** In a form, "1, 2, 4" is as good as a list, and "a: 1, b: 2" as a group. */
    private static String bracketed(String field, String typed) {
        if (typed.startsWith("[") || typed.startsWith("{") || typed.startsWith("\"") || typed.matches("\\$[^,]*")) {
            return typed;
        }
        if (typed.contains(": ")) {
            return "{" + typed + "}";
        }
        return field.equals("sweep") || typed.contains(",") ? "[" + typed + "]" : typed;
    }
}
