package org.relibook.bench;

import java.util.Map;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the benchmarks that are named; see docs/performance.md. */
public final class Benchmarks {
    private static final Map<String, String> SOLVERS = Map.of(
            "solver",
            "bench.*Benchmark",
            "wirelesshart",
            "WirelessHartBenchmark",
            "mesh",
            "MeshBenchmark",
            "grid",
            "SmartGridBenchmark",
            "simulation",
            "SimulationBenchmark");

    private Benchmarks() {}

    public static void main(String[] names) throws Exception {
        for (String name : names) {
            if (name.equals("page")) {
                PageBenchmark.run();
            } else if (name.equals("markov")) {
                ChainBenchmark.run();
            } else if (name.equals("studies")) {
                StudyBenchmark.run();
                PageBenchmark.runGoal();
            } else if (name.equals("sizes")) {
                SizeBenchmark.run();
            } else if (name.equals("storage")) {
                StorageBenchmark.run();
            } else if (name.equals("class")) {
                ClassBenchmark.run();
            } else if (SOLVERS.containsKey(name)) {
                new Runner(new OptionsBuilder().include(SOLVERS.get(name)).build()).run();
            } else {
                throw new IllegalArgumentException("There is no benchmark " + name
                        + "; use page, class, markov, sizes, storage, studies, or one of " + SOLVERS.keySet());
            }
        }
    }
}
