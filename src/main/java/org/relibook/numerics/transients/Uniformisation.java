package org.relibook.numerics.transients;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.numerics.BoundedValues;
import org.relibook.numerics.Effort;

/**
 * This class sums a chain's steps by their weights (Jensen's method). No term is negative, so the sum is stopped by its
 * size relative to what is left. Every later step is an average of this one's values, which bounds what is left, and so
 * ends the sum early once the chain has settled.
 *
 * <p>For a few watched states the steps are recorded, so that a further time costs only the steps that are new.
 */
final class Uniformisation {
    private static final int FEW_WATCHED = 4;
    private static final int STEPS_PER_CHECK = 8;

    private final UniformisedStep uniformised;
    private final TransientSolver.Problem problem;
    private final int[] watched;
    private final boolean records;
    private double[] current;
    private double[] spare;
    private long step;
    private double[] history = new double[0];

    /** At each check, the least and the greatest value. */
    private double[] extremes = new double[0];

    /** With a limit, the same for the distance from it. */
    private final @Nullable BoundedValues limit;

    Uniformisation(
            UniformisedStep uniformised,
            TransientSolver.Problem problem,
            int[] watched,
            @Nullable BoundedValues limit) {
        this.uniformised = uniformised;
        this.problem = problem;
        this.watched = watched;
        this.limit = limit;
        records = watched.length <= FEW_WATCHED;
        current = problem.start().clone();
        spare = new double[current.length];
        recordStep();
    }

    /** Empty if {@code maxSteps} were not enough. */
    Optional<BoundedValues> at(PoissonWeights weights, double scale, long maxSteps, Effort budget) {
        if (!records && step > 0) {
            current = problem.start().clone();
            step = 0;
            recordStep();
        }
        double[] sums = new double[watched.length];
        for (long taken = 0; taken <= maxSteps; taken++) {
            if (taken > step) {
                uniformised.step(current, problem.inflow(), spare, budget.crew());
                double[] next = spare;
                spare = current;
                current = next;
                step++;
                recordStep();
                budget.spent(uniformised.cost(), "Steps done", step);
            }
            double weight = weights.weight(taken);
            for (int index = 0; weight > 0 && index < sums.length; index++) {
                sums[index] +=
                        weight * (records ? history[(int) taken * watched.length + index] : current[watched[index]]);
            }
            double left = weights.remainder(taken);
            if (left == 0 || taken % STEPS_PER_CHECK == 0) {
                Optional<BoundedValues> settled = settle(sums, left, taken, scale, budget.accuracy());
                if (settled.isPresent()) {
                    return settled;
                }
            }
        }
        return Optional.empty();
    }

    private Optional<BoundedValues> settle(double[] sums, double left, long taken, double scale, double accuracy) {
        int check = records ? 2 * (int) (taken / STEPS_PER_CHECK) : 0;
        double low = extremes[check];
        double high = extremes[check + 1];
        double doubt = left * (high - low) / 2;
        IntToDoubleFunction value = index -> sums[index]
                + left * Math.max(0, (low + high) / 2 + (limit == null ? 0 : limit.values()[watched[index]]));
        IntToDoubleFunction error = index -> doubt + (limit == null ? 0 : left * limit.errors()[watched[index]]);
        for (int index = 0; index < sums.length; index++) {
            if (error.applyAsDouble(index) > Math.max(accuracy * value.applyAsDouble(index), Effort.TINY * 1e-5)) {
                return Optional.empty();
            }
        }
        double rounding = (double) (taken + 100) * uniformised.rounding;
        double[] values = IntStream.range(0, sums.length)
                .mapToDouble(index -> scale * value.applyAsDouble(index))
                .toArray();
        return Optional.of(new BoundedValues(
                values,
                IntStream.range(0, sums.length)
                        .mapToDouble(index -> scale * error.applyAsDouble(index) + rounding * values[index])
                        .toArray()));
    }

    private void recordStep() {
        if (records) {
            int end = (int) (step + 1) * watched.length;
            history = end > history.length ? Arrays.copyOf(history, end + end / 2) : history;
            for (int index = 0; index < watched.length; index++) {
                history[end - watched.length + index] = current[watched[index]];
            }
        }
        if (step % STEPS_PER_CHECK != 0) {
            return;
        }
        // The states outside are at their limits already.
        double low = limit == null ? problem.lowestOutside() : 0;
        double high = limit == null ? problem.highestOutside() : 0;
        BoundedValues end = limit;
        if (end == null) {
            for (double value : current) {
                if (value < low) {
                    low = value;
                }
                if (value > high) {
                    high = value;
                }
            }
        } else {
            for (int state = 0; state < current.length; state++) {
                double distance = current[state] - end.values()[state];
                if (distance - end.errors()[state] < low) {
                    low = distance - end.errors()[state];
                }
                if (distance + end.errors()[state] > high) {
                    high = distance + end.errors()[state];
                }
            }
        }
        int check = records ? 2 * (int) (step / STEPS_PER_CHECK) : 0;
        extremes = check + 2 > extremes.length ? Arrays.copyOf(extremes, 2 * check + 2) : extremes;
        extremes[check] = low;
        extremes[check + 1] = high;
    }
}
