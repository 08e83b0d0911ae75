package org.relibook.models.manet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.testing.Solved;

/** These tests hold the recursion to the simulator and to a closed form. */
class RecursionAnalysisTest {
    private static final String LINE =
            "kind: manet-path\nrange_m: 250\nmove_s: {exponential: 30}\npause_s: {exponential: 120}\nspeed_mps: 15\ndirection_deg: {choice: [0, 180]}";
    private static final String ANYWHERE = "placement: {distance_m: {uniform: [0, 200]}, angle_deg: 0}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            links: 1, ANYWHERE
            links: 1, placement: {distance_m: {loguniform: [0.001, 240]}, angle_deg: 0}
            links: 2, ANYWHERE
            links: 2, pause_s: {exponential: 0.01}, ANYWHERE
            links: 1, speed_mps: {choice: [0, 7.3, 19]}, placement: {distance_m: {triangular: [0, 240, 250]}, angle_deg: {choice: [0, 180]}}
            links: 2, speed_mps: {choice: [10, 20]}, direction_deg: 0, placement: {distance_m: 100, angle_deg: 180}
            links: 2, speed_mps: {choice: [11.1, 20]}, direction_deg: 180, pause_s: {exponential: 20}, ANYWHERE
            nodes: [{x_m: 0}, {x_m: 200, phase: move, elapsed_s: 4, speed_mps: 5, direction_deg: 0}, {x_m: 130}], direction_deg: 0
            """)
    void itAgreesWithTheSimulatorWithinBothIntervals(String overrides) {
        String solve = "times_s: [0, 10, 30, 100]\nset: {" + overrides.replace("ANYWHERE", ANYWHERE) + "}\n";
        Solved exact = Solved.scenario(LINE + "\n", solve + "analysis: recursion");
        Solved sampled = Solved.scenario(LINE + "\n", solve + "runs: 2000000");

        agree(exact, sampled, "r.duration", "mean_s", "");
        agree(exact, sampled, "r.duration", "median_s", "median_");
        agree(exact, sampled, "r.duration", "independent_mean_s", "independent_");
        agree(exact, sampled, "r.duration", "independence_error_pct", "error_");
        agree(exact, sampled, "r.persistence", "probability", "");
        agree(exact, sampled, "r.persistence", "independent", "independent_");
        agree(exact, sampled, "r.iterations", "mean_s", "");
        assertThat(exact.number("r.duration", "high") / exact.number("r.duration", "low"))
                .isBetween(1.0, 1.02);
    }

    private static void agree(Solved exact, Solved sampled, String table, String column, String prefix) {
        for (int row = 0; row < exact.table(table).rows(); row++) {
            double low = exact.numbers(table, prefix + "low")[row];
            double high = exact.numbers(table, prefix + "high")[row];
            SimulationAnalysisTest.assertCovers(
                    sampled, table, column, prefix, row, (low + high) / 2, (high - low) / 2);
            assertThat(exact.numbers(table, column)[row]).isBetween(low, high);
        }
    }

    @Test
    void theFirstIterateHasAClosedForm() {
        double rate = 1.0 / 30 + 1.0 / 120;
        double truth = -Math.expm1(-rate * 10) / rate;

        Solved solved = Solved.scenario(
                LINE + "\nnodes: [{x_m: 0}, {x_m: 100, phase: move, speed_mps: 15, direction_deg: 0}]",
                "analysis: recursion");

        assertThat(truth)
                .isBetween(solved.numbers("r.iterations", "low")[0], solved.numbers("r.iterations", "high")[0]);
        assertThat(solved.numbers("r.iterations", "mean_s")[0]).isCloseTo(truth, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            links: 3                     | one or two links
            pause_s: 120                 | to be exponential
            speed_mps: {uniform: [1, 2]} | a number or a `choice`
            direction_deg: 90            | a path on a line
            placement.distance_m: {beta: {a: 2, b: 0.1}} | a law other than `beta`
            placement.angle_deg: 10      | a path on a line
            links: 2, speed_mps: {choice: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]} | too many speeds
            """)
    void whatIsBeyondItPointsToTheSimulator(String overrides, String reason) {
        assertThat(Solved.scenario(LINE + "\nlinks: 1\n" + ANYWHERE, "analysis: recursion\nset: {" + overrides + "}")
                        .problems())
                .singleElement()
                .asString()
                .contains(reason, "use `analysis: simulate`");
    }
}
