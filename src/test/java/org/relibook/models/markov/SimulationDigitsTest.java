package org.relibook.models.markov;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relibook.run.Engine;
import org.relibook.solver.Limits;
import org.relibook.solver.Table;
import org.relibook.testing.ManualTime;
import org.relibook.testing.Solved;

/** These tests hold a seed to its recorded digits, on any number of threads. */
class SimulationDigitsTest {
    private static final List<String> CELLS =
            List.of("usual", "few", "uneven", "precise", "undecided", "discrete", "failing", "stopped_before_failing");
    private static final List<String> COLUMNS =
            List.of("property", "value", "error_bound", "low", "high", "runs", "method", "problem");
    private static final Solved ON_ONE_THREAD = solve(1);

    private static String resource(String name) {
        try (InputStream stream = SimulationDigitsTest.class.getResourceAsStream("/markov-simulation/" + name)) {
            return new String(requireNonNull(stream).readAllBytes(), UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static Solved solve(int threads) {
        try (Engine engine = new Engine(threads, Limits.current(), new ManualTime()).start()) {
            return Solved.of(resource("notebook.md"), engine);
        }
    }

    /** Each row is its cell's name and then its columns, with an empty text for a missing value. */
    private static List<List<Object>> rows(Solved solved) {
        List<List<Object>> rows = new ArrayList<>();
        for (String cell : CELLS) {
            Table table =
                    solved.cell(cell).result().orElseThrow().table("results").orElseThrow();
            IntStream.range(0, table.rows()).forEach(index -> {
                List<Object> row = new ArrayList<>(List.of(cell));
                for (String column : COLUMNS) {
                    row.add(Objects.requireNonNullElse(
                            table.get(index, table.shape().indexOf(column)), ""));
                }
                rows.add(row);
            });
        }
        return rows;
    }

    @Test
    void theResultsAreTheRecordedOnesToTwelveDigits() {
        List<String> recorded = resource("results.tsv")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .toList();
        List<List<Object>> rows = rows(ON_ONE_THREAD);

        assertThat(rows).hasSameSizeAs(recorded);
        for (int row = 0; row < rows.size(); row++) {
            String line = recorded.get(row);
            String[] fields = line.split("\t", -1);
            assertThat(rows.get(row)).hasSameSizeAs(fields);
            for (int column = 0; column < fields.length; column++) {
                Object found = rows.get(row).get(column);
                if (found instanceof Double number && Double.isFinite(number)) {
                    assertThat(number).as(line).isCloseTo(Double.parseDouble(fields[column]), withinPercentage(1e-10));
                } else {
                    assertThat(found).as(line).hasToString(fields[column]);
                }
            }
        }
    }

    @Test
    void theWarningsAreTheRecordedOnes() {
        assertThat(ON_ONE_THREAD.warnings())
                .containsExactly(
                        "21:3: all 10,000 runs gave the same value, so anything rarer than about 3e-4 is unseen",
                        "57:3: all 1,000 runs gave the same value, so anything rarer than about 0.003 is unseen",
                        "93:3: the expected reward is infinite: a sampled path never reaches the target, or never stops earning");
    }

    @Test
    void severalThreadsGiveEveryDigitAndMessageThatOneDoes() {
        Solved shared = solve(4);

        assertThat(rows(shared)).isEqualTo(rows(ON_ONE_THREAD));
        assertThat(shared.warnings()).isEqualTo(ON_ONE_THREAD.warnings());
        assertThat(shared.problems()).isEqualTo(ON_ONE_THREAD.problems());
    }
}
