package org.relibook.models.control.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.models.control.ControlLoopKind;
import org.relibook.models.control.PlainLoop;
import org.relibook.testing.Solved;

/** These tests check the channels that are fitted to logs of packets. */
class FitAnalysisTest {
    private static final String LOOP = Solved.cell("yaml scenario s", new ControlLoopKind().template());
    private static final String FIT = Solved.cell("yaml solve r", "scenario: s\nanalysis: fit\ndata: packets");

    private static String packets(PlainLoop.Link link, int count, long seed, boolean numbered) {
        PlainLoop.Walk walk = new PlainLoop.Walk(link);
        SplittableRandom random = new SplittableRandom(seed);
        return Solved.cell(
                "csv data packets",
                (numbered ? "packet," : "") + "delay_ms\n"
                        + IntStream.range(0, count)
                                .mapToObj(index -> (numbered ? index + "," : "")
                                        + String.valueOf(walk.next(true, random))
                                                .replace("NaN", ""))
                                .collect(Collectors.joining("\n")));
    }

    @ParameterizedTest
    @CsvSource({"3", "12.5", "30"})
    void theIntervalsHoldTheTrueParametersAboutNineteenTimesInTwenty(double step) {
        PlainLoop.Link link = new PlainLoop.Link(10, 60, step, 0.1, 0.3, 0);
        Map<String, Double> truths = Map.of("min", 10.0, "max", 60.0, "step_sd", step);
        int misses = 0;
        for (int seed = 0; seed < 25; seed++) {
            Solved solved = Solved.of(LOOP + FIT + packets(link, 1500, seed, true));
            for (String name : truths.keySet()) {
                double low = solved.number("r.delay", name + "_low");
                double high = solved.number("r.delay", name + "_high");
                misses += low <= truths.get(name) && truths.get(name) <= high ? 0 : 1;
                assertThat(solved.number("r.delay", name))
                        .isBetween(low, high)
                        .isCloseTo(truths.get(name), withinPercentage(20));
                assertThat(high - low).isLessThan(0.4 * truths.get(name));
            }
            for (int row = 0; row < 2; row++) {
                misses += solved.numbers("r.dropouts", "low")[row] <= link.drops()[row]
                                && link.drops()[row] <= solved.numbers("r.dropouts", "high")[row]
                        ? 0
                        : 1;
            }
        }
        assertThat(misses).as("of 125").isBetween(1, 14);
    }

    @Test
    void inOneColumnAnEmptyLineIsALostPacket() {
        PlainLoop.Link link = new PlainLoop.Link(10, 60, 5, 0.2, 0.3, 0);

        assertThat(Solved.of(LOOP + FIT + packets(link, 500, 1, false)).numbers("r.dropouts", "p_drop"))
                .containsExactly(
                        Solved.of(LOOP + FIT + packets(link, 500, 1, true)).numbers("r.dropouts", "p_drop"),
                        within(0.003));
    }

    @Test
    void aScenarioTakesTheFitByReference() {
        PlainLoop heat = PlainLoop.HEAT_EXCHANGER;
        Solved solved = Solved.of(Solved.cell("yaml scenario s", heat.yaml())
                + FIT
                + packets(heat.sensor(), 20_000, 3, true)
                + Solved.cell("yaml solve known", "scenario: s")
                + Solved.cell("yaml solve fitted", "scenario: s\nset: {sensor_channel: $r.channel.fitted}")
                + Solved.cell(
                        "yaml solve doubt",
                        "scenario: s\nanalysis: bounds\nset: {sensor_channel: $r.channel.partly_known}"));
        double known = solved.number("known.reliability", "reliability");

        assertThat(solved.number("fitted.reliability", "reliability")).isCloseTo(known, within(0.015));
        assertThat(solved.numbers("doubt.bounds", "reliability"))
                .containsExactly(new double[] {known, known}, within(0.025));
        assertThat(solved.numbers("doubt.bounds", "reliability")).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void theScenarioThatAFitNamesMayItselfUseIt() {
        Solved solved = Solved.of(Solved.cell(
                        "yaml scenario s",
                        PlainLoop.HEAT_EXCHANGER
                                .yaml()
                                .replaceAll("sensor_channel.*", "sensor_channel: \\$r.channel.fitted"))
                + FIT
                + Solved.cell("csv data packets", "Delay (ms)" + "\n12".repeat(30))
                + Solved.cell("yaml solve loop", "scenario: s\nruns: 30"));

        assertThat(solved.column("loop.traces", "sensor_delay_ms"))
                .contains(12.0)
                .isSubsetOf(0.0, 12.0, null);
    }

    @Test
    void aFixedDelayHasNoStep() {
        Solved solved = Solved.of(LOOP + FIT + Solved.cell("csv data packets", "Delay (ms)" + "\n12".repeat(30)));

        assertThat(solved.column("r.channel", "fitted"))
                .containsExactly("{delay_ms: {min: 12, max: 12, step_sd: 0}, dropouts: [[1]]}");
    }

    @ParameterizedTest
    @CsvSource({"1e-320, 0", "1e-200, 0", "1e9, 1"})
    void anExtremeDelayIsStillFitted(String extreme, double shortest) {
        Solved solved = Solved.of(
                LOOP + FIT + Solved.cell("csv data packets", "delay_ms\n" + "1\n2.5\n4\n3\n".repeat(6) + extreme));
        assertThat(solved.number("r.delay", "min")).isBetween(0.0, shortest);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            delay_ms\\n1\\n2       | 21:7: the data has 2 delays, which is too few to fit; give at least 20
            delay_ms\\n1\\nlost    | 27:1: `delay_ms` is `lost` in this row
            delay\\n[s]\\n1        | 26:1: `delay` is `[s]` in this row; remove this row of units
            delay_ms\\n1\\n-1      | 27:1: `delay_ms` is `-1` in this row
            delay_ms\\n1\\n1e308   | 27:1: `delay_ms` is `1e308` in this row
            packet\\n1\\n2         | 21:7: the data has no column `delay_ms`; give `column` as `packet`
            a,b\\n1,2              | 21:7: the data has no column `delay_ms`; give `column` as `a` or `b`
            """)
    void mistakesAreLocated(String data, String problem) {
        assertThat(Solved.of(LOOP + FIT + Solved.cell("csv data packets", data.translateEscapes()))
                        .problems())
                .singleElement()
                .asString()
                .startsWith(problem);
    }
}
