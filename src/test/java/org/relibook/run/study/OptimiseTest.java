package org.relibook.run.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.run.study.Studies.formula;
import static org.relibook.run.study.Studies.warnings;
import static org.relibook.testing.NumberAssertions.assertRelative;

import org.junit.jupiter.api.Test;
import org.relibook.solver.Table;
import org.relibook.testing.Solved;

/** These tests hold optima against closed forms and enumeration, and check that none is made up. */
class OptimiseTest {
    private static final String SPARES = formula("pumps: 1, valves: 1", "works: (1 - 0.3^pumps) * (1 - 0.1^valves)");

    private static Solved optimise(String model, String fields) {
        return Studies.solved(model, "optimise", fields);
    }

    @Test
    void fewOptionsAreAllTriedAndAMeasureMayUseTheVariedKeys() {
        Solved solved = optimise(SPARES, """
                minimise: 5 * pumps + 3 * valves
                subject_to: [values.works >= 0.99, max(pumps, valves) <= 6]
                vary: {pumps: {options: [1, 2, 3, 4, 5, 6]}, valves: {options: [4, 3, 2, 1]}}""");

        // Four pumps reach 0.9919, which three valves take to 0.9909; two valves can never reach 0.99.
        assertThat(solved.number("u.best", "pumps")).isEqualTo(4);
        assertThat(solved.number("u.best", "valves")).isEqualTo(3);
        assertThat(solved.number("u.best", "measure")).isEqualTo(29);
        assertThat(solved.number("u.best", "solves")).isEqualTo(24);
        assertThat(solved.column("u.best", "method")).containsExactly("tried everything");
        assertThat(warnings(solved)).isEmpty();
    }

    /** By Lagrange's conditions, the least a + 4b with 1/a + 1/b at most 1e-3 has a = 3000 and b = 1500. */
    @Test
    void aSearchSettlesOnACurvedConstraint() {
        Solved solved = optimise(formula("a: 1, b: 1", "cost: a + 4 * b\nrate: 1 / a + 1 / b"), """
                minimise: values.cost
                subject_to: values.rate <= 1e-3
                vary: {a: [100, 1e6], b: [100, 1e6]}""");

        assertRelative(solved.number("u.best", "a"), 3000, 1e-4);
        assertRelative(solved.number("u.best", "b"), 1500, 1e-4);
        assertThat(solved.column("u.best", "method")).containsExactly("searched");
        assertThat(solved.number("u.best", "solves"))
                .isEqualTo(solved.table("u.points").rows());
        assertThat(warnings(solved)).isEmpty();
    }

    @Test
    void aMaximumIsFoundForEachSweptValue() {
        Solved solved = optimise(
                formula("x: 1, k: 1", "y: x * exp(-k * x)"),
                "maximise: values.y\nvary: {x: [0, 10]}\nsweep: {k: [0.5, 4]}");

        assertRelative(solved.numbers("u.best", "x"), new double[] {2, 0.25}, 1e-4);
    }

    @Test
    void optionsMayBeWords() {
        Solved solved = Solved.of(Studies.yaml(Studies.NETWORK)
                + Studies.study(
                        "optimise",
                        "minimise: paths.a.mean_delay_ms\nvary: {schedule: {options: [long-first, short-first]}}"));

        assertThat(solved.column("u.best", "schedule")).containsExactly("short-first");
    }

    @Test
    void constraintsThatNothingMeetsGiveNoOptimum() {
        String fields = "minimise: pumps\nsubject_to: values.works >= 0.95\nvary: {pumps: {options: [1, 2, 3]}}";
        Solved solved = optimise(SPARES, fields);

        assertThat(solved.problems())
                .singleElement()
                .asString()
                .startsWith("16:13: nothing meets the constraints")
                .contains("pumps = 3", "compares 0.8757 with 0.95");
        Table best = solved.cell("u").result().orElseThrow().table("best").orElseThrow();
        assertThat(best.get(0, 0)).isNull();

        Solved swept = optimise(SPARES, fields + "\nsweep: {valves: [1, 2]}");
        assertThat(swept.column("u.best", "pumps")).containsExactly(null, 3.0);
        assertThat(warnings(swept)).singleElement().asString().contains("nothing meets", "(at valves = 1)");
    }

    @Test
    void anOptimumAtTheEndOfARangeOrOfAFlatMeasureIsNotPassedOffAsOne() {
        String model = formula("x: 1", "y: 1 / x\nflat: 0 * x + 2");

        assertThat(warnings(optimise(model, "minimise: values.y\nvary: {x: [0, 5]}")))
                .satisfiesExactly(
                        text -> assertThat(text).contains("infinite at x = 0"),
                        text -> assertThat(text).contains("at the end of its range"));
        assertThat(warnings(optimise(model, "minimise: values.flat\nvary: {x: [1, 5]}")))
                .singleElement()
                .asString()
                .contains("the same at every point");
        assertThat(optimise(model, "maximise: values.y\nvary: {x: [0, 5]}").problems())
                .singleElement()
                .asString()
                .contains("the measure is infinite here", "(at x = 0)");
    }

    @Test
    void anOptimumAtZeroOrInASharpValleyIsFound() {
        String model = formula("x: 1, z: 1", "square: x^2\nvalley: abs(x - 2) + 30 * abs(z - 1.5 * x)");
        assertThat(optimise(model, "minimise: values.square\nvary: {x: [-1, 2]}")
                        .number("u.best", "x"))
                .isZero();
        Solved solved = optimise(model, "minimise: values.valley\nvary: {x: [0, 10], z: [0, 10]}");
        assertRelative(solved.number("u.best", "x"), 2, 1e-4);
        assertRelative(solved.number("u.best", "z"), 3, 1e-4);
        assertThat(warnings(solved)).isEmpty();
    }

    @Test
    void anEndAtZeroGoesUnmentionedOnlyIfTheRangeRunsUpwards() {
        String model = formula("x: 1", "y: abs(x)");
        assertThat(warnings(optimise(model, "minimise: values.y\nvary: {x: [0, 5]}")))
                .isEmpty();
        assertThat(warnings(optimise(model, "minimise: values.y\nvary: {x: [-5, 0]}")))
                .singleElement()
                .asString()
                .contains("at the end of its range");
    }

    @Test
    void aPoleFailsTheStudyAndIsNamed() {
        String model = formula("x: 1", "y: 1 / (x - 0.3)\nslow: ln(abs(x - 0.3))");
        for (String aim : new String[] {"minimise: values.y", "maximise: values.y", "minimise: values.slow"}) {
            assertThat(optimise(model, aim + "\nvary: {x: [0, 1]}").problems())
                    .singleElement()
                    .asString()
                    .contains("has no bound there", "(at x = 0.3)");
        }
    }

    @Test
    void overASimulationTheWinnerIsJudgedOnFreshRuns() {
        Solved solved =
                optimise(Studies.simulatedPart(2000), "maximise: results.value\nvary: {wear: {options: [0.5, 1]}}");

        assertThat(solved.number("u.best", "wear")).isEqualTo(1);
        assertThat(solved.numbers("u.points", "measure")).contains(solved.number("r.results", "value"));
        assertThat(solved.number("u.best", "measure")).isNotEqualTo(solved.number("r.results", "value"));
        assertThat(-Math.expm1(-1)).isBetween(solved.number("u.best", "low"), solved.number("u.best", "high"));
    }
}
