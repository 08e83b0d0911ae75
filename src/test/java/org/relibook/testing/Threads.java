package org.relibook.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.relibook.run.Engine;
import org.relibook.solver.Limits;

/** This class checks that a solve cell gives the same digits on one thread and on four. */
public final class Threads {
    private Threads() {}

    public static void assertSameDigits(String scenario, String solve) {
        assertThat(digits(scenario, solve, 4)).isNotEmpty().isEqualTo(digits(scenario, solve, 1));
    }

    private static List<List<Object>> digits(String scenario, String solve, int threads) {
        try (Engine engine = new Engine(threads, Limits.current(), new ManualTime()).start()) {
            Solved solved = Solved.of(
                    Solved.cell("yaml scenario s", scenario) + Solved.cell("yaml solve r", "scenario: s\n" + solve),
                    engine);
            return solved.cell("r").result().orElseThrow().tables().stream()
                    .flatMap(table ->
                            table.shape().names().stream().map(column -> solved.column("r." + table.name(), column)))
                    .toList();
        }
    }
}
