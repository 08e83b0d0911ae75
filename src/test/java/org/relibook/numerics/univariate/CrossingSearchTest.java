package org.relibook.numerics.univariate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.NumberAssertions.assertRelative;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** These tests narrow brackets around crossings that are known in closed form. */
class CrossingSearchTest {
    /** This curve is met at or below its limit, and counts the different points at which it is asked. */
    private record Counted(DoubleUnaryOperator function, double limit, Set<Double> asked)
            implements CrossingSearch.Curve {
        Counted(DoubleUnaryOperator function, double limit) {
            this(function, limit, new HashSet<>());
        }

        @Override
        public double at(double x) {
            asked.add(x);
            return function.applyAsDouble(x);
        }

        @Override
        public boolean meetsAt(double x) {
            return at(x) <= limit;
        }

        CrossingSearch.Bracket narrow(double one, double other, boolean whole) {
            return CrossingSearch.narrow(
                    this,
                    meetsAt(one) ? new CrossingSearch.Bracket(one, other) : new CrossingSearch.Bracket(other, one),
                    whole);
        }
    }

    @Test
    void smoothCurvesAreNarrowedToAMillionthInElevenSteps() {
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            double root = Math.pow(10, random.nextDouble(-12, 9)) * (random.nextInt(4) == 0 ? -1 : 1);
            double power = random.nextDouble(0.3, 6) * (random.nextBoolean() ? 1 : -1);
            double size = Math.pow(10, random.nextDouble(-12, -1));
            DoubleUnaryOperator function = List.<DoubleUnaryOperator>of(
                            x -> size * Math.pow(x / root, power),
                            x -> 1 - 0.001 * Math.pow(x / root, power / 3),
                            x -> Math.exp(-Math.abs(power) * x / root),
                            x -> 5 - 30 * x / root,
                            x -> 1 / (1 + Math.pow(x / root, power)))
                    .get(trial % 5);
            Counted curve = new Counted(function, function.applyAsDouble(root));

            CrossingSearch.Bracket found =
                    curve.narrow(root / random.nextDouble(1.001, 3), root * random.nextDouble(1.001, 3), false);

            assertThat(curve.asked()).as("trial %d", trial).hasSizeLessThanOrEqualTo(2 + 11);
            assertRelative(found.meeting(), root, 1e-6);
            assertThat(curve.meetsAt(found.meeting())).isTrue();
            assertThat(curve.meetsAt(found.failing())).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1e-4, 1e-17, 1e-90, -0.02})
    void aCrossingNearZeroIsFoundToAMillionthOfItself(double root) {
        assertRelative(
                new Counted(x -> x * x * x, root * root * root)
                        .narrow(-0.5, 1, false)
                        .meeting(),
                root,
                1e-6);
    }

    @Test
    void theWidestBracketIsNoObstacle() {
        assertRelative(new Counted(x -> x, 7).narrow(-1e308, 1e308, false).meeting(), 7, 1e-6);
    }

    @Test
    void aLimitThatIsMetOnlyAtZeroGivesZero() {
        assertThat(new Counted(x -> x, 0).narrow(0, 1, false).meeting()).isZero();
    }

    @Test
    void aPlateauOnTheLimitIsFollowedToItsEnd() {
        assertRelative(new Counted(Math::floor, 3).narrow(3.1, 9, false).meeting(), 4, 1e-6);
    }

    @Test
    void anInfiniteEndIsNoObstacle() {
        Counted curve = new Counted(x -> x < 2 ? Double.POSITIVE_INFINITY : 1 / (x - 2), 0.5);

        assertRelative(curve.narrow(1, 10, false).meeting(), 4, 1e-6);
    }

    @Test
    void wholeNumbersEndAsNeighbours() {
        Random random = new Random(2);
        for (int trial = 0; trial < 500; trial++) {
            int last = random.nextInt(-1000, 100_000);
            Counted curve = new Counted(x -> Math.cbrt(x - 0.3), Math.cbrt(last));

            CrossingSearch.Bracket found =
                    curve.narrow(last - random.nextInt(3000), last + 1 + random.nextInt(500_000), true);

            assertThat(found).isEqualTo(new CrossingSearch.Bracket(last, last + 1));
            assertThat(curve.asked()).allMatch(x -> x == Math.rint(x));
        }
    }
}
