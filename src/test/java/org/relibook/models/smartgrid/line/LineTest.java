package org.relibook.models.smartgrid.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.testing.NumberAssertions.assertRelative;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.testing.Solved;
import org.relibook.testing.Translated;

/** These tests check the kind `grid-line`. */
class LineTest {
    private static final String TEN = "kind: grid-line\ntowers: 10\nmean_life_h: 10000\nmean_repair_h: 50";

    /** As {backup links, hops, end, next hop}, by trying every path that never turns back. */
    private static int[] bestRoute(int tower, int way, int towers, Set<Integer> dead) {
        if (tower < 1 || tower > towers || dead.contains(tower)) {
            return null;
        }
        if (tower == 1 || tower == towers) {
            return new int[] {0, 0, tower, 0};
        }
        int[] best = null;
        for (int step : way == 0 ? new int[] {-2, -1, 1, 2} : new int[] {way, 2 * way}) {
            int[] rest = bestRoute(tower + step, Integer.signum(step), towers, dead);
            int[] route =
                    rest == null ? null : new int[] {rest[0] + Math.abs(step) - 1, rest[1] + 1, rest[2], tower + step};
            best = route != null && (best == null || Arrays.compare(route, best) < 0) ? route : best;
        }
        return best;
    }

    @Property(seed = "8", tries = 40)
    void everyPatternOfDeadTowersAddsUpToTheSameFigures(
            @ForAll long seed, @ForAll @IntRange(min = 3, max = 11) int towers) {
        double[] lives = new Random(seed)
                .doubles(towers)
                .map(draw -> Math.pow(10, 1 + 5 * draw * draw))
                .toArray();
        double[][] sums = new double[3][towers];
        double connected = 0;
        for (int pattern = 0; pattern < 1 << towers; pattern++) {
            Set<Integer> dead = new HashSet<>();
            double chance = 1;
            for (int place = 0; place < towers; place++) {
                chance *=
                        ((pattern >> place & 1) == 1 && dead.add(place + 1) ? 50 : lives[place]) / (50 + lives[place]);
            }
            TowerRouting routing = new TowerRouting(towers, dead);
            boolean allRouted = true;
            for (int tower = 2; tower < towers; tower++) {
                int[] route = bestRoute(tower, 0, towers, dead);
                assertThat(routing.of(tower).orElse(null))
                        .isEqualTo(
                                route == null ? null : new TowerRouting.Route(route[3], route[2], route[1], route[0]));
                allRouted &= route != null || dead.contains(tower);
                if (route != null) {
                    sums[Math.abs(route[3] - tower) - 1][tower - 1] += chance;
                    sums[2][route[3] - 1] += chance;
                }
            }
            connected += allRouted ? chance : 0;
        }

        Solved solved = Solved.scenario(
                "kind: grid-line\ntowers: " + towers
                        + "\nmean_life_h: 1\nmean_repair_h: 50\ncosts: {receive: 7}\noverrides:"
                        + IntStream.range(0, towers)
                                .mapToObj(
                                        place -> "\n- {tower: " + (place + 1) + ", mean_life_h: " + lives[place] + "}")
                                .collect(Collectors.joining()),
                "");

        double[] delivery = IntStream.range(1, towers - 1)
                .mapToDouble(place -> sums[0][place] + sums[1][place])
                .toArray();
        assertThat(solved.column("r.towers", "delivery"))
                .startsWith((Object) null)
                .endsWith((Object) null);
        assertRelative(Arrays.copyOfRange(solved.numbers("r.towers", "delivery"), 1, towers - 1), delivery, 1e-12);
        assertRelative(solved.numbers("r.towers", "backup_send"), sums[1], 1e-12);
        assertRelative(solved.numbers("r.towers", "receives"), sums[2], 1e-12);
        assertRelative(
                solved.numbers("r.towers", "energy_per_cycle"),
                IntStream.range(0, towers)
                        .mapToDouble(place -> 120 * sums[0][place] + 200 * sums[1][place] + 7 * sums[2][place])
                        .toArray(),
                1e-12);
        assertRelative(solved.number("r.line", "connected"), connected, 1e-12);
        assertRelative(
                solved.number("r.line", "mean_delivery"),
                Arrays.stream(delivery).average().orElseThrow(),
                1e-12);
        assertRelative(
                solved.number("r.line", "cheap_link_share"),
                Arrays.stream(sums[0]).sum() / Arrays.stream(delivery).sum(),
                1e-12);
    }

    @Test
    void routesGoRoundDeadTowersAsInTheReportsAppendix() {
        Solved solved = Solved.scenario(TEN, "analysis: routes\nfailed: [1, 3]");

        assertThat(solved.column("r.routes", "next_hop"))
                .containsExactly(null, 4.0, null, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, null);
        assertThat(Solved.scenario(TEN, "analysis: routes\nfailed: [1, 3, 4]").column("r.routes", "state"))
                .startsWith("failed", "cut off", "failed", "failed", "sends")
                .endsWith("receives");
    }

    @ParameterizedTest
    @CsvSource({"3", "4", "7"})
    void theEngineAgreesOnItsPrismText(int towers) {
        String scenario =
                "kind: grid-line\ntowers: %d\nmean_life_h: 300\nmean_repair_h: 50\noverrides: [{tower: 1, mean_repair_h: 90}]"
                        .formatted(towers);
        int middle = (towers + 1) / 2;
        Solved direct = Solved.scenario(scenario, "");
        Map<String, Double> engine = Translated.answers(
                scenario + "\ncosts: {sleep: 0}",
                "\"energy\": R{\"battery%1$d\"}=? [ S ] / R{\"cycles\"}=? [ S ]\n\"sent\": R{\"sent%1$d\"}=? [ S ] / R{\"cycles\"}=? [ S ]\n\"down\": R{\"down1\"}=? [ S ]"
                        .formatted(middle));

        assertRelative(engine.get("connected"), direct.number("r.line", "connected"), 2e-8);
        assertRelative(engine.get("delivery"), direct.numbers("r.towers", "delivery")[middle - 1], 2e-8);
        assertRelative(engine.get("down"), 90.0 / 390, 2e-8);
        // A tower can die, or a route come back, in the hundredth of an hour for which the line is awake.
        Map.of("sent", "delivery", "backup_send", "backup_send", "receives", "receives", "energy", "energy_per_cycle")
                .forEach((name, column) ->
                        assertRelative(engine.get(name), direct.numbers("r.towers", column)[middle - 1], 1e-3));
    }

    @Test
    void textThatIsTooLargeIsRefusedWithASizeThatFits() {
        assertThatThrownBy(
                        Translated.of(TEN.replace("towers: 10", "towers: 5000")).model()::get)
                .hasMessageEndingWith("A line of up to 13 `towers` would fit.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            set: {towers: 2}                          | 10:15: `towers` is `2`; it must be a whole number from 3 to 5000
            set: {mean_life_h: 0}                     | 10:20: `mean_life_h` is `0`; it must be a number above 0
            set: {mean_repair_h: 1e300}               | 10:22: a mean time of 1e300 makes no sense
            set: {overrides: [{tower: 11}]}           | 10:27: there is no tower 11; the line has towers 1 to 10
            analysis: routes\\nfailed: [4, 12]        | 11:13: there is no tower 12
            analysis: routes\\nfailed: [4, 4]         | 11:13: tower 4 is listed twice
            """)
    void mistakesAreLocated(String solve, String problem) {
        assertThat(Solved.scenario(TEN, solve.translateEscapes()).problems())
                .singleElement()
                .asString()
                .startsWith(problem);
    }
}
