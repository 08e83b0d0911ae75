package org.relibook.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.relibook.models.wirelesshart.mesh.RandomPlant;
import org.relibook.models.wirelesshart.mesh.Sites;
import org.relibook.models.wirelesshart.mesh.site.Link;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.notebook.plan.SolvePlan;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;

/** This benchmark plans random plants, from their checked text to all their tables. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 1,
        jvmArgs = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
public class MeshBenchmark {
    /** In a sparse plant many devices miss the target, so the search for routes uses all the work that it is allowed. */
    private static String plant(String name) {
        return switch (name) {
            case "100" -> RandomPlant.of(1, 100, 2, 300, 4, 8, 16, 32);
            case "100 sparse" -> RandomPlant.of(1, 100, 1, 400, 16, 32);
            case "100 from 1 s to an hour" -> RandomPlant.of(1, 100, 2, 300, 1, 8, 16, 32, 64, 512, 3600);
            case "250" -> RandomPlant.of(1, 250, 3, 480, 8, 16, 32);
            case "2500" -> RandomPlant.of(1, 2500, 25, 1500, 16, 32, 64);
            case "2500 sparse" -> RandomPlant.of(1, 2500, 25, 2400, 32, 64);
            case "2500 dense" -> RandomPlant.of(1, 2500, 25, 200, 32, 64);
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** This is a plant to evaluate. */
    @State(Scope.Benchmark)
    public static class Evaluated {
        @Param({"100", "100 sparse", "100 from 1 s to an hour", "250", "2500", "2500 sparse", "2500 dense"})
        public String devices;

        SolvePlan<?> plan;
        Site site;

        @Setup
        public void plan() {
            plan = Plans.of("yaml", plant(devices), "");
            site = Sites.of(plant(devices));
        }
    }

    /** This is a plant that three repeaters cannot mend, so that all three are looked for. */
    @State(Scope.Benchmark)
    public static class Improved {
        final SolvePlan<?> plan = Plans.of("yaml", plant("100 sparse"), "analysis: improve\nrepeaters: 3");
    }

    @Benchmark
    public Result evaluate(Evaluated plant) {
        return plant.plan.point(0).job().run(Progress.NONE);
    }

    @Benchmark
    public Result threeRepeaters(Improved plant) {
        return plant.plan.point(0).job().run(Progress.NONE);
    }

    /** The baseline is the link between each pair of nodes, and nothing else. */
    @Benchmark
    public double everyLink(Evaluated plant) {
        Site site = plant.site;
        double sum = 0;
        for (int from = 0; from < site.size(); from++) {
            for (int to = 0; to < from; to++) {
                Link link = site.link(from, to);
                sum += link.pdr();
            }
        }
        return sum;
    }
}
