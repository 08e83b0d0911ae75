package org.relibook.notebook.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.sampling.RandomVariableReader;
import org.relibook.solver.Decimals;
import org.relibook.solver.Field;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;

/**
 * A variant is one of the forms that a field's value can take, such as a fixed number or one law of a random quantity.
 *
 * @param law the field under which a law's parameters stand, or null if the variant is not a law
 */
record Variant(
        String name, String label, Shape shape, @Nullable Field law) {
    private static final int NAMED_IN_LABEL = 4;

    /** Lists the variants of a shape. It has none if one control can take all its values. */
    static List<Variant> of(Shape declared) {
        List<Shape> forms = Shape.forms(declared);
        List<Shape> lines = forms.stream().filter(Variant::fitsOnLine).toList();
        List<Variant> variants = new ArrayList<>();
        if (!lines.isEmpty()) {
            Shape line = lines.size() == 1 ? lines.get(0) : new Shape.Either(lines);
            variants.add(new Variant("fixed", line instanceof Shape.Quantity ? "fixed" : "as typed", line, null));
        }
        for (Shape form : forms) {
            if (form instanceof Shape.Group group) {
                addGroup(group, variants);
            } else if (!fitsOnLine(form)) {
                boolean isList = form instanceof Shape.ListOf;
                variants.add(new Variant(isList ? "rows" : "entries", isList ? "a table" : "by name", form, null));
            }
        }
        return variants.size() > 1 ? variants : List.of();
    }

    private static void addGroup(Shape.Group group, List<Variant> variants) {
        Predicate<Field> isLaw = field -> RandomVariableReader.NAMED
                .field(field.name())
                .filter(law -> law.shape().equals(field.shape()))
                .isPresent();
        List<Field> others = group.fields().stream().filter(isLaw.negate()).toList();
        if (!others.isEmpty()) {
            String label = others.stream()
                    .limit(NAMED_IN_LABEL)
                    .map(field -> field.caption().toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining(", ", "", others.size() > NAMED_IN_LABEL ? "…" : ""));
            variants.add(new Variant("fields", label, new Shape.Group(others), null));
        }
        group.fields().stream()
                .filter(isLaw)
                .forEach(law -> variants.add(new Variant(law.name(), law.name(), law.shape(), law)));
    }

    /** A list of groups or of lists is a table, and any other list is typed on one line. */
    static boolean fitsOnLine(Shape shape) {
        if (shape instanceof Shape.ListOf list) {
            return !(list.item() instanceof Shape.ListOf)
                    && Shape.forms(list.item()).stream().allMatch(Variant::fitsOnLine);
        }
        return !(shape instanceof Shape.Group || shape instanceof Shape.Named);
    }

    /** Finds the variant in which a part's value is written. */
    static Optional<Variant> holding(Part part, List<Variant> variants) {
        return variants.stream()
                .filter(variant -> part.isEmpty() ? variant.law == null : variant.holds(part.value))
                .max(Comparator.comparing(variant -> !part.isEmpty() && variant.law != null));
    }

    private boolean holds(@Nullable Value value) {
        if (value instanceof Value.Mapping mapping) {
            return law == null
                    ? shape instanceof Shape.Group || shape instanceof Shape.Named
                    : mapping.keys().equals(List.of(name));
        }
        return law == null
                && (value instanceof Value.Items
                        ? Shape.forms(shape).stream().anyMatch(Shape.ListOf.class::isInstance)
                        : fitsOnLine(shape));
    }

    /** Returns the YAML with which this variant starts. It takes over what it can of the old value, and invents nothing. */
    String start(@Nullable Value old) {
        if (law != null) {
            return "{" + name + ": " + withNumber(typicalNumber(old)) + "}";
        }
        if (shape instanceof Shape.ListOf list && !fitsOnLine(shape)) {
            return old instanceof Value.Mapping && list.item() instanceof Shape.Group
                    ? "[" + YamlText.write(old) + "]"
                    : "[]";
        }
        if (shape instanceof Shape.Group
                && old instanceof Value.Items rows
                && !rows.values().isEmpty()
                && rows.values().get(0) instanceof Value.Mapping first) {
            return YamlText.write(first);
        }
        return withNumber(typicalNumber(old));
    }

    private String withNumber(Optional<Value> number) {
        if (shape instanceof Shape.Group || shape instanceof Shape.Named) {
            return "{}";
        }
        Shape item = shape instanceof Shape.ListOf list ? list.item() : shape;
        String yaml = number.filter(value -> Reference.of(value) != null
                        || (((Value.Scalar) value).value() instanceof Double given && FieldText.admits(item, given)))
                .map(YamlText::write)
                .orElse("null");
        if (shape instanceof Shape.ListOf list) {
            int copies = yaml.equals("null") ? 0 : Math.max(1, list.minSize());
            return "[" + String.join(", ", Collections.nCopies(copies, yaml)) + "]";
        }
        return yaml;
    }

    /** Gives a fixed value, a law's only parameter, or the mean of a list of numbers. */
    private static Optional<Value> typicalNumber(@Nullable Value value) {
        if (value instanceof Value.Mapping law) {
            return law.entries().size() == 1
                            && RandomVariableReader.NAMED.names().containsAll(law.keys())
                    ? typicalNumber(law.entries().get(0).value())
                    : Optional.empty();
        }
        if (!(value instanceof Value.Items items)) {
            return Optional.ofNullable(value);
        }
        double mean = items.values().stream()
                .mapToDouble(item -> item instanceof Value.Scalar scalar && scalar.value() instanceof Double number
                        ? number
                        : Double.NaN)
                .average()
                .orElse(Double.NaN);
        return Double.isFinite(mean)
                ? Optional.of(Value.Scalar.of(Decimals.round(mean, 6), FieldText.NOWHERE))
                : Optional.empty();
    }
}
