package org.relibook.models.wirelesshart.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.relibook.solver.Table;
import org.relibook.testing.Solved;

/**
 * This class simulates a result's schedule slot by slot, with a coin for each attempt, from its tables alone. It knows nothing
 * of routes: a node sends when it holds the reading and the schedule says so.
 */
final class PlayedSchedule {
    record Reading(String source, int number) {}

    record Row(int slot, int channel, Reading reading, String from, String to) {}

    /** This class counts what one device did over all repeats. */
    static final class Tally {
        final DoubleSummaryStatistics latency = new DoubleSummaryStatistics();
        double squaredLatency;
        long born;
        long sent;
        long heard;
        long idle;
    }

    final Map<String, Tally> tallies = new HashMap<>();
    final Map<String, Integer> periods = new LinkedHashMap<>();
    final Map<Integer, List<Row>> bySlot = new TreeMap<>();
    final int frame;

    private final Map<List<String>, Double> pdrs = new HashMap<>();
    private final Map<String, List<String>> parents = new HashMap<>();

    PlayedSchedule(Solved solved) {
        Table devices = solved.table("r.devices");
        for (int row = 0; row < devices.rows(); row++) {
            tallies.put(devices.text(row, 0), new Tally());
            if (devices.get(row, 1) != null) {
                periods.put(devices.text(row, 0), (int) Math.round(100 * devices.number(row, 1)));
            }
        }
        frame = periods.values().stream().max(Integer::compare).orElseThrow();
        Table links = solved.table("r.links");
        for (int row = 0; row < links.rows(); row++) {
            pdrs.put(List.of(links.text(row, 0), links.text(row, 1)), links.number(row, 2));
            parents.computeIfAbsent(links.text(row, 0), first -> new ArrayList<>())
                    .add(links.text(row, 1));
        }
        Table schedule = solved.table("r.schedule");
        for (int row = 0; row < schedule.rows(); row++) {
            Row read = new Row(
                    (int) schedule.number(row, 0),
                    (int) schedule.number(row, 1),
                    new Reading(schedule.text(row, 2), (int) schedule.number(row, 3)),
                    schedule.text(row, 4),
                    schedule.text(row, 5));
            bySlot.computeIfAbsent(read.slot(), first -> new ArrayList<>()).add(read);
        }
    }

    void play(int repeats, long seed) {
        SplittableRandom coins = new SplittableRandom(seed);
        for (int repeat = 0; repeat < repeats; repeat++) {
            periods.forEach((source, period) -> tallies.get(source).born += frame / period);
            Map<Reading, String> holders = new HashMap<>();
            bySlot.values().forEach(rows -> playSlot(rows, holders, coins));
        }
    }

    private void playSlot(List<Row> rows, Map<Reading, String> holders, SplittableRandom coins) {
        Set<String> waiting = new HashSet<>();
        rows.forEach(row -> waiting.add(row.to()));
        List<Row> made = rows.stream()
                .filter(row -> holders.getOrDefault(row.reading(), row.reading().source())
                        .equals(row.from()))
                .toList();
        for (Row row : made) {
            waiting.remove(row.to());
            tallies.get(row.from()).sent++;
            Tally receiver = tallies.get(row.to());
            boolean arrives = coins.nextDouble() < pdrs.get(List.of(row.from(), row.to()));
            if (arrives) {
                holders.put(row.reading(), row.to());
            }
            if (receiver != null) {
                receiver.heard++;
            } else if (arrives) {
                Tally source = tallies.get(row.reading().source());
                double latency = 10.0 * (row.slot() - birth(row.reading()));
                source.latency.accept(latency);
                source.squaredLatency += latency * latency;
            }
        }
        waiting.stream().filter(tallies::containsKey).forEach(node -> tallies.get(node).idle++);
    }

    private int birth(Reading reading) {
        return (reading.number() - 1) * periods.get(reading.source());
    }

    /** Checks that nothing clashes, and that every reading has its attempts on every way, in order and in its period. */
    void assertLegal(int tries, int backupTries, int channels) {
        Map<Reading, List<Row>> byReading = new HashMap<>();
        bySlot.forEach((slot, rows) -> {
            Map<Object, Object> uses = new HashMap<>();
            for (Row row : rows) {
                List<Object> use = List.of(row.reading(), row.to(), row.channel());
                for (Object taken : List.<Object>of(row.from(), row.to(), row.channel())) {
                    assertThat(uses.computeIfAbsent(taken, first -> use))
                            .as("%s in slot %d", taken, slot)
                            .isEqualTo(use);
                }
                assertThat(row.channel()).isBetween(1, channels);
                byReading
                        .computeIfAbsent(row.reading(), first -> new ArrayList<>())
                        .add(row);
            }
        });
        periods.forEach((source, period) -> {
            for (int number = 1; number <= frame / period; number++) {
                Reading reading = new Reading(source, number);
                assertComplete(reading, byReading.getOrDefault(reading, List.of()), tries, backupTries);
            }
        });
    }

    private void assertComplete(Reading reading, List<Row> rows, int tries, int backupTries) {
        Map<String, Integer> lastBusy = new HashMap<>(Map.of(reading.source(), birth(reading)));
        Map<String, List<String>> tried = new HashMap<>();
        for (Row row : rows) {
            assertThat(row.slot())
                    .as("%s", row)
                    .isBetween(lastBusy.get(row.from()) + 1, birth(reading) + periods.get(reading.source()));
            assertThat(tried).as("those that have begun to send before %s", row).doesNotContainKey(row.to());
            tried.computeIfAbsent(row.from(), first -> new ArrayList<>()).add(row.to());
            lastBusy.put(row.from(), row.slot());
            lastBusy.put(row.to(), row.slot());
        }
        for (String node : lastBusy.keySet()) {
            List<String> own = parents.getOrDefault(node, List.of());
            List<String> expected = new ArrayList<>();
            for (int attempt = 0; attempt < (own.isEmpty() ? 0 : tries + (own.size() - 1) * backupTries); attempt++) {
                expected.add(own.get(attempt < tries ? 0 : 1));
            }
            assertThat(tried.getOrDefault(node, List.of()))
                    .as("%s at %s", reading, node)
                    .isEqualTo(expected);
        }
    }
}
