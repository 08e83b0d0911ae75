package org.relibook.models.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.testing.Solved;

/** These tests check the warnings about loops that do not hold their targets. */
class LoopWarningsTest {
    private static final String RELIABILITY = "runs: 100";
    private static final String TUNE = "analysis: tune\nruns: 100\nsearch_runs: 100\nranges: {b: [0.9, 1]}";
    private static final String BOUNDS =
            "analysis: bounds\nruns: 100\nsearch_runs: 100\nset: {actuator_channel: {dropouts: [['?', [0, 0.1]], [1, 0]]}}";

    private static String loop(String den, String controller) {
        return "kind: control-loop\nplant: {num: [1], den: " + den + "}\nperiod_s: 1\ncontroller: " + controller
                + "\ngoals: [{target: 1, duration_s: 30, overshoot_pct: 20}]\n";
    }

    private static List<String> overRadio(String slots, String solve) {
        return over("link: {availability: 1}\npaths: [{route: [a, G]}]\n" + slots.replace(", ", "\n"), solve);
    }

    private static List<String> over(String network, String solve) {
        return Solved.of(Solved.cell("csv data survey", "src,dst,pdr\na,G,0.9")
                        + Solved.cell("yaml scenario radio", "kind: wirelesshart\nreporting_interval: 1\n" + network)
                        + Solved.cell(
                                "yaml scenario s",
                                loop("[3, 1]", "{kp: 1, ti: 3}")
                                        + "sensor_channel: {network: radio, path: a, deadline_ms: 500}")
                        + Solved.cell("yaml solve r", "scenario: s\n" + solve))
                .warnings();
    }

    @ParameterizedTest
    @ValueSource(strings = {RELIABILITY, TUNE, BOUNDS})
    void everyAnalysisWarnsOfEachFault(String solve) {
        assertThat(Solved.scenario(loop("[5, -1]", "{kp: -0.5}"), solve).warnings())
                .anyMatch(warning -> warning.contains("unstable even over a perfect network"));
        assertThat(Solved.scenario(loop("[5, 1]", "{kp: 1}"), solve).warnings())
                .anyMatch(warning -> warning.contains("never comes near this target"));
        assertThat(overRadio("uplink_slots: 400", solve))
                .anyMatch(warning -> warning.contains("1000 ms is shorter than the network's superframe of 8000 ms"));
    }

    @Test
    void aSurveyThatLeavesItsSlotsToThePlannerHasASuperframeToo() {
        assertThat(over("measured: survey\ngateway: G\nslot_ms: 2000", RELIABILITY))
                .anyMatch(warning -> warning.contains("shorter than the network's superframe"));
    }

    @Test
    void theNetworksOwnWarningsReachTheLoop() {
        assertThat(over("link: {ber: 0.5}\npaths: [{route: [a, G]}]\nuplink_slots: 10", RELIABILITY))
                .anyMatch(warning -> warning.contains("in its network") && warning.contains("`recover: independent`"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            uplink_slots: 50                     | 0
            uplink_slots: 51                     | 1
            uplink_slots: 90, downlink_slots: 10 | 0
            uplink_slots: 40, slot_ms: 15        | 1
            """)
    void aPeriodMayBeJustOneSuperframe(String slots, int warnings) {
        assertThat(overRadio(slots, RELIABILITY)).hasSize(warnings);
    }

    /**
     * By Jury's test, an integrator sampled each second is stable under P control for kp < 2, under PI control for
     * kp (2 + 1 / ti) < 4, and under PD control for kp (1 + 2 td) < 2.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {kp: 1.999}          | false
            {kp: 2}              | false
            {kp: 2.001}          | true
            {kp: 1.599, ti: 2}   | false
            {kp: 1.601, ti: 2}   | true
            {kp: 0.999, td: 0.5} | false
            {kp: 1.001, td: 0.5} | true
            {kp: -0.001}         | true
            """)
    void instabilityStartsWhereTheClosedFormSays(String controller, boolean unstable) {
        Solved solved = Solved.scenario(loop("[1, 0]", controller), RELIABILITY);

        assertThat(solved.problems()).isEmpty();
        assertThat(solved.warnings().toString().contains("is unstable")).isEqualTo(unstable);
    }

    @Test
    void theWarningGivesTheRateOfGrowth() {
        assertThat(Solved.scenario(loop("[1, 0]", "{kp: -1}"), RELIABILITY).warnings())
                .singleElement()
                .asString()
                .contains("doubles every 1 s");
    }

    @Test
    void aValveThatIsTooSmallNeverNearsTheTarget() {
        assertThat(Solved.scenario(loop("[1, 1]", "{kp: 0.5, ti: 1, limits: [0, 0.5]}"), RELIABILITY)
                        .warnings())
                .singleElement()
                .asString()
                .contains("never comes near this target");
    }

    @Test
    void runsThatOnlyTheNetworkMakesUnstableDoNotPassInSilence() {
        String loop = loop("[1, 0]", "{kp: 1.5}").replace("overshoot_pct: 20", "rise_s: 5");

        assertThat(Solved.scenario(loop, RELIABILITY).warnings()).isEmpty();
        assertThat(Solved.scenario(loop + "actuator_channel: {delay_ms: 900}", RELIABILITY)
                        .warnings())
                .singleElement()
                .asString()
                .contains("100 of 100 runs met the limits, yet");
    }
}
