package org.relibook.solver;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.relibook.solver.Value.Entry;
import org.relibook.solver.Value.Items;
import org.relibook.solver.Value.Mapping;
import org.relibook.solver.Value.Scalar;

/** This class checks a value against its declaration, collects every fault, and fills in the defaults. */
final class Validation {
    private static final Pattern POWER_OF_TEN = Pattern.compile("10(\\^|\\*\\*|[⁻⁺⁰¹²³⁴-⁹])");

    private static final Shape.Group KIND = Shape.Group.of(Field.optional("kind", Shape.TEXT, ""));

    private final List<Problem> problems = new ArrayList<>();

    private Validation() {}

    static Value check(Value value, Shape shape, String name) {
        Validation validation = new Validation();
        Value checked = validation.visit(value, shape, name);
        ProblemException.throwIfAny(validation.problems);
        return checked;
    }

    static Value lenient(Value value, Shape shape) {
        return new Validation().visit(value, shape, "");
    }

    private Value visit(Value value, Shape declared, String name) {
        Shape shape = formFor(value, declared);
        if (shape instanceof Shape.Anything || shape instanceof Shape.Data) {
            return value;
        }
        if (value instanceof Mapping mapping && shape instanceof Shape.Scenario used) {
            Shape.Group fields = used.kind().fields();
            return group(
                    mapping, declared instanceof Shape.Either && hasKind(mapping, used) ? fields.and(KIND) : fields);
        }
        if (value instanceof Mapping mapping && shape instanceof Shape.Group group) {
            return group(mapping, group);
        }
        if (value instanceof Mapping mapping && shape instanceof Shape.Named named) {
            List<Entry> entries = new ArrayList<>(mapping.entries().size());
            for (Entry entry : mapping.entries()) {
                entries.add(entry(entry, named.item()));
            }
            return new Mapping(entries, value.span());
        }
        if (value instanceof Items items && shape instanceof Shape.ListOf list) {
            int size = items.values().size();
            if (size < list.minSize()) {
                report(
                        value.span(),
                        "`" + name + "` has " + (size == 1 ? "1 entry" : size + " entries") + "; it needs at least "
                                + list.minSize());
            }
            List<Value> checked = new ArrayList<>(size);
            for (Value item : items.values()) {
                checked.add(visit(item, list.item(), name + "." + checked.size()));
            }
            return new Items(checked, value.span());
        }
        if (value instanceof Scalar scalar && scalar.value() != null && admits(shape, scalar)) {
            return isText(shape) ? Scalar.of(scalar.text(), scalar.span()) : scalar;
        }
        report(
                value.span(),
                "`" + name + "` is " + quote(value) + "; it must be " + declared.describe() + hint(value, shape));
        return value;
    }

    private static Shape formFor(Value value, Shape declared) {
        if (!(declared instanceof Shape.Either)) {
            return declared;
        }
        for (Shape form : Shape.forms(declared)) {
            if ((value instanceof Scalar scalar && admits(form, scalar))
                    || (value instanceof Value.Rows && form instanceof Shape.Data)
                    || (value instanceof Mapping mapping
                            && form instanceof Shape.Scenario used
                            && hasKind(mapping, used))) {
                return form;
            }
        }
        for (Shape form : Shape.forms(declared)) {
            boolean isList = form instanceof Shape.ListOf;
            boolean isGroup = form instanceof Shape.Group || form instanceof Shape.Named;
            if (isList == (value instanceof Items) && isGroup == (value instanceof Mapping)) {
                return form;
            }
        }
        return Shape.forms(declared).stream()
                .filter(form -> value instanceof Mapping && form instanceof Shape.Scenario)
                .findFirst()
                .orElse(declared);
    }

    private static boolean hasKind(Mapping mapping, Shape.Scenario used) {
        Value kind = mapping.get("kind");
        return kind != null && kind.text().equals(used.kind().name());
    }

    private static boolean admits(Shape shape, Scalar scalar) {
        if (shape instanceof Shape.Quantity quantity) {
            return scalar.value() instanceof Double number && quantity.admits(number);
        }
        if (shape instanceof Shape.Choice choice) {
            return scalar.value() instanceof String text && choice.options().contains(text);
        }
        return shape instanceof Shape.Flag ? scalar.value() instanceof Boolean : isText(shape);
    }

    private static boolean isText(Shape shape) {
        return shape instanceof Shape.Text || shape instanceof Shape.Code || shape instanceof Shape.CellName;
    }

