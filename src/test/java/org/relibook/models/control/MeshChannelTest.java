package org.relibook.models.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.run.Output;
import org.relibook.solver.DelaySource;
import org.relibook.solver.DelaySource.Delay;
import org.relibook.solver.Input;
import org.relibook.solver.Models;
import org.relibook.solver.Progress;
import org.relibook.solver.Shape;
import org.relibook.testing.Solved;

/** These tests check loops whose packets cross a plant's mesh. */
class MeshChannelTest {
    /** A reading of V goes twice to A and then once to GW, and A tries GW twice. */
    private static final String MESH = """
            access_points: [{name: GW}]
            devices:
            - {name: V, update_s: 0.5, parents: [A, GW]}
            - {name: A, update_s: never, parents: [GW]}
            links:
            - {between: [V, A], pdr: 0.6}
            - {between: [V, GW], pdr: 0.5}
            - {between: [A, GW], pdr: 0.7}
            """;

    private static final String CHANNEL = "{network: plant, path: V, deadline_ms: 200}";

    private static Solved solve(String mesh, String side, String fields) {
        String loop = PlainLoop.HEAT_EXCHANGER.yaml().replaceAll(side + "_channel.*", side + "_channel: " + CHANNEL);
        return Solved.of(cell("yaml scenario plant", "kind: wirelesshart-mesh\n" + mesh)
                + cell("yaml scenario s", loop)
                + cell("yaml solve r", "scenario: s\n" + fields));
    }

    private static DelaySource.Path path(String mesh, boolean outward) {
        DelaySource<?> kind =
                (DelaySource<?>) Models.installed().find("wirelesshart-mesh").orElseThrow();
        Input scenario = Input.check(Yaml.mapping("s", mesh, false), kind.fields(), "s");
        Input tag = Input.check(Yaml.mapping("t", "path: V", false).nearest("path"), Shape.TEXT, "path");
        return outward ? kind.returnPath(scenario, tag) : kind.path(scenario, tag);
    }

    private static void assertDelays(DelaySource.Path path, double deadlineMs, double[] millis, double... chances) {
        List<Delay> delays = path.delaysWithin(deadlineMs, Progress.NONE);
        assertThat(delays.stream().mapToDouble(Delay::millis).toArray()).containsExactly(millis);
        assertThat(delays.stream().mapToDouble(Delay::chance).toArray()).containsExactly(chances, within(1e-12));
    }

    @Test
    void delaysFollowTheClosedFormsEitherWay() {
        // V's try to GW shares the third slot with A's first. Backwards, it is the second of four.
        double atA = 1 - 0.4 * 0.4;
        double fromGateway = 1 - 0.3 * 0.3;

        assertDelays(path(MESH, false), 200, new double[] {30, 40}, atA * 0.7 + 0.16 * 0.5, atA * 0.3 * 0.7);
        assertDelays(path(MESH, false), 30, new double[] {30}, atA * 0.7 + 0.16 * 0.5);
        assertDelays(
                path(MESH, true),
                200,
                new double[] {20, 30, 40},
                0.16 * 0.5,
                fromGateway * 0.6,
                fromGateway * 0.4 * 0.6);
    }

    @Test
    void aCommandTakesEachLinksOwnWayBackOrSaysThatItIsUnknown() {
        String oneWay = MESH.replace("between: [A, GW]", "from: A, to: GW");

        assertDelays(
                path(oneWay + "- {from: GW, to: A, pdr: 0.5}\n", true),
                200,
                new double[] {20, 30, 40},
                0.16 * 0.5,
                0.75 * 0.6,
                0.75 * 0.4 * 0.6);
        assertThat(path(oneWay, true).delaysWithin(200, Progress.NONE))
                .isEqualTo(path(MESH, true).delaysWithin(200, Progress.NONE));
        assertThat(path(oneWay, true).warnings(Progress.NONE)).anyMatch(warning -> warning.contains("`GW to A`"));
    }

