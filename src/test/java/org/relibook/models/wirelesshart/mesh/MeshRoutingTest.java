package org.relibook.models.wirelesshart.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relibook.models.wirelesshart.mesh.plan.Planner;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.site.Link;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Progress;
import org.relibook.testing.Solved;

/** These tests hold the chosen routes against their rules, and against trying every choice on small plants. */
class MeshRoutingTest {
    private static Routes routes(String scenario) {
        return Planner.plan(Sites.of(scenario), Progress.NONE).routes();
    }

    private static double usablePdr(Site site, int from, int to) {
        Link link = from == to ? null : site.link(from, to);
        return link == null || link.pdr() < site.policy().minPdr() ? 0 : link.pdr();
    }

    @Test
    void chosenRoutesKeepTheRulesAndLackNoSecondParentThatTheyCouldHave() {
        Random random = new Random(1);
        for (int seed = 0; seed < 60; seed++) {
            int maxHops = random.nextInt(1, 7);
            Routes routes = routes(RandomPlant.of(
                            seed, random.nextInt(5, 60), random.nextInt(1, 4), random.nextInt(60, 600), 64, 128, 0)
                    + "max_hops: " + maxHops + "\nmin_pdr: " + random.nextInt(3, 9) / 10.0);
            Site site = routes.site();
            int[][] parents = IntStream.range(0, site.size())
                    .mapToObj(node -> routes.parents(node).nodes())
                    .toArray(int[][]::new);
            assertThat(keepsHops(parents, maxHops)).as("plant %d", seed).isTrue();
            assertThat(site.devices().filter(routes::isRouted).boxed())
                    .as("the routed devices of plant %d", seed)
                    .containsExactlyInAnyOrderElementsOf(reachable(site));
            for (int device = site.accessPoints(); device < site.size(); device++) {
                int[] own = parents[device];
                for (int parent : own) {
                    assertThat(usablePdr(site, device, parent)).isPositive();
                }
                for (int other = 0; other < site.size() && own.length == 1; other++) {
                    if (other != own[0] && routes.isRouted(other) && usablePdr(site, device, other) > 0) {
                        parents[device] = new int[] {own[0], other};
                        assertThat(keepsHops(parents, maxHops))
                                .as("in plant %d, %s could fall back on %s", seed, site.name(device), site.name(other))
                                .isFalse();
                        parents[device] = own;
                    }
                }
            }
        }
    }

    /** A cycle makes ways of any length, so this finds cycles too. */
    private static boolean keepsHops(int[][] parents, int hops) {
        return IntStream.range(0, parents.length).allMatch(node -> endsWithin(parents, node, hops));
    }

    private static boolean endsWithin(int[][] parents, int node, int hops) {
        return Arrays.stream(parents[node]).allMatch(parent -> hops > 0 && endsWithin(parents, parent, hops - 1));
    }

    private static Set<Integer> reachable(Site site) {
        Set<Integer> reached =
                new HashSet<>(IntStream.range(0, site.accessPoints()).boxed().toList());
        for (int hop = 0; hop < site.policy().maxHops(); hop++) {
            reached.addAll(site.devices()
                    .filter(device -> reached.stream().anyMatch(parent -> usablePdr(site, device, parent) > 0))
                    .boxed()
                    .toList());
        }
        reached.removeIf(node -> node < site.accessPoints());
        return reached;
    }

    @Test
    void asManyDevicesMeetTheTargetAsUnderTheBestOfAllRoutes() {
        int hard = 0;
        List<Integer> worse = new ArrayList<>();
        for (int seed = 0; seed < 200; seed++) {
            Routes routes = routes(RandomPlant.of(seed, 7, 1, 150 + seed % 5 * 25, 64) + "max_hops: " + (3 + seed % 2));
            int fewest = new AllRoutes(routes.site(), 0.01)
                    .fewestBelowTarget(routes.site().accessPoints());
            long below = routes.site().sources().filter(routes::missesTarget).count();
            assertThat(below).isGreaterThanOrEqualTo(fewest);
            hard += fewest > 0 && fewest < 7 ? 1 : 0;
            if (below > fewest) {
                worse.add(seed);
            }
        }
        assertThat(worse).isEmpty();
        assertThat(hard).isGreaterThan(50);
    }

