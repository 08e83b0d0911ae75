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
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Translation;
import org.relibook.testing.Translated;

/** Each kind at its real size, from its checked text to all its tables, beside the engine on PRISM text. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgs = "-Xmx1g")
public class SmartGridBenchmark {
    private static final String LINE = "kind: grid-line\nmean_life_h: 10000\nmean_repair_h: 50\ntowers: ";

    @Param({"tower", "line 100", "line 1000", "system", "tower text", "line text", "system text"})
    public String subject;

    private SolvePlan<?> plan;

    private static String tower(int groups, int sensors) {
        return "kind: grid-tower\nhorizon_h: 100000\nsensors:"
                + IntStream.range(0, groups)
                        .mapToObj(group -> "\n- {count: %d, fail_per_h: %de-6, repair_per_h: 0.01}"
                                .formatted((sensors + group) / groups, group + 1))
                        .collect(Collectors.joining());
    }

    @Setup
    public void plan() {
        String scenario = switch (subject) {
            case "tower" -> tower(8, 50);
            case "tower text" -> tower(8, 10);
            case "line 100" -> LINE + 100;
            case "line 1000" -> LINE + 1000;
            case "line text" -> LINE + 10;
            default -> "kind: grid-system";
        };
        if (subject.endsWith("text")) {
            Translation text = Translated.of(scenario);
            plan = Plans.of(
                    "prism",
                    text.model().get(),
                    "properties: |\n" + text.questions().indent(2));
        } else {
            plan = Plans.of("yaml", scenario, "");
        }
    }

    @Benchmark
    public Result solve() {
        return plan.point(0).job().run(Progress.NONE);
    }
}
