package org.relibook.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RandomVariableTest {
    private static final double[] SHARES = {0x1p-53, 1e-9, 0.01, 0.3, 0.5, 0.7, 0.99, 1 - 1e-9, 1 - 0x1p-53};

    static Stream<RandomVariable> continuousLaws() {
        return Stream.of(
                new RandomVariable.Exponential(1e-9),
                new RandomVariable.Uniform(-3, 1),
                new RandomVariable.Triangular(1, 3, 10),
                new RandomVariable.Triangular(-4, 0, 0),
                new RandomVariable.Weibull(2, 1e12),
                new RandomVariable.GammaVariable(0.4, 1e-9),
                new RandomVariable.GammaVariable(3e7, 1),
                new RandomVariable.Lognormal(1e-9, 0.5),
                new RandomVariable.Normal(-5, 2),
                new RandomVariable.Beta(2.5, 7),
                new RandomVariable.Beta(0.5, 1e12),
                new RandomVariable.Loguniform(1e-9, 1e-6),
                new RandomVariable.Loguniform(0.999, 0.9999));
    }

    @ParameterizedTest
    @MethodSource("continuousLaws")
    void theQuantileInvertsTheUpperTail(RandomVariable law) {
        for (double share : SHARES) {
            double x = law.quantile(share);
            double slack = 1e-10 * Math.abs(x) + (law.least() < 0 ? 1e-15 : 0);
            // Near 1 the upper tail is itself good to only about 13 places, so other tests check the lower one.
            double rounding = share < 0.5 ? 1e-12 : 0;

            assertThat(x).isBetween(law.least(), law.greatest());
            assertThat(1 - share).isBetween(law.above(x + slack) - rounding, law.above(x - slack) + rounding);
        }
        assertThat(law.above(-1e6)).isEqualTo(1);
    }

    @ParameterizedTest
    @MethodSource("continuousLaws")
    void quantilesAndSamplesHaveTheLawsMean(RandomVariable law) {
        int count = 4000;
        double median = law.quantile(0.5);
        double quartile = law.quantile(0.75);
        double spread = quartile - law.quantile(0.25);
        double[] quantiles = IntStream.range(0, count)
                .mapToDouble(index -> law.quantile((index + 0.5) / count))
                .toArray();
        double[] samples = DoubleStream.generate(law.sampler(new RandomStream()))
                .limit(count)
                .toArray();

        assertThat(quantiles).isSorted();
        assertThat(Arrays.stream(quantiles).sum() / count).isCloseTo(law.mean(), within(1e-3 * spread));
        assertThat(Arrays.stream(samples).sum() / count).isCloseTo(law.mean(), within(0.08 * spread));
        assertThat(Arrays.stream(samples).filter(x -> x > median).count()).isCloseTo(count / 2, within(130L));
    }

    @Test
    void aNormalLawAboveZeroFromANegativeMeanHasTheMeanOfMillsRatio() {
        DoubleSupplier sampler = new RandomVariable.Normal(-1, 1).samplerAbove(0, new RandomStream());

        assertThat(DoubleStream.generate(sampler).limit(10_000).average().orElseThrow())
                .isCloseTo(Math.exp(-0.5) / Math.sqrt(2 * Math.PI) / 0.158655254 - 1, within(0.02));
    }

    @Test
    void quantilesNearZeroAreRightRelatively() {
        for (double share : SHARES) {
            double exponential = -Math.log1p(-share);
            for (double b : new double[] {0.01, 1, 50, 9e4, 2e5, 1e9, 1e15}) {
                assertClose(new RandomVariable.Beta(1, b).quantile(share), -Math.expm1(-exponential / b));
                assertClose(new RandomVariable.Beta(b, 1).quantile(share), Math.pow(share, 1 / b));
            }
            assertClose(new RandomVariable.Beta(0.5, 0.5).quantile(share), Math.pow(Math.sin(Math.PI * share / 2), 2));
            assertClose(new RandomVariable.GammaVariable(1, 1e-200).quantile(share), 1e-200 * exponential);
            assertClose(new RandomVariable.Exponential(1e-200).quantile(share), 1e-200 * exponential);
            assertClose(new RandomVariable.Weibull(0.5, 3).quantile(share), 3 * exponential * exponential);
            assertClose(new RandomVariable.Uniform(-1, 0).quantile(share), share - 1);
            assertClose(
                    new RandomVariable.Triangular(0, 0, 1e-200).quantile(share),
                    -1e-200 * Math.expm1(-exponential / 2));
            assertClose(new RandomVariable.Loguniform(1e-300, 1e15).quantile(share), Math.pow(10, 315 * share - 300));
        }
        assertClose(new RandomVariable.Normal(0, 1).quantile(1e-9), -5.9978070150077);
    }

    private static void assertClose(double found, double truth) {
        assertThat(found).isCloseTo(truth, within(1e-10 * Math.abs(truth)));
    }

    @Test
    void gammaAndBetaQuantilesInvertBothTailsForAnyShapes() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 1000; trial++) {
            double a = Math.pow(10, random.nextDouble(-1, 7.5));
            double b = Math.pow(10, random.nextDouble(-1, 7.5));
            double share = SHARES[random.nextInt(SHARES.length)];
            boolean lower = share < 0.5;

            assertInverts(
                    new RandomVariable.GammaVariable(a, 1),
                    share,
                    x -> lower ? RegularizedGamma.P.value(a, x) : RegularizedGamma.Q.value(a, x));
            assertInverts(
                    new RandomVariable.Beta(a, b),
                    share,
                    x -> lower
                            ? RegularizedBeta.value(Math.min(1, x), a, b)
                            : RegularizedBeta.complement(Math.min(1, x), a, b));
        }
    }

    private static void assertInverts(RandomVariable law, double share, DoubleUnaryOperator smallerTail) {
        double x = law.quantile(share);
        double before = smallerTail.applyAsDouble(x * (1 - 1e-8));
        double after = smallerTail.applyAsDouble(x * (1 + 1e-8));

        assertThat(Math.min(share, 1 - share))
                .as("%s at %s", law, share)
                .isBetween(Math.min(before, after), Math.max(before, after));
    }

    @Test
    void listedValuesComeInRisingOrder() {
        RandomVariable choice = new RandomVariable.Choice(List.of(11.0, 5.0, -2.0, 5.0));
        RandomVariable weighted = new RandomVariable.Weighted(List.of(700.0, 10.0, 20.0), List.of(1.0, 6.0, 1.0));
        double[] shares = {0x1p-53, 0.25, 0.26, 0.75, 0.76, 1 - 0x1p-53};

        assertThat(Arrays.stream(shares).map(choice::quantile).toArray()).containsExactly(-2, -2, 5, 5, 11, 11);
        assertThat(Arrays.stream(shares).map(weighted::quantile).toArray()).containsExactly(10, 10, 10, 10, 20, 700);
    }
}
