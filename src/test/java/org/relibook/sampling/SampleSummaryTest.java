package org.relibook.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleSummaryTest {
    @ParameterizedTest
    @CsvSource({"0, 1", "0.9999999, 1e-9", "0, 1e-200", "-7e200, 1e200"})
    void fiveValuesHaveTheirTextbookSummaryAtAnyOffsetAndScale(double offset, double scale) {
        double[] values = DoubleStream.of(4, 1, 5, 3, 2, Double.NaN)
                .map(value -> offset + scale * value)
                .toArray();
        double[] before = values.clone();
        double reach = 2.776445105 * Math.sqrt(0.5);

        SampleSummary summary = SampleSummary.of(values, 5);

        assertThat(DoubleStream.of(
                                summary.mean(),
                                summary.low(),
                                summary.high(),
                                summary.p05(),
                                summary.p50(),
                                summary.p95())
                        .map(value -> (value - offset) / scale)
                        .toArray())
                .containsExactly(new double[] {3, 3 - reach, 3 + reach, 1.2, 3, 4.8}, within(1e-6));
        assertThat(summary.sd()).isCloseTo(scale * Math.sqrt(2.5), withinPercentage(1e-4));
        assertThat(summary.heavyTailed()).isFalse();
        assertThat(values).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, -1e300})
    void aConstantComesBackExactly(double value) {
        assertThat(SampleSummary.of(new double[] {value, value, value}, 3))
                .isEqualTo(new SampleSummary(value, value, value, 0, value, value, value, false));
    }

    @Test
    void roundingIsNoHeavyTail() {
        double[] values = new double[100];
        Arrays.fill(values, 0.3);
        values[7] = Math.nextUp(0.3);

        assertThat(SampleSummary.of(values, 100).heavyTailed()).isFalse();
    }

    @Test
    void theMeansIntervalCoversNineteenTimesInTwenty() {
        DoubleSupplier normal = new RandomVariable.Normal(3, 2).sampler(new RandomStream());
        long covered = Stream.generate(() ->
                        SampleSummary.of(DoubleStream.generate(normal).limit(6).toArray(), 6))
                .limit(2000)
                .filter(summary -> summary.low() < 3 && 3 < summary.high())
                .count();

        assertThat(covered / 2000.0).isBetween(0.935, 0.965);
    }

    @Test
    void heavyTailsOnEitherSideAreToldFromModerateOnes() {
        assertThat(shareFlagged(new RandomVariable.Lognormal(1, 1)::quantile)).isLessThan(0.02);
        assertThat(shareFlagged(new RandomVariable.Lognormal(1, 3)::quantile)).isGreaterThan(0.9);
        assertThat(shareFlagged(share -> 1 / share)).isGreaterThan(0.9);
        assertThat(shareFlagged(share -> 1 - 1e-9 / share)).isGreaterThan(0.9);
    }

    private static double shareFlagged(DoubleUnaryOperator quantile) {
        return IntStream.range(0, 100)
                        .filter(seed -> {
                            SobolDesign design = new SobolDesign(1, seed);
                            double[] values = DoubleStream.generate(() -> design.next()[0])
                                    .limit(1024)
                                    .map(quantile)
                                    .toArray();
                            return SampleSummary.of(values, 1024).heavyTailed();
                        })
                        .count()
                / 100.0;
    }

    @Test
    void tooFewValuesAndValuesThatAreNotFiniteAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> SampleSummary.of(new double[] {1, 2}, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> SampleSummary.of(new double[] {1, Double.NaN}, 2));
    }
}
