package org.relibook.numerics.search;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.hipparchus.util.MathArrays;

/**
 * This class brings several continuous keys near to a minimum. It runs BOBYQA on an augmented Lagrangian, and after
 * each round asks {@link LagrangeNewton} to finish.
 */
final class PenaltySearch {
    private static final int ROUNDS = 4;
    private static final double PENALTY = 60;
    private static final double FIRST_RADIUS = 0.08;
    private static final double LAST_RADIUS = 1e-3;
    private static final double SLOPE_STEP = 1e-3;
    private static final double MARGIN = 0.01;
    private static final int EVALUATIONS_PER_KEY = 50;

    private final Slice slice;
    private Trial current;

    private PenaltySearch(Slice slice) {
        this.slice = slice;
        current = slice.best();
    }

    /** Improves the slice's best point, and tells whether it was shown to be a smooth local minimum. */
    static boolean refine(Slice slice) {
        PenaltySearch search = new PenaltySearch(slice);
        return search.reachFeasible() && search.descend();
    }

    private boolean reachFeasible() {
        for (double margin : new double[] {MARGIN, MARGIN * MARGIN}) {
            double first = slice.trials().violation(current, margin);
            if (!slice.best().isFeasible()) {
                minimise(
                        trial -> slice.trials().violation(trial, margin) / first,
                        margin == MARGIN ? FIRST_RADIUS : FIRST_RADIUS / 10,
                        LAST_RADIUS * margin / MARGIN);
            }
        }
        current = slice.best();
        return current.isUsable();
    }

    private boolean descend() {
        double[] multipliers = new double[current.constraints()];
        double radius = FIRST_RADIUS;
        for (int round = 0; round < ROUNDS; round++) {
            double[] before = slice.shares(current);
            LocalScale scale = new LocalScale(slice, current, SLOPE_STEP);
            minimise(
                    trial -> lagrangian(scale, multipliers, trial), radius, round == 0 ? 5 * LAST_RADIUS : LAST_RADIUS);
            if (LagrangeNewton.settle(slice, current)) {
                return true;
            }
            for (int index = 0; index < multipliers.length; index++) {
                multipliers[index] = force(scale, multipliers, current, index);
            }
            double moved = MathArrays.distance(before, slice.shares(current));
            if (round > 0 && moved < 4 * LAST_RADIUS) {
                break;
            }
            radius = Math.max(FIRST_RADIUS / 8, Math.min(FIRST_RADIUS, moved / 2));
        }
        return false;
    }

    private static double force(LocalScale scale, double[] multipliers, Trial trial, int constraint) {
        return Math.max(0, multipliers[constraint] + PENALTY * scale.distance(trial, constraint));
    }

    private static double lagrangian(LocalScale scale, double[] multipliers, Trial trial) {
        double sum = Math.min(1, scale.objective(trial));
        for (int index = 0; index < multipliers.length; index++) {
            double force = force(scale, multipliers, trial, index);
            sum += (force * force - multipliers[index] * multipliers[index]) / (2 * PENALTY);
        }
        return Trials.compress(sum);
    }

    private void minimise(ToDoubleFunction<Trial> height, double firstRadius, double lastRadius) {
        int size = slice.dimensions();
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        ObjectiveFunction function = new ObjectiveFunction(shares -> {
            Trial trial = slice.evaluate(shares);
            double value = height.applyAsDouble(trial);
            current = value < height.applyAsDouble(current) ? trial : current;
            return value;
        });
        try {
            new BOBYQAOptimizer(2 * size + 1, firstRadius, lastRadius)
                    .optimize(
                            new MaxEval(EVALUATIONS_PER_KEY * size),
                            function,
                            GoalType.MINIMIZE,
                            new InitialGuess(slice.shares(current)),
                            new SimpleBounds(new double[size], ones));
        } catch (MathRuntimeException stalled) {
            // BOBYQA throws when its evaluations are spent or its model fails. The lowest point so far still stands.
        }
    }
}
