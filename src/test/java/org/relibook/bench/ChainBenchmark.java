package org.relibook.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.statespace.StateSpace;
import org.relibook.models.markov.statespace.StateSpaceExplorer;
import org.relibook.numerics.transients.MatrixBenchmark;
import org.relibook.testing.Chains;
import org.relibook.testing.Crews;
import org.relibook.testing.programs.Jar;

/** The Markov engine: whole processes, the building of large chains, and the matrix's share of the bandwidth. */
public final class ChainBenchmark {
    private ChainBenchmark() {}

    static void run() throws IOException, InterruptedException, RunnerException {
        Path folder = Files.createTempDirectory(Path.of("target"), "bench").toAbsolutePath();
        race(
                folder,
                "Ten states",
                "ctmc module m x : [0..9]; [] x<9 -> (x'=x+1); [] x>0 -> 2 : (x'=x-1); endmodule",
                "S=? [ x=9 ]");
        race(folder, "Long run of five pools", Chains.pools(5, 13, "0.7"), "S=? [ \"whole\" ]");
        race(folder, "First passage in four pools", Chains.pools(4, 19, "0.9"), "P=? [ F<=100 down0=19 ]");
        race(folder, "A transfer", Chains.transfer(500), "P=? [ F sent=packets & lost<30 ]");
        Files.writeString(folder.resolve("model.sm"), Chains.pools(7, 9, "0.5"));
        System.out.printf(
                "Long run of ten million states in 4 GB: %.1f s%n",
                seconds(Jar.command(folder, "-Xmx4g", "check", "model.sm", "-pf", "S=? [ \"whole\" ]"), 1));
        new ProcessBuilder(
                        Jar.command(folder).command().get(0),
                        "-Xmx4g",
                        "-Xmn96m",
                        "-XX:PretenureSizeThreshold=2m",
                        "-XX:+UseSerialGC",
                        "-XX:+UseTransparentHugePages",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ChainBenchmark.class.getName())
                .inheritIO()
                .start()
                .waitFor();
        Map<String, Double> millis = new Runner(new OptionsBuilder()
                        .include(MatrixBenchmark.class.getName())
                        .build())
                .run().stream()
                        .collect(Collectors.toMap(
                                result -> result.getPrimaryResult().getLabel(),
                                result -> result.getPrimaryResult().getScore()));
        double step = MatrixBenchmark.STEP_BYTES / millis.get("step") / 1e6;
        double triad = MatrixBenchmark.TRIAD_BYTES / millis.get("triad") / 1e6;
        System.out.printf(
                "Matrix times vector: %.1f GB/s, %.0f%% of the triad's %.1f GB/s; as quick as plain rows at %.0f%%%n",
                step,
                100 * step / triad,
                triad,
                100 * step / triad * MatrixBenchmark.PLAIN_BYTES / MatrixBenchmark.STEP_BYTES);
    }

    /** The variable PRISM may name that program, as a peer. */
    private static void race(Path folder, String what, String model, String property)
            throws IOException, InterruptedException {
        Files.writeString(folder.resolve("model.sm"), model);
        ProcessBuilder inPlace = Jar.command(folder, "check", "model.sm", "-pf", property);
        inPlace.command().add(1, "-Drelibook.relaunch=false");
        String peer = System.getenv("PRISM");
        System.out.printf(
                "%s: %.2f s; in one JVM %.2f s; PRISM %.2f s%n",
                what,
                seconds(Jar.command(folder, "check", "model.sm", "-pf", property), 5),
                seconds(inPlace, 3),
                peer == null
                        ? Double.NaN
                        : seconds(
                                new ProcessBuilder(
                                                peer,
                                                "model.sm",
                                                "-pf",
                                                property,
                                                "-sparse",
                                                "-gs",
                                                "-maxiters",
                                                "1000000")
                                        .directory(folder.toFile()),
                                3));
    }

    private static double seconds(ProcessBuilder command, int times) throws IOException, InterruptedException {
        double[] seconds = new double[times];
        for (int time = 0; time < times; time++) {
            long start = System.nanoTime();
            assertThat(command.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor())
                    .isZero();
            seconds[time] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[times / 2];
    }

    /** Builds chains of two sizes, warm, in a JVM of its own. An idle integer makes states too wide for a slot each. */
    public static void main(String[] none) {
        build("narrow", "");
        build("hashed", "\nglobal idle : int;");
    }

    private static void build(String kind, String more) {
        for (int units : new int[] {31, 56}) {
            Model model = Chains.model(Chains.pools(4, units, "0.5") + more);
            double[] seconds = new double[9];
            String size = "";
            for (int time = 0; time < seconds.length; time++) {
                long before = heldBytes();
                long start = System.nanoTime();
                StateSpace space = StateSpaceExplorer.explore(
                        model,
                        Long.MAX_VALUE,
                        Crews.progress(Runtime.getRuntime().availableProcessors()));
                seconds[time] = (System.nanoTime() - start) / 1e9;
                double bytes = heldBytes() - before;
                size = "%,d states and %,d transitions, held in %.1f bytes a state, or %.1f a transition"
                        .formatted(
                                space.size(), space.transitions(), bytes / space.size(), bytes / space.transitions());
            }
            Arrays.sort(seconds);
            System.out.printf("Building, %s, %s: %.3f s%n", kind, size, seconds[seconds.length / 2]);
        }
    }

    static long heldBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
