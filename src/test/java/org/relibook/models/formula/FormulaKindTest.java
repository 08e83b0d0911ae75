package org.relibook.models.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.testing.Solved;

/** These tests solve formulas in notebooks, and check their values, warnings and problems. */
class FormulaKindTest {
    private static Solved formula(String text) {
        return Solved.scenario("kind: formula\nconstants: {x: 2, X: 5}\nformulas:\n  y: " + text, "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            100% − x      | `%` is the remainder here
            1 / 2×10⁻⁶    | this divides by 2 alone
            x / 2.5*10^3  | this divides by 2.5 alone
            """)
    void whatAPaperWouldMeanOtherwiseIsWarnedOf(String text, String warning) {
        assertThat(formula(text).warnings()).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource({"7 % x - 1", "1 / (2×10⁻⁶)", "2×10⁻⁶ / x", "1 / 2 * x^2"})
    void whatIsPlainIsNot(String text) {
        assertThat(formula(text).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 * µ | `μ` looks the same
            e^λ₁        | write `exp(x)`
            2 * π       | write `acos(-1)`
            """)
    void aNameFromAPaperGetsItsOwnAdvice(String text, String advice) {
        assertThat(Solved.scenario("kind: formula\nconstants: {μ: 2, λ₁: 3}\nformulas:\n  y: " + text, "")
                        .problems())
                .singleElement()
                .asString()
                .contains(advice);
    }

    @Test
    void aRemainderThatCancelsIsZeroAndASmallOneIsNot() {
        Solved solved = Solved.scenario("""
                kind: formula
                constants: {ok: 0.99, retry: 0.01}
                formulas:
                  other: 1 - ok
                  lost: other - retry
                  rare: other - retry + 1e-30
                  brief: 1 - exp(-1e-16)""", "");

        assertThat(solved.number("r.values", "lost")).isZero();
        assertThat(solved.number("r.values", "rare")).isEqualTo(1e-30);
        assertThat(solved.number("r.values", "brief")).isCloseTo(1e-16, withinPercentage(12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -x^2 + 2^3^2           | 508
            X - x - 1 + 8 / x / x  | 4
            x^-1 * 1e-4 + .5E1     | 5.00005
            7 % x - -x             | 3
            ln(exp(1)) + log(exp(x)) + log10(1000) | 6
            -expm1(-1e-20) * 1e20  | 1
            gamma(0.5)^2 / acos(-1)      | 1
            choose(52, 5)          | 2598960
            at_least(2, 3, 0.9)    | 0.972
            at_least(4, 4, 1e-5)   | 1e-20
            at_least(0, 3, 0) + at_least(4, 3, 1) | 1
            normal(1.959963984540054) | 0.975
            max(x, min(X, 3))      | 3
            1 / (x - 2)            | Infinity
            12                     | 12
            exp(−x) × 3 ÷ x        | 0.20300292485491905
            2**3 + min(3, 1, 2) + log(8, 2) | 12
            (x < X) + (x ≥ 2) + (X != 5) | 2
            """)
    void itHasTheValueOfOrdinaryArithmetic(String text, double value) {
        assertThat(formula(text).number("r.values", "y")).isCloseTo(value, withinPercentage(1e-11));
    }

    @Test
    void namesAreParametersOrSweptAndAnEditOfOneChangesTheResult() {
        String cells = Solved.cell("yaml scenario s", "kind: formula\nformulas: {one: exp(-t / life), both: one^2}")
                + Solved.cell("yaml solve r", "scenario: s\nsweep: {t: [0, 10]}");

        for (int life : List.of(10, 20)) {
            Solved solved = Solved.of(Solved.cell("yaml params", "life: " + life) + cells);
            assertThat(solved.numbers("r.values", "both"))
                    .containsExactly(new double[] {1, Math.exp(-20.0 / life)}, within(1e-15));
            assertThat(solved.state()
                            .definitions()
                            .upstream(solved.state().notebook().named("r").orElseThrow()))
                    .hasSize(3);
        }
    }

    @Test
    void aDottedNameIsToldHowToUseAResultAndThatWayWorks() {
        String first = Solved.cell("yaml scenario a", "kind: formula\nformulas: {loss: 1 / 4}")
                + Solved.cell("yaml solve now", "scenario: a");
        String solve = Solved.cell("yaml solve r", "scenario: s");

        Solved dotted = Solved.of(
                first + Solved.cell("yaml scenario s", "kind: formula\nformulas: {y: 1 - now.values.loss}") + solve);
        Solved named = Solved.of(first
                + Solved.cell(
                        "yaml scenario s",
                        "kind: formula\nconstants: {loss: $now.values.loss}\nformulas: {y: 1 - loss}")
                + solve);

        assertThat(dotted.problems()).singleElement().asString().endsWith("`constants: {loss: $cell.table.column}`");
        assertThat(named.number("r.values", "y")).isEqualTo(0.75);
    }

    @Test
    void aComparisonKnowsTheRoundingOfTheFormulasAboveIt() {
        Solved solved = Solved.scenario("""
                kind: formula
                formulas:
                  gap: abs(x - 1)
                  near: gap <= 0.1""", "sweep: {x: [0.8999999999, 0.9, 1, 1.1, 1.1000000001]}");

        assertThat(solved.numbers("r.values", "near")).containsExactly(0, 1, 1, 1, 0);
    }

    @Test
    void aComparisonWithNoValueOnOneSideIsEmptyWithAWarning() {
        Solved solved = formula("sqrt(-x) < 1");

        assertThat(solved.column("r.values", "y")).containsOnlyNulls();
        assertThat(solved.warnings()).singleElement().asString().contains("this has no value");
    }

    @Test
    void whatHasNoValueIsEmptyWithAWarning() {
        Solved solved = formula("sqrt(-x)");

        assertThat(solved.column("r.values", "y")).containsOnlyNulls();
        assertThat(solved.warnings()).singleElement().asString().startsWith("5:6: this has no value");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            epx(1)            | 5:6: there is no function `epx`
            2 * e             | 5:6: `e` has no value
            y + 1             | 5:6: `y` is not worked out yet
            2 3 +             | 5:8: an operator is missing between `2` and `3`
            '1 + (2 − x'      | 5:11: this `(` is never closed
            2 * $x            | 5:10: `$` has no meaning
            System.exit(1)    | 5:6: there is no function `System.exit`
            1 - now.paths.loss | 5:10: `now.paths.loss` has a dot
            2 * x.5           | 5:10: `x.5` has a dot, and a formula takes only plain names; write `*` to multiply
            0 < x < 1         | 5:12: comparisons cannot be chained
            """)
    void mistakesAreLocated(String text, String problem) {
        assertThat(formula(text).problems()).singleElement().asString().startsWith(problem);
    }

    @Test
    void aMistakeInAFoldedFormulaIsShownAtTheWholeOfIt() {
        assertThat(formula("1 +\n    2 x").problems())
                .singleElement()
                .asString()
                .startsWith("5:6: an operator is missing between `2` and `x`");
    }

    @Test
    void aStepThatOverflowsIsWarnedOf() {
        // The truth is 1/171, but the divisor is past the largest double.
        assertThat(formula("gamma(171) / gamma(172)").warnings())
                .singleElement()
                .asString()
                .contains("counts as infinite");
        assertThat(formula("1 / 0 - ln(0) - log1p(-1)").warnings()).isEmpty();
    }

    @Property(seed = "2", tries = 400)
    void anyTextGivesAValueOrAProblemAtItsPlace(@ForAll long seed) {
        List<String> pieces = List.of(
                "x", "2", "1e3", ".", "(", ")", ",", "+", "-", "*", "/", "^", "%", " ", "max(", "exp(", "choose(", "e",
                "<", "=", "!", "\"");
        String text = new Random(seed)
                .ints(1 + Math.floorMod(seed, 9), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());

        assertThat(formula("'" + text + "'").problems()).allMatch(problem -> problem.startsWith("5:"));
    }
}
