package org.relibook.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** These tests check the values of expressions, and the messages for their mistakes. */
class ExpressionTest {
    private static double value(String text) {
        return Expression.parse(text)
                .evaluate(name -> ComputedNumber.written(2))
                .value();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2^-x*3               | 0.75
            2^-x^2               | 0.0625
            -2**2 + 2**3**2      | 508
            --x + -+x            | 0
            -7 % 4 * 2           | -6
            1. + .5 + 1.e1       | 11.5
            5 − 3 – 1            | 1
            2 × 3 · λ ÷ 4        | 3
            25e−2                | 0.25
            −x² + 8 × x⁻¹        | 0
            x\u00A0+\u202Fx      | 4
            min(3, 1, 2) + max(4, 9, 5, 6) + min(7) | 17
            log(8, 2)            | 3
            log(1000, 10)        | 3
            log(0.001, 10)       | -3
            log(2, 4)            | 0.5
            log(5, 1)            | NaN
            log(5, 0)            | NaN
            min(1, 0/0, 2)       | NaN
            cot(0)               | NaN
            choose(1030, 515)    | Infinity
            """)
    void itHasExactlyThisValue(String text, double value) {
        assertThat(Double.valueOf(value(text))).isEqualTo(Double.valueOf(value));
    }

    @Test
    void everyFunctionCanBeCalled() {
        for (MathFunction function : MathFunction.ALL) {
            String arguments = String.join(", ", Collections.nCopies(function.minArguments(), "1"));
            assertThat(value(function.name() + "(" + arguments + ")"))
                    .as(function.name())
                    .isFinite();
        }
    }

    @ParameterizedTest
    @CsvSource({"52", "1020", "1029", "5000", "1000000000"})
    void chooseAgreesWithWholeNumbersWhereverADoubleCanHoldIt(int n) {
        BigInteger ways = BigInteger.ONE;
        for (int k = 0; k <= n && Double.isFinite(ways.doubleValue()); k++) {
            assertThat(value("choose(" + n + ", " + k + ")")).isCloseTo(ways.doubleValue(), withinPercentage(1e-12));
            ways = ways.multiply(BigInteger.valueOf(n - k)).divide(BigInteger.valueOf(k + 1));
        }
    }

    /** A text with as few brackets as its operator's rank allows, and the value that Java gives the same tree. */
    private record Sample(String text, int rank, double value) {
        String atLeast(int needed) {
            return rank < needed ? "(" + text + ")" : text;
        }

        static Sample random(Random random, int depth) {
            if (depth == 0) {
                double number = (1 + random.nextInt(12)) / 4.0;
                return new Sample(Double.toString(number), 5, number);
            }
            Sample a = random(random, random.nextInt(depth));
            Sample b = random(random, depth - 1);
            return switch (random.nextInt(8)) {
                case 0 -> new Sample(a.atLeast(1) + "+" + b.atLeast(2), 1, a.value + b.value);
                case 1 -> new Sample(a.atLeast(1) + "-" + b.atLeast(2), 1, a.value - b.value);
                case 2 -> new Sample(a.atLeast(2) + "*" + b.atLeast(3), 2, a.value * b.value);
                case 3 -> new Sample(a.atLeast(2) + "/" + b.atLeast(3), 2, a.value / b.value);
                case 4 -> new Sample(a.atLeast(2) + "%" + b.atLeast(3), 2, a.value % b.value);
                case 5 -> new Sample("-" + b.atLeast(3), 3, -b.value);
                case 6 -> new Sample(a.atLeast(5) + "^" + b.atLeast(3), 4, Math.pow(a.value, b.value));
                default -> new Sample("max(" + a.text + "," + b.text + ")", 5, Math.max(a.value, b.value));
            };
        }
    }

    @Property(seed = "5", tries = 2000)
    void aPrintedTreeReadsBackWithItsValue(@ForAll long seed) {
        Sample sample = Sample.random(new Random(seed), 6);
        Double expected = sample.value() + 0.0;

        assertThat(Double.valueOf(value(sample.text()))).as(sample.text()).isEqualTo(expected);
        assertThat(Double.valueOf(value(
                        sample.text().replace("*", " × ").replace("^", "**").replace('-', '−'))))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + epx(1)   | epx      | there is no function `epx`; did you mean `exp`?
            n(1 - p)     | n        | write `*` before the bracket
            2x           | x        | an operator is missing between `2` and `x`
            (1)(2)       | (        | an operator is missing between `)` and `(`
            (1 + (x)     | (        | this `(` is never closed
            1 + x)       | )        | this `)` closes nothing
            1 +          | +        | a value is missing after `+`
            max(1,)      | ,        | a value is missing after `,`
            * 2          | *        | a value is missing before `*`
            5% * 2       | %        | write 5% as `0.05`
            0,5 * x      | ,        | write numbers as `0.5`
            1.2.3        | 1.2.3    | `1.2.3` is not a number
            2 * pow(1)   | pow(1)   | `pow` has 1 argument here; write `pow(x, exponent)`
            exp(0,5)     | exp(0,5) | a point for decimals
            exp + 1      | exp      | `exp` is a function; write `exp(x)`
            ln 2         | ln       | `ln` is a function
            2 * [x]      | [        | use round brackets
            5!           | !        | `gamma(n + 1)`
            x²^3         | ^        | put the first power in brackets
            0 < x <= 1   | <=       | comparisons cannot be chained
            abs(1 == x == 2 ) | ==  | write `(a < b) * (b < c)`
            x = 1        | =        | or `==` to compare
            x =< 1       | =<       | write `<=`
            x => 1       | =>       | write `>=`
            x <> 1       | <>       | write `!=`
            x /= 1       | /=       | write `!=`
            x === 1      | ===      | write `==`
            x <          | <        | a value is missing after `<`
            <= 1         | <=       | a value is missing before `<=`
            x < 5%       | %        | write 5% as `0.05`
            x < 1 & x > 0 | &       | must both hold
            now.paths.   | .        | leaves the name unfinished
            now."tank    | .        | a key in quotation marks
            a.tank-2.loss | a.tank-2.loss | the `-` in this name subtracts
            a.b c        | c        | an operator is missing between `a.b` and `c`
            Math.exp(1)  | Math.exp | there is no function `Math.exp`
            """)
    void aMistakeHasItsPlaceAndItsRemedy(String text, String place, String message) {
        ExpressionException mistake = catchThrowableOfType(ExpressionException.class, () -> Expression.parse(text));

        assertThat(mistake).hasMessageContaining(message);
        assertThat(text.substring(mistake.start(), mistake.end())).isEqualTo(place);
    }

