package org.relibook.run.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.run.study.Studies.formula;
import static org.relibook.run.study.Studies.warnings;
import static org.relibook.testing.NumberAssertions.assertRelative;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.Cell;
import org.relibook.run.Output;
import org.relibook.testing.Solved;

/** These tests hold goals against closed forms, and check what is said when there is no single answer. */
class GoalTest {
    private static Solved goal(String model, String fields) {
        return Studies.solved(model, "goal", fields);
    }

    private static Solved ofCurve(String curve, String limit, String range) {
        return goal(formula("x: 1", "y: " + curve), "measure: values.y\n" + limit + "\nvary: {x: " + range + "}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exp(-1000 * x)       | at_least: 0.999999 | [1e-12, 1]  | 1.0000005000003333e-9 | up to there
            1 - (1 - x)^3        | at_least: 0.999    | [0, 1]      | 0.9                   | from there on
            x^2                  | at_most: 1e-12     | [0, 5]      | 1e-6                  | up to there
            3 * x + 1            | at_most: 0         | [-8, 8]     | -0.3333333333333333   | up to there
            1 / (1 + x^4)        | at_most: 0.5       | [0.01, 100] | 1                     | from there on
            (x - 2)^2            | at_most: 9         | [0, 10]     | 5                     | up to there
            """)
    void aSmoothGoalIsMetToAMillionthInTwentySolves(
            String curve, String limit, String range, double truth, String holds) {
        Solved solved = ofCurve(curve, limit, range);

        assertRelative(solved.number("u.goal", "value"), truth, 1e-6);
        double beyond = solved.number("u.goal", "measure") - solved.number("u.goal", "limit");
        assertThat(limit.startsWith("at_most") ? -beyond : beyond).isNotNegative();
        assertThat(solved.number("u.goal", "solves"))
                .isLessThanOrEqualTo(20)
                .isEqualTo(solved.table("u.points").rows());
        assertThat(solved.column("u.goal", "holds")).containsExactly(holds);
        assertThat(warnings(solved)).isEmpty();
    }

    @Test
    void aChainsConstantIsFoundForEachCaseAndSweptValue() {
        Solved solved = goal(Solved.cell("yaml params", "years: 1e5") + Studies.PAIR, """
                measure: r.results.life.value
                at_least: $years
                vary: {mend: [1e-4, 100]}
                cases: {old: {wear: 0.002}, new: {}}
                sweep: {years: [1e5, 1e6]}""");

        assertRelative(solved.numbers("u.goal", "value"), new double[] {0.794, 7.994, 0.197, 1.997}, 2e-6);
        assertThat(solved.column("u.goal", "case")).containsExactly("old", "old", "new", "new");
        assertThat(warnings(solved)).isEmpty();
    }

    @Test
    void aWholeNumberStaysOneThroughAParameter() {
        String model = Solved.cell("yaml params", "tries: 4")
                + Studies.yaml(Studies.NETWORK.replace("interval: 4", "interval: $tries"));
        Solved solved = Solved.of(model
                + Studies.study("goal", "measure: max(paths.loss)\nat_most: 1e-9\nvary: {tries: [1, 300]}")
                + Solved.cell("yaml solve all", "scenario: s\nsweep: {tries: {from: 1, to: 30, step: 1}}"));

        double[] losses = solved.numbers("all.paths", "loss");
        int first = IntStream.range(0, 30)
                .filter(tries -> Math.max(losses[2 * tries], losses[2 * tries + 1]) <= 1e-9)
                .findFirst()
                .orElseThrow();
        assertThat(solved.number("u.goal", "value")).isEqualTo(first + 1);
        assertThat(solved.numbers("u.points", "tries"))
                .matches(all -> DoubleStream.of(all).allMatch(x -> x % 1 == 0));
    }

    @Test
    void aCountInAFormulaIsWholeAndRoundingDoesNotDecideIt() {
        String model = formula("n: 3", "works: at_least(2, n, 0.9)\ncost: 0.1 * n");

        assertThat(goal(model, "measure: values.works\nat_least: 0.9999\nvary: {n: [2, 50]}")
                        .number("u.goal", "value"))
                .isEqualTo(6);
        assertThat(goal(model, "measure: values.cost\nat_most: 0.3\nvary: {n: [2, 50]}")
                        .number("u.goal", "value"))
                .isEqualTo(3);
    }

    @Test
    void theTimeOfAChainThatMovesInStepsStaysWhole() {
        String model = Solved.cell(
                        "prism scenario s",
                        "dtmc module m x : [0..1]; [] x=0 -> 0.3 : (x'=1) + 0.7 : true; [] x=1 -> true; endmodule")
                + Solved.cell("yaml solve r", "scenario: s\nanalysis: distribution\ntime: 3");

        // 0.7 to the power 13 is the first under 0.01.
        assertThat(goal(model, "measure: max(states.probability)\nat_least: 0.99\nvary: {time: [2, 50]}")
                        .number("u.goal", "value"))
                .isEqualTo(13);
        assertRelative(
                Studies.solved(model, "sensitivity", "measure: min(states.probability)")
                        .number("u.inputs", "swing"),
                0.49 - 0.2401,
                1e-9);
    }

    @Test
    void aRequirementOnAGoalKnowsTheSearchsOwnError() {
        Solved solved = Solved.of(formula("x: 1", "y: x^3 + x")
                + Studies.study("goal", "measure: values.y\nat_most: 68\nvary: {x: [1, 9]}")
                + Solved.cell("yaml requirements q", "that: {near: u.goal.value >= 4, far: u.goal.value >= 3.9999}"));

        assertThat(solved.number("u.goal", "error_bound")).isBetween(Double.MIN_VALUE, 4e-6);
        assertThat(solved.column("q.requirements", "close")).containsExactly(true, false);
    }

    @Test
    void aSentenceCanQuoteAGoalWhereverItHolds() {
        Solved solved = Solved.of(formula("x: 1, k: 1", "y: k / x")
                + Studies.study("goal", "measure: values.y\nat_most: 1\nvary: {x: [2, 10]}\nsweep: {k: [1, 5, 20]}")
                + "{{ u.goal.1.least | else none }}, {{ u.goal.5.least | 2 | else none }}, "
                + "{{ 2 * u.goal.20.least | 2 | else none, sadly }}, {{ u.goal.7.least | else none }}");

        assertThat(solved.column("u.goal", "greatest")).containsExactly(10.0, 10.0, null);
        Cell text = solved.state().notebook().body().get(3);
        assertThat(((Output.Text) solved.state().of(text).output()).text().plain())
                .isEqualTo("2, 5, none, sadly, {{ u.goal.7.least | else none }}");
    }

    @Test
    void optionsAreTakenInRisingOrder() {
        assertThat(ofCurve("1 / x", "at_most: 0.3", "{options: [8, 1, 2.5, 4]}").number("u.goal", "value"))
                .isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"at_most: 200, everywhere", "at_most: 0.5, nowhere"})
    void aGoalWithoutAChangeHasNoValueAndGivesBothEnds(String limit, String word) {
        Solved solved = ofCurve("x^2", limit, "[1, 10]");

        assertThat(solved.column("u.goal", "value")).containsOnlyNulls();
        assertThat(solved.number("u.goal", "solves")).isLessThanOrEqualTo(20);
        assertThat(solved.warnings())
                .singleElement()
                .asString()
                .startsWith("16:10: this holds " + word)
                .contains("1 at x = 1 and 100 at x = 10");
    }

    /** The second is a patch far narrower than the scan's steps, and the third a wave that an even scan would miss. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (x - 3)^2  | at_most: 1    | [0, 10]     | 2
            (x - 3)^2  | at_most: 1e-6 | [0, 10]     | 2.999
            sin(x)     | at_least: 0.5 | [0, 50.265] | NaN
            x / exp(x) | at_least: 0.3 | [0, 700]    | 0.48940222718
            """)
    void patchesAreSaidToBePatches(String curve, String limit, String range, double first) {
        Solved solved = ofCurve(curve, limit, range);

        assertThat(warnings(solved)).singleElement().asString().contains("more than once", "at x = 0 and");
        assertRelative(solved.number("u.goal", "measure"), solved.number("u.goal", "limit"), 0.01);
        if (!Double.isNaN(first)) {
            assertRelative(solved.number("u.goal", "value"), first, 1e-6);
        }
    }

    @Test
    void anInfiniteMeasureIsComparedAndMentioned() {
        Solved solved = ofCurve("1 / x", "at_least: 50", "[0, 1]");

        assertRelative(solved.number("u.goal", "value"), 0.02, 1e-6);
        assertThat(warnings(solved)).singleElement().asString().contains("infinite at x = 0, which counts as meeting");
    }

    /** The binomial chance that fewer than 34 of 40 intervals at 95% hold the truth is under 0.4%. */
    @Test
    void overASimulationTheStatedIntervalHoldsTheTruthAndHasTheRightWidth() {
        Solved solved = goal(
                Studies.simulatedPart(1000),
                "measure: results.value\nat_most: 0.5\nvary: {wear: [0.1, 3]}\nsweep: {seed: {from: 1, to: 40, step: 1}}");

        double[] values = solved.numbers("u.goal", "value");
        double[] lows = solved.numbers("u.goal", "low");
        double[] highs = solved.numbers("u.goal", "high");
        assertThat(IntStream.range(0, 40).filter(row -> lows[row] <= Math.log(2) && Math.log(2) <= highs[row]))
                .hasSizeGreaterThanOrEqualTo(34);
        assertThat(solved.numbers("u.goal", "greatest")).isEqualTo(lows);
        assertThat(IntStream.range(0, 40)).allMatch(row -> lows[row] < values[row] && values[row] < highs[row]);
        // The chance has the standard error 0.5 / √1000, and the slope 0.5 at the crossing.
        assertRelative(
                IntStream.range(0, 40)
                        .mapToDouble(row -> highs[row] - lows[row])
                        .average()
                        .orElseThrow(),
                2 * 1.96 / Math.sqrt(1000),
                0.15);
        assertThat(warnings(solved)).isEmpty();
    }

    @Test
    void anIntervalThatLeavesTheRangeHasAnOpenEnd() {
        Solved solved =
                goal(Studies.simulatedPart(100), "measure: results.value\nat_most: 0.5\nvary: {wear: [0.1, 0.9]}");

        assertThat(solved.column("u.goal", "high")).containsOnlyNulls();
        assertThat(solved.number("u.goal", "low")).isLessThan(solved.number("u.goal", "value"));
        assertThat(warnings(solved)).singleElement().asString().contains("reaches past the range");
    }
}
