package org.relibook.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** This class reads a range, which is a list of evenly spaced numbers given by its ends. */
public final class Range {
    public static final Shape.Group FIELDS = Shape.Group.of(
            Field.required("from", Shape.NUMBER, "The first value."),
            Field.required("to", Shape.NUMBER, "The last value."),
            Field.optional("step", Shape.NUMBER, "The distance between values."),
            Field.optional(
                    "count", new Shape.Quantity(1, false, Double.POSITIVE_INFINITY, true), "The number of values."),
            Field.withDefault(
                    "scale",
                    Shape.choice("linear", "log"),
                    "linear",
                    "With `log`, each value is the same multiple of the last."));

    /** These digits are enough to tell any two values of a range apart, and few enough that 0.1 + 0.2 is 0.3. */
    private static final MathContext DIGITS = new MathContext(15);

    private Range() {}

    /**
     * Lists the values of a range. Both ends are included. {@code tooMany} words the refusal of more values than a
     * sweep may have.
     */
    public static double[] values(Input range, DoubleFunction<String> tooMany) {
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
            return listed(
                    range,
                    tooMany,
                    steps + 1,
                    index -> from.add(step.multiply(BigDecimal.valueOf(index))).doubleValue());
        }
        double count = range.get("count").number();
        if (count == 1 && length.signum() != 0) {
            throw range.get("count").refuse("both ends are included, so `count` must be at least 2");
        }
        if (!logarithmic) {
            return listed(
                    range,
                    tooMany,
                    count,
                    index -> from.multiply(BigDecimal.valueOf((long) count - 1))
                            .add(length.multiply(BigDecimal.valueOf(index)))
                            .divide(BigDecimal.valueOf((long) count - 1), DIGITS)
                            .doubleValue());
        }
        if (from.signum() <= 0 || to.signum() <= 0) {
            throw range.get(from.signum() <= 0 ? "from" : "to").refuse("on a log scale both ends must be above 0");
        }
        double first = Math.log(from.doubleValue());
        double last = Math.log(to.doubleValue());
        return listed(
                range,
                tooMany,
                count,
                index -> Decimals.round(Math.exp(first + (last - first) * index / (count - 1)), 12));
    }

    private static double[] listed(
            Input range, DoubleFunction<String> tooMany, double count, IntToDoubleFunction inner) {
        if (count > Limit.SWEEP_POINTS.value()) {
            throw range.refuse(tooMany.apply(count));
        }
        return IntStream.range(0, (int) count)
                .mapToDouble(index -> index == 0 || index == count - 1
                        ? range.get(index == 0 ? "from" : "to").number()
                        : inner.applyAsDouble(index))
                .toArray();
    }
}
