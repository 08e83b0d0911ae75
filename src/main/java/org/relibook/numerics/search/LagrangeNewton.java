package org.relibook.numerics.search;

import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.RealVector;

/**
 * This class checks that a point is near a smooth local minimum, and finds its last digits by Newton's method on the
 * Lagrange conditions. It gives up at any sign of a kink, a step or a saddle.
 */
final class LagrangeNewton {
    private static final int ITERATIONS = 10;
    private static final double STEP = 3e-3;
    private static final double TOLERANCE = 2e-5;
    private static final double LONGEST_MOVE = 0.4;
    private static final double LEAST_UNIT = 0.01;

    private LagrangeNewton() {}

    /** Tells whether the slice's best point is now a settled local minimum. */
    static boolean settle(Slice slice, Trial start) {
        try {
            // Long steps see through noise, and short ones follow a function that changes quickly.
            return iterate(slice, start, STEP) || iterate(slice, start, STEP / 20);
        } catch (MathRuntimeException singular) {
            return false;
        }
    }

    private static boolean iterate(Slice slice, Trial start, double step) {
        Trial centre = start;
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] shares = slice.shares(centre);
            double[] units = IntStream.range(0, shares.length)
                    .mapToDouble(key -> unit(slice, key, shares[key]))
                    .toArray();
            Derivatives derivatives = new Derivatives(slice, centre, units, step);
            if (!derivatives.isFinite(0)
                    || !derivatives.isSmooth(0)
                    || derivatives.gradient(0).getLInfNorm()
                                    + derivatives.hessian(0).getNorm1()
                            < Double.MIN_NORMAL) {
                return false;
            }
            LagrangeStep newton = new LagrangeStep(derivatives, centre, shares, units);
            if (!newton.solve()) {
                return false;
            }
            double length = newton.step().getLInfNorm();
            if (!Double.isFinite(length) || (length > previous && iteration > 2)) {
                return false;
            }
            previous = length;
            double[] next = moved(shares, newton.step(), units, Math.min(1, LONGEST_MOVE / length));
            centre = slice.evaluate(next);
            if (slice.relativeDistance(shares, next) < TOLERANCE) {
                return isBest(slice, stepInside(slice, centre, newton.inwards(), units));
            }
        }
        return false;
    }

    /** A function tends to change on the scale of a key's own size, unless the key's range runs through zero. */
    private static double unit(Slice slice, int key, double share) {
        Axis axis = slice.axis(key);
        boolean throughZero = (axis.low() < 0 && axis.high() > 0) || axis.at(share) == 0;
        return throughZero ? 1 : Math.max(LEAST_UNIT, slice.ownSize(key, share));
    }

    private static double[] moved(double[] shares, RealVector step, double[] units, double factor) {
        return IntStream.range(0, shares.length)
                .mapToDouble(key -> Slice.clamp(shares[key] + factor * step.getEntry(key) * units[key]))
                .toArray();
    }

    /** Newton's method ends on the edge of a constraint, and as likely as not on its wrong side. */
    private static Trial stepInside(Slice slice, Trial edge, RealVector inwards, double[] units) {
        Trial inside = edge;
        for (double depth = 1e-12;
                !inside.isFeasible() && depth < TOLERANCE && depth * inwards.getLInfNorm() < TOLERANCE;
                depth *= 10) {
            inside = slice.evaluate(moved(slice.shares(edge), inwards, units, depth));
        }
        return inside;
    }

    /** A better trial elsewhere shows that Newton's method has gone to a lesser minimum. */
    private static boolean isBest(Slice slice, Trial minimum) {
        Trial best = slice.best();
        return minimum.isUsable()
                && (minimum.objective() - best.objective() <= 1e-11 * Math.abs(best.objective())
                        || slice.relativeDistance(slice.shares(minimum), slice.shares(best)) < 2 * TOLERANCE);
    }
}
