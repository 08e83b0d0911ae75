package org.relibook.models.smartgrid.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.NumberAssertions.assertRelative;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.run.Output;
import org.relibook.solver.Diagram;
import org.relibook.testing.Solved;
import org.relibook.testing.Translated;

/** These tests check the kind `grid-system`. */
class SystemTest {
    private static final String GRID = "kind: grid-system";

    @Test
    void theReportsReadingGivesItsTables() {
        Solved solved = Solved.scenario(GRID + "\nfailure_rate: per-fleet\nhorizon_days: 896", "");

        assertRelative(solved.number("r.summary", "p_any_failed"), 0.0029999998918698125, 1e-8);
        assertRelative(solved.numbers("r.energy", "bone_energy")[7], 4163.244775, 1e-8);
        assertRelative(solved.numbers("r.energy", "bone_energy")[294], 174856.2797, 1e-8);
        assertRelative(solved.number("r.summary", "sensor_energy"), 171924.5882, 1e-8);
    }

    @Test
    void withACrewForEveryNodeTheDeadAreBinomial() {
        Solved solved = Solved.scenario(
                GRID + "\ntowers: 4\nsensors_per_tower: 2\ncrews: 12\nbone: {max_failed: 4}\nsensor: {max_failed: 8}",
                "");

        assertRelative(solved.number("r.summary", "p_sensor_failed"), 1 - Math.pow(24000.0 / 24048, 8), 1e-10);
        assertRelative(
                solved.number("r.summary", "p_down"), Math.pow(36.0 / 36036, 4) + Math.pow(48.0 / 24048, 8), 1e-10);
    }

    @Property(seed = "4", tries = 24)
    void theEngineAgreesOnItsPrismText(@ForAll long seed, @ForAll boolean perNode, @ForAll boolean oneByOne) {
        Random random = new Random(seed);
        String scenario = GRID
                + "\nfailure_rate: %s\nrepair: %s\ncrews: %d\nhorizon_days: %s\ncheap_link_share: %s\nbone: {max_failed: %d, mean_life_h: %d}\nsensor: {max_failed: %d}"
                        .formatted(
                                perNode ? "per-node" : "per-fleet",
                                oneByOne ? "one-by-one" : "all-at-once",
                                oneByOne ? 1 + random.nextInt(14) : 1,
                                100 * random.nextDouble(),
                                random.nextDouble(),
                                1 + random.nextInt(4),
                                1000 + random.nextInt(40_000),
                                1 + random.nextInt(25));
        Solved direct = Solved.scenario(scenario, "");

        Map<String, Double> engine = new HashMap<>(Translated.answers(
                scenario,
                "\"battery\": R{\"bones\"}=? [ C<=" + 24 * direct.number("r.summary", "bone_battery_days") + " ]"));

        assertThat(direct.warnings()).isEmpty();
        assertRelative(engine.remove("battery"), 200_000, 2e-8);
        assertThat(engine)
                .hasSize(6)
                .allSatisfy((column, value) -> assertRelative(direct.number("r.summary", column), value, 2e-8));
    }

    @Test
    void aNewBatteryStartsTheCountAgainButNotTheNetwork() {
        double[] whole = Solved.scenario(GRID + "\nhorizon_days: 40.5", "").numbers("r.energy", "bone_energy");
        Solved replaced = Solved.scenario(GRID + "\nhorizon_days: 40.5\nbone: {replace_days: 30}", "");
        double[] used = replaced.numbers("r.energy", "bone_energy");

        assertThat(replaced.numbers("r.energy", "day")).endsWith(39, 40, 40.5);
        assertRelative(
                new double[] {used[29], used[30], used[40]}, new double[] {whole[29], 0, whole[40] - whole[30]}, 1e-7);
        assertThat(used[40]).isLessThan(whole[10] / 2);
    }

    /** It is so seldom down that a node's power is that of its duty cycle alone. */
    @ParameterizedTest
    @CsvSource({"100, 20, 15, 150", "300, 45, 15, 150"})
    void aVeryReliableNetworkHasItsEnergy(int towers, int crews, int bones, int sensors) {
        Solved solved = Solved.scenario(
                GRID
                        + "\ntowers: %d\ncrews: %d\nbone: {max_failed: %d}\nsensor: {max_failed: %d}"
                                .formatted(towers, crews, bones, sensors),
                "");
        double asleep = 0.001 + 0.95 * 24 + 0.05 * 40;
        double power = (1000 * asleep + 5) / 1001;
        // It starts asleep, which is worth this much more than the long run.
        double headStart = (asleep - power) / 1001;

        assertThat(solved.warnings()).isEmpty();
        assertRelative(solved.number("r.summary", "bone_energy"), 168 * power + headStart, 1e-8);
        assertRelative(solved.number("r.summary", "bone_battery_days"), (200_000 - headStart) / power / 24, 1e-8);
    }

    /** The bone nodes are work for 1.5 crews, and the sensors for 10. */
    @ParameterizedTest
    @CsvSource({"12, false, false", "11, false, true", "2, false, true", "1, true, true"})
    void thePictureShowsAnOverloadThatBothFleetsCause(int crews, boolean bones, boolean sensors) {
        Solved solved =
                Solved.of(Solved.cell("yaml scenario s", GRID + "\nbone: {mean_life_h: 2400}\ncrews: " + crews));

        Diagram.Graph picture = (Diagram.Graph)
                ((Output.Pictures) solved.cell("s").output()).diagrams(Set.of()).get(0);

        assertThat(picture.edges()).extracting(Diagram.Edge::emphasised).containsExactly(bones, sensors);
    }

    @Test
    void aBatteryThatIsNeverUsedLastsForEver() {
        Solved solved = Solved.scenario(GRID + "\nsensor: {sleep_cost: 0, process_cost: 0, send_cost: 0}", "");

        assertThat(solved.number("r.summary", "sensor_battery_days")).isInfinite();
        assertThat(solved.number("r.summary", "bone_battery_days")).isFinite();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cheap_link_share: 95       | 3:19: `cheap_link_share` is `95`; it must be a number from 0 to 1 (for 95%, write 0.95)
            bone: {max_failed: 101}    | 3:20: `bone.max_failed` is 101, but there are only 100 such nodes
            sensor: {mean_life_h: -1}  | 3:23: `mean_life_h` is `-1`; it must be a number above 0
            horizon_days: 1e9          | 3:15: a table would have
            """)
    void mistakesAreLocated(String field, String problem) {
        assertThat(Solved.scenario(GRID + "\n" + field, "").problems())
                .singleElement()
                .asString()
                .startsWith(problem);
    }
}
