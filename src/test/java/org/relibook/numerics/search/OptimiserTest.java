package org.relibook.numerics.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relibook.numerics.search.KnownProblem.atLeast;
import static org.relibook.numerics.search.KnownProblem.atMost;
import static org.relibook.numerics.search.KnownProblem.evaluation;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalStateException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.relibook.numerics.search.KnownProblem.Run;
import org.relibook.numerics.search.Optimiser.Constraint;
import org.relibook.numerics.search.Optimiser.Outcome;

/** These tests compare the optimiser with closed forms and with enumeration. */
class OptimiserTest {
    private static List<Axis> box(int keys, double low, double high) {
        return Collections.nCopies(keys, Axis.between(low, high, false));
    }

    private static Run assertSolved(KnownProblem problem) {
        Run run = problem.solve(false);
        assertTrue(problem.error(run.outcome()) <= 1e-4, () -> run + " is not at " + problem.optimum());
        assertTrue(run.outcome().settled());
        assertFalse(run.outcome().unbounded());
        return run;
    }

    @ParameterizedTest
    @EnumSource(ProblemFamily.class)
    void settlesContinuousKeysWhereTheLagrangeConditionsHold(ProblemFamily family) {
        for (int size = 1; size <= 3; size++) {
            assertSolved(family.draw(size, family.ordinal()));
        }
    }

    @ParameterizedTest
    @EnumSource(DiscreteFamily.class)
    void findsWhatEnumerationFinds(DiscreteFamily family) {
        boolean mixed = family == DiscreteFamily.ONE_RATE || family == DiscreteFamily.TWO_RATES;
        assertSolved(family.draw(mixed ? 2 : 4, family.ordinal()));
    }

    @Test
    void followsAKinkThatIsAlmostLevelOrThatMeetsAnEnd() {
        assertSolved(ProblemFamily.KINKED_OBJECTIVE.draw(2, 18));
        assertSolved(ProblemFamily.KINKED_AT_AN_END.draw(3, 28));
    }

    @Test
    void spendsLittleOnSmoothProblems() {
        assertTrue(assertSolved(ProblemFamily.COST_FOR_LOSS.draw(1, 0)).evaluations() <= 70);
        assertTrue(assertSolved(ProblemFamily.COST_FOR_LOSS.draw(3, 0)).evaluations() <= 500);
        assertTrue(assertSolved(ProblemFamily.SEVERAL_CONSTRAINTS.draw(6, 0)).evaluations() <= 2000);
        assertEquals(20_000, Optimiser.maxEvaluations(box(6, 0, 1), false));
    }

    @Test
    void triesEveryCombinationAndKeepsTheFirstOfEqualOnes() {
        List<Axis> axes = List.of(Axis.between(1, 100, true), Axis.between(2.5, 2.5, false), Axis.ofPlaces(100, false));
        Run run = KnownProblem.of(axes, x -> evaluation(x[0] + x[2], atLeast(x[0] + x[2], 150)))
                .solve(false);
        assertEquals(10_000, run.evaluations());
        assertEquals(List.of(51.0, 2.5, 99.0), run.outcome().point());
        assertTrue(Optimiser.isExhaustive(axes));
        assertFalse(Optimiser.isExhaustive(List.of(Axis.between(0, 10_000, true))));
    }

    @Test
    void searchesLongWholeRangesAndManyOptions() {
        Run run = KnownProblem.of(
                        List.of(Axis.between(1, 1e9, true)), x -> evaluation(x[0], atLeast(x[0], 123_456_789)))
                .solve(false);
        assertEquals(List.of(123_456_789.0), run.outcome().point());
        assertSolved(KnownProblem.of(
                Collections.nCopies(3, Axis.ofPlaces(23, false)),
                x -> evaluation((5 * x[0] + 1) % 23 + (7 * x[1] + 2) % 23 + (11 * x[2] + 2) % 23),
                9,
                3,
                4));
    }

