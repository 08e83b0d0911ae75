package org.relibook.numerics.transients;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** A projection is the implicit step as a small matrix, within a {@link KrylovBasis}, and the future that it implies. */
final class KrylovProjection {
    /** The exponential is taken in at least 2^11 steps, each by an L-stable formula of order 4. */
    private static final int SQUARINGS = 11;

    /** That formula damps a mode that turns fast, so such a mode gets shorter steps, up to 2^13 times. */
    private static final int MAX_EXTRA_SQUARINGS = 13;

    /** The constant of that formula's error in one step. */
    private static final double FORMULA_ERROR = 2e-3;

    private static final double NEGLIGIBLE = 1e-12;
    private static final double POLE = 4;

    /** The Laguerre polynomials at the pole, which are that formula's coefficients. */
    private static final double[] LAGUERRE = {1, -3, 1, 7.0 / 3, 1};

    /** A mode that turns through fewer radians than this is followed as well as one that only decays. */
    private static final double SENSITIVE_TURN = 10;

    private static final double EIGENVALUE_TOLERANCE = 1e-15;

    private final RealMatrix steps;
    private final RealMatrix identity;
    private final double shift;
    private final Optional<List<Complex>> modes;

    KrylovProjection(RealMatrix steps, double shift) {
        this.steps = steps;
        this.shift = shift;
        identity = MatrixUtils.createRealIdentityMatrix(steps.getRowDimension());
        modes = modes(steps, shift);
    }

    /** The rates z of the modes e^(zt), from the Ritz values. */
    private static Optional<List<Complex>> modes(RealMatrix steps, double shift) {
        try {
            return Optional.of(
                    Arrays.stream(new EigenDecompositionNonSymmetric(steps, EIGENVALUE_TOLERANCE).getEigenvalues())
                            .map(step -> step.reciprocal().negate().add(1).multiply(shift))
                            .toList());
        } catch (MathRuntimeException unconverged) {
            return Optional.empty();
        }
    }

    /** The modes that turn many times and are still there after {@code time}, less their mirror images. */
    Optional<List<Complex>> oscillations(double time) {
        return modes.map(all -> all.stream()
                .filter(mode -> mode.getImaginary() * time > SENSITIVE_TURN
                        && -mode.getReal() * time < OscillationBound.FULL_DECAY)
                .toList());
    }

    /** What the implicit step multiplies a mode by. */
    Complex step(Complex mode) {
        return mode.negate().add(shift).reciprocal().multiply(shift);
    }

    private int extraSquarings(double time) {
        double turn = time
                * oscillations(time).orElse(List.of()).stream()
                        .filter(mode -> mode.getReal() * time < OscillationBound.FULL_DECAY)
                        .mapToDouble(Complex::norm)
                        .max()
                        .orElse(0);
        int extra = 0;
        while (extra < MAX_EXTRA_SQUARINGS && formulaError(turn, extra) > NEGLIGIBLE) {
            extra++;
        }
        return extra;
    }

    private static double formulaError(double turn, int extraSquarings) {
        return FORMULA_ERROR * turn * Math.pow(Math.scalb(turn, -SQUARINGS - extraSquarings), 4);
    }

    /** A mode's relative error after {@code time}, from the exponential and from steps of that {@code tolerance}. */
    double drift(Complex mode, double time, double tolerance) {
        double step = step(mode).norm();
        return formulaError(mode.norm() * time, extraSquarings(time)) + tolerance * time * shift / (step * step);
    }

    /** What the first vector has become after {@code time}, as multiples of the vectors. */
    RealVector future(double time) {
        int extra = extraSquarings(time);
        RealMatrix scaled =
                identity.subtract(steps).scalarMultiply(Math.scalb(time * shift / POLE, -SQUARINGS - extra));
        // The fastest modes make the matrix all but singular, so it is never inverted alone.
        DecompositionSolver solver = new LUDecomposition(steps.add(scaled), 0).getSolver();
        RealMatrix change = solver.solve(scaled);
        // The extra steps are kept as their difference from the identity, in which their digits would be lost.
        RealMatrix difference = identity.scalarMultiply(0);
        for (int order = LAGUERRE.length - 1; order > 0; order--) {
            difference =
                    difference.add(identity.scalarMultiply(LAGUERRE[order])).multiply(change);
        }
        difference = difference.subtract(change).subtract(difference.multiply(change));
        for (int squaring = 0; squaring < extra; squaring++) {
            difference = difference.scalarMultiply(2).add(difference.multiply(difference));
        }
        RealMatrix power = difference.add(identity);
        for (int squaring = 0; squaring < SQUARINGS; squaring++) {
            power = power.multiply(power);
        }
        return power.getColumnVector(0);
    }

    /** The first vector's part in the modes that {@code time} cannot tell from this one, along each vector. */
    double[] strengths(Complex mode, double time) {
        int count = steps.getRowDimension();
        Complex near = step(mode.add(1 / time));
        double[][] real =
                identity.scalarMultiply(near.getReal()).subtract(steps).getData();
        // The complex equations, written as real ones of twice the size.
        RealMatrix both = MatrixUtils.createRealMatrix(2 * count, 2 * count);
        both.setSubMatrix(real, 0, 0);
        both.setSubMatrix(real, count, count);
        both.setSubMatrix(identity.scalarMultiply(-near.getImaginary()).getData(), 0, count);
        both.setSubMatrix(identity.scalarMultiply(near.getImaginary()).getData(), count, 0);
        RealVector start = MatrixUtils.createRealVector(2 * count);
        start.setEntry(0, near.subtract(step(mode)).norm());
        DecompositionSolver solver = new LUDecomposition(both, 0).getSolver();
        RealVector part = solver.isNonSingular() ? solver.solve(start) : start.mapAdd(Double.POSITIVE_INFINITY);
        double[] strengths = new double[count];
        Arrays.setAll(strengths, index -> Math.hypot(part.getEntry(index), part.getEntry(count + index)));
        return strengths;
    }
}
