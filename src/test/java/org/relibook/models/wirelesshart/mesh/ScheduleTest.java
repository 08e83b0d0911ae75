package org.relibook.models.wirelesshart.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.solver.Table;
import org.relibook.testing.Solved;

/** These tests hold a mesh's schedule against its rules, and its figures against a simulation of that schedule. */
class ScheduleTest {
    private static final int REPEATS = 1500;
    private static final double SIGMAS = 5;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void theFiguresAreThoseOfASimulationOfTheSchedule(int seed) {
        int tries = 1 + seed % 3;
        int backupTries = seed % 4;
        Solved solved = Solved.scenario(
                RandomPlant.of(seed, 14, 1 + seed % 2, 300, 4, 8, 16, 0)
                        + "tries: %d\nbackup_tries: %d\nchannels: 3\nenergy: {reading_uc: 40}"
                                .formatted(tries, backupTries),
                "");
        PlayedSchedule played = new PlayedSchedule(solved);
        played.assertLegal(tries, backupTries, 3);
        played.play(REPEATS, seed);

        Table devices = solved.table("r.devices");
        double seconds = REPEATS * played.frame / 100.0;
        for (int row = 0; row < devices.rows(); row++) {
            String name = devices.text(row, 0);
            PlayedSchedule.Tally tally = played.tallies.get(name);
            double charge = 54.5 * tally.sent + 32.6 * tally.heard + 6.4 * tally.idle + 40.0 * tally.born;
            double spread = 54.5 * Math.sqrt((tries + backupTries) * (1.0 + tally.sent + tally.heard));
            assertThat(figure(devices, row, "current_ua"))
                    .as(name)
                    .isCloseTo(10 + charge / seconds, within(SIGMAS * spread / seconds));
            if (tally.born > 0) {
                assertReadings(devices, row, tally);
            }
        }
    }

    private static void assertReadings(Table devices, int row, PlayedSchedule.Tally tally) {
        double loss = figure(devices, row, "loss");
        long arrived = tally.latency.getCount();
        assertThat((double) tally.born - arrived)
                .as("readings lost by " + devices.text(row, 0))
                .isCloseTo(loss * tally.born, within(1 + SIGMAS * Math.sqrt(tally.born * loss * (1 - loss))));
        assertThat(figure(devices, row, "delivery")).isCloseTo(1 - loss, within(1e-14));
        if (arrived > 0) {
            double mean = tally.latency.getAverage();
            double spread = Math.sqrt(Math.max(0, tally.squaredLatency / arrived - mean * mean) / arrived);
            double longest = figure(devices, row, "max_latency_ms");
            // A late slot that no simulated reading needed adds nothing to the spread.
            assertThat(figure(devices, row, "mean_latency_ms"))
                    .isCloseTo(mean, within(SIGMAS * (spread + longest / arrived)));
            assertThat(tally.latency.getMax()).isLessThanOrEqualTo(longest);
        }
    }

    private static double figure(Table table, int row, String column) {
        return table.number(row, table.shape().indexOf(column));
    }

    @Test
    void everyScheduleOfACrowdedPlantIsLegal() {
        Random random = new Random(5);
        int crowded = 0;
        for (int seed = 0; seed < 30; seed++) {
            int channels = random.nextInt(2, 16);
            Solved solved = Solved.scenario(
                    RandomPlant.of(seed, random.nextInt(30, 70), random.nextInt(1, 3), 220, 0.5, 1, 2, 2, 4, 4, 8, 0)
                            + "channels: " + channels,
                    "");
            if (solved.problems().isEmpty()) {
                PlayedSchedule played = new PlayedSchedule(solved);
                played.assertLegal(2, 1, channels);
                String busiest =
                        solved.column("r.network", "busiest_node").get(0).toString();
                long slots = played.bySlot.values().stream()
                        .filter(rows -> rows.stream()
                                .anyMatch(row ->
                                        row.from().equals(busiest) || row.to().equals(busiest)))
                        .count();
                assertThat(solved.number("r.network", "busiest_share"))
                        .isCloseTo((double) slots / played.frame, within(1e-12));
                crowded += slots > 0.7 * played.frame ? 1 : 0;
            } else {
                assertThat(solved.problems()).singleElement().asString().contains("does not fit", "the busiest node");
            }
        }
        assertThat(crowded).isGreaterThan(8);
    }

