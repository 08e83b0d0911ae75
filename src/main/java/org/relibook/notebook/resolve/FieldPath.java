package org.relibook.notebook.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Field;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/** A field path is a dotted path through declared fields, such as `paths.0.slots`. */
public record FieldPath(String key, Span span) {
    private List<String> steps() {
        return List.of(key.split("\\.", -1));
    }

    public String first() {
        return steps().get(0);
    }

    /** Returns the declaration at the end of the path, if that is a field. */
    public Optional<Field> field(Shape root) {
        List<String> steps = steps();
        Shape parent = shapeAt(root, steps.subList(0, steps.size() - 1));
        return parent == null
                ? Optional.empty()
                : group(parent).flatMap(group -> group.field(steps.get(steps.size() - 1)));
    }

    public static Optional<Shape.Group> group(Shape shape) {
        return Shape.forms(shape).stream()
                .filter(Shape.Group.class::isInstance)
                .map(Shape.Group.class::cast)
                .findFirst();
    }

    public static @Nullable Shape shapeAt(Shape root, List<String> steps) {
        Shape shape = root;
        for (int index = 0; index < steps.size() && shape != null; index++) {
            shape = child(shape, steps.get(index));
        }
        return shape;
    }

    private static @Nullable Shape child(Shape shape, String step) {
        for (Shape form : Shape.forms(shape)) {
            if (form instanceof Shape.ListOf list && isIndex(step)) {
                return list.item();
            } else if (form instanceof Shape.Group group && group.field(step).isPresent()) {
                return group.field(step).orElseThrow().shape();
            } else if (form instanceof Shape.Named named) {
                return named.item();
            } else if (form instanceof Shape.Anything) {
                return form;
            }
        }
        return null;
    }

    static boolean isIndex(String step) {
        return step.matches("\\d{1,9}");
    }

    /** Returns {@code root} with {@code value} in place of all that was at this path. */
    public Value.Mapping put(Value.Mapping root, Shape shape, Value value, Scope scope) {
        return (Value.Mapping) put(root, shape, steps(), 0, value, scope);
    }

    private Value put(@Nullable Value written, Shape shape, List<String> steps, int depth, Value value, Scope scope) {
        if (depth == steps.size()) {
            return value;
        }
        String step = steps.get(depth);
        String parent = String.join(".", steps.subList(0, depth));
        Shape inner = child(shape, step);
        if (inner == null) {
            String advice = group(shape)
                    .map(group -> Spelling.fieldAdvice(step, group, List.of()))
                    .orElse(
                            child(shape, "0") != null
                                    ? "it is a list, so give a place in it, as in `" + parent + ".0`"
                                    : "set `" + parent + "` itself");
            throw new ProblemException(span, "`" + parent + "` has no field `" + step + "`; " + advice);
        }
        Value node = written != null && Reference.of(written) != null ? scope.resolve(written) : written;
        if (node instanceof Value.Items items
                && isIndex(step)
                && Integer.parseInt(step) < items.values().size()) {
            List<Value> changed = new ArrayList<>(items.values());
            int index = Integer.parseInt(step);
            changed.set(index, put(changed.get(index), inner, steps, depth + 1, value, scope));
            return new Value.Items(changed, items.span());
        }
        if (isIndex(step) && !(node instanceof Value.Mapping)) {
            int size = node instanceof Value.Items items ? items.values().size() : 0;
            throw new ProblemException(
                    span,
                    "`" + parent + "` has no entry " + step + "; "
                            + (size == 0 ? "set the whole list" : "its entries count from 0 to " + (size - 1)));
        }
        if (node != null && !(node instanceof Value.Mapping)) {
            throw new ProblemException(
                    span, "`" + parent + "` is not a group of fields here; set `" + parent + "` itself");
        }
        Value.Mapping mapping = node == null ? new Value.Mapping(List.of(), span) : (Value.Mapping) node;
        return mapping.with(new Value.Entry(step, span, put(mapping.get(step), inner, steps, depth + 1, value, scope)));
    }
}
