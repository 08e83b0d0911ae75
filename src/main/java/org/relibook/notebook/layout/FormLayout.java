package org.relibook.notebook.layout;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.fields.FieldParts;
import org.relibook.notebook.layout.FormField.Control;
import org.relibook.notebook.layout.FormField.Message;
import org.relibook.notebook.layout.FormField.Option;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.yaml.YamlPath;
import org.relibook.solver.Field;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;

/** This class lays out a scenario's fields as {@link Part}s, by their declarations and their written values. */
final class FormLayout {
    private static final List<Option> FLAGS = List.of(new Option("true", "yes", ""), new Option("false", "no", ""));

    private final ViewState view;
    private final Surroundings surroundings;
    private final ProblemPlaces problems;
    private final TableLayout tables;

    /** If {@code allRows}, tables are laid out in full, so that an edit finds its row on any page. */
    FormLayout(ViewState view, Surroundings surroundings, ProblemPlaces problems, boolean allRows) {
        this.view = view;
        this.surroundings = surroundings;
        this.problems = problems;
        tables = new TableLayout(view, problems, this::fillCell, allRows);
    }

    Part root(Shape.Group declared, Value.Mapping written) {
        Part root = new Part(
                null,
                "",
                YamlPath.ROOT,
                Field.required("", declared, ""),
                written.filter(key -> !key.equals(ScenarioForm.KIND)));
        group(root, declared);
        return root;
    }

    /** Declares a field that is written although the scenario does not take it, so that it can be mended or removed. */
    static Field unknown(String name) {
        return Field.optional(name, Shape.ANYTHING, "").labelled(name);
    }

    static Option offer(Field field) {
        return new Option(field.name(), field.caption(), field.help());
    }

    /** A part takes its messages after its children have, so that each stands at the innermost field. */
    private void fill(Part part) {
        Shape shape = part.field.shape();
        List<Variant> variants = Variant.of(shape);
        Optional<Variant> variant = Variant.holding(part, variants);
        boolean takesFields = part.isEmpty() || part.value instanceof Value.Mapping;
        boolean takesItems = part.isEmpty() || part.value instanceof Value.Items;
        if (variant.isPresent()) {
            variant(part, variants, variant.get());
        } else if (shape instanceof Shape.Group group && takesFields) {
            group(part, group);
        } else if (shape instanceof Shape.Named named && takesFields) {
            named(part, named);
        } else if (shape instanceof Shape.ListOf list && takesItems && !Variant.fitsOnLine(list)) {
            tables.fill(part, list);
        } else if (!(shape instanceof Shape.ListOf list && takesItems && tuple(part, list))) {
            leaf(part);
            if (part.control == Control.NUMBER) {
                part.options = words(shape);
            }
        }
        part.messages = problems.take(part.path);
        if (part.control == Control.TUPLE) {
            nameItemsInMessages(part);
        }
    }

    /** The text has a list where the form has a field for each item, so messages must speak of those fields. */
    private static void nameItemsInMessages(Part tuple) {
        List<Part> empty = tuple.children.stream().filter(Part::isEmpty).toList();
        if (Stream.concat(Stream.of(tuple), empty.stream()).anyMatch(part -> !part.messages.isEmpty())
                && !empty.isEmpty()) {
            empty.forEach(item -> item.messages = List.of());
            tuple.messages = List.of(new Message(false, "Fill in " + labels(empty)));
        }
        tuple.messages = tuple.messages.stream()
                .map(message -> message.text().endsWith("in rising order")
                        ? new Message(false, "Give " + labels(tuple.children) + " in rising order")
                        : message)
                .toList();
    }

    private static String labels(List<Part> parts) {
        return parts.stream()
                .map(part -> part.label)
                .collect(Collectors.joining(", "))
                .replaceFirst(", (?=[^,]*$)", " and ");
    }

    private void fillCell(Part cell) {
        leaf(cell);
        cell.messages = problems.take(cell.path);
    }

    private void group(Part part, Shape.Group group) {
        part.control = Control.GROUP;
        Value.Mapping written = written(part);
        for (Field field : group.fields()) {
            Value value = written.get(field.name());
            openChoicesOfColumns(part, field);
            if (problems.misses(part.path.key(field.name()))) {
                view.opened.add(part.idOf(field.name()));
            }
            if (field.required() || value != null || view.opened.contains(part.idOf(field.name()))) {
                Part child = part.add(field.name(), part.path.key(field.name()), field, value);
                child.removable = !field.required();
                fill(child);
            } else {
                part.offers.add(offer(field));
            }
        }
        for (Value.Entry entry : written.entries()) {
            if (group.field(entry.key()).isEmpty()) {
                Part child = part.add(entry.key(), part.path.key(entry.key()), unknown(entry.key()), entry.value());
                child.removable = true;
                child.renamable = true;
                fill(child);
            }
        }
    }

    /** Where a problem asks which column is meant, the choice is shown without being added first. */
    private void openChoicesOfColumns(Part part, Field field) {
        boolean holdsOne = field.shape() instanceof Shape.Group inner
                && inner.fields().stream().anyMatch(choice -> isAskedFor(field, choice));
        if (holdsOne || isAskedFor(part.field, field)) {
            view.opened.add(part.idOf(field.name()));
        }
    }