    @Test
    void latencyCountsToTheEndOfTheSlotOfArrival() {
        Solved solved = Solved.scenario("""
                kind: wirelesshart-mesh
                access_points: [{name: G}]
                devices: [{name: a, parents: [G, r]}, {name: r, update_s: never}]
                links:
                - {from: a, to: G, pdr: 0.5}
                - {from: a, to: r, pdr: 0.8}
                - {from: r, to: G, pdr: 1}""", "");

        // It arrives in slot 1 with 0.5, in slot 2 with 0.25, and through the repeater in slot 4 with 0.2. Slot 5 is
        // never needed.
        assertThat(solved.numbers("r.devices", "mean_latency_ms")[0]).isCloseTo((5 + 5 + 8) / 0.95, within(1e-12));
        assertThat(solved.column("r.devices", "max_latency_ms")).containsExactly(40.0, null);
        assertThat(solved.column("r.schedule", "slot")).containsExactly(1.0, 2.0, 3.0, 4.0, 5.0);
    }

    @Test
    void twoWaysOfOneReadingShareTheSlotsAtTheAccessPoint() {
        Solved solved = Solved.scenario("""
                kind: wirelesshart-mesh
                access_points: [{name: G}]
                devices: [{name: a, parents: [r, s]}, {name: r, update_s: never}, {name: s, update_s: never}]
                links:
                - {from: a, to: r, pdr: 0.9}
                - {from: a, to: s, pdr: 0.9}
                - {from: r, to: G, pdr: 0.9}
                - {from: s, to: G, pdr: 0.9}""", "");

        assertThat(solved.column("r.schedule", "slot")).containsExactly(1.0, 2.0, 3.0, 4.0, 4.0, 5.0, 5.0);
    }

    /** All hear each other well. Each reading needs two of the access point's slots, and four with a second parent. */
    private static String cluster(int devices, double period) {
        return "kind: wirelesshart-mesh\nradio: {range_m: 76}\naccess_points: [{name: G, x_m: 0, y_m: 0}]\nupdate_s: "
                + period + "\ndevices:\n"
                + IntStream.range(0, devices)
                        .mapToObj(index ->
                                "- {name: D%d, x_m: %d, y_m: %d}\n".formatted(index, 10 + index % 7 * 5, index))
                        .collect(Collectors.joining());
    }

    @Test
    void secondParentsAreGivenUpOnlyForRoomAndWithAWarning() {
        Solved roomy = Solved.scenario(cluster(24, 1), "");
        Solved crowded = Solved.scenario(cluster(36, 1), "");

        assertThat(roomy.column("r.devices", "second_parent").stream().filter(Objects::isNull))
                .hasSize(1);
        assertThat(roomy.warnings()).isEmpty();
        assertThat(crowded.column("r.devices", "second_parent").stream().filter(Objects::nonNull))
                .hasSizeBetween(10, 14);
        assertThat(crowded.warnings()).singleElement().asString().contains("no room for a second parent", "`G`");
        new PlayedSchedule(crowded).assertLegal(2, 1, 15);
    }

