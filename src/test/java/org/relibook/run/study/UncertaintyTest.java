package org.relibook.run.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.relibook.run.study.Studies.formula;
import static org.relibook.run.study.Studies.warnings;
import static org.relibook.testing.NumberAssertions.assertRelative;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relibook.testing.Solved;

/** These tests hold uncertainty studies against distributions that are known in closed form. */
class UncertaintyTest {
    private static Solved uncertainty(String model, String fields) {
        return Studies.solved(model, "uncertainty", fields);
    }

    /** The inverse of a lognormal is lognormal, with the inverse median and the same sigma. */
    @Test
    void oneInputGivesTheMeasuresOwnDistribution() {
        Solved solved = uncertainty(
                formula("rate: 1", "life: 1 / rate"),
                "measure: values.life\nat_least: 1000\nvary: {rate: {lognormal: {median: 1e-3, sigma: 0.5}}}");

        double mean = 1000 * Math.exp(0.125);
        assertThat(mean).isBetween(solved.number("u.summary", "low"), solved.number("u.summary", "high"));
        assertRelative(solved.number("u.summary", "mean"), mean, 0.005);
        assertRelative(solved.number("u.summary", "sd"), mean * Math.sqrt(Math.expm1(0.25)), 0.03);
        assertRelative(solved.number("u.summary", "p05"), 1000 * Math.exp(-1.644854 * 0.5), 0.01);
        assertRelative(solved.number("u.summary", "p50"), 1000, 0.01);
        assertRelative(solved.number("u.summary", "p95"), 1000 * Math.exp(1.644854 * 0.5), 0.01);
        assertThat(solved.number("u.summary", "meets")).isCloseTo(0.5, within(0.002));
        assertThat(solved.number("u.inputs", "total")).isEqualTo(1);
        assertThat(solved.table("u.samples").rows()).isEqualTo(1024);
        assertThat(warnings(solved)).isEmpty();
    }

    /** Of the variance 4 + 1 + 1 of 2a + b + bc, c has its part only together with b. */
    @Test
    void indicesTellAnInputsOwnShareFromWhatItSharesWithOthers() {
        Solved solved = uncertainty(formula("a: 0, b: 0, c: 0", "y: 2 * a + b + b * c"), """
                measure: values.y
                samples: 2048
                vary: {c: {normal: {mean: 0, sd: 1}}, b: {normal: {mean: 0, sd: 1}}, a: {normal: {mean: 5, sd: 1}}}""");

        assertThat(solved.column("u.inputs", "input")).containsExactly("a", "b", "c");
        Map.of("first_order", new double[] {4 / 6.0, 1 / 6.0, 0}, "total", new double[] {4 / 6.0, 2 / 6.0, 1 / 6.0})
                .forEach((index, truths) -> IntStream.range(0, 3).forEach(row -> {
                    assertThat(solved.numbers("u.inputs", index)[row]).isCloseTo(truths[row], within(0.02));
                    assertThat(truths[row])
                            .isBetween(
                                    solved.numbers("u.inputs", index + "_low")[row],
                                    solved.numbers("u.inputs", index + "_high")[row]);
                }));
    }

    @Test
    void aWholeInputIsRounded() {
        Solved solved = uncertainty(
                Studies.yaml(Studies.NETWORK),
                "measure: max(paths.loss)\nsamples: 32\nvary: {reporting_interval: {uniform: [1, 4]}}");

        assertThat(solved.column("u.samples", "reporting_interval")).containsOnly(1.0, 2.0, 3.0, 4.0);
    }

    @Test
    void aHeavyTailAndAConstantMeasureAreSaidToBeSo() {
        String model = formula("x: 1", "y: 1 / x\nflat: 0 * x");
        String vary = "\nvary: {x: {uniform: [0, 1]}}";

        assertThat(warnings(uncertainty(model, "measure: values.y" + vary)))
                .singleElement()
                .asString()
                .contains("a few samples make most of the variance");
        Solved flat = uncertainty(model, "measure: values.flat\nsamples: 8" + vary);
        assertThat(flat.column("u.inputs", "total")).containsOnlyNulls();
        assertThat(warnings(flat)).singleElement().asString().contains("is 0 in every sample");
    }

    /** The samples share their random numbers, so more of them cannot make up for few runs. */
    @Test
    void aSimulationsOwnIntervalWidensThatOfTheMean() {
        Solved solved = uncertainty(
                Studies.simulatedPart(100),
                "measure: results.value\nsamples: 128\nvary: {wear: {uniform: [0.99, 1.01]}}");

        assertThat(solved.number("u.summary", "high") - solved.number("u.summary", "low"))
                .isCloseTo(2 * 1.96 * Math.sqrt(0.63 * 0.37 / 100), within(0.02));
    }
}
