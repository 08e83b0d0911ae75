package org.relibook.models.control.fit;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.testing.Solved;

/** This class writes logs of packets for tests, and fits them in the cell `r`. */
final class Logs {
    private Logs() {}

    static String notebook(String log, String options) {
        return Solved.cell(
                        "yaml scenario s",
                        "kind: control-loop\nplant: {num: [1], den: [2, 1]}\nperiod_s: 0.5\ncontroller: {kp: 3, ti: 2}\n"
                                + "goals: [{target: 1, duration_s: 15, overshoot_pct: 10}]")
                + Solved.cell("yaml solve r", "scenario: s\nanalysis: fit\ndata: packets\n" + options)
                + Solved.cell("csv data packets", log);
    }

    static Solved fit(String log, String options) {
        return Solved.of(notebook(log, options));
    }

    /** Rows from 1 to {@code count}; an empty text gives no row. */
    static String log(String header, int count, IntFunction<String> row) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(row)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n", header + "\n", ""));
    }

    /** From 20 to 30 ms, in no order. */
    static int delay(int packet) {
        return 20 + packet * 7 % 11;
    }
}
