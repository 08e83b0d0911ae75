package org.relibook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.cells.Question;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;
import org.relibook.solver.Decimals;
import org.relibook.solver.Table;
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

    /** Small whole numbers are left out, since a slot or a count may be 4 or 6 by chance. */
    @ParameterizedTest
    @MethodSource("lessons")
    void noCellAboveAQuestionPrintsItsAnswer(Path file) throws IOException {
        NotebookState state = Solved.of(Files.readString(file)).state();
        List<Double> printed = new ArrayList<>();
        int questions = 0;
        for (Cell cell : state.notebook().body()) {
            assertThat(state.of(cell).problems()).isEmpty();
            if (state.of(cell).output() instanceof Output.Asked asked) {
                questions++;
                assertThat(printed)
                        .as("what is printed above `%s`", cell.name())
                        .filteredOn(number -> asked.question().judge(Decimals.exact(number)) == Question.Verdict.RIGHT)
                        .isEmpty();
            }
            state.of(cell).result().stream()
                    .flatMap(result -> result.tables().stream())
                    .flatMap(LessonsTest::figures)
                    .forEach(printed::add);
        }
        assertThat(questions).isEqualTo(3);
    }

    static Stream<Path> lessons() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("notebooks"))) {
            return files.filter(file -> file.getFileName().toString().startsWith("lesson-")).toList().stream();
        }
    }

    private static Stream<Double> figures(Table table) {
        return IntStream.range(0, table.rows() * table.columns().size())
                .mapToObj(index -> table.get(index % table.rows(), index / table.rows()))
                .filter(Double.class::isInstance)
                .map(Double.class::cast)
                .filter(number -> number >= 100 || number != Math.rint(number));
    }

    @Test
    void theSharedNodesQuestionFollowsFromTheTwoMeansAboveIt() throws IOException {
        Solved solved = lesson("5-dependence", "scenario: durations");
        double ratio =
                solved.number("means.values", "independent_mean_s") / solved.number("means.values", "true_mean_s");

        assertThat(judge(solved, "shared", 100 * (1 - ratio))).isEqualTo(Question.Verdict.RIGHT);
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
