package org.relibook.models.wirelesshart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.run.Output;
import org.relibook.solver.Limit;
import org.relibook.solver.Translation;
import org.relibook.testing.LimitOverrides;
import org.relibook.testing.Prism;
import org.relibook.testing.Solved;

/** These tests check the solution of a single path. */
class PathTest {
    private static String line(String link, int interval) {
        return "kind: wirelesshart\nuplink_slots: 7\nreporting_interval: " + interval + "\nlink: " + link
                + "\npaths: [{route: [n1, n2, n3, G], slots: [3, 6, 7]}]\n";
    }

    private static double figure(String link, String column) {
        return Solved.scenario(line(link, 4), "").number("r.paths", column);
    }

    @Test
    void thePapersExampleHasItsPublishedFigures() {
        Solved solved = Solved.scenario(line("{fail: 0.3, recover: 0.9}", 4), "");

        assertThat(solved.number("r.paths", "reachability")).isCloseTo(0.9624, within(5e-5));
        assertThat(solved.number("r.paths", "mean_delay_ms")).isCloseTo(190.8, within(0.05));
        assertThat(solved.number("r.paths", "utilization")).isCloseTo(0.14, within(0.005));
        assertThat(solved.numbers("r.delay", "delay_ms")).containsExactly(70, 210, 350, 490);
        assertThat(solved.table("r.arrivals").rows()).isEqualTo(28 * 4);
        assertThat(solved.column("r.schedule", "from")).containsExactly("n1", "n2", "n3");
    }

    @Property(seed = "1", tries = 200)
    void lossIsABinomialTailHoweverSmall(
            @ForAll @IntRange(min = 1, max = 5) int hops,
            @ForAll @IntRange(min = 1, max = 12) int interval,
            @ForAll @IntRange(min = 1, max = 120) int tenths) {
        double fail = Math.pow(10, -tenths / 10.0);
        double down = fail / (fail + 0.9);
        String route = IntStream.rangeClosed(0, hops)
                .mapToObj(node -> "n" + node)
                .toList()
                .toString();
        // The message is lost if its first hops + interval - 1 attempts hold fewer than `hops` successes.
        int trials = hops + interval - 1;
        double loss = 0;
        double candidates = 1;
        for (int successes = 0; successes < hops; successes++) {
            loss += candidates * Math.pow(1 - down, successes) * Math.pow(down, trials - successes);
            candidates = candidates * (trials - successes) / (successes + 1);
        }

        Solved solved = Solved.scenario(
                "{kind: wirelesshart, uplink_slots: 5, reporting_interval: " + interval + ", link: {fail: " + fail
                        + "}, paths: [{route: " + route + "}]}",
                "");

        assertThat(solved.number("r.paths", "loss")).isCloseTo(loss, withinPercentage(1e-9));
        assertThat(solved.number("r.paths", "intervals_to_loss")).isCloseTo(1 / loss, withinPercentage(1e-9));
        assertThat(solved.number("r.paths", "reachability")).isLessThan(1).isCloseTo(1 - loss, within(1e-14));
    }

    @Property(seed = "2", tries = 250)
    void anyPathAgreesWithTheJointChainOfMessageAndLinks(@ForAll long seed, @ForAll boolean memory) {
        Random random = new Random(seed);
        List<Integer> free = new ArrayList<>(List.of(1, 2, 3, 4, 5, 6, 7));
        Collections.shuffle(free, random);
        int downlink = random.nextInt(4);
        int interval = 1 + random.nextInt(4);
        List<JointChain.Hop> hops = new ArrayList<>();
        StringBuilder links = new StringBuilder();
        for (int hop = random.nextInt(3); hop >= 0; hop--) {
            JointChain.Hop next = new JointChain.Hop(
                    random.nextInt(21) / 20.0,
                    (1 + random.nextInt(20)) / 20.0,
                    List.of("steady", "up", "down").get(random.nextInt(3)),
                    random.nextInt(3) == 0 ? List.of(1 + random.nextInt(3)) : List.of(),
                    Stream.generate(() -> free.remove(0))
                            .limit(1 + random.nextInt(2))
                            .toList());
            links.append("\n- {between: [n%d, n%d], fail: %s, recover: %s, start: %s, down_cycles: %s}"
                    .formatted(
                            hops.size() + 1, hops.size(), next.fail(), next.recover(), next.start(), next.outages()));
            hops.add(next);
        }
        JointChain expected = new JointChain(hops, 7, downlink, interval, memory);
        double delivered = expected.arrivalsBySlot.values().stream()
                .mapToDouble(chance -> chance)
                .sum();

        Solved solved = Solved.scenario(
                "kind: wirelesshart\nuplink_slots: 7\nslot_ms: 1\ndownlink_slots: %d\nreporting_interval: %d\nlink_memory: %s\nlinks:%s\npaths: [{route: %s, slots: %s}]"
                        .formatted(
                                downlink,
                                interval,
                                memory,
                                links,
                                IntStream.rangeClosed(0, hops.size())
                                        .mapToObj(node -> "n" + node)
                                        .toList(),
                                hops.stream().map(JointChain.Hop::slots).toList()),
                "");

        assertThat(solved.number("r.paths", "reachability")).isCloseTo(delivered, within(1e-12));
        assertThat(solved.number("r.paths", "loss")).isCloseTo(expected.loss, within(1e-12));
        assertThat(asPrism(solved))
                .containsExactly(new double[] {delivered, expected.loss, expected.attempts}, within(1e-11));
        assertThat(solved.number("r.paths", "utilization"))
                .isCloseTo(expected.attempts / (7 * interval), within(1e-12));
        assertThat(solved.number("r.paths", "utilization_delivered"))
                .isCloseTo(expected.deliveredAttempts / (7 * interval), within(1e-12));
        double[] delays = solved.numbers("r.delay", "delay_ms");
        for (int row = 0; row < delays.length && delivered > 1e-9; row++) {
            assertThat(solved.numbers("r.delay", "probability")[row])
                    .isCloseTo(expected.arrivalsBySlot.getOrDefault((int) delays[row], 0.0) / delivered, within(1e-9));
        }
    }