    @Test
    void theMostReliableRoutingLeavesNoBetterWorstLossToBeHad() {
        int bettered = 0;
        for (int seed = 0; seed < 12; seed++) {
            String plant = RandomPlant.of(seed, 6, 1, 90, 64);
            Routes usual = routes(plant);
            Routes best = routes(plant + "routing: most-reliable");
            double worst = best.site().sources().mapToDouble(best::loss).max().orElseThrow();
            if (usual.belowTarget() == 0) {
                assertThat(new AllRoutes(best.site(), worst / 1.02).fewestBelowTarget(1))
                        .as("plant %d", seed)
                        .isPositive();
                bettered += usual.site().sources().anyMatch(device -> usual.loss(device) > 2 * worst) ? 1 : 0;
            }
        }
        assertThat(bettered).isGreaterThan(3);
    }

    /** This class tries every depth for every device, with every pair of parents of less depth. */
    private static final class AllRoutes {
        final Site site;
        final double[][] miss;
        final int[] depths;
        final int unreachable;
        final double allowedLoss;

        AllRoutes(Site site, double allowedLoss) {
            this.allowedLoss = allowedLoss;
            this.site = site;
            depths = new int[site.size()];
            miss = new double[site.size()][site.size()];
            site.devices().forEach(from -> Arrays.setAll(miss[from], to -> 1 - usablePdr(site, from, to)));
            unreachable = site.size() - site.accessPoints() - reachable(site).size();
        }

        int fewestBelowTarget(int device) {
            if (device == site.size()) {
                return belowTarget();
            }
            int fewest = Integer.MAX_VALUE;
            for (depths[device] = 1; depths[device] <= site.policy().maxHops(); depths[device]++) {
                fewest = Math.min(fewest, fewestBelowTarget(device + 1));
            }
            return fewest;
        }

        int belowTarget() {
            double[] loss = new double[site.size()];
            int below = 0;
            int unrouted = 0;
            for (int depth = 1; depth <= site.policy().maxHops(); depth++) {
                for (int device = site.accessPoints(); device < site.size(); device++) {
                    if (depths[device] == depth) {
                        loss[device] = leastLoss(device, loss);
                        below += loss[device] > allowedLoss ? 1 : 0;
                        unrouted += loss[device] == 1 ? 1 : 0;
                    }
                }
            }
            return unrouted > unreachable ? Integer.MAX_VALUE : below;
        }

        double leastLoss(int device, double[] loss) {
            double least = 1;
            for (int first = 0; first < site.size(); first++) {
                double both = miss[device][first] * miss[device][first];
                for (int second = 0;
                        second < site.size() && both < 1 && depths[first] < depths[device] && loss[first] < 1;
                        second++) {
                    double once = second != first && depths[second] < depths[device] ? miss[device][second] : 1;
                    least = Math.min(least, (1 - both) * loss[first] + both * ((1 - once) * loss[second] + once));
                }
            }
            return least;
        }
    }

    @Test
    void aDeviceTakesTheFewestHopsThatMeetTheTarget() {
        String scenario = """
                kind: wirelesshart-mesh
                access_points: [{name: G}]
                devices: [{name: a}, {name: b}]
                links: [{between: [a, G], pdr: 0.999}, {between: [b, a], pdr: 0.999}, {between: [b, G], pdr: 0.6}]
                backup_tries: 0
                target:\s""";

        assertThat(Solved.scenario(scenario + 0.8, "").column("r.devices", "parent"))
                .containsExactly("G", "G");
        assertThat(Solved.scenario(scenario + 0.99, "").column("r.devices", "parent"))
                .containsExactly("G", "a");
    }

    @Test
    void devicesAreSpreadOverRelaysThatAreNearlyAsGood() {
        StringBuilder devices = new StringBuilder("devices:\n");
        StringBuilder links = new StringBuilder("links:\n");
        for (int relay = 0; relay < 3; relay++) {
            devices.append("- {name: R%d, update_s: never}\n".formatted(relay));
            links.append("- {from: R%d, to: G, pdr: 0.99}\n".formatted(relay));
            for (int device = 0; device < 15; device++) {
                devices.append(relay == 0 ? "- {name: D" + device + "}\n" : "");
                links.append("- {from: D%d, to: R%d, pdr: 0.9%d}\n".formatted(device, relay, 9 - relay));
            }
        }
        List<Object> parents = Solved.scenario(
                        "kind: wirelesshart-mesh\naccess_points: [{name: G}]\n" + devices + links, "")
                .column("r.devices", "parent");

        for (String relay : List.of("R0", "R1", "R2")) {
            assertThat(Collections.frequency(parents, relay)).isBetween(4, 6);
        }
    }