    @Test
    void settlesValuesThatAreTinyBesideTheirRange() {
        assertSolved(KnownProblem.of(box(1, 0, 1), x -> evaluation(-x[0], atMost(x[0], 1.2345e-14)), 1.2345e-14));
        assertSolved(KnownProblem.of(
                box(2, 0, 1), x -> evaluation(1 / x[0] + 4 / x[1], atMost(x[0] + x[1], 3e-7)), 1e-7, 2e-7));
        Outcome nearOne = KnownProblem.of(box(1, 0.9, 1), x -> evaluation(1 / (1 - x[0]), atLeast(x[0], 1 - 1e-9)))
                .solve(false)
                .outcome();
        assertEquals(1e9, nearOne.evaluation().objective(), 1e5);
    }

    @Test
    void returnsEndsExactlyEvenWhereTheSlopeVanishes() {
        assertSolved(KnownProblem.of(box(1, 2, 10), x -> evaluation(1 + Math.pow(x[0] - 2, 2)), 2));
        assertSolved(KnownProblem.of(box(2, 0, 10), x -> evaluation(1 + x[0] * x[0] + Math.pow(x[1] - 3, 2)), 0, 3));
    }

    @Test
    void letsMetDecideWhetherTheLimitItselfCounts() {
        assertSolved(KnownProblem.of(
                List.of(Axis.between(1, 20_000, true)),
                x -> evaluation(-x[0], new Constraint(x[0], 700, x[0] < 700)),
                699));
    }

    @Test
    void returnsTheLeastViolationIfNothingIsFeasible() {
        Outcome outcome = KnownProblem.of(
                        box(2, 0, 10), x -> evaluation(x[0], atMost(1 + Math.hypot(x[0] - 3, x[1] - 4), 0.5)))
                .solve(false)
                .outcome();
        assertFalse(outcome.evaluation().isFeasible());
        assertEquals(3, outcome.point().get(0), 3e-4);
        assertEquals(4, outcome.point().get(1), 4e-4);
    }

    @Test
    void followsASampledFunctionOverItsSteps() {
        for (int keys = 1; keys <= 2; keys++) {
            KnownProblem smooth = ProblemFamily.COST_FOR_LOSS.draw(keys, 1);
            KnownProblem stepped = new KnownProblem(
                    smooth.axes(),
                    x -> {
                        Constraint loss =
                                smooth.function().apply(x).constraints().get(0);
                        return evaluation(
                                smooth.function().apply(x).objective() - 1e8,
                                atMost(Math.ceil(4000 * loss.value() / loss.limit()), 4000));
                    },
                    smooth.optimum());
            Run run = stepped.solve(true);
            double least = smooth.at(smooth.optimum()).objective() - 1e8;
            assertTrue(run.outcome().settled() && run.outcome().evaluation().isFeasible());
            assertEquals(least, run.outcome().evaluation().objective(), 5e-3 * least);
        }
    }

    @Test
    void saysSoWhenTheBudgetEndsFirst() {
        AtomicInteger calls = new AtomicInteger();
        // Each new point is better than all before it, so no descent can end.
        Outcome outcome = Optimiser.minimise(
                List.of(Axis.between(1, 1e9, true)),
                points -> points.stream()
                        .map(point -> evaluation(-calls.incrementAndGet()))
                        .toList(),
                true);
        assertFalse(outcome.settled());
        assertEquals(Optimiser.maxEvaluations(List.of(Axis.between(1, 1e9, true)), true), calls.get());
    }

    @Test
    void givesTheSameDigitsEachTime() {
        KnownProblem problem = ProblemFamily.KINKED_CONSTRAINT.draw(2, 0);
        assertEquals(problem.solve(false), problem.solve(false));
    }

    @Test
    void passesOnEvenTheExceptionsThatTheLibraryCatches() {
        // The wall leaves the search to CMA-ES, whose exceptions are caught, as BOBYQA's are before it.
        KnownProblem problem = ProblemFamily.INFINITE_WALL.draw(2, 0);
        RuntimeException failure = new MathIllegalStateException(LocalizedCoreFormats.CONVERGENCE_FAILED);
        for (int failingCall : new int[] {1, 10, 400}) {
            AtomicInteger calls = new AtomicInteger();
            Optimiser.Objective objective = points -> {
                if (calls.incrementAndGet() == failingCall) {
                    throw failure;
                }
                return points.stream().map(problem::at).toList();
            };
            assertSame(
                    failure,
                    assertThrows(RuntimeException.class, () -> Optimiser.minimise(problem.axes(), objective, false)));
        }
    }
}
