package org.relibook.numerics.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;

/** These tests check the quantiles behind the intervals. */
class SampleTest {
    private static final double SOLVER_ACCURACY = 1e-15;

    @Test
    void theNormalQuantileKeepsEveryDigit() {
        assertThat(Sample.NORMAL_QUANTILE).isEqualTo(1.959963984540054);
    }

    @Test
    void theExpansionOfStudentsQuantileIsGoodToFourDigitsAndImprovesWithTheCubeOfTheCount() {
        for (int count : new int[] {30, 100, 1000}) {
            Sample withUnitError = Sample.ofSums(count, 0, count * (count - 1.0));
            double exact = new TDistribution(count - 1, SOLVER_ACCURACY).inverseCumulativeProbability(0.975);

            assertThat(withUnitError.meanInterval().high())
                    .isCloseTo(exact, withinPercentage(6e-3 * Math.pow(30.0 / count, 3)));
        }
    }

    @Test
    void theEndsOfAProportionsIntervalAreBetaQuantilesToTenDigits() {
        for (int count : new int[] {30, 1000, 100_000}) {
            int hits = count / 5;
            Sample.Interval interval = Sample.ofSums(count, hits, hits).proportionInterval();

            assertThat(interval.low()).isCloseTo(beta(0.025, hits, count - hits + 1), withinPercentage(1e-8));
            assertThat(interval.high()).isCloseTo(beta(0.975, hits + 1, count - hits), withinPercentage(1e-8));
        }
    }

    private static double beta(double probability, int a, int b) {
        return new BetaDistribution(a, b, SOLVER_ACCURACY).inverseCumulativeProbability(probability);
    }
}
