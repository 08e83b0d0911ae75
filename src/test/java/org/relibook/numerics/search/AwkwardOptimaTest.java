package org.relibook.numerics.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relibook.numerics.search.KnownProblem.atMost;
import static org.relibook.numerics.search.KnownProblem.evaluation;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.relibook.numerics.search.Optimiser.Outcome;

/** These tests give the optimiser optima at 0, extreme ranges, sharp valleys and poles. */
class AwkwardOptimaTest {
    private static List<Axis> box(int keys, double low, double high) {
        return Collections.nCopies(keys, Axis.between(low, high, false));
    }

    private static KnownProblem problem(List<Axis> axes, ToDoubleFunction<double[]> function, double... optimum) {
        return KnownProblem.of(axes, x -> evaluation(function.applyAsDouble(x)), optimum);
    }

    private static void assertSolved(KnownProblem problem) {
        Outcome outcome = problem.solve(false).outcome();
        assertTrue(
                AwkwardFamily.isRight(problem, outcome) && outcome.settled() && !outcome.unbounded(),
                () -> outcome + " is not settled at " + problem.optimum());
    }

    @ParameterizedTest
    @EnumSource(AwkwardFamily.class)
    void settlesRandomProblemsOnAwkwardRanges(AwkwardFamily family) {
        for (int seed = 0; seed < 4; seed++) {
            assertSolved(family.draw(1, seed));
        }
        assertSolved(family.draw(2, 2));
    }

    @Test
    void findsZeroExactly() {
        for (double[] ends : new double[][] {{-1, 2}, {-2, 1}, {-10, 5}, {-3, 0}, {-1e300, 3e299}, {-1e308, 1.7e308}}) {
            for (DoubleUnaryOperator shape : List.<DoubleUnaryOperator>of(Math::abs, x -> x * x)) {
                Outcome outcome = problem(box(1, ends[0], ends[1]), x -> shape.applyAsDouble(x[0]))
                        .solve(false)
                        .outcome();
                assertEquals(List.of(0.0), outcome.point());
                assertTrue(outcome.settled());
            }
        }
    }

    @Test
    void tellsATinyOptimumFromZero() {
        assertSolved(problem(box(1, -1, 2), x -> Math.abs(x[0] - 3e-15), 3e-15));
        assertSolved(problem(box(1, -1, 0), x -> Math.pow(x[0] + 3e-15, 2), -3e-15));
        assertSolved(problem(box(1, -1e300, 1e300), x -> Math.abs(x[0] - 3), 3));
        assertSolved(problem(box(2, 0, 1e300), x -> Math.abs(x[0] - 2) + 30 * Math.abs(x[1] - 1.5 * x[0]), 2, 3));
    }

    @Test
    void doesNotTakeAKeyWithAFaintEffectForSettled() {
        assertSolved(AwkwardFamily.BOWL.draw(2, 110));
        assertSolved(AwkwardFamily.BOWL.draw(3, 1028));
    }

    @Test
    void followsASharpValleyOutOfACorner() {
        for (double factor : new double[] {30, 1000}) {
            ToDoubleFunction<double[]> valley = x -> Math.abs(x[0] - 2) + factor * Math.abs(x[1] - 1.5 * x[0]);
            assertSolved(problem(box(2, 0, 10), valley, 2, 3));
            assertSolved(KnownProblem.of(
                    box(2, 0, 10), x -> evaluation(-x[0], atMost(valley.applyAsDouble(x), 2)), 4, 6));
        }
        // No pair of keys shows this kink, since it takes all three to go downhill.
        assertSolved(problem(
                box(3, 0, 1), x -> x[0] + x[1] + x[2] - 3.01 * Math.min(x[0], Math.min(x[1], x[2])), 1, 1, 1));
        assertSolved(AwkwardFamily.VALLEY.draw(4, 4));
    }

    @Test
    void saysWhereTheObjectiveHasNoBound() {
        // The pole lies between two numbers, so that no trial can hit it.
        for (DoubleUnaryOperator pole : List.<DoubleUnaryOperator>of(
                gap -> 1 / gap, gap -> -1 / (gap * gap), gap -> 1e6 + Math.log(Math.abs(gap)))) {
            for (int keys = 1; keys <= 2; keys++) {
                Outcome outcome = problem(
                                box(keys, 0, 1),
                                x -> pole.applyAsDouble(x[0] - 0.3 - 1e-17) + (x.length > 1 ? x[1] : 0))
                        .solve(false)
                        .outcome();
                assertTrue(outcome.unbounded(), outcome::toString);
                assertFalse(outcome.settled());
                assertEquals(0.3, outcome.point().get(0), 1e-9);
            }
            assertTrue(problem(box(1, -1, 2), x -> pole.applyAsDouble(x[0]))
                    .solve(false)
                    .outcome()
                    .unbounded());
        }
    }

    @Test
    void takesNoCuspJumpOrNarrowWellForAPole() {
        for (DoubleUnaryOperator shape : List.<DoubleUnaryOperator>of(
                gap -> Math.pow(Math.abs(gap), 0.1),
                gap -> gap < 0 ? 5 - gap : gap,
                gap -> -1 / (Math.abs(gap) + 1e-9),
                gap -> Math.log(Math.abs(gap) + 1e-10))) {
            assertSolved(problem(box(1, 0, 1), x -> shape.applyAsDouble(x[0] - 0.3), 0.3));
        }
        assertSolved(KnownProblem.of(box(1, 0, 1), x -> evaluation(1 / (x[0] - 0.3), atMost(x[0], 0.3 - 1e-9)), 0.3));
        assertSolved(problem(box(1, 1e-200, 1), x -> Math.log(x[0]), 1e-200));
    }
}
