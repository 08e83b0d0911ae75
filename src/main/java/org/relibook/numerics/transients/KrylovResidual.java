package org.relibook.numerics.transients;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.relibook.numerics.Vectors;

/**
 * A residual is the error that oscillation may have left in a Krylov answer. It does not rest on answers agreeing.
 *
 * <p>The answer treats a mode e^(zt) as some polynomial in the implicit step does, so its error on any mode is known.
 * The basis being orthonormal limits how strong that mode can be in the start (the Christoffel function). The residual
 * is the largest product of the two, over all oscillations that the chain's {@link OscillationBound} allows.
 */
final class KrylovResidual {
    private static final double SAFETY = 4;
    private static final double SLOWEST_TURN = 0.5;
    private static final double SPACING = 1.25;
    private static final double HUGE = 1e100;

    private final KrylovBasis space;
    private final KrylovProjection projection;
    private final double[] coordinates;
    private final double leg;
    private final double remaining;

    /** The error along each vector of the basis. */
    private final double[] along;

    /** The length of the error in directions that are not known. */
    private double elsewhere;

    /** {@code coordinates} are the answer after {@code leg}. An error has the {@code remaining} time to die away. */
    KrylovResidual(
            KrylovBasis space, double[] coordinates, double leg, double remaining, OscillationBound oscillationBound) {
        this.space = space;
        this.coordinates = coordinates;
        projection = space.projection(coordinates.length);
        this.leg = leg;
        this.remaining = remaining;
        along = new double[coordinates.length + (space.isComplete() ? 0 : 1)];
        for (double frequency = SLOWEST_TURN / oscillationBound.horizon();
                !space.isComplete() && frequency < SPACING * oscillationBound.frequency();
                frequency *= SPACING) {
            // A little to the right of the eigenvalues, where the product varies slowly enough to be sampled.
            addMissed(new Complex(1 / (leg + remaining) - oscillationBound.decay(frequency), frequency));
        }
        projection
                .oscillations(leg)
                .ifPresentOrElse(
                        modes -> modes.forEach(mode -> addFollowed(mode, oscillationBound)),
                        () -> elsewhere = Double.POSITIVE_INFINITY);
        // Large coordinates that cancel one another leave their steps' errors behind.
        elsewhere += space.stepError() * Vectors.maxMagnitude(coordinates);
    }

    /** The error's length, in the units of the coordinates. */
    double length() {
        return SAFETY
                * (elsewhere
                        + Math.sqrt(
                                Arrays.stream(along).map(error -> error * error).sum()));
    }

    /** The error in each of the {@code watched} states. */
    double[] errors(int[] watched) {
        double[] errors = space.magnitudes(along, watched);
        Arrays.setAll(errors, place -> SAFETY * (errors[place] + elsewhere * space.size(watched[place])));
        return errors;
    }

    /** Allows for a mode that the space knows nothing of, and so has damped. */
    private void addMissed(Complex mode) {
        Complex step = projection.step(mode);
        double[] real = new double[along.length];
        double[] imaginary = new double[along.length];
        polynomials(step, real, imaginary);
        Complex truth = mode.multiply(leg).exp().multiply(space.length() * real[0]);
        double wrongReal = truth.getReal();
        double wrongImaginary = truth.getImaginary();
        double square = 0;
        for (int index = 0; index < along.length; index++) {
            double coordinate = index < coordinates.length ? coordinates[index] : 0;
            wrongReal -= coordinate * real[index];
            wrongImaginary -= coordinate * imaginary[index];
            square += real[index] * real[index] + imaginary[index] * imaginary[index];
        }
        double error = Math.hypot(wrongReal, wrongImaginary) * Math.exp(mode.getReal() * remaining) / Math.sqrt(square);
        elsewhere = Math.max(elsewhere, error);
        for (int index = 0; index < along.length; index++) {
            double share = (real[index] * real[index] + imaginary[index] * imaginary[index]) / square;
            along[index] = Math.max(along[index], error * Math.sqrt(share));
        }
    }

    /** How strong a mode is in each vector of the basis, up to a common real factor. */
    private void polynomials(Complex step, double[] real, double[] imaginary) {
        real[0] = 1;
        for (int last = 0; last + 1 < real.length; last++) {
            double nextReal = step.getReal() * real[last] - step.getImaginary() * imaginary[last];
            double nextImaginary = step.getReal() * imaginary[last] + step.getImaginary() * real[last];
            for (int index = 0; index <= last; index++) {
                nextReal -= space.step(index, last) * real[index];
                nextImaginary -= space.step(index, last) * imaginary[index];
            }
            real[last + 1] = nextReal / space.step(last + 1, last);
            imaginary[last + 1] = nextImaginary / space.step(last + 1, last);
            double size = Math.abs(real[last + 1]) + Math.abs(imaginary[last + 1]);
            for (int index = 0; size > HUGE && index <= last + 1; index++) {
                real[index] /= size;
                imaginary[index] /= size;
            }
        }
    }

    /** Allows for a mode that the space does follow, whose phase drifts over many turns. */
    private void addFollowed(Complex mode, OscillationBound oscillationBound) {
        double decay = Math.max(-mode.getReal(), oscillationBound.decay(mode.getImaginary())) * (leg + remaining);
        if (decay < OscillationBound.FULL_DECAY) {
            double drift = Math.min(1, projection.drift(mode, leg, space.stepError()));
            // Twice, for the mode's mirror image.
            double error = 2 * drift * Math.exp(-decay) * space.length();
            double[] strengths = projection.strengths(mode, leg);
            for (int index = 0; index < strengths.length; index++) {
                along[index] += error * strengths[index];
            }
        }
    }
}
