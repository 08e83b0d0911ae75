package org.relibook.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.plan.Point;
import org.relibook.notebook.plan.SolvePlan;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.run.CellState;
import org.relibook.run.Engine;
import org.relibook.run.NotebookSession;
import org.relibook.run.ResultStore;
import org.relibook.solver.Models;
import org.relibook.solver.Progress;
import org.relibook.testing.Chains;
import org.relibook.testing.Solved;

/** This benchmark measures what a study's driver adds to each solve, what it holds, and how it uses two cores. */
final class StudyBenchmark {
    private static final int REPEATS = 5;
    private static final int SAMPLES = 20_000;
    private static final int SOLVES = 5 * SAMPLES;

    static final String GOAL = Solved.cell(
            "yaml study needed",
            "solve: now\nmethod: goal\nmeasure: max(paths.loss)\nat_most: $target\nvary: {ber: [1e-6, 1e-3]}");

    private static final String FORMULA =
            "kind: formula\nconstants: {x1: 0, x2: 0, x3: 0}\nformulas: {y: sin(x1) + 7 * sin(x2)^2 + 0.1 * x3^4 * sin(x1)}";

    private StudyBenchmark() {}

    static void run() throws IOException {
        slider();
        formula();
        memory();
        chain();
    }

    /** The slider sets a goal's limit, and also the length of a slot, so that no point comes from the cache. */
    static String tenNodes(String cells) throws IOException {
        String network = Files.readString(Path.of("notebooks/plant-network.md"))
                .replaceAll("(?s).*?(```yaml scenario plant.*?```).*", "$1\n\n");
        return Solved.cell(
                        "yaml params", "target: {value: 0.1, min: 1e-6, max: 0.1, scale: log}\ninterval: 4\nber: 2e-4")
                + cells
                + network
                + Solved.cell("yaml solve now", "scenario: plant\nset: {slot_ms: $target}");
    }

    private static void slider() throws IOException {
        System.out.printf("From an edit to a goal's answer, on ten nodes: %.1f ms%n", sliderMillis(tenNodes(GOAL)));
        System.out.printf("  baseline, to one solve's: %.1f ms%n", sliderMillis(tenNodes("")));
    }

    private static double sliderMillis(String text) {
        try (Engine engine = new Engine(2).start()) {
            NotebookSession session = new NotebookSession(
                    new Definitions(NotebookReader.read(text), Models.installed(), Map.of()),
                    engine,
                    ResultStore.NONE,
                    true);
            AtomicInteger moves = new AtomicInteger();
            IntConsumer move = repeat -> {
                String value = "value: " + 0.1 / (1 + moves.incrementAndGet()) + ", min";
                session.update(session.state()
                        .notebook()
                        .map(cell -> cell.withSource(cell.source().replaceFirst("value: \\S+, min", value))));
                assertThat(Solved.settled(session).cells().values()).noneMatch(CellState::stale);
            };
            IntStream.range(0, 40).forEach(move);
            return 1000 * median(move);
        }
    }

    private static String formulaStudy(int samples, int seed) {
        return Solved.cell("yaml scenario s", FORMULA)
                + Solved.cell("yaml solve r", "scenario: s")
                + Solved.cell("yaml study u", """
                        solve: r
                        method: uncertainty
                        measure: values.y
                        vary: {x1: {uniform: [-3, 3]}, x2: {uniform: [-3, 3]}, x3: {uniform: [-3, 3]}}
                        samples: %d
                        seed: %d""".formatted(samples, seed));
    }

    /** Each repeat has a seed of its own, so that no point comes from the cache. */
    private static double seconds(int threads, IntFunction<String> notebookOfSeed) {
        try (Engine engine = new Engine(threads).start()) {
            return median(seed -> assertThat(
                            Solved.of(notebookOfSeed.apply(seed), engine).problems())
                    .isEmpty());
        }
    }

    private static double median(IntConsumer work) {
        double[] seconds = new double[REPEATS];
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            long start = System.nanoTime();
            work.accept(repeat);
            seconds[repeat] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[REPEATS / 2];
    }

    private static void formula() {
        double two = seconds(2, seed -> formulaStudy(SAMPLES, seed));
        double one = seconds(1, seed -> formulaStudy(SAMPLES, seed));
        SolvePlan<?> plan = Plans.of("yaml", FORMULA, "set: {x1: 1.1, x2: 0.7, x3: -2.3}");
        Point point = plan.resolve(0);
        Models models = plan.resolver().models();
        double alone = median(repeat -> {
            for (int solve = 0; solve < SOLVES; solve++) {
                point.prepare(models).run(Progress.NONE);
            }
        });
        System.out.printf("%,d solves of a formula: %.2f s on two threads, %.2f s on one%n", SOLVES, two, one);
        System.out.printf("  baseline, the model alone on one thread: %.2f s%n", alone);
        System.out.printf("  so the driver adds %.1f µs a solve%n", (one - alone) / SOLVES * 1e6);
    }

    private static void memory() {
        for (int samples : new int[] {SAMPLES, 10 * SAMPLES}) {
            long before = ChainBenchmark.heldBytes();
            Solved solved;
            long withCache;
            try (Engine engine = new Engine(2).start()) {
                solved = Solved.of(formulaStudy(samples, 1), engine);
                withCache = ChainBenchmark.heldBytes() - before;
            }
            System.out.printf(
                    "%,d samples: %.1f MB of tables, %.1f MB held with the cache of points%n",
                    samples, solved.cell("u").result().orElseThrow().weight() / 1e6, withCache / 1e6);
        }
    }

    private static void chain() {
        IntFunction<String> notebook = seed -> Solved.cell("prism scenario pools", Chains.pools(4, 9, ""))
                + Solved.cell(
                        "yaml solve r", "scenario: pools\nset: {fail: 0.1}\nproperties: P=? [ F<=10 down0+down1>6 ]")
                + Solved.cell(
                        "yaml study u",
                        "solve: r\nmethod: uncertainty\nmeasure: results.value\nsamples: 256\n"
                                + "vary: {fail: {lognormal: {median: 0.1, sigma: 0.3}}}\nseed: " + seed);
        // The first pass only warms up.
        seconds(2, notebook);
        double two = seconds(2, notebook);
        double one = seconds(1, notebook);
        System.out.printf("256 samples of a rate of 10,000 states: %.2f s on two threads%n", two);
        System.out.printf("  baseline, one thread: %.2f s, or %.2f times as long%n", one, one / two);
    }
}
