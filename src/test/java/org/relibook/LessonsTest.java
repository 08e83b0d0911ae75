package org.relibook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.Question;
import org.relibook.run.Output;
import org.relibook.solver.Decimals;
import org.relibook.testing.Solved;

/** Each numeric answer that a lesson states is held against that lesson's own model. */
class LessonsTest {
    private static Solved lesson(String name, String solve) throws IOException {
        return Solved.of(Files.readString(Path.of("notebooks", "lesson-" + name + ".md")) + "\n"
                + Solved.cell("yaml solve r", solve));
    }

    private static Question.Verdict judge(Solved solved, String question, double given) {
        return ((Output.Asked) solved.cell(question).output()).question().judge(Decimals.exact(given));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1-hazard     | one_year  | {scenario: part, set: {shape: 1, scale: 2, t: 1}}  | values | reliability
            1-hazard     | mean_life | {scenario: part, set: {shape: 1, scale: 2, t: 2}}  | values | reliability
            2-redundancy | chain     | {scenario: system, set: {n: 10, p: 0.99}}          | values | series
            2-redundancy | voting    | {scenario: system, set: {p: 0.5}}                  | values | k_of_n
            3-repair     | single    | {scenario: plant, set: {units: 1, repair: 10}, properties: "S=? [ up>0 ]"} | results | value
            3-repair     | pair      | {scenario: plant, set: {repair: 10}, properties: "R=? [ F up=0 ]"}         | results | value
            4-retries    | no_retry  | {scenario: path, set: {interval: 1}}               | paths  | reachability
            """)
    void theModelGivesTheAnswer(String name, String question, String solve, String table, String column)
            throws IOException {
        Solved solved = lesson(name, solve);
        double value = solved.number("r." + table, column);

        assertThat(judge(solved, question, value)).isEqualTo(Question.Verdict.RIGHT);
        assertThat(judge(solved, question, 1.1 * value)).isEqualTo(Question.Verdict.WRONG);
    }

    @Test
    void sixSuperframesAreTheFewestThatDeliverAndReversedSlotsCostTwo() throws IOException {
        Solved solved = lesson("4-retries", "scenario: path");
        double[] reached = solved.numbers("intervals.paths", "reachability");

        assertThat(judge(
                        solved,
                        "enough",
                        3
                                + Arrays.stream(reached, 0, 8)
                                        .filter(chance -> chance < 0.99)
                                        .count()))
                .isEqualTo(Question.Verdict.RIGHT);
        assertThat(Arrays.copyOfRange(reached, 10, 16)).containsExactly(Arrays.copyOf(reached, 6), within(1e-12));
    }

    @Test
    void theCommonCauseOutweighsAThirdPart() throws IOException {
        Solved solved = lesson("5-dependence", "{scenario: group, set: {n: 2, beta: 0.05}}");
        double[] fails = solved.numbers("copies.values", "with_common_cause");

        assertThat(judge(solved, "pair", fails[1] / solved.numbers("copies.values", "independent")[1]))
                .isEqualTo(Question.Verdict.RIGHT);
        assertThat(1 - fails[2] / fails[1]).isCloseTo(0.07, within(0.005));
        assertThat(1 - solved.number("r.values", "with_common_cause") / fails[1])
                .isCloseTo(0.45, within(0.005));
    }

    @Test
    void threeHundredSuccessesLeaveAboutOnePerCentInDoubt() throws IOException {
        Solved solved = lesson("6-monte-carlo", "{scenario: loop, runs: 300, set: {goals.0.overshoot_pct: 1000}}");

        assertThat(judge(solved, "none_failed", 1 - solved.number("r.reliability", "low")))
                .isEqualTo(Question.Verdict.RIGHT);
        assertThat(solved.number("reference.reliability", "reliability")).isBetween(0.2, 0.8);
    }
}
