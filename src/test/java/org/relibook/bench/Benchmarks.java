package org.relibook.bench;

import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the benchmarks that are named; see docs/performance.md. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] names) throws Exception {
        for (String name : names) {
            switch (name) {
                case "solver" ->
                    new Runner(new OptionsBuilder()
                                    .include(WirelessHartBenchmark.class.getName())
                                    .build())
                            .run();
                case "page" -> PageBenchmark.run();
                default -> throw new IllegalArgumentException("There is no benchmark " + name + "; use solver or page");
            }
        }
    }
}
