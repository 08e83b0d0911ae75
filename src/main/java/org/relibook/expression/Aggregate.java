package org.relibook.expression;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;

/**
 * An aggregate is a function that takes whole columns as well as single values. Only `min` and `max` are reserved words,
 * so a formula may still be called `mean` or `count`.
 */
enum Aggregate {
    MIN,
    MAX,
    SUM,
    MEAN,
    COUNT,
    ARGMIN,
    ARGMAX;

    static final List<String> NAMES = Stream.of(values()).map(Aggregate::word).toList();

    static Optional<Aggregate> named(String name) {
        return Stream.of(values()).filter(each -> each.word().equals(name)).findFirst();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean givesKey() {
        return this == ARGMIN || this == ARGMAX;
    }

    /** Combines values. For a key, that gives the extreme value, and for a count, the values are 0 or 1. */
    ComputedNumber of(List<ComputedNumber> values) {
        return switch (this) {
            case MIN, ARGMIN -> extreme(values, Math::min);
            case MAX, ARGMAX -> extreme(values, Math::max);
            case SUM, COUNT -> sum(values);
            case MEAN -> sum(values).combined(ExpressionNode.Operator.DIVIDE, ComputedNumber.exact(values.size()));
        };
    }

    private static ComputedNumber extreme(List<ComputedNumber> values, DoubleBinaryOperator pick) {
        double result =
                values.stream().mapToDouble(ComputedNumber::value).reduce(pick).orElse(Double.NaN);
        return ComputedNumber.ofFunction(
                result,
                values.stream()
                        .filter(value -> value.value() == result)
                        .mapToDouble(ComputedNumber::error)
                        .max()
                        .orElse(0));
    }

    private static ComputedNumber sum(List<ComputedNumber> values) {
        ComputedNumber sum = ComputedNumber.exact(0);
        for (ComputedNumber value : values) {
            sum = sum.combined(ExpressionNode.Operator.ADD, value);
        }
        return sum;
    }
}