    @Test
    void givenParentsAreKeptAmongChosenOnes() {
        Random random = new Random(2);
        for (int seed = 0; seed < 40; seed++) {
            String scenario = RandomPlant.of(seed, 25, 1 + seed % 2, 280, 32);
            Routes free = routes(scenario);
            Site site = free.site();
            List<Integer> given = site.devices()
                    .filter(device -> free.isRouted(device) && random.nextBoolean())
                    .boxed()
                    .toList();
            for (int device : given) {
                List<String> names = Arrays.stream(free.parents(device).nodes())
                        .mapToObj(site::name)
                        .toList();
                scenario = scenario.replace(
                        "name: " + site.name(device) + ",", "name: " + site.name(device) + ", parents: " + names + ",");
            }
            Routes mixed = routes(scenario);

            given.forEach(device -> assertThat(mixed.parents(device)).isEqualTo(free.parents(device)));
            assertThat(site.devices().map(mixed::depth).max().orElseThrow()).isLessThanOrEqualTo(4);
            assertThat(site.devices().filter(mixed::isRouted).count())
                    .isEqualTo(site.devices().filter(free::isRouted).count());
            assertThat(site.sources().filter(mixed::missesTarget).count())
                    .as("plant %d", seed)
                    .isLessThanOrEqualTo(
                            site.sources().filter(free::missesTarget).count());
        }
    }

    @Test
    void aGivenParentWithoutARouteIsLeftOutWithAWarning() {
        Solved solved = Solved.scenario("""
                kind: wirelesshart-mesh
                access_points: [{name: G}]
                devices: [{name: a, parents: [b, G]}, {name: b}, {name: c, parents: [b]}]
                links: [{between: [a, G], pdr: 0.9}, {between: [a, b], pdr: 0.9}, {between: [c, b], pdr: 0.9}]""", "");

        assertThat(solved.column("r.devices", "parent")).containsExactly("G", null, null);
        assertThat(solved.column("r.devices", "delivery")).containsExactly(0.99, 0.0, 0.0);
        assertThat(solved.warnings())
                .anyMatch(warning -> warning.contains("no route from `b` and `c`"))
                .anyMatch(warning -> warning.contains("only the other parent is used by `a`"));
    }

    @Test
    void wiredPowerMakesNoPinchPoint() {
        for (int seed = 0; seed < 25; seed++) {
            String plant = RandomPlant.of(seed, 30, 1 + seed % 2, 300, 16, 32, 32, 0);

            assertThat(pinched(routes(plant.replace("never", "never, powered: true"))))
                    .as("plant %d with powered repeaters", seed)
                    .isEqualTo(pinched(routes(plant)));
        }
    }

    private static long pinched(Routes routes) {
        return routes.site()
                .devices()
                .filter(device ->
                        routes.hops(device) > 1 && routes.parents(device).second() == Routes.NONE)
                .count();
    }

    @Test
    void aDeviceThatServesAsSecondParentIsKeptLowEnoughForThat() {
        // `b` would be safer with `a` as its second parent, but `c` could then not use it without a way of four hops
        // from `d`.
        Solved solved = Solved.scenario("""
                kind: wirelesshart-mesh
                max_hops: 3
                access_points: [{name: G}]
                devices: [{name: a}, {name: b}, {name: c}, {name: d, parents: [c]}]
                links:
                - {from: a, to: G, pdr: 0.99}
                - {from: b, to: G, pdr: 0.92}
                - {from: b, to: a, pdr: 0.99}
                - {from: c, to: a, pdr: 0.99}
                - {from: c, to: b, pdr: 0.9}
                - {from: d, to: c, pdr: 0.99}""", "");

        assertThat(solved.column("r.devices", "second_parent")).containsExactly(null, null, "b", null);
    }

    @Test
    void slowingEveryDeviceAlikeChangesNoRoute() {
        Solved fast = Solved.scenario(RandomPlant.of(4, 40, 1, 250, 16, 32), "");
        Solved slow = Solved.scenario(RandomPlant.of(4, 40, 1, 250, 128, 256) + "energy: {send_uc: 5}", "");

        assertThat(slow.column("r.links", "to")).isEqualTo(fast.column("r.links", "to"));
        assertThat(fast.column("r.devices", "second_parent").stream().filter(Objects::nonNull))
                .hasSizeGreaterThan(30);
    }
}
