package org.relibook.models.wirelesshart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.relibook.testing.Solved;

/** These tests check the routes that are picked from a survey. */
class RoutingTest {
    private static final String TRIANGLE = "a,G,0.7\na,b,0.83\nb,G,0.83";
    private static final int NODES = 6;

    private static Solved solve(String fields, String rows) {
        return Solved.of(Solved.cell("csv data survey", "src,dst,pdr\n" + rows)
                + Solved.cell("yaml scenario s", "kind: wirelesshart\nmeasured: survey\n" + fields)
                + Solved.cell("yaml solve r", "scenario: s"));
    }

    @Test
    void withRetriesTwoGoodHopsBeatOneWeakOneOfAHigherProduct() {
        // Two hops lose a message whose five attempts hold at most one success.
        double detour = Math.pow(0.17, 5) + 5 * 0.83 * Math.pow(0.17, 4);
        Solved product = solve("gateway: G\nreporting_interval: 4", TRIANGLE);
        Solved reliable = solve("gateway: G\nreporting_interval: 4\nrouting: most-reliable", TRIANGLE);

        assertThat(product.numbers("r.paths", "loss")[0]).isCloseTo(Math.pow(0.3, 4), within(1e-15));
        assertThat(product.warnings())
                .singleElement()
                .asString()
                .contains("`a` has a loss of 0.0081 here, but a loss of 0.00361 by a → b → G", "most-reliable");
        assertThat(reliable.numbers("r.paths", "loss")[0]).isCloseTo(detour, within(1e-15));
        assertThat(reliable.warnings()).isEmpty();
        assertThat(solve("gateway: G\nreporting_interval: 1", TRIANGLE).warnings())
                .isEmpty();
    }

    @Test
    void anOverriddenLinkIsAvoidedOrWarnedOf() {
        String fields = "gateway: G\nreporting_interval: 1\nlinks: [{between: [G, a], availability: 0.01}]\n";
        Solved product = solve(fields, TRIANGLE);
        Solved reliable = solve(fields + "routing: most-reliable", TRIANGLE);

        assertThat(product.numbers("r.paths", "reachability")[0]).isCloseTo(0.01, within(1e-15));
        assertThat(product.warnings()).singleElement().asString().contains("a loss of 0.99 here");
        assertThat(reliable.numbers("r.paths", "reachability")[0]).isCloseTo(0.83 * 0.83, within(1e-15));
        assertThat(reliable.warnings()).isEmpty();
    }

    @Test
    void aNodeWhoseOnlyLinkIsCutStaysInTheResultsAndAListedLinkCanConnectOne() {
        Solved solved = solve("""
                gateway: G
                reporting_interval: 1
                routing: most-reliable
                links: [{between: [a, G], down_cycles: all}, {between: [G, b], availability: 0.5}]
                """, "a,G,0.9\nG,b,0.9");

        assertThat(solved.numbers("r.paths", "reachability")).containsExactly(new double[] {0, 0.5}, within(1e-15));
    }

    @Test
    void aNodeMayLeaveItsNeighboursBestRoute() {
        // With two superframes b does best over two hops. But a often needs both, and then one hop is the surer.
        Solved solved = solve(
                "gateway: G\nreporting_interval: 2\nrouting: most-reliable", "a,b,0.1\nb,G,0.7\nb,c,0.825\nc,G,0.825");

        assertThat(solved.numbers("r.paths", "hops")).containsExactly(2, 2, 1);
    }

    @Test
    void aSearchThatCannotSeeTheWholeIntervalSaysSo() {
        StringBuilder rows = new StringBuilder("0,G,0.5");
        IntStream.range(0, 4000).forEach(link -> rows.append("\nx%d,y%d,0.5".formatted(link / 50, link % 50)));

        assertThat(solve("gateway: G\nreporting_interval: 1100\nrouting: most-reliable", rows.toString())
                        .warnings())
                .anyMatch(warning -> warning.contains("better ones may exist"));
    }

    /** The least loss of all routes that go on from {@code visited}, each solved as a joint chain. */
    private static double leastLoss(
            JointChain.Hop[][] links, List<Integer> visited, int maxHops, int interval, boolean memory) {
        int last = visited.get(visited.size() - 1);
        if (last == 0) {
            List<JointChain.Hop> hops = new ArrayList<>();
            for (int hop = 1; hop < visited.size(); hop++) {
                JointChain.Hop link = links[visited.get(hop - 1)][visited.get(hop)];
                hops.add(new JointChain.Hop(link.fail(), link.recover(), "steady", link.outages(), List.of(hop)));
            }
            return new JointChain(hops, 15, 0, interval, memory).loss;
        }
        double least = Double.POSITIVE_INFINITY;
        for (int next = 0; next < NODES && visited.size() <= maxHops; next++) {
            if (links[last][next] != null && !visited.contains(next)) {
                List<Integer> longer = new ArrayList<>(visited);
                longer.add(next);
                least = Math.min(least, leastLoss(links, longer, maxHops, interval, memory));
            }
        }
        return least;
    }

    @Property(seed = "17", tries = 80)
    void noRouteLosesLessThanTheMostReliable(@ForAll long seed, @ForAll boolean memory) {
        Random random = new Random(seed);
        int maxHops = 2 + random.nextInt(2);
        int interval = 1 + random.nextInt(4);
        JointChain.Hop[][] links = new JointChain.Hop[NODES][NODES];
        List<String> rows = new ArrayList<>();
        List<String> listed = new ArrayList<>();
        for (int from = 1; from < NODES; from++) {
            for (int to = 0; to < from; to++) {
                if (to < from - 1 && random.nextInt(3) == 0) {
                    continue;
                }
                double ratio = 1 - (from - to) * (1 + random.nextInt(19)) / 100.0;
                rows.add(from + "," + to + "," + ratio);
                links[from][to] = new JointChain.Hop(1 - ratio, ratio, "steady", List.of(), List.of());
                if (random.nextInt(3) == 0) {
                    JointChain.Hop own = new JointChain.Hop(
                            (1 + random.nextInt(9)) / 1000.0,
                            (1 + random.nextInt(9)) / 100.0,
                            "steady",
                            List.of(1 + random.nextInt(6)),
                            List.of());
                    links[from][to] = own;
                    links[to][from] = own;
                    listed.add("{between: [%d, %d], fail: %s, recover: %s, down_cycles: %s}"
                            .formatted(from, to, own.fail(), own.recover(), own.outages()));
                }
            }
        }
        double[] expected = IntStream.range(1, NODES)
                .mapToDouble(node -> leastLoss(links, List.of(node), maxHops, interval, memory))
                .filter(Double::isFinite)
                .toArray();

        double[] losses = solve("""
                        gateway: 0
                        routing: most-reliable
                        uplink_slots: 15
                        downlink_slots: 0
                        max_hops: %d
                        reporting_interval: %d
                        link_memory: %s
                        links: %s
                        """.formatted(maxHops, interval, memory, listed), String.join("\n", rows))
                .numbers("r.paths", "loss");

        assertThat(losses).hasSameSizeAs(expected);
        for (int path = 0; path < losses.length; path++) {
            assertThat(losses[path]).as(Arrays.toString(losses)).isCloseTo(expected[path], withinPercentage(1e-7));
        }
    }
}
