package org.relibook.numerics.linear;

import java.util.Arrays;
import org.relibook.numerics.Effort;
import org.relibook.numerics.RowSlices;
import org.relibook.numerics.Vectors;
import org.relibook.numerics.sparse.DistanceOrdering;
import org.relibook.numerics.sparse.SparseMatrix;
import org.relibook.numerics.sparse.Subchain;

/**
 * This class brackets a long-run mean without the long-run distribution. For any vector h, the mean of r equals that of
 * r + Q·h, and so lies between its least and greatest entry (Odoni, 1969). Those meet as h solves Poisson's equation.
 *
 * <p>The states are ordered towards a hub, at which h is 0. The unknowns are the mean, in the hub's place, and h plus
 * the mean times a border: the preconditioner's answer to a mean of 1.
 */
final class GainBounds implements BiCgStab.Equations {
    private static final int ROUNDS = 5;
    private static final double MAX_DESCENT_PER_ROUND = 100;
    private static final int ITERATIONS_PER_ROUND = 2000;

    /** What some states say of the mean, and what rounding may have added. */
    private record Bracket(double low, double high, double noise) {
        Bracket with(Bracket other) {
            return new Bracket(Math.min(low, other.low), Math.max(high, other.high), Math.max(noise, other.noise));
        }
    }

    private final DiluPreconditioner equations;
    private final int size;
    private final Effort budget;
    private final double[] reward;
    private final double[] border;

    /** A·border, by which the mean's column falls short of ones. */
    private final double[] borderImage;

    private double mean;

    /** The tolerance follows the mean down to here, and only the next round goes further. */
    private double least;

    GainBounds(Subchain chain, double[] reward, Effort budget) {
        this.budget = budget;
        size = chain.size();
        int hub = chain.mostVisitedState(0);
        DistanceOrdering order = new DistanceOrdering(chain.rates, state -> state == hub);
        equations = new DiluPreconditioner(chain.rates, chain.exit, order, true, budget.crew());
        this.reward = order.arranged(reward);
        border = new double[size];
        borderImage = new double[size];
        equations.solveAndMultiply(Vectors.filled(size, 1), border, borderImage);
    }

    @Override
    public void apply(double[] b, double[] step, double[] image) {
        equations.solveAndMultiply(b, step, image);
        double shift = (b[0] - image[0]) / (1 - borderImage[0]);
        RowSlices.each(size, budget.crew(), (from, to) -> addMean(shift, image, from, to));
        step[0] = shift;
    }

    @Override
    public double allowance(double[] x) {
        return Math.max(least, mean + x[0]);
    }

    private void addMean(double shift, double[] image, int from, int to) {
        for (int row = from; row < to; row++) {
            image[row] += shift * (1 - borderImage[row]);
        }
    }

    ClosedClass.Mean solve() {
        double[] h = new double[size];
        double[] residual = reward.clone();
        least = RowSlices.sum(size, budget.crew(), this::rewards) / size / MAX_DESCENT_PER_ROUND;
        ClosedClass.Mean best = new ClosedClass.Mean(0, Double.POSITIVE_INFINITY);
        for (int round = 0; round < ROUNDS && best.error() > budget.accuracy(); round++) {
            double[] tolerance = Vectors.filled(size, budget.accuracy() * 0.9);
            double[] correction =
                    BiCgStab.solve(this, residual, tolerance, ITERATIONS_PER_ROUND, 4L * equations.entries(), budget);
            mean += correction[0];
            RowSlices.each(size, budget.crew(), (from, to) -> correct(h, correction, Math.max(1, from), to));
            Bracket bracket = bracket(h, residual);
            double middle = Math.min(bracket.high(), Math.max(bracket.low(), mean));
            double error = (Math.max(bracket.high() - middle, middle - bracket.low()) + bracket.noise()) / middle;
            if (middle > 0 && error < best.error()) {
                best = new ClosedClass.Mean(middle, error);
            }
            // A mean far below the rewards is lost among their rounding errors.
            if (!(bracket.noise() < bracket.high() * budget.accuracy())) {
                break;
            }
            least = Math.min(least, (bracket.high() - bracket.low()) / MAX_DESCENT_PER_ROUND);
        }
        return best;
    }

    private double rewards(int from, int to) {
        double sum = 0;
        for (int state = from; state < to; state++) {
            sum += reward[state];
        }
        return sum;
    }

    private void correct(double[] h, double[] correction, int from, int to) {
        for (int state = from; state < to; state++) {
            h[state] += correction[state] - correction[0] * border[state];
        }
    }

    private Bracket bracket(double[] h, double[] residual) {
        Bracket[] parts = new Bracket[RowSlices.count(size)];
        RowSlices.each(
                size, budget.crew(), (from, to) -> parts[from / RowSlices.LENGTH] = bracket(h, residual, from, to));
        return Arrays.stream(parts).reduce(Bracket::with).orElseThrow();
    }

    private Bracket bracket(double[] h, double[] residual, int from, int to) {
        SparseMatrix[] halves = {equations.lower, equations.upper};
        double low = Double.POSITIVE_INFINITY;
        double high = 0;
        double noise = 0;
        for (int state = from; state < to; state++) {
            double sum = reward[state];
            double magnitude = reward[state];
            int terms = 4;
            for (SparseMatrix half : halves) {
                for (int entry = half.starts[state], end = half.starts[state + 1]; entry < end; entry++) {
                    double term = half.value(entry) * (h[half.columns[entry]] - h[state]);
                    sum += term;
                    magnitude += Math.abs(term);
                    terms++;
                }
            }
            noise = Math.max(noise, terms * Effort.ROUNDING * magnitude);
            low = Math.min(low, sum);
            high = Math.max(high, sum);
            residual[state] = sum - mean;
        }
        return new Bracket(low, high, noise);
    }
}
