package org.relibook.notebook;

import java.util.Arrays;
import java.util.List;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Range;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** One key of a sweep, and its values. */
record Axis(String key, Span keySpan, List<Value> values) {
    static final Shape SHAPE = Shape.either(Shape.list(Shape.ANYTHING, 1), Range.FIELDS);

    static Axis read(Value.Entry entry, Value resolved) {
        if (resolved instanceof Value.Scalar) {
            throw new ProblemException(
                    resolved.span(),
                    "a sweep takes a list, as in `[1, 2, 4]`, or a range, as in `{from: 1, to: 4, step: 1}`; for one value use `set`");
        }
        Input given = Input.check(resolved, SHAPE, entry.key());
        List<Value> values = resolved instanceof Value.Items items
                ? items.values()
                : Arrays.stream(Range.values(given, Axis::tooMany))
                        .<Value>mapToObj(number -> Value.Scalar.of(number, given.span()))
                        .toList();
        return new Axis(entry.key(), entry.keySpan(), values);
    }

    static String tooMany(double points) {
        return "this sweep has " + Decimals.grouped(points) + " points, more than " + Limit.SWEEP_POINTS.describe()
                + "; take fewer values";
    }

    /** The value as a table holds it. */
    Object label(int index) {
        Value value = values.get(index);
        return value instanceof Value.Scalar scalar && scalar.value() != null ? scalar.value() : value.text();
    }

    boolean numeric() {
        return values.stream()
                .allMatch(value -> value instanceof Value.Scalar scalar && scalar.value() instanceof Double);
    }
}