    @Test
    void theLoopFaresAsOneWhoseReadingsAreSentAttemptByAttempt() {
        PlainLoop heat = PlainLoop.HEAT_EXCHANGER;
        PlainLoop plain = new PlainLoop(
                heat.gains(),
                heat.rates(),
                0.5,
                heat.pid(),
                heat.limit(),
                heat.goals(),
                new PlainLoop.Link(0, 200, 0),
                heat.actuator());
        SplittableRandom random = new SplittableRandom(1);
        long passes = Stream.generate(() -> new PlainLoop.Walk(heat.actuator()))
                .limit(40_000)
                .map(outward -> plain.outputs(k -> reading(random), k -> outward.next(k > 1, random)))
                .filter(plain::passes)
                .count();

        Solved solved = solve(MESH, "sensor", "runs: 40000");

        assertThat(passes / 40_000.0).isBetween(0.1, 0.95);
        assertThat(solved.number("r.reliability", "reliability")).isCloseTo(passes / 40_000.0, within(0.012));
        assertThat(solved.warnings()).isEmpty();
        assertThat(((Output.Pictures) solved.cell("s").output())
                        .diagrams(Set.of())
                        .toString())
                .contains("WirelessHART from V");
    }

    private static double reading(SplittableRandom random) {
        if (random.nextDouble() < 0.6 || random.nextDouble() < 0.6) {
            return random.nextDouble() < 0.7 ? 30 : random.nextDouble() < 0.7 ? 40 : Double.NaN;
        }
        return random.nextDouble() < 0.5 ? 30 : Double.NaN;
    }

    @Test
    void anActuatorIsWarnedThatItsSlotsAreNotScheduled() {
        assertThat(solve(MESH, "actuator", "runs: 100").warnings())
                .singleElement()
                .asString()
                .contains("in 4 consecutive slots; those slots are not in the schedule");
    }

    @Test
    void aSweepGoesFromTheRadiosRangeToTheLoop() {
        String placed = """
                radio: {range_m: 30}
                access_points: [{name: GW, x_m: 0, y_m: 0}]
                devices: [{name: V, x_m: 100, y_m: 0, update_s: 0.5}]
                """;

        double[] swept = solve(placed, "sensor", "runs: 5000\nsweep: {plant.radio.range_m: [27, 30, 76]}")
                .numbers("r.reliability", "reliability");

        assertThat(swept).isSorted().doesNotHaveDuplicates();
        assertThat(swept[1]).isEqualTo(solve(placed, "sensor", "runs: 5000").number("r.reliability", "reliability"));
    }

    @Test
    void aPathAndAMeshCanBeComparedInOneCell() {
        String radio =
                "kind: wirelesshart\nuplink_slots: 7\nreporting_interval: 4\nlink: {ber: 2e-4}\npaths: [{route: [V, G]}]";
        Solved solved = solve(
                MESH + "```\n\n```yaml scenario radio\n" + radio,
                "sensor",
                "runs: 500\nsweep: {sensor_channel.network: [plant, radio]}");

        assertThat(solved.numbers("r.reliability", "reliability")).hasSize(2).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sensor_channel.path: W      | the mesh has no device `W`
            sensor_channel.path: A      | `A` is a repeater
            sensor_channel.path: GW     | `GW` is an access point
            plant.min_pdr: 0.9, plant.devices.0: {name: V} | `V` has no route to an access point
            plant.tries: 10, plant.backup_tries: 10, plant.devices.0.update_s: 0.25, plant.devices.1.update_s: 0.25 | the schedule does not fit
            """)
    void aChannelThatCannotWorkIsRefused(String overrides, String problem) {
        assertThat(solve(MESH, "sensor", "set: {" + overrides + "}").problems())
                .singleElement()
                .asString()
                .contains(problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            plant.devices.0.update_s: 4    | shorten the device's `update_s`
            period_s: 0.6                  | no multiple of the update period of `V`, 0.5 s
            sensor_channel.deadline_ms: 20 | no packet can arrive this soon
            """)
    void whatTheModelLeavesOutIsSaid(String override, String warning) {
        assertThat(solve(MESH, "sensor", "runs: 100\nset: {" + override + "}").warnings())
                .anyMatch(each -> each.contains(warning));
    }
}
