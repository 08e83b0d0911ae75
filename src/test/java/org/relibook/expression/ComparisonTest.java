package org.relibook.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** These tests hold comparisons to what exact decimal arithmetic gives. */
class ComparisonTest {
    private static final NameLookup ALL_TWO = name -> ComputedNumber.written(2);

    /** These are each relation's values when its left side is smaller, equal and larger. */
    private static final Map<String, List<Double>> TRUTH_TABLES = Map.of(
            "<", List.of(1.0, 0.0, 0.0),
            "<=", List.of(1.0, 1.0, 0.0),
            ">", List.of(0.0, 0.0, 1.0),
            ">=", List.of(0.0, 1.0, 1.0),
            "==", List.of(0.0, 1.0, 0.0),
            "!=", List.of(1.0, 0.0, 1.0));

    private static Double value(String text) {
        return Expression.parse(text).evaluate(ALL_TWO).value();
    }

    private static void assertOrder(String left, String right, int order) {
        TRUTH_TABLES.forEach((relation, truths) -> {
            assertThat(value(left + relation + right))
                    .as(left + relation + right)
                    .isEqualTo(truths.get(1 + order));
            assertThat(value(right + relation + left))
                    .as(right + relation + left)
                    .isEqualTo(truths.get(1 - order));
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + 1                | 2 * 3 - 3        | -1
            0.1 + 0.2            | 0.3              | 0
            1 - 0.999            | 1e-3             | 0
            0.1 + 0.2            | 0.300000000000001 | -1
            abs(1.1 - 1)         | 0.1              | 0
            max(1 - 0.999, 0)    | min(1e-3, 1)     | 0
            pow(1.1, 10)         | 2.5937424601     | 0
            3 * sqrt(1.21 - 1.2) | 0.3              | 0
            exp(ln(1000))        | 1000             | 0
            at_least(2, 3, 0.9)  | 0.972            | 0
            gamma(11)            | 3628800          | 0
            5.5 % 0.2            | 0.1              | 0
            floor(0.1 * 1000)    | 99               | 1
            1 - exp(-1e-16)      | 0                | 1
            1e-300               | 2e-300           | -1
            1e-300               | 0                | 1
            9007199254740991     | 9007199254740990 | 1
            -0                   | 0                | 0
            1 / 0                | 1 / 0            | 0
            1 / 0                | 1e308            | 1
            -1e308               | 1e308            | -1
            """)
    void theSidesAreInTheOrderOfTheirDecimals(String left, String right, int order) {
        assertOrder(left, right, order);
    }

    @ParameterizedTest
    @CsvSource({"≤, <=", "⩽, <=", "≦, <=", "≥, >=", "⩾, >=", "≧, >=", "≠, !=", "=\u0338, !=", "＜, <", "＞, >"})
    void aTypesetSignMeansTheTypedOne(String typeset, String typed) {
        assertThat(List.of(value("1" + typeset + "2"), value("2" + typeset + "2"), value("3" + typeset + "2")))
                .isEqualTo(TRUTH_TABLES.get(typed));
    }

    @Test
    void aSideWithNoValueIsNeitherTrueNorFalse() {
        for (String relation : TRUTH_TABLES.keySet()) {
            assertThat(value("0/0" + relation + "1")).isNaN();
            assertThat(value("1" + relation + "sqrt(-1)")).isNaN();
        }
    }

    @Test
    void aComparisonInBracketsOrInACallIsANumber() {
        assertThat(value("10 * (x > 1) + max(x < 1, x == 2) + ((1 < 2) == (3 < 4))"))
                .isEqualTo(12);
    }

    /** A sample is a random text, with its value in exact decimal arithmetic. */
    private record Sample(String text, BigDecimal value) {
        static Sample random(Random random, int depth) {
            if (depth == 0) {
                BigDecimal number = BigDecimal.valueOf(1 + random.nextInt(99), random.nextInt(3));
                return new Sample(number.toPlainString(), number);
            }
            Sample a = random(random, random.nextInt(depth));
            Sample b = random(random, depth - 1);
            return switch (random.nextInt(8)) {
                case 0 -> new Sample("(" + a.text + "+" + b.text + ")", a.value.add(b.value));
                case 1 -> new Sample("(" + a.text + "-" + b.text + ")", a.value.subtract(b.value));
                case 2 -> new Sample("(" + a.text + "*" + b.text + ")", a.value.multiply(b.value));
                case 3 -> new Sample("(" + b.text + "/0.8)", b.value.multiply(new BigDecimal("1.25")));
                case 4 -> new Sample("max(" + a.text + "," + b.text + ")", a.value.max(b.value));
                case 5 -> new Sample("abs(" + b.text + ")", b.value.abs());
                case 6 -> new Sample("sqrt(" + b.text + "^2)", b.value.abs());
                default -> new Sample("pow(" + b.text + ",2)", b.value.pow(2));
            };
        }
    }

    @Property(seed = "11", tries = 500)
    void aFormulaEqualsItsExactValueAndNothingThatDiffersInTheNinthDigit(@ForAll long seed) {
        Sample sample = Sample.random(new Random(seed), 3);
        BigDecimal gap = sample.value()
                .abs()
                .max(new BigDecimal("1e-20"))
                .scaleByPowerOfTen(-9)
                .round(MathContext.DECIMAL32);

        assertOrder(sample.text(), sample.value().toString(), 0);
        assertOrder(sample.text(), sample.value().add(gap).toString(), -1);
        assertOrder(sample.text(), sample.value().subtract(gap).toString(), 1);
    }

    @Test
    void aComparisonGivesItsSidesWithTheirOwnNamesAndWarnings() {
        Expression.Comparison comparison = Expression.parse("(3 * max(now.paths.loss) ≤ limit / 2×10^3)")
                .comparison()
                .orElseThrow();

        assertThat(comparison.relation()).isEqualTo(Relation.AT_MOST);
        assertThat(comparison.left().evaluate(ALL_TWO).value()).isEqualTo(6);
        assertThat(comparison.right().evaluate(ALL_TWO).value()).isEqualTo(1000);
        assertThat(comparison.left().names()).extracting(Name::text).containsExactly("now.paths.loss");
        assertThat(comparison.right().names()).containsExactly(new Name(List.of(new Name.Segment("limit", 27, 32))));
        assertThat(comparison.left().ambiguities()).isEmpty();
        assertThat(comparison.right().ambiguities()).hasSize(1);
        assertThat(Expression.parse("1 + (x < 2)").comparison()).isEmpty();
    }
}