    private Entry entry(Entry entry, Shape shape) {
        return new Entry(entry.key(), entry.keySpan(), visit(entry.value(), shape, entry.key()));
    }

    private Mapping group(Mapping mapping, Shape.Group group) {
        List<Entry> entries = new ArrayList<>();
        Set<String> misspelled = new HashSet<>();
        Set<String> given = null;
        for (Entry entry : mapping.entries()) {
            Optional<Field> field = group.field(entry.key());
            if (field.isPresent()) {
                entries.add(entry(entry, field.get().shape()));
            } else {
                entries.add(entry);
                given = given == null ? Set.copyOf(mapping.keys()) : given;
                Spelling.fieldMeant(entry.key(), group, given).ifPresent(misspelled::add);
                report(
                        entry.keySpan(),
                        "unknown field `" + entry.key() + "`; " + unknownFieldAdvice(entry.key(), group, given));
            }
        }
        Span start = Span.at(
                mapping.span().cell(), mapping.span().line(), mapping.span().column());
        for (Field field : group.fields()) {
            if (mapping.entry(field.name()) != null) {
                continue;
            }
            if (field.fallback() != null && field.shape() instanceof Shape.Group inner) {
                entries.add(new Entry(field.name(), start, group(new Mapping(List.of(), start), inner)));
            } else if (field.fallback() != null) {
                entries.add(new Entry(field.name(), start, Scalar.of(field.fallback(), start)));
            } else if (field.required() && !misspelled.contains(field.name())) {
                report(start, "`" + field.name() + "` is missing; add it, as " + field.summary());
            }
        }
        return new Mapping(entries, mapping.span());
    }

    private static String unknownFieldAdvice(String key, Shape.Group group, Set<String> given) {
        int colon = key.indexOf(':');
        return colon > 0 && group.field(key.substring(0, colon)).isPresent()
                ? "put a space after the colon"
                : Spelling.fieldAdvice(key, group, given);
    }

    private static String quote(Value value) {
        if (value instanceof Scalar scalar && scalar.value() == null) {
            return "empty";
        }

        String shown = "`" + Spelling.shortened(value.text()) + "`";
        return value instanceof Scalar scalar && scalar.value() instanceof String ? "the text " + shown : shown;
    }

    private static boolean takesLaws(Shape shape) {
        return Shape.forms(shape).stream()
                .anyMatch(form ->
                        form instanceof Shape.Group group && group.names().containsAll(List.of("uniform", "choice")));
    }

    /** A list in place of a random quantity may be meant as a range or as a choice, so both are shown. */
    private static String lawHint(Items items) {
        List<Double> numbers = items.values().stream()
                .map(item ->
                        item instanceof Scalar scalar && scalar.value() instanceof Double number ? number : Double.NaN)
                .toList();
        boolean usable = !numbers.isEmpty() && numbers.stream().allMatch(Double::isFinite);
        boolean range = usable && numbers.size() == 2 && numbers.get(0) <= numbers.get(1);
        return "; for any value in a range write `{uniform: " + (range ? items.text() : "[low, high]")
                + "}`, and for one of several values `{choice: "
                + (usable ? Spelling.shortened(items.text()) : "[1, 2, 5]") + "}`";
    }

    private static String hint(Value value, Shape shape) {
        if (value instanceof Items items && takesLaws(shape)) {
            return lawHint(items);
        }
        if (shape instanceof Shape.Group group && !group.fields().isEmpty()) {
            return ", such as `{" + group.names().get(0) + ": …}`";
        }
        if (shape instanceof Shape.ListOf) {
            return ", in square brackets";
        }
        if (value instanceof Scalar scalar && scalar.value() instanceof Double number) {
            if (shape.equals(Shape.PROBABILITY) && number > 1 && number <= 100) {
                return " (for " + scalar.text() + "%, write " + Decimals.rounded(number / 100, 14) + ")";
            }
            if (shape instanceof Shape.Quantity quantity
                    && quantity.max() == Integer.MAX_VALUE
                    && number > quantity.max()) {
                return " to " + Integer.MAX_VALUE;
            }
        }
        if (shape instanceof Shape.Quantity
                && value instanceof Scalar scalar
                && POWER_OF_TEN.matcher(scalar.text()).find()) {
            return " (write a power of ten as in `2.5e-6`)";
        }
        return "";
    }

    private void report(Span span, String message) {
        problems.add(new Problem(span, message));
    }
}
