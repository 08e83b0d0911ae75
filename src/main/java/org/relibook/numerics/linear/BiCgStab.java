package org.relibook.numerics.linear;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.relibook.numerics.Crew;
import org.relibook.numerics.Effort;
import org.relibook.numerics.RowSlices;
import org.relibook.numerics.Vectors;

/**
 * This class solves linear equations by van der Vorst's stabilised biconjugate gradients (1992), preconditioned on the
 * right. It proves nothing itself.
 */
public final class BiCgStab {
    public interface Equations {
        /** Puts the preconditioner's answer to {@code b} in {@code step}, and its product in {@code image}. */
        void apply(double[] b, double[] step, double[] image);

        /** What the tolerances are multiplied by, given the solution so far. */
        default double allowance(double[] x) {
            return 1;
        }
    }

    /** It gives up after this many iterations without a new best. */
    private static final int MAX_STALLED_ITERATIONS = 250;

    private static final double MIN_COSINE = 0.7;

    private final int size;
    private final Crew team;
    private final double[] residual;
    private final double[] weights;
    private final double[] x;
    private final double[] direction;
    private final double[] image;
    private final double[] step;
    private final double[] stepImage;
    private final double[] shadow;

    /** A second result of each slice. */
    private final double[] secondResults;

    private final double[] squares;

    private BiCgStab(double[] residual, double[] tolerance, Crew team) {
        this.residual = residual;
        this.team = team;
        weights = tolerance;
        size = residual.length;
        x = new double[size];
        direction = residual.clone();
        image = new double[size];
        step = new double[size];
        stepImage = new double[size];
        shadow = new double[size];
        secondResults = new double[RowSlices.count(size)];
        squares = secondResults.clone();
    }

    /**
     * Looks for an x at which no entry of {@code residual}, once the product is taken off it, exceeds its {@code
     * tolerance}. Both are used up.
     */
    public static double[] solve(
            Equations equations, double[] residual, double[] tolerance, int maxIterations, long cost, Effort budget) {
        return new BiCgStab(residual, tolerance, budget.crew()).iterate(equations, maxIterations, cost, budget);
    }

    private double[] iterate(Equations equations, int maxIterations, long cost, Effort budget) {
        double rho = RowSlices.sum(size, team, this::begin);
        double best = Double.POSITIVE_INFINITY;
        for (int iteration = 1, bestAt = 0;
                iteration <= maxIterations && iteration - bestAt < MAX_STALLED_ITERATIONS;
                iteration++) {
            equations.apply(direction, step, image);
            double alpha = rho / RowSlices.sum(size, team, this::shadowOfImage);
            if (!Double.isFinite(alpha)) {
                break;
            }
            RowSlices.sum(size, team, (from, to) -> advance(alpha, image, from, to));
            if (Vectors.max(secondResults) <= equations.allowance(x)) {
                break;
            }
            equations.apply(residual, step, stepImage);
            double omega = smoothing();
            if (!Double.isFinite(omega) || omega == 0) {
                break;
            }
            double next = RowSlices.sum(size, team, (from, to) -> advance(omega, stepImage, from, to));
            double worst = Vectors.max(secondResults);
            budget.spent(cost, "Iterations done", iteration);
            if (worst <= equations.allowance(x)) {
                break;
            } else if (worst < best) {
                best = worst;
                bestAt = iteration;
            }
            double beta = next / rho * (alpha / omega);
            RowSlices.each(size, team, (from, to) -> updateDirection(beta, omega, from, to));
            rho = next;
        }
        return x;
    }

    /** A step that does little for the residual is lengthened, or the next would lose their digits (Sleijpen, 1995). */
    private double smoothing() {
        double along = RowSlices.sum(size, team, this::project);
        double square = Arrays.stream(secondResults).sum();
        double least = MIN_COSINE
                * Math.sqrt(square)
                * Math.sqrt(Arrays.stream(squares).sum());
        return Math.copySign(Double.isFinite(least) ? Math.max(Math.abs(along), least) : along, along) / square;
    }

    private double begin(int from, int to) {
        SplittableRandom random = new SplittableRandom(1L + from);
        double sum = 0;
        for (int index = from; index < to; index++) {
            weights[index] = 1 / weights[index];
            shadow[index] = random.nextDouble() * weights[index];
            sum += shadow[index] * residual[index];
        }
        return sum;
    }

    private double shadowOfImage(int from, int to) {
        double sum = 0;
        for (int index = from; index < to; index++) {
            sum += shadow[index] * image[index];
        }
        return sum;
    }

    /** Returns the new residual's shadow, and sets aside its largest entry in proportion to its tolerance. */
    private double advance(double length, double[] product, int from, int to) {
        double sum = 0;
        double worst = 0;
        for (int index = from; index < to; index++) {
            x[index] += length * step[index];
            double left = residual[index] - length * product[index];
            residual[index] = left;
            sum += shadow[index] * left;
            double excess = Math.abs(left) * weights[index];
            if (excess > worst) {
                worst = excess;
            }
        }
        secondResults[from / RowSlices.LENGTH] = worst;
        return sum;
    }

    /** Returns the weighted product of the residual with the step's image, and sets aside the square of each. */
    private double project(int from, int to) {
        double along = 0;
        double square = 0;
        double own = 0;
        for (int index = from; index < to; index++) {
            double scaled = stepImage[index] * weights[index];
            double left = residual[index] * weights[index];
            along += scaled * left;
            own += left * left;
            square += scaled * scaled;
        }
        secondResults[from / RowSlices.LENGTH] = square;
        squares[from / RowSlices.LENGTH] = own;
        return along;
    }

    private void updateDirection(double beta, double omega, int from, int to) {
        for (int index = from; index < to; index++) {
            direction[index] = residual[index] + beta * (direction[index] - omega * image[index]);
        }
    }
}