    /** Reachability, loss and attempts, from the path's PRISM text. */
    private static double[] asPrism(Solved solved) {
        Translation path =
                ((Output.Pictures) solved.cell("s").output()).translations().get(0);
        return Prism.check(path.model().get(), path.questions()).numbers("r.results", "value");
    }

    @Test
    void thePathAsPrismTextKeepsATinyLoss() {
        Solved solved = Solved.scenario(line("{ber: 1e-8}", 4), "");

        assertThat(asPrism(solved)[1])
                .isLessThan(1e-18)
                .isCloseTo(solved.number("r.paths", "loss"), withinPercentage(1e-6));
    }

    @Test
    void theFourWaysToGiveALinkAgree() {
        // erfc(sqrt(10)) / 2, the bit error rate at 10 dB.
        double ber = 3.872108215522035e-6;
        double fail = 1 - Math.pow(1 - ber, 1016);
        double expected = figure("{fail: " + fail + "}", "loss");

        assertThat(figure("{ber: " + ber + "}", "loss")).isCloseTo(expected, withinPercentage(1e-7));
        assertThat(figure("{ebn0_db: 10}", "loss")).isCloseTo(expected, withinPercentage(1e-7));
        assertThat(figure("{availability: " + 0.9 / (0.9 + fail) + "}", "loss"))
                .isCloseTo(expected, withinPercentage(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 0.47, 0.48, 1})
    void anyAvailabilityCanBeHad(double availability) {
        assertThat(Solved.scenario(line("{availability: " + availability + "}", 1), "")
                        .number("r.paths", "reachability"))
                .isCloseTo(Math.pow(availability, 3), within(1e-15));
    }

    @Test
    void aPathThatNeverDeliversHasNoDelay() {
        Solved solved = Solved.scenario(line("{ber: 1e-4, down_cycles: all}", 4), "");

        assertThat(solved.number("r.paths", "loss")).isEqualTo(1);
        assertThat(solved.column("r.paths", "mean_delay_ms")).containsOnlyNulls();
        assertThat(solved.warnings()).singleElement().asString().contains("no message arrives on `n1`");
    }

    @Test
    void forgettingBurstsIsWarnedOfOnlyWhereItMatters() {
        assertThat(Solved.scenario(line("{fail: 0.01, recover: 0.03}", 4), "").warnings())
                .singleElement()
                .asString()
                .contains("0.0376 here, but 0.249");
        assertThat(Solved.scenario(line("{fail: 0.3, recover: 0.9}", 4), "").warnings())
                .isEmpty();
        assertThat(Solved.scenario(line("{fail: 0.01, recover: 0.03}", 4), "set: {link_memory: true}")
                        .warnings())
                .isEmpty();
    }

    @Test
    void arrivalsPastTheRowLimitKeepTheCornersOfEachCurve() {
        LimitOverrides.with(Limit.TABLE_ROWS, 100, () -> {
            Solved solved = Solved.scenario(line("{availability: 0.5}", 4), "");

            assertThat(Arrays.copyOf(solved.numbers("r.arrivals", "slot"), 6)).containsExactly(1, 7, 28, 1, 14, 28);
            assertThat(Arrays.copyOf(solved.numbers("r.arrivals", "probability"), 6))
                    .containsExactly(new double[] {0, 0.125, 0.125, 0, 0.1875, 0.1875}, within(1e-15));
            assertThat(solved.warnings()).singleElement().asString().contains("relibook.limit.table-rows");
        });
    }
}
