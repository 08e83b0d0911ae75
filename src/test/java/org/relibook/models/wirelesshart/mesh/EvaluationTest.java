package org.relibook.models.wirelesshart.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.NumberAssertions.assertRelative;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relibook.solver.Table;
import org.relibook.testing.Solved;

/** These tests hold the tables of a mesh's plan against closed forms, and against solving each failure afresh. */
class EvaluationTest {
    private static final String CHAIN = """
            kind: wirelesshart-mesh
            update_s: 2
            access_points: [{name: G}]
            devices:
            - {name: a, parents: [G]}
            - {name: b, parents: [a, G], battery_mah: 1200}
            - {name: c, parents: [b], powered: true}
            links:
            - {from: a, to: G, pdr: 0.9}
            - {from: b, to: a, pdr: 0.8}
            - {from: b, to: G, pdr: 0.5}
            - {from: c, to: b, pdr: 0.95}
            """;

    @Test
    void lossesFollowTheRecursionAndOneOnTheTargetMeetsIt() {
        Solved solved = Solved.scenario(CHAIN, "");
        double b = 0.96 * 0.01 + 0.04 * 0.5;

        assertRelative(solved.numbers("r.devices", "loss"), new double[] {0.01, b, 0.9975 * b + 0.0025}, 1e-12);
        assertThat(solved.column("r.devices", "meets_target")).containsExactly(true, false, false);
        assertThat(solved.column("r.devices", "hops")).containsExactly(1.0, 2.0, 3.0);
        assertThat(solved.column("r.network", "worst_device")).containsExactly("c");
        assertThat(solved.column("r.rules", "offenders")).containsExactly("a, b, c", "G", "b");
        assertThat(RepeatersTest.sentence(solved))
                .startsWith("1 of 3 devices meets 99%. Weakest: c, at 96.8%.")
                .endsWith("If b dies, it cuts off 1 other device. The plan breaks 3 of the vendors' 3 rules of thumb.");
    }

    @Test
    void tinyLossesAndTinyDeliveriesKeepTheirDigits() {
        Solved solved = Solved.scenario("""
                kind: wirelesshart-mesh
                tries: 4
                access_points: [{name: G}]
                devices: [{name: sure, parents: [G]}, {name: faint, parents: [G]}]
                links: [{from: sure, to: G, pdr: 0.99999}, {from: faint, to: G, pdr: 1e-20}]""", "");

        assertRelative(solved.numbers("r.devices", "loss")[0], 1e-20, 1e-9);
        assertRelative(solved.numbers("r.devices", "delivery")[1], 4e-20, 1e-12);
    }

    @Test
    void batteriesPayForWhatIsSentHeardAndListenedFor() {
        Solved solved = Solved.scenario(CHAIN + "energy: {sleep_ua: 4, reading_uc: 100}", "");
        // In 2 s, b listens twice for c, which tries 1.05 times, and it holds 1.9975 readings, each for 1.24 attempts.
        double current = 4 + (100 + 32.6 * 1.05 + 6.4 * 0.95 + 54.5 * 1.9975 * 1.24) / 2;

        assertRelative(solved.numbers("r.devices", "current_ua")[1], current, 1e-12);
        assertRelative(solved.number("r.network", "shortest_battery_years"), 1200e3 / current / 8766, 1e-12);
        assertThat(solved.column("r.devices", "battery_years").get(2)).isNull();
        assertThat(RepeatersTest.sentence(solved)).contains("that of b, after 0.9", " on 1,200 mAh.");
        assertThat(RepeatersTest.sentence(Solved.scenario(CHAIN, ""))).contains(" mAh, not counting its sensor.");
        assertThat(RepeatersTest.sentence(Solved.scenario(CHAIN, "cases: {now: {}, keen: {tries: 4}}")))
                .isEqualTo("Devices that miss: best in keen, at 0, and worst in now, at 2.");
    }

    @Test
    void eachFailureIsWhatTheSameRoutesGiveWithThoseLinksDead() {
        for (int seed = 0; seed < 6; seed++) {
            Solved solved = Solved.scenario(RandomPlant.of(seed, 20, 1 + seed % 2, 420, 16, 32, 0), "");
            Table devices = solved.table("r.devices");
            Table links = solved.table("r.links");
            Table failures = solved.table("r.failures");
            assertThat(failures.rows()).isEqualTo(21 + seed % 2 + links.rows());
            assertThat(solved.numbers("r.failures", "cut_off")[0]).isPositive();
            for (int row = 0; row < failures.rows(); row++) {
                String failed = failures.text(row, 0);
                BiPredicate<String, String> isDead =
                        (from, to) -> failed.equals(to) || failed.equals(from + " to " + to);
                List<String> others = IntStream.range(0, devices.rows())
                        .filter(device -> devices.get(device, 1) != null)
                        .mapToObj(device -> devices.text(device, 0))
                        .filter(name -> !name.equals(failed))
                        .toList();

                assertThat(failures.number(row, 1))
                        .isEqualTo(others.stream()
                                .filter(name -> loss(links, name, isDead) > 1 - 1e-12
                                        && loss(links, name, (from, to) -> false) < 1)
                                .count())
                        .isLessThanOrEqualTo(failures.number(Math.max(0, row - 1), 1));
                assertThat(failures.number(row, 2))
                        .isEqualTo(others.stream()
                                .filter(name -> loss(links, name, isDead) > 0.01)
                                .count());
                assertRelative(
                        failures.number(row, 3),
                        others.stream()
                                .mapToDouble(name -> loss(links, name, isDead))
                                .max()
                                .orElseThrow(),
                        1e-9);
            }
        }
    }