    @Test
    void noPlantIsRefusedThatMeetsTheTargetWithoutSecondParents() {
        int saved = 0;
        for (int seed = 0; seed < 40; seed++) {
            int accessPoints = 1 + seed % 3;
            String plant = RandomPlant.of(seed, (19 + seed % 5) * accessPoints, accessPoints, 70 + seed % 4 * 25, 0.5);
            Solved single = Solved.scenario(plant + "backup_tries: 0", "");
            if (single.problems().isEmpty()) {
                Solved usual = Solved.scenario(plant, "");
                double below = single.number("r.network", "below_target");
                if (below == 0 || usual.problems().isEmpty()) {
                    assertThat(usual.number("r.network", "below_target"))
                            .as("plant %d", seed)
                            .isLessThanOrEqualTo(below);
                    new PlayedSchedule(usual).assertLegal(2, 1, 15);
                    saved++;
                } else {
                    assertThat(usual.problems())
                            .singleElement()
                            .asString()
                            .contains("(`backup_tries: 0`) it would fit, but " + (int) below + " device");
                }
            }
        }
        assertThat(saved).isGreaterThan(20);
    }

    @Test
    void aRefusalSaysWhatWouldBeLostByDoingWithoutSecondParents() {
        String devices = IntStream.range(0, 10)
                .mapToObj(index -> "- {name: D" + index + "}\n")
                .collect(Collectors.joining());
        String links = IntStream.range(0, 10)
                .mapToObj(index ->
                        "- {from: D%d, to: G, pdr: 0.8}\n- {from: D%d, to: R, pdr: 0.79}\n".formatted(index, index))
                .collect(Collectors.joining());

        // Each device needs both parents for the target, and then four of the access point's 25 slots in place of two.
        assertThat(Solved.scenario(
                                "kind: wirelesshart-mesh\nupdate_s: 0.25\naccess_points: [{name: G}]\ndevices:\n- {name: R, update_s: never}\n"
                                        + devices + "links:\n- {from: R, to: G, pdr: 1}\n" + links,
                                "")
                        .problems())
                .singleElement()
                .asString()
                .endsWith("it would fit, but 10 devices would miss the target");
    }

    @Test
    void anAccessPointCanBeFilledToItsLastSlot() {
        assertThat(Solved.scenario(cluster(50, 1), "").number("r.network", "busiest_share"))
                .isEqualTo(1);
    }

    @Test
    void aScheduleThatCannotFitNamesTheBusiestNodeAndWhatWouldHelp() {
        assertThat(Solved.scenario(cluster(40, 0.25), "").problems())
                .containsExactly(
                        "4:17: the schedule does not fit: the busiest node, `G`, needs 320% of its slots; give the"
                                + " fastest devices a slower update rate (periods 4 times as long throughout should fit), or add"
                                + " another access point");
        assertThat(Solved.scenario(cluster(40, 1), "").problems()).isEmpty();
    }

    @Test
    void tooFewChannelsAndTooLongAWayAreToldApart() {
        assertThat(Solved.scenario(RandomPlant.of(1, 90, 9, 300, 1) + "channels: 1", "")
                        .problems())
                .singleElement()
                .asString()
                .contains("of the slots on all `channels`", "the busiest node");
        assertThat(Solved.scenario("""
                        kind: wirelesshart-mesh
                        tries: 10
                        access_points: [{name: G}]
                        devices: [{name: a, update_s: 0.25}, {name: r, update_s: never}, {name: s, update_s: never}]
                        links: [{between: [a, r], pdr: 1}, {between: [r, s], pdr: 1}, {between: [s, G], pdr: 1}]""", "").problems())
                .singleElement()
                .asString()
                .contains("from `a`", "only 25 slots", "the busiest node");
    }

    @Test
    void aScheduleTooLongToListHasEachDevicesFirstReading() {
        String plant = RandomPlant.of(3, 100, 25, 300, 0.25, 4096);
        Solved solved = Solved.scenario(plant, "");

        assertThat(solved.column("r.schedule", "reading")).containsOnly(1.0);
        assertThat(solved.warnings()).anyMatch(warning -> warning.contains("only each device's first"));
        Map<Object, List<Object>> sources =
                solved.column("r.schedule", "source").stream().collect(Collectors.groupingBy(source -> source));
        assertThat(sources).hasSize(100);
    }
}
