package org.relibook.models.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.relibook.testing.Solved;

/** These tests check the two analyses that search: `bounds` and `tune`. */
class SearchTest {
    private static final String HEAT = PlainLoop.HEAT_EXCHANGER.yaml();
    private static final String OPEN = """
            set:
              sensor_channel.dropouts.0: ["?", [0.05, 0.3], 0]
              actuator_channel.dropouts.2: ["?", 0, 0, "?"]
            """;

    @Test
    void weightsPickAPointOfARow() {
        Solved weighted = Solved.scenario(
                HEAT, OPEN + "  sensor_channel.weights: {0: [0.8, 0.2]}\n  actuator_channel.weights: {2: [0.6, 0.4]}");

        assertThat(weighted.number("r.reliability", "reliability"))
                .isEqualTo(Solved.scenario(HEAT, "").number("r.reliability", "reliability"));
    }

    @Test
    void theBoundsEncloseAGridOfWeightsAndAreReachedOnIt() {
        String weights =
                "[{%1$d: [1, 0]}, {%1$d: [0.75, 0.25]}, {%1$d: [0.5, 0.5]}, {%1$d: [0.25, 0.75]}, {%1$d: [0, 1]}]";
        DoubleSummaryStatistics grid = Arrays.stream(Solved.scenario(
                                HEAT,
                                OPEN + "runs: 40000\nsweep:\n  sensor_channel.weights: " + weights.formatted(0)
                                        + "\n  actuator_channel.weights: " + weights.formatted(2))
                        .numbers("r.reliability", "reliability"))
                .summaryStatistics();

        Solved bounds = Solved.scenario(HEAT, OPEN + "analysis: bounds\nruns: 40000");

        assertThat(bounds.numbers("r.bounds", "reliability"))
                .containsExactly(new double[] {grid.getMin(), grid.getMax()}, within(0.004));
        assertThat(grid.getMax() - grid.getMin()).isGreaterThan(0.2);
        assertThat(bounds.numbers("r.where", "p_drop")[0]).isCloseTo(0.3, within(0.02));
        assertThat(bounds.numbers("r.where", "p_drop")[2]).isCloseTo(0.05, within(0.02));
    }

    @Test
    void anExtremeInsideThePolytopeIsFound() {
        // With no drop the response rises too slowly, and with every drop it overshoots.
        String scenario = """
                kind: control-loop
                plant: {num: [1], den: [1, 0]}
                period_s: 1
                controller: {kp: 0.4}
                goals: [{target: 1, duration_s: 12, rise_s: 3.5, overshoot_pct: 15}]
                sensor_channel: {dropouts: [["?", "?", 0], [0, 0, 1], [1, 0, 0]]}""";

        Solved bounds = Solved.scenario(scenario, "analysis: bounds");

        assertThat(bounds.numbers("r.where", "p_drop")[1]).isBetween(0.2, 0.8);
        assertThat(bounds.numbers("r.bounds", "reliability")[0]).isZero();
        assertThat(bounds.numbers("r.bounds", "reliability")[1]).isGreaterThan(0.2);
    }

    @Test
    void tuningFindsItsWayFromGainsThatNeverPassAndItsFigureIsThatOfFreshRuns() {
        String set = "set: {controller: {kp: 0.3, ti: 2, td: 0}}\n";
        Solved tuned = Solved.scenario(
                HEAT,
                set
                        + "analysis: tune\ntrials: 200\nsearch_runs: 1000\nranges: {kp: [0.2, 6], ti: [1, 30], td: [0, 4]}");
        double best = tuned.number("r.best", "reliability");

        assertThat(tuned.number("r.given", "reliability")).isZero();
        assertThat(best).isGreaterThan(0.99);
        assertThat(Solved.scenario(
                                HEAT,
                                "set: {controller: {kp: %s, ti: %s, td: %s}}"
                                        .formatted(
                                                tuned.number("r.best", "kp"),
                                                tuned.number("r.best", "ti"),
                                                tuned.number("r.best", "td")))
                        .number("r.reliability", "reliability"))
                .isEqualTo(best);
    }

    @Test
    void tuningOneGainDoesAsWellAsASweepOfIt() {
        double swept = Arrays.stream(Solved.scenario(HEAT, "sweep: {controller.kp: {from: 0.5, to: 4, count: 36}}")
                        .numbers("r.reliability", "reliability"))
                .max()
                .orElseThrow();

        assertThat(Solved.scenario(HEAT, "analysis: tune\ntrials: 60\nranges: {kp: [0.5, 4]}")
                        .number("r.best", "reliability"))
                .isCloseTo(swept, within(0.01));
    }

    @Test
    void aSearchThatFindsNothingSaysSo() {
        assertThat(Solved.scenario(HEAT, "analysis: tune\ntrials: 40\nsearch_runs: 100\nranges: {kp: [0.001, 0.002]}")
                        .warnings())
                .anyMatch(warning -> warning.contains("no run met the limits"));
        assertThat(Solved.scenario(HEAT, "analysis: bounds").problems())
                .singleElement()
                .asString()
                .contains("the scenario has 0");
    }
}
