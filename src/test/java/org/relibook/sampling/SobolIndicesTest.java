package org.relibook.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SobolIndicesTest {
    private static final double ISHIGAMI_FIRST = Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2) / 2;
    private static final double ISHIGAMI_SECOND = 49.0 / 8;
    private static final double ISHIGAMI_JOINT = 0.01 * Math.pow(Math.PI, 8) * (1.0 / 18 - 1.0 / 50);
    private static final double ISHIGAMI_VARIANCE = ISHIGAMI_FIRST + ISHIGAMI_SECOND + ISHIGAMI_JOINT;

    private static double ishigami(double[] shares) {
        return Math.sin(angle(shares[0])) * (1 + 0.1 * Math.pow(angle(shares[2]), 4))
                + 7 * Math.pow(Math.sin(angle(shares[1])), 2);
    }

    private static double angle(double share) {
        return Math.PI * (2 * share - 1);
    }

    private static double[][] design(int inputs, long seed, int count) {
        return Stream.generate(new SobolDesign(inputs, seed)::next).limit(count).toArray(double[][]::new);
    }

    private static Optional<SobolIndices.Indices> indices(
            double[][] rows, int input, ToDoubleFunction<double[]> model) {
        int inputs = rows[0].length / 2;
        // The spare entry at the end must not be read.
        double[][] results = new double[3][rows.length + 1];
        Arrays.stream(results).forEach(column -> column[rows.length] = Double.NaN);
        for (int row = 0; row < rows.length; row++) {
            double[] shares = Arrays.copyOf(rows[row], inputs);
            results[0][row] = model.applyAsDouble(shares);
            results[1][row] = model.applyAsDouble(Arrays.copyOfRange(rows[row], inputs, 2 * inputs));
            shares[input] = rows[row][inputs + input];
            results[2][row] = model.applyAsDouble(shares);
        }
        return SobolIndices.of(results[0], results[1], results[2], rows.length);
    }

    private static int covers(SobolIndices.Estimate estimate, double truth) {
        return estimate.low() <= truth && truth <= estimate.high() ? 1 : 0;
    }

    private static void assertFinds(SobolIndices.Estimate estimate, double truth) {
        assertThat(estimate.value()).isCloseTo(truth, within(0.015));
        assertThat(truth).isBetween(estimate.low(), estimate.high());
        assertThat(estimate.high() - estimate.low()).isLessThan(0.15);
        assertThat(estimate.low()).isNotNegative();
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0.9999999, 1e-10", "0, 1e-200", "-3e200, 1e200", "0, 1e307"})
    void ishigamisFunctionHasItsKnownIndicesAtAnyOffsetAndScale(double offset, double scale) {
        double[] first = {ISHIGAMI_FIRST, ISHIGAMI_SECOND, 0};
        double[] total = {ISHIGAMI_FIRST + ISHIGAMI_JOINT, ISHIGAMI_SECOND, ISHIGAMI_JOINT};
        double[][] rows = design(3, 1, 4096);
        for (int input = 0; input < 3; input++) {
            SobolIndices.Indices found = indices(rows, input, shares -> offset + scale * ishigami(shares))
                    .orElseThrow();

            assertFinds(found.firstOrder(), first[input] / ISHIGAMI_VARIANCE);
            assertFinds(found.total(), total[input] / ISHIGAMI_VARIANCE);
        }
    }

    @Test
    void sobolsGFunctionHasItsKnownIndices() {
        double[] damping = {0, 1, 4.5, 9, 99, 99, 99, 99};
        double[] parts =
                Arrays.stream(damping).map(a -> 1 / (3 * (1 + a) * (1 + a))).toArray();
        double product = Arrays.stream(parts).reduce(1, (soFar, part) -> soFar * (1 + part));
        double[][] rows = design(8, 1, 4096);
        for (int input = 0; input < 8; input++) {
            SobolIndices.Indices found = indices(
                            rows,
                            input,
                            shares -> IntStream.range(0, 8)
                                    .mapToDouble(index ->
                                            (Math.abs(4 * shares[index] - 2) + damping[index]) / (1 + damping[index]))
                                    .reduce(1, (one, other) -> one * other))
                    .orElseThrow();

            assertFinds(found.firstOrder(), parts[input] / (product - 1));
            assertFinds(found.total(), parts[input] * product / (1 + parts[input]) / (product - 1));
        }
    }

    @Test
    void onIndependentSamplesTheIntervalsCoverNineteenTimesInTwenty() {
        SplittableRandom random = new SplittableRandom(1);
        int first = 0;
        int total = 0;
        for (int trial = 0; trial < 500; trial++) {
            double[][] rows = Stream.generate(() -> random.doubles(6).toArray())
                    .limit(400)
                    .toArray(double[][]::new);
            SobolIndices.Indices found =
                    indices(rows, 0, SobolIndicesTest::ishigami).orElseThrow();
            first += covers(found.firstOrder(), ISHIGAMI_FIRST / ISHIGAMI_VARIANCE);
            total += covers(found.total(), (ISHIGAMI_FIRST + ISHIGAMI_JOINT) / ISHIGAMI_VARIANCE);
        }

        assertThat(first / 500.0).isBetween(0.92, 0.98);
        assertThat(total / 500.0).isBetween(0.92, 0.98);
    }

    /** With this few samples, some pair of the plain sequence's columns would nearly coincide. */
    @ParameterizedTest
    @CsvSource({"7, 64", "30, 64", "30, 100"})
    void overSeedsTheIntervalsCoverWhicheverTwoInputsMatter(int inputs, int count) {
        List<double[][]> designs = IntStream.range(0, 40)
                .mapToObj(seed -> design(inputs, seed, count))
                .toList();
        int all = 0;
        for (int input = 1; input < inputs; input++) {
            int second = input;
            int covered = 0;
            for (double[][] rows : designs) {
                SobolIndices.Indices found = indices(rows, second, shares -> shares[0] + shares[second])
                        .orElseThrow();
                covered += covers(found.firstOrder(), 0.5) + covers(found.total(), 0.5);
            }
            assertThat(covered / 80.0).isGreaterThan(0.85);
            all += covered;
        }

        assertThat(all / 80.0 / (inputs - 1)).isGreaterThan(0.95);
    }

    @Test
    void anInputWithNoEffectHasIndicesOfExactlyZero() {
        SobolIndices.Estimate none = new SobolIndices.Estimate(0, 0, 0);

        assertThat(indices(design(2, 1, 64), 1, shares -> shares[0])).contains(new SobolIndices.Indices(none, none));
    }

    @Test
    void aResultThatVariesOnlyByRoundingHasNoIndices() {
        double[][] rows = design(2, 1, 64);

        assertThat(indices(rows, 0, shares -> 0)).isEmpty();
        assertThat(indices(rows, 0, shares -> 0.7 + shares[0] + shares[1] - shares[0] - shares[1]))
                .isEmpty();
        assertThat(indices(rows, 0, shares -> 0.7 + 1e-13 * shares[0])).isPresent();
    }

    @Test
    void oneEnormousMixedResultLeavesTheIndicesUnknown() {
        SobolIndices.Indices found = SobolIndices.of(
                        new double[] {1, 2, 3}, new double[] {3, 1, 2}, new double[] {1e300, 2, 3}, 3)
                .orElseThrow();

        assertThat(found.total()).isEqualTo(new SobolIndices.Estimate(1, 0, 1));
    }
}