    private boolean isAskedFor(Field group, Field choice) {
        return choice.columnOf() != null && problems.asksFor(group.name(), choice.name());
    }

    private void named(Part part, Shape.Named named) {
        part.control = Control.NAMED;
        Value.Mapping written = written(part);
        Iterator<String> keys = view.rowKeys(part.id, written.keys()).iterator();
        for (Value.Entry entry : written.entries()) {
            Field field = Field.required(entry.key(), named.item(), "")
                    .in(part.field.unit())
                    .labelled(entry.key());
            Part child = part.add(keys.next(), part.path.key(entry.key()), field, entry.value());
            child.removable = true;
            child.renamable = true;
            fill(child);
        }
    }

    private static Value.Mapping written(Part part) {
        return part.value instanceof Value.Mapping mapping ? mapping : new Value.Mapping(List.of(), FieldText.NOWHERE);
    }

    private void variant(Part part, List<Variant> variants, Variant chosen) {
        part.control = Control.VARIANT;
        part.text = chosen.name();
        part.options = variants.stream()
                .map(variant -> new Option(variant.name(), variant.label(), ""))
                .toList();
        Field law = chosen.law();
        Field own = FieldParts.withUnitApart(part.field);
        Part body = law == null
                ? part.add(
                        chosen.name(),
                        part.path,
                        new Field(own.name(), chosen.shape(), "", own.unit(), own.required(), own.fallback()),
                        part.value)
                : part.add(
                        chosen.name(),
                        part.path.key(law.name()),
                        Field.required(own.name(), inUnit(law.shape(), own.unit()), law.help())
                                .in(own.unit()),
                        written(part).get(law.name()));
        body.label = "";
        fill(body);
        if (law != null && body.control == Control.GROUP && body.offers.isEmpty()) {
            body.control = Control.TUPLE;
        }
    }

    private static Shape inUnit(Shape law, String unit) {
        return law instanceof Shape.Group group
                ? new Shape.Group(group.fields().stream()
                        .map(parameter -> FieldParts.ofLaw(parameter, unit))
                        .toList())
                : law;
    }

    /** Returns whether the list could be laid out with a field for each item. */
    private boolean tuple(Part part, Shape.ListOf list) {
        List<String> names = FieldParts.itemNames(part.field);
        List<Value> items = part.items();
        if (names.isEmpty() || items.size() > names.size()) {
            return false;
        }
        part.control = Control.TUPLE;
        for (int index = 0; index < names.size(); index++) {
            Field field = Field.required(names.get(index), list.item(), "").in(part.field.unit());
            fillCell(part.add(
                    field.name(), part.path.index(index), field, index < items.size() ? items.get(index) : null));
        }
        return true;
    }

    private void leaf(Part part) {
        Shape shape = part.field.shape();
        Value value = part.value;
        part.text = FieldText.show(value);
        boolean isScalar = value == null || value instanceof Value.Scalar;
        boolean isReference = value != null && Reference.of(value) != null;
        if (value != null) {
            part.present = Reference.within(value)
                    .map(reference -> surroundings.presentValue(
                            "$" + reference.name() + (reference.isParameter() ? "" : "." + reference.path())))
                    .filter(present -> !present.isEmpty())
                    .collect(Collectors.joining(", "));
        }
        List<Option> columns = columns(part);
        if (shape instanceof Shape.Code || part.text.contains("\n")) {
            part.control = Control.CODE;
        } else if (isScalar && !isReference && !columns.isEmpty()) {
            part.control = Control.CHOICE;
            part.options = columns;
        } else if (isScalar && !isReference && isChoice(shape)) {
            part.control = Control.CHOICE;
            part.options = shape instanceof Shape.Flag ? FLAGS : options(shape);
        } else if (isScalar && Shape.forms(shape).stream().anyMatch(Shape.Quantity.class::isInstance)) {
            part.control = Control.NUMBER;
        }
    }

    /** Lists the headings that a field may name, or none while its scenario names no data cell. */
    private List<Option> columns(Part part) {
        Field.ColumnOf data = part.field.columnOf();
        if (data == null) {
            return List.of();
        }
        Part root = part;
        while (root.parent != null) {
            root = root.parent;
        }
        List<String> headings = written(root).get(data.dataField()) instanceof Value.Scalar cell
                ? surroundings.headings(cell.text())
                : List.of();
        return Stream.concat(headings.stream(), headings.isEmpty() ? Stream.empty() : data.words().stream())
                .distinct()
                .map(name -> new Option(name, name, ""))
                .toList();
    }

    private static boolean isChoice(Shape shape) {
        return shape instanceof Shape.Flag
                || Shape.forms(shape).stream()
                        .allMatch(form -> form instanceof Shape.Choice
                                || form == Shape.CellName.PICTURE
                                || form instanceof Shape.Data
                                || form instanceof Shape.Scenario);
    }

    /** Lists the words that a field takes in place of a number. */
    private List<Option> words(Shape shape) {
        return Shape.forms(shape).stream()
                .filter(Shape.Choice.class::isInstance)
                .flatMap(choice -> options(choice).stream())
                .toList();
    }

    private List<Option> options(Shape shape) {
        return Shape.forms(shape).stream()
                .flatMap(form -> (form instanceof Shape.Choice choice ? choice.options() : surroundings.cellNames(form))
                        .stream())
                .map(name -> new Option(name, name, ""))
                .toList();
    }
}
