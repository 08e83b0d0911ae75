package org.relibook.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.report.JsonReport;
import org.relibook.report.Provenance;
import org.relibook.report.Report;
import org.relibook.run.Engine;
import org.relibook.testing.Packed;
import org.relibook.testing.Solved;

/** Notebooks, data and results at a usual size, which is the baseline, and at ten times that. Warm, from text to JSON. */
final class SizeBenchmark {
    private static final String NETWORK =
            "kind: wirelesshart\nuplink_slots: 7\nreporting_interval: 4\nlink: {ber: 1e-4}\npaths: [{route: [b, a, G]}, {route: [a, G]}]\n";

    private SizeBenchmark() {}

    static void run() throws IOException {
        compare(
                "cells",
                200,
                cells -> IntStream.range(0, cells / 4)
                        .mapToObj(group ->
                                "Text\n\n" + Solved.cell("yaml scenario s" + group, NETWORK + "slot_ms: " + (group + 1))
                                        + Solved.cell("yaml solve r" + group, "scenario: s" + group)
                                        + Solved.cell("yaml chart", "{data: r" + group + ".paths, x: path, y: loss}"))
                        .collect(Collectors.joining()));
        compare(
                "rows of a survey",
                110_000,
                rows -> Solved.cell("csv data d", Packed.survey(rows))
                        + Solved.cell(
                                "yaml scenario s",
                                "kind: wirelesshart\nmeasured: d\ngateway: 0\nmax_hops: 9\nreporting_interval: 2")
                        + Solved.cell("yaml solve r", "scenario: s"));
        compare(
                "points of a sweep",
                800,
                points -> Solved.cell("yaml scenario s", NETWORK)
                        + Solved.cell(
                                "yaml solve r",
                                "scenario: s\nsweep: {slot_ms: {from: 1, to: 9, count: " + points + "}}"));
    }

    private static void compare(String what, int usual, IntFunction<String> notebook) throws IOException {
        for (int size : new int[] {usual, 10 * usual}) {
            String text = notebook.apply(size);
            double[] millis = new double[5];
            double bytes = 0;
            for (int time = 0; time < millis.length; time++) {
                long before = ChainBenchmark.heldBytes();
                try (Engine engine = new Engine(Runtime.getRuntime().availableProcessors()).start()) {
                    long start = System.nanoTime();
                    Solved solved = Solved.of(text, engine);
                    Notebook read = solved.state().notebook();
                    JsonReport.write(
                            Report.of(
                                    solved.state(),
                                    read.cells().stream().collect(Collectors.toMap(Cell::id, cell -> Set.of())),
                                    Report.locator("", read)),
                            new Provenance(new Provenance.File("", ""), Map.of(), List.of()),
                            Writer.nullWriter());
                    millis[time] = (System.nanoTime() - start) / 1e6;
                    bytes = Math.max(bytes, ChainBenchmark.heldBytes() - before);
                    assertThat(solved.problems()).isEmpty();
                }
            }
            Arrays.sort(millis);
            System.out.printf("%,d %s: %.0f ms, %.1f MB held%n", size, what, millis[millis.length / 2], bytes / 1e6);
        }
    }
}