    private static double loss(Table links, String node, BiPredicate<String, String> isDead) {
        double loss = node.startsWith("GW") ? 0 : 1;
        for (int row = links.rows() - 1; row >= 0; row--) {
            if (links.text(row, 0).equals(node) && !isDead.test(node, links.text(row, 1))) {
                double fails =
                        Math.pow(1 - links.number(row, 2), links.text(row, 4).equals("first") ? 2 : 1);
                loss = (1 - fails) * loss(links, links.text(row, 1), isDead) + fails * loss;
            }
        }
        return loss;
    }

    @Test
    void aDeviceWithNoRouteStaysAndARepeaterHasNoFiguresForReadings() {
        Solved solved = Solved.scenario("""
                kind: wirelesshart-mesh
                radio: {range_m: 30}
                access_points: [{name: G, x_m: 0, y_m: 0}]
                devices:
                - {name: near, x_m: 20, y_m: 0}
                - {name: far, x_m: 900, y_m: 0}
                - {name: R, x_m: 0, y_m: 20, update_s: never}""", "");

        assertThat(solved.column("r.devices", "delivery").subList(1, 3)).containsExactly(0.0, null);
        assertThat(solved.column("r.devices", "update_s")).containsExactly(8.0, 8.0, null);
        assertThat(solved.column("r.devices", "neighbours")).containsExactly(2.0, 0.0, 2.0);
        assertThat(solved.number("r.network", "below_target")).isEqualTo(1);
        assertThat(solved.column("r.equipment", "role")).containsExactly("access point", "repeater");
        assertThat(solved.numbers("r.equipment", "y_m")).containsExactly(0, 20);
        assertThat(solved.warnings())
                .singleElement()
                .asString()
                .startsWith("7:")
                .contains("no route from `far`");
    }

    @Test
    void aQuarterOfALargePlantMustBeInRange() {
        String plant =
                "kind: wirelesshart-mesh\nradio: {range_m: %d}\nupdate_s: 64\naccess_points: [{name: G, x_m: 0, y_m: 0}]\ndevices:\n"
                        + String.join(
                                "",
                                IntStream.rangeClosed(1, 25)
                                        .mapToObj(
                                                index -> "- {name: D" + index + ", x_m: " + 10 * index + ", y_m: 0}\n")
                                        .toList());

        assertThat(Solved.scenario(plant.formatted(69), "").column("r.rules", "holds"))
                .containsExactly(true, false, true);
        assertThat(Solved.scenario(plant.formatted(70), "").column("r.rules", "holds"))
                .containsOnly(true);
    }

    @Test
    void periodsAreTakenDownToPowersOfTwoAndMayBeSlowedAlike() {
        String plant = RandomPlant.of(1, 12, 1, 80, 1, 10, 3600, 86400);
        Solved asListed = Solved.scenario(plant, "");

        assertThat(asListed.column("r.devices", "update_s")).containsOnly(1.0, 8.0, 2048.0, 4096.0);
        assertThat(asListed.warnings())
                .singleElement()
                .asString()
                .contains("10 s becomes 8 s", "3600 s becomes 2048 s");
        assertThat(Solved.scenario(plant + "min_update_s: 16", "").column("r.devices", "update_s"))
                .containsOnly(16.0, 2048.0, 4096.0);
    }

    /** The one device sends 1.1 attempts a reading, so five years need 54.5 × 1.1 / period + 10 ≤ 11.41 µA, or 42.5 s. */
    @Test
    void aStudyFindsTheUpdatePeriodForFiveYearsOfBattery() {
        String notebook = Solved.cell("yaml scenario s", """
                        kind: wirelesshart-mesh
                        battery_mah: 500
                        access_points: [{name: G}]
                        devices: [{name: a}]
                        links: [{from: a, to: G, pdr: 0.9}]""")
                + Solved.cell("yaml solve r", "scenario: s")
                + Solved.cell("yaml study g", """
                        solve: r
                        method: goal
                        measure: network.shortest_battery_years
                        at_least: 5
                        vary: {update_s: [1, 256]}""");

        assertRelative(Solved.of(notebook).number("g.goal", "value"), 64, 1e-5);
    }
}
