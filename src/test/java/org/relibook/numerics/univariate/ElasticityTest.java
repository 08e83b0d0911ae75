package org.relibook.numerics.univariate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.NumberAssertions.assertRelative;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** These tests hold elasticities against derivatives in closed form. */
class ElasticityTest {
    private static Elasticity at(double x, double down, double up, DoubleUnaryOperator function) {
        return Elasticity.of(
                x,
                function.applyAsDouble(x),
                down,
                up,
                points -> DoubleStream.of(points).map(function).toArray());
    }

    @Test
    void smoothFunctionsAreRightToATenThousandthFromEitherSideOrBoth() {
        Random random = new Random(3);
        for (int trial = 0; trial < 1500; trial++) {
            double x = Math.pow(10, random.nextDouble(-9, 6));
            double power = random.nextDouble(-8, 8);
            double decay = Math.pow(10, random.nextDouble(-3, 2.5));
            Elasticity found = at(
                    x,
                    trial % 3 == 1 ? 0 : x / 100,
                    trial % 3 == 2 ? 0 : x / 100,
                    point -> -Math.pow(point / x, power) * Math.exp(-decay * Math.pow(point / x, 2)));

            assertRelative(found.value(), power - 2 * decay, 1e-4);
            assertThat(found.error()).isLessThan(1e-4 * Math.max(1, Math.abs(found.value())));
        }
    }

    @Test
    void aFigureNearOneKeepsTheDigitsOfItsTinyElasticity() {
        assertRelative(at(1e-4, 1e-6, 1e-6, x -> 1 - x * x).value(), -2e-8, 1e-4);
    }

    @Test
    void aFunctionThatPassesZeroWithinTheStepIsApproachedInSmallerOnes() {
        assertRelative(at(1, 0.01, 0.01, x -> x - 0.9999).value(), 1 / (1 - 0.9999), 1e-4);
    }

    @Test
    void aCornerNearbyDoesNotCount() {
        assertRelative(at(1, 0.01, 0.01, x -> Math.max(x * x, 0.996)).value(), 2, 1e-4);
    }

    @Test
    void aCornerOrAJumpAtThePointShowsInTheError() {
        assertThat(at(1, 0.01, 0.01, x -> Math.max(x * x, 1)).error()).isGreaterThan(0.5);
        Elasticity jump = at(2, 0.02, 0.02, Math::floor);
        assertThat(jump.error() / jump.value()).isGreaterThan(0.1);
    }
}
