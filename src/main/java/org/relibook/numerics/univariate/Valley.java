package org.relibook.numerics.univariate;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/** This class looks for the bottom of a valley of a function, by Brent's method, to see whether that lies below 0. */
public final class Valley {
    private static final int MAX_STEPS = 25;

    private Valley() {}

    /**
     * Tries points between {@code left} and {@code right} until one is at or below 0, or the bottom is found. The caller
     * learns the outcome from the points that it is asked for.
     */
    public static void descend(DoubleUnaryOperator function, double left, double lowest, double right) {
        try {
            new BrentOptimizer(1e-9, 1e-4 * (right - left), (step, before, latest) -> latest.getValue() <= 0)
                    .optimize(
                            new MaxEval(MAX_STEPS),
                            new UnivariateObjectiveFunction(function::applyAsDouble),
                            GoalType.MINIMIZE,
                            new SearchInterval(left, right, lowest));
        } catch (MathIllegalStateException outOfSteps) {
            // What has been tried stands.
        }
    }
}
