package org.relibook.notebook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.relibook.solver.Decimals;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** One key of a sweep, and its values. */
record Axis(String key, Span keySpan, List<Value> values) {
    static final Shape.Group RANGE = Shape.Group.of(
            Field.required("from", Shape.NUMBER, "The first value."),
            Field.required("to", Shape.NUMBER, "The last value."),
            Field.optional("step", Shape.NUMBER, "The distance between values."),
            Field.optional("count", Shape.whole(1), "The number of values."),
            Field.withDefault(
                    "scale",
                    Shape.choice("linear", "log"),
                    "linear",
                    "With `log`, each value is the same multiple of the last."));

    static final Shape SHAPE = Shape.either(Shape.list(Shape.ANYTHING, 1), RANGE);

    /** Enough to tell any two values of a range apart, and few enough that 0.1 + 0.2 is 0.3. */
    private static final MathContext DIGITS = new MathContext(15);

    static Axis read(Value.Entry entry, Value resolved) {
        if (resolved instanceof Value.Scalar) {
            throw new ProblemException(
                    resolved.span(),
                    "a sweep takes a list, as in `[1, 2, 4]`, or a range, as in `{from: 1, to: 4, step: 1}`; for one value use `set`");
        }
        Input given = Input.check(resolved, SHAPE, entry.key());
        List<Value> values = resolved instanceof Value.Items items ? items.values() : range(given);
        return new Axis(entry.key(), entry.keySpan(), values);
    }

    private static List<Value> range(Input range) {
        if (range.has("step") == range.has("count")) {
            throw range.refuse("a range needs either `step` or `count`, and not both");
        }
        BigDecimal from = BigDecimal.valueOf(range.get("from").number());
        BigDecimal to = BigDecimal.valueOf(range.get("to").number());
        BigDecimal length = to.subtract(from);
        boolean logarithmic = range.get("scale").text().equals("log");
        if (range.has("step")) {
            Input given = range.get("step");
            if (logarithmic) {
                throw given.refuse("a log scale has no fixed `step`; give `count`");
            }
            if (given.number() == 0 || (given.number() < 0 && length.signum() > 0)) {
                throw given.refuse("this `step` never gets from `from` to `to`; make it above 0");
            }
            BigDecimal step = BigDecimal.valueOf(Math.copySign(given.number(), length.signum()));
            // Rounded first, so that a step of 0.333333333333 does not add a value a hair short of the end.
            double steps = Math.ceil(length.divide(step, new MathContext(11)).doubleValue());
            return values(
                    range,
                    steps + 1,
                    index -> from.add(step.multiply(BigDecimal.valueOf(index))).doubleValue());
        }
        int count = range.get("count").whole();
        if (count == 1 && length.signum() != 0) {
            throw range.get("count").refuse("both ends are included, so `count` must be at least 2");
        }
        if (!logarithmic) {
            return values(
                    range,
                    count,
                    index -> from.multiply(BigDecimal.valueOf(count - 1L))
                            .add(length.multiply(BigDecimal.valueOf(index)))
                            .divide(BigDecimal.valueOf(count - 1L), DIGITS)
                            .doubleValue());
        }
        if (from.signum() <= 0 || to.signum() <= 0) {
            throw range.get(from.signum() <= 0 ? "from" : "to").refuse("on a log scale both ends must be above 0");
        }
        double first = Math.log(from.doubleValue());
        double last = Math.log(to.doubleValue());
        return values(
                range, count, index -> Decimals.round(Math.exp(first + (last - first) * index / (count - 1)), 12));
    }

    private static List<Value> values(Input range, double count, IntToDoubleFunction inner) {
        if (count > Limit.SWEEP_POINTS.value()) {
            throw range.refuse(tooMany(count));
        }
        return IntStream.range(0, (int) count)
                .mapToDouble(index -> index == 0 || index == count - 1
                        ? range.get(index == 0 ? "from" : "to").number()
                        : inner.applyAsDouble(index))
                .<Value>mapToObj(number -> Value.Scalar.of(number, range.span()))
                .toList();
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
