package org.relibook.numerics;

import java.util.SplittableRandom;

/** Van der Vorst's stabilised biconjugate gradients (1992), preconditioned on the right. It proves nothing itself. */
final class BiCgStab {
    interface Equations {
        void multiply(double[] x, double[] result);

        void precondition(double[] b, double[] result);
    }

    /** It gives up after this many iterations without a new best. */
    private static final int PATIENCE = 250;

    private BiCgStab() {}

    /**
     * Looks for an x at which no entry of {@code residual}, once the product is taken off it, exceeds its {@code
     * tolerance}. {@code residual} is used up.
     */
    static double[] solve(
            Equations equations, double[] residual, double[] tolerance, int mostIterations, long cost, Effort effort) {
        int size = residual.length;
        double[] x = new double[size];
        double[] direction = residual.clone();
        double[] image = new double[size];
        double[] step = new double[size];
        double[] stepImage = new double[size];
        double[] weights = new double[size];
        double[] shadow = new double[size];
        SplittableRandom random = new SplittableRandom(1);
        double rho = 0;
        for (int index = 0; index < size; index++) {
            weights[index] = 1 / tolerance[index];
            shadow[index] = random.nextDouble() * weights[index];
            rho += shadow[index] * residual[index];
        }
        double best = Double.POSITIVE_INFINITY;
        for (int iteration = 1, bestAt = 0; iteration <= mostIterations && iteration - bestAt < PATIENCE; iteration++) {
            equations.precondition(direction, step);
            equations.multiply(step, image);
            double alpha = rho / dot(shadow, image);
            if (!Double.isFinite(alpha)) {
                break;
            }
            advance(x, residual, alpha, step, image);
            if (excess(residual, weights) <= 1) {
                break;
            }
            equations.precondition(residual, step);
            equations.multiply(step, stepImage);
            double omega = projection(residual, stepImage, weights);
            if (!Double.isFinite(omega) || omega == 0) {
                break;
            }
            advance(x, residual, omega, step, stepImage);
            double next = dot(shadow, residual);
            double beta = next / rho * (alpha / omega);
            double worst = excess(residual, weights);
            for (int index = 0; index < size; index++) {
                direction[index] = residual[index] + beta * (direction[index] - omega * image[index]);
            }
            rho = next;
            effort.spent(cost, "Iterations done", iteration);
            if (worst <= 1) {
                break;
            } else if (worst < best) {
                best = worst;
                bestAt = iteration;
            }
        }
        return x;
    }

    private static double excess(double[] residual, double[] weights) {
        double worst = 0;
        for (int index = 0; index < residual.length; index++) {
            double excess = Math.abs(residual[index]) * weights[index];
            worst = excess > worst ? excess : worst;
        }
        return worst;
    }

    private static void advance(double[] x, double[] residual, double length, double[] step, double[] image) {
        for (int index = 0; index < x.length; index++) {
            x[index] += length * step[index];
            residual[index] -= length * image[index];
        }
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int index = 0; index < first.length; index++) {
            sum += first[index] * second[index];
        }
        return sum;
    }

    private static double projection(double[] vector, double[] onto, double[] weights) {
        double along = 0;
        double square = 0;
        for (int index = 0; index < vector.length; index++) {
            double scaled = onto[index] * weights[index];
            along += scaled * (vector[index] * weights[index]);
            square += scaled * scaled;
        }
        return along / square;
    }
}
