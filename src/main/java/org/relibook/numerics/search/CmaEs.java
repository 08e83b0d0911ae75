package org.relibook.numerics.search;

import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.hipparchus.random.Well19937c;

/**
 * This class runs the evolution strategy CMA-ES, which only ranks points and so does not mind kinks or steps. It
 * returns nothing, because its callers keep the points that were tried.
 *
 * @param population the number of points in a generation
 * @param evaluations the most calls of the function
 */
public record CmaEs(int population, int evaluations, long seed) {
    private static final int REDRAWS = 10;

    /** Searches the unit cube, with a first generation that has the standard deviation {@code spread}. */
    public void minimiseInCube(ToDoubleFunction<double[]> function, double[] start, double spread) {
        int size = start.length;
        minimise(function, start, filled(size, spread), new SimpleBounds(filled(size, 0), filled(size, 1)));
    }

    /** Searches without bounds. */
    void minimise(ToDoubleFunction<double[]> function, double[] start, double[] spreads) {
        minimise(function, start, spreads, SimpleBounds.unbounded(start.length));
    }

    private void minimise(ToDoubleFunction<double[]> function, double[] start, double[] spreads, SimpleBounds bounds) {
        new CMAESOptimizer(evaluations, 0, true, 0, REDRAWS, new Well19937c(seed), false, null)
                .optimize(
                        new MaxEval(evaluations),
                        new ObjectiveFunction(function::applyAsDouble),
                        GoalType.MINIMIZE,
                        new InitialGuess(start),
                        bounds,
                        new CMAESOptimizer.Sigma(spreads),
                        new CMAESOptimizer.PopulationSize(population));
    }

    private static double[] filled(int size, double value) {
        return DoubleStream.generate(() -> value).limit(size).toArray();
    }
}
