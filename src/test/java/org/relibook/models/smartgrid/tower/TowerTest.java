package org.relibook.models.smartgrid.tower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.testing.NumberAssertions.assertRelative;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.relibook.solver.Table;
import org.relibook.testing.Solved;
import org.relibook.testing.Translated;

/** These tests check the kind `grid-tower`. */
class TowerTest {
    private static String tower(Object horizon, int maxFailed, String... groups) {
        return "kind: grid-tower\nhorizon_h: %s\nmax_failed: %d\nsensors:\n- {%s}"
                .formatted(horizon, maxFailed, String.join("}\n- {", groups));
    }

    private static String group(int count, double fail, double repair) {
        return "count: %d, fail_per_h: %s, repair_per_h: %s".formatted(count, fail, repair);
    }

    @Test
    void theReportsTenSensors() {
        Solved solved = Solved.scenario(tower(10_000, 2, group(10, 1e-6, 0.01)), "sweep: {horizon_h: [10000, 100000]}");

        assertRelative(solved.numbers("r.summary", "failures")[1], 0.99990012, 2e-8);
        assertRelative(solved.numbers("r.summary", "repairs")[1], 0.99890020, 2e-8);
        assertRelative(solved.numbers("r.summary", "p_any_failure")[1], 0.63212056, 1e-8);
        assertRelative(solved.numbers("r.failed", "long_run")[1], 4.4955024745e-7, 1e-9);
        assertRelative(solved.numbers("r.failed", "reached")[1], 8.8928859e-5, 1e-7);
    }

    @Property(seed = "3", tries = 30)
    void theEngineAgreesOnItsPrismText(@ForAll long seed) {
        Random random = new Random(seed);
        String[] groups = IntStream.range(0, 1 + random.nextInt(3))
                .mapToObj(index -> group(
                                1 + random.nextInt(4),
                                Math.pow(10, -1 - random.nextInt(7)),
                                random.nextInt(6) == 0 ? 0 : Math.pow(10, -random.nextInt(3)))
                        + ", packets_per_h: 3, packet_cost: " + (index + 2))
                .toArray(String[]::new);
        String scenario = tower(Math.pow(10, random.nextInt(8) - 2), 4, groups);

        Solved direct = Solved.scenario(scenario, "");
        Map<String, Double> engine = Translated.answers(scenario, "");

        assertThat(direct.warnings()).isEmpty();
        for (String column : List.of("failures", "repairs", "packets", "energy")) {
            assertRelative(direct.number("r.summary", column), engine.get(column), 2e-8);
            assertRelative(Arrays.stream(direct.numbers("r.groups", column)).sum(), engine.get(column), 2e-8);
        }
        assertRelative(direct.number("r.summary", "p_any_failure"), engine.get("reached_1"), 2e-8);
        for (String column : List.of("long_run", "reached")) {
            assertRelative(
                    direct.numbers("r.failed", column),
                    IntStream.rangeClosed(1, 4)
                            .mapToDouble(k -> engine.get(column + "_" + k))
                            .toArray(),
                    2e-8);
        }
    }

    @Test
    void sensorsThatAreNeverRepairedAreABinomial() {
        Solved solved = Solved.scenario(tower(100, 50, group(50, 1e-3, 0), group(7, 0, 0)), "");

        assertRelative(solved.numbers("r.failed", "reached")[49], Math.pow(-Math.expm1(-0.1), 50), 1e-8);
        assertThat(solved.numbers("r.failed", "long_run")).endsWith(0, 1);
        assertRelative(solved.numbers("r.groups", "packets")[1], 700, 0);
    }

    @Test
    void aChainThatIsTooLargeLeavesItsColumnEmptyAndSaysSo() {
        String[] groups = IntStream.rangeClosed(1, 200)
                .mapToObj(index -> group(5, index * 1e-6, 0.1))
                .toArray(String[]::new);
        Solved solved = Solved.scenario(tower(10, 5, groups), "");

        assertThat(solved.problems())
                .singleElement()
                .asString()
                .startsWith("4:13: `reached` is left empty from `k` = 4 on");
        Table failed = solved.cell("r").result().orElseThrow().table("failed").orElseThrow();
        assertThat(failed.number(2, 2)).isPositive();
        assertThat(failed.number(3, 2)).isNaN();
        assertThat(failed.number(4, 1)).isPositive();
    }

    @Test
    void textThatIsTooLargeIsRefusedWithASizeThatFits() {
        String[] groups = Collections.nCopies(8, group(50, 1e-6, 0.01)).toArray(String[]::new);

        assertThatThrownBy(Translated.of(tower(1, 1, groups)).model()::get)
                .hasMessageEndingWith("a `count` of up to 4 in each would fit.");
    }
}
