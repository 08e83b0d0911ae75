package org.relibook.numerics.search;

import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/** This class refines one continuous key by Brent's method, which also closes in on a kink or the edge of a constraint. */
final class LineSearch {
    private static final double TOLERANCE = 2e-6;
    private static final double SAMPLED_TOLERANCE = 3e-4;

    /** This is more than any compressed number, so that each feasible point beats each infeasible one. */
    private static final double INFEASIBLE = 1e3;

    private LineSearch() {}

    /** Searches as far as {@code reach} on either side of the slice's best point. */
    static void refine(Slice slice, double reach) {
        double tolerance = tolerance(slice);
        boolean wasUsable = slice.best().isUsable();
        search(slice, reach, tolerance);
        if (slice.best().isUsable() && !wasUsable) {
            search(slice, reach, tolerance);
        }
        // A value that has come much nearer to zero needs a finer tolerance.
        while (tolerance(slice) < tolerance / 4) {
            double finer = tolerance(slice);
            search(slice, 4 * tolerance, finer);
            tolerance = finer;
        }
    }

    private static double tolerance(Slice slice) {
        return slice.trials().isSampled()
                ? SAMPLED_TOLERANCE
                : TOLERANCE * slice.ownSize(0, slice.shares(slice.best())[0]);
    }

    private static void search(Slice slice, double reach, double tolerance) {
        Trial start = slice.best();
        double share = slice.shares(start)[0];
        double low = Slice.clamp(share - reach);
        double high = Slice.clamp(share + reach);
        if (low == high) {
            return;
        }
        // Brent's method also stops on a relative tolerance, which is as small here as it may be.
        new BrentOptimizer(1e-15, tolerance)
                .optimize(
                        MaxEval.unlimited(),
                        GoalType.MINIMIZE,
                        new SearchInterval(low, high, share),
                        new UnivariateObjectiveFunction(at -> {
                            Trial trial = at == share ? start : slice.evaluate(at);
                            return height(slice.trials(), trial, start, Math.abs(at - share));
                        }));
    }

    /** Where the function shows no slope, the distance from the start leads back to the part that is usable. */
    private static double height(Trials trials, Trial trial, Trial start, double distance) {
        if (trial.objective() == Double.POSITIVE_INFINITY) {
            return 3 * INFEASIBLE + distance;
        }
        if (!trial.isFeasible()) {
            return INFEASIBLE + (start.isUsable() ? distance : Trials.compress(trials.violation(trial, 0)));
        }
        double origin = Double.isFinite(start.objective()) ? start.objective() : 0;
        return Trials.compress((trial.objective() - origin) / (origin == 0 ? 1 : Math.abs(origin)));
    }
}
