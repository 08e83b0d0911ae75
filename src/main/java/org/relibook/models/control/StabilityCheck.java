package org.relibook.models.control;

import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.relibook.models.control.loop.Loop;

/**
 * This class finds whether a loop is stable over a perfect network, where it is linear but for the controller's limits.
 */
final class StabilityCheck {
    /** A pole on the unit circle is found a hair to either side of it, and is not called unstable. */
    private static final double MARGIN = 1e-7;

    private static final int SQUARINGS = 40;

    private StabilityCheck() {}

    static boolean isUnstable(Loop loop) {
        return growth(loop) > 1 + MARGIN;
    }

    /**
     * The factor by which an error grows each period in the long run, which is the closed loop's spectral radius. It
     * comes from the norms of high powers, because an eigenvalue routine scatters the poles that crowd near 1 when a
     * plant is sampled quickly.
     */
    static double growth(Loop loop) {
        RealMatrix power = closedLoop(loop);
        double logGrowth = 0;
        for (int squaring = 0; squaring <= SQUARINGS; squaring++) {
            double norm = power.getNorm1();
            if (norm == 0 || !Double.isFinite(norm)) {
                return norm == 0 ? 0 : Double.POSITIVE_INFINITY;
            }
            logGrowth += Math.scalb(Math.log(norm), -squaring);
            power = power.scalarMultiply(1 / norm);
            power = power.multiply(power);
        }
        return Math.exp(logGrowth);
    }

    /** One period with the target at 0. The state is the plant's, then the sum of errors, then the last error. */
    private static RealMatrix closedLoop(Loop loop) {
        int order = loop.plant().order();
        int output = order - 1;
        int sum = order;
        int previous = order + 1;
        double kp = loop.pid().kp();
        double integral = loop.period() / loop.pid().ti();
        double derivative = loop.pid().td() / loop.period();
        double[][] plant = loop.plant().after(1);
        double[][] matrix = new double[order + 2][order + 2];
        for (int state = 0; state < order; state++) {
            System.arraycopy(plant[state], 0, matrix[state], 0, order);
            double gain = plant[state][order] * kp;
            matrix[state][output] -= gain * (1 + integral + derivative);
            matrix[state][sum] = gain * integral;
            matrix[state][previous] = -gain * derivative;
        }
        if (integral > 0) {
            matrix[sum][sum] = 1;
            matrix[sum][output] = -1;
        }
        matrix[previous][output] = -1;
        return MatrixUtils.createRealMatrix(matrix);
    }
}
