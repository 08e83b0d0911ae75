package org.relibook.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** These tests check an expression's interval against its values at many points within the intervals of its names. */
class IntervalEvaluatorTest {
    private static NameLookup within(Interval x, Interval y) {
        return new NameLookup() {
            @Override
            public ComputedNumber valueOf(Name name) {
                return ComputedNumber.written(intervalOf(name).low());
            }

            @Override
            public Interval intervalOf(Name name) {
                return name.text().equals("x") ? x : y;
            }
        };
    }

    /** Quarters often put an end on 0 or on 1, where functions have their poles and their edges. */
    private static Interval randomInterval(Random random) {
        double low = random.nextInt(-16, 17) / 4.0;
        return new Interval(low, low + random.nextInt(0, random.nextBoolean() ? 3 : 20) / 4.0);
    }

    private static double pointIn(Interval interval, Random random) {
        return interval.low() + random.nextDouble() * (interval.high() - interval.low());
    }

    static Stream<String> expressions() {
        return Stream.concat(
                MathFunction.ALL.stream()
                        .filter(function -> function.minArguments() == 1)
                        .map(function -> function.name() + "(x)"),
                Stream.of(
                        "x + y",
                        "x - y",
                        "x * y",
                        "x / y",
                        "1 / -x",
                        "x % y",
                        "x ^ y",
                        "x ^ 2",
                        "x ^ -1",
                        "x ^ -2",
                        "x ^ 0.5",
                        "pow(x, y)",
                        "pow(x, -3)",
                        "log(x, y)",
                        "min(x, y)",
                        "max(x, -y)",
                        "mean(x, y)",
                        "at_least(2, 3, x)",
                        "at_least(floor(x), 4, y)",
                        "choose(8, floor(x) + 4)",
                        "choose(floor(x) + 4, 2)",
                        "x < y",
                        "x >= y",
                        "floor(x) == floor(y)",
                        "count(x > 0, (x > 1) * (y > 1))",
                        "count(sqrt(x))"));
    }

    @ParameterizedTest
    @MethodSource("expressions")
    void everyValueLiesInTheInterval(String text) {
        Expression expression = Expression.parse(text);
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Interval x = randomInterval(random);
            Interval y = randomInterval(random);
            Interval found = expression.interval(within(x, y));
            for (int point = 0; point < 10; point++) {
                double value = expression
                        .evaluate(within(Interval.exactly(pointIn(x, random)), Interval.exactly(pointIn(y, random))))
                        .value();
                if (Double.isFinite(value)) {
                    assertThat(value)
                            .as("%s for x in %s and y in %s", text, x, y)
                            .isBetween(found.low() - 1e-9, found.high() + 1e-9);
                }
            }
        }
    }

    @Test
    void anErrorBoundThatReachesPastOneKeepsTheIntervalNarrow() {
        Interval chance = new Interval(0.9, 1.01);

        Interval found = Expression.parse("at_least(2, 3, x)").interval(within(chance, chance));

        assertThat(found.low()).isBetween(0.972 - 1e-12, 0.972 + 1e-12);
        assertThat(found.high()).isEqualTo(1);
    }
}
