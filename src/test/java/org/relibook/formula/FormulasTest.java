package org.relibook.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.testing.Solved;

class FormulasTest {
    private static Solved formula(String text) {
        return Solved.scenario("kind: formula\nconstants: {x: 2, X: 5}\nformulas:\n  y: " + text, "");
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
            """)
    void itHasTheValueOfOrdinaryArithmetic(String text, double value) {
        assertThat(formula(text).number("r.values", "y")).isCloseTo(value, withinPercentage(1e-11));
    }

    @Test
    void everyListedFunctionCanBeCalled() {
        Map<String, String> arguments =
                Map.of("min", "1, 1", "max", "1, 1", "pow", "1, 1", "choose", "1, 1", "at_least", "1, 1, 1");
        for (String name : Functions.NAMES) {
            assertThat(formula(name + "(" + arguments.getOrDefault(name, "1") + ")")
                            .number("r.values", "y"))
                    .as(name)
                    .isFinite();
        }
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
    void whatHasNoValueIsEmptyWithAWarning() {
        Solved solved = formula("sqrt(-x)");

        assertThat(solved.column("r.values", "y")).containsOnlyNulls();
        assertThat(solved.warnings()).singleElement().asString().startsWith("5:6: this has no value");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            epx(1)            | there is no function `epx`
            2 * e             | `e` has no value
            y + 1             | `y` is not worked out yet
            2 3 +             | an operator is missing
            (1)(2)            | an operator is missing
            2x                | this formula cannot be read
            (1 + x            | this formula cannot be read
            1 + x)            | this formula cannot be read
            1 +               | this formula cannot be read
            pow(1)            | this formula cannot be read
            (1, 2) + max(3)   | this formula cannot be read
            1.2.3             | this formula cannot be read
            exp + 1           | `exp` is a function
            2 * $x            | `$` has no meaning
            System.exit(1)    | there is no function `exit`
            """)
    void mistakesAreLocated(String text, String problem) {
        assertThat(formula(text).problems()).singleElement().asString().startsWith("5:6: " + problem);
    }

    @Property(seed = "2", tries = 400)
    void anyTextGivesAValueOrAProblemAtItsPlace(@ForAll long seed) {
        List<String> pieces = List.of(
                "x", "2", "1e3", ".", "(", ")", ",", "+", "-", "*", "/", "^", "%", " ", "max(", "exp(", "choose(", "e");
        String text = new Random(seed)
                .ints(1 + Math.floorMod(seed, 9), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());

        assertThat(formula("'" + text + "'").problems()).allMatch(problem -> problem.startsWith("5:6: "));
    }
}
