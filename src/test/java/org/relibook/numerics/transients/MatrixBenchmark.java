package org.relibook.numerics.transients;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.relibook.models.markov.statespace.StateSpaceExplorer;
import org.relibook.numerics.Crew;
import org.relibook.numerics.RowSlices;
import org.relibook.numerics.Vectors;
import org.relibook.numerics.sparse.SparseMatrix;
import org.relibook.numerics.sparse.Subchain;
import org.relibook.solver.Progress;
import org.relibook.testing.Chains;
import org.relibook.testing.Crews;

/** One step of uniformisation on a matrix far larger than the cache, beside STREAM's triad on as many threads. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
        value = 1,
        jvmArgs = {"-Xmx4g", "-XX:+UseSerialGC", "-XX:+UseTransparentHugePages"})
public class MatrixBenchmark {
    private static final int POOLS = 4;
    private static final int UNITS = 49;
    private static final int STATES = 50 * 50 * 50 * 50;
    private static final long TRANSITIONS = 2L * POOLS * UNITS * (STATES / 50);

    /** A column and a rate's number for each entry; a start, the chance of staying and three vectors for each row. */
    public static final long STEP_BYTES = 6 * TRANSITIONS + 36L * STATES;

    /** What the same step would move with a double for each entry. */
    public static final long PLAIN_BYTES = STEP_BYTES + 6 * TRANSITIONS;

    private static final int TRIAD_LENGTH = 20_000_000;
    public static final long TRIAD_BYTES = 24L * TRIAD_LENGTH;

    private final Crew team = Crews.of(Runtime.getRuntime().availableProcessors());
    private UniformisedStep uniformised;
    private final double[][] vectors = new double[3][];
    private final double[][] streams = new double[3][];

    @Setup
    public void build() {
        SparseMatrix rates = StateSpaceExplorer.explore(
                        Chains.model(Chains.pools(POOLS, UNITS, "0.5")), STATES, Progress.NONE)
                .matrix();
        assertThat((long) rates.entries()).isEqualTo(TRANSITIONS);
        uniformised = new UniformisedStep(Subchain.whole(rates), null, false);
        uniformised.prepare(1000, Progress.NONE.effort(1e-6));
        Arrays.setAll(vectors, index -> Vectors.filled(STATES, 0.5));
        Arrays.setAll(streams, index -> Vectors.filled(TRIAD_LENGTH, 0.5));
    }

    @Benchmark
    public void step() {
        uniformised.step(vectors[0], vectors[1], vectors[2], team);
    }

    @Benchmark
    public void triad() {
        RowSlices.each(TRIAD_LENGTH, 1 << 18, team, (from, to) -> triad(streams[0], streams[1], streams[2], from, to));
    }

    private static void triad(double[] sum, double[] first, double[] second, int from, int to) {
        for (int index = from; index < to; index++) {
            sum[index] = first[index] + 3 * second[index];
        }
    }
}
