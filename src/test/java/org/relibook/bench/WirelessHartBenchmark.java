package org.relibook.bench;

import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import org.relibook.notebook.plan.SolvePlan;
import org.relibook.solver.Job;
import org.relibook.solver.Limit;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;

/** A network of paths with one to four hops and a reporting interval of 16, from its checked text to all its tables. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
        value = 1,
        jvmArgs = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
public class WirelessHartBenchmark {
    private static final int INTERVAL = 16;

    @Param({"25", "250"})
    public int paths;

    private SolvePlan<?> plan;
    private int slots;

    private static int hops(int path) {
        return 1 + path % 4;
    }

    @Setup
    public void plan() {
        slots = IntStream.range(0, paths).map(WirelessHartBenchmark::hops).sum();
        String routes = IntStream.range(0, paths)
                .mapToObj(path -> "\n- route: "
                        + IntStream.range(0, hops(path))
                                .mapToObj(hop -> "n" + (path - hop))
                                .collect(Collectors.joining(", ", "[", ", G]")))
                .collect(Collectors.joining());
        plan = Plans.of(
                "yaml",
                "kind: wirelesshart\nuplink_slots: " + slots + "\nreporting_interval: " + INTERVAL
                        + "\nlink: {ber: 2e-4}\npaths:" + routes,
                "");
    }

    /** As a run does it: `arrivals` is condensed only if it would pass the row limit. */
    @Benchmark
    public Result solve() {
        Job job = plan.point(0).job();
        return (job.rows() > Limit.TABLE_ROWS.value() ? job.condensed() : job).run(Progress.NONE);
    }

    /** The baseline: each path's chain stepped through every uplink slot, for its reachability alone. */
    @Benchmark
    public double slotBySlot() {
        double sum = 0;
        int first = 0;
        for (int path = 0; path < paths; first += hops(path++)) {
            double[] at = new double[hops(path) + 1];
            at[0] = 1;
            for (int time = 0; time < INTERVAL * slots; time++) {
                for (int hop = at.length - 2; hop >= 0; hop--) {
                    double moved = time % slots == first + hop ? 0.83 * at[hop] : 0;
                    at[hop + 1] += moved;
                    at[hop] -= moved;
                }
            }
            sum += at[at.length - 1];
        }
        return sum;
    }
}