    @Test
    void longFormulasAreReadAndEndlessNestingIsRefused() {
        assertThat(value("x^1+".repeat(20_000) + "0")).isEqualTo(40_000);
        assertThat(value("abs(1+".repeat(4_000) + "0" + ")".repeat(4_000))).isEqualTo(4_000);
        assertThatThrownBy(() -> value("(".repeat(100_000))).hasMessageContaining("relibook.limit.expression-depth");
        assertThatThrownBy(() -> value("1^".repeat(100_000) + "1")).isInstanceOf(ExpressionException.class);
    }

    @Test
    void aTextIsParsedOnceHoweverOftenItIsAskedFor() {
        Expression first = Expression.parse("exp(-t / life)");

        assertThat(Expression.parse(String.join(" / ", "exp(-t", "life)"))).isSameAs(first);
    }

    @Test
    void namesAreFoundEvenBesideAMistake() {
        assertThat(Expression.namesIn("exp(−t / life) + 1e−4 * t + + (a.b"))
                .extracting(Name::text)
                .containsExactly("t", "life", "t", "a.b");
        assertThat(Expression.isName("λ_2")).isTrue();
        assertThat(Expression.isName("exp")).isFalse();
        assertThat(Expression.isName("a b")).isFalse();
        assertThat(Expression.isName("a.b")).isFalse();
        assertThat(Expression.isName("(a)")).isFalse();
    }
}
