package org.relibook.numerics.transients;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.relibook.numerics.BoundedValues;
import org.relibook.numerics.Effort;
import org.relibook.numerics.Vectors;

/**
 * This class is one way of cutting time into segments, called legs, each with a Krylov space of its own. A leg is as
 * long as its {@link KrylovResidual} allows: short while the chain may still oscillate, and longer as that dies away. A
 * later time goes on from the leg in hand.
 */
final class TimeSegments {
    private static final int STEPS_PER_LEG = 24;

    /** The first leg lets the fastest oscillation that matters turn through about this many radians. */
    private static final double FIRST_TURN = 64;

    /** A space that fails its leg may still serve for one that is shorter by up to this factor. */
    private static final int MAX_SHORTENING = 16;

    /** A leg that took no more vectors than this is followed by one that is so many times as long. */
    private static final int EASY_VECTORS = 30;

    private static final int GROWTH = 8;

    /** The residual of a leg may be this many times the tolerance of its steps. */
    private static final double RESIDUAL_ALLOWANCE = 60;

    /** An oscillation's phase magnifies the errors of the steps, which are then solved so much more finely. */
    private static final double FINER_STEPS = 1e-3;

    /** The first few legs share half of the error, however short they are. */
    private static final double FIRST_LEGS = 8;

    private final TransientProblem problem;
    private final OscillationBound oscillationBound;
    private final double longest;
    private final double[] absoluteErrors;
    private final double[] relativeErrors;
    private double commonError;
    private double[] current;
    private double begun;
    private double planned;
    private int taken;
    private boolean oscillates;
    private @Nullable Resolvent resolvent;
    private @Nullable Leg inHand;

    private record Leg(KrylovBasis space, double length) {}

    TimeSegments(TransientProblem problem, OscillationBound oscillationBound, double longest) {
        this.problem = problem;
        this.oscillationBound = oscillationBound;
        this.longest = longest;
        absoluteErrors = new double[problem.watched().length];
        relativeErrors = new double[absoluteErrors.length];
        current = problem.start();
        planned = longest;
        while (planned > Math.min(oscillationBound.horizon(), FIRST_TURN / oscillationBound.frequency())) {
            planned /= 2;
        }
    }

    boolean isPast(double time) {
        return time < begun;
    }

    /** Frees all but what is needed to go on. */
    void release() {
        inHand = null;
        resolvent = null;
    }

    /** {@code permit} is asked before each new space is built; the answer is empty once it refuses. */
    Optional<BoundedValues> at(double time, BooleanSupplier permit, Effort budget) {
        while (true) {
            Leg leg = inHand;
            if (leg == null) {
                if (!permit.getAsBoolean()) {
                    return Optional.empty();
                }
                inHand = attempt(budget);
            } else if (time <= begun + leg.length()) {
                return Optional.of(within(leg.space(), time - begun));
            } else {
                finish(leg);
                budget.spent(0, "Legs done", taken);
            }
        }
    }

    private @Nullable Leg attempt(Effort budget) {
        Resolvent steps = resolvent;
        if (steps == null || steps.shift != STEPS_PER_LEG / planned) {
            release();
            // Every state's value goes on to the next leg.
            double[] everyState = Vectors.filled(current.length, 1);
            steps = new Resolvent(problem.chain(), STEPS_PER_LEG / planned, everyState, problem.forward(), budget);
            resolvent = steps;
        }
        double share = (planned / (ShiftInvert.SPAN * oscillationBound.horizon())
                        + FIRST_LEGS / ((taken + FIRST_LEGS) * (taken + FIRST_LEGS + 1)))
                / 2;
        double tolerance = ShiftInvert.tolerance(budget, share);
        double stepTolerance = oscillates ? ShiftInvert.tolerance(budget, share * FINER_STEPS) : tolerance;
        KrylovBasis space = new KrylovBasis(steps, current, problem.inflow(), stepTolerance, budget);
        while (!space.isFull()) {
            space.extend(budget);
            if (serves(space, planned, tolerance)) {
                return new Leg(space, planned);
            }
        }
        oscillates |= space.projection(space.dimension())
                .oscillations(planned)
                .filter(List::isEmpty)
                .isEmpty();
        for (int shortening = 2; shortening <= MAX_SHORTENING; shortening *= 2) {
            planned /= 2;
            if (serves(space, planned, tolerance)) {
                return new Leg(space, planned);
            }
        }
        return null;
    }

    private boolean serves(KrylovBasis space, double length, double tolerance) {
        double[] coordinates = space.coordinates(length, space.dimension());
        double allowed = tolerance * space.scale(coordinates);
        int tail = coordinates.length - ShiftInvert.AGREEING + 1;
        boolean diedAway =
                tail > 0 && Vectors.maxMagnitude(Arrays.copyOfRange(coordinates, tail, coordinates.length)) <= allowed;
        return (diedAway || space.isFull())
                && residual(space, coordinates, length).length() <= RESIDUAL_ALLOWANCE * allowed;
    }

    private KrylovResidual residual(KrylovBasis space, double[] coordinates, double length) {
        return new KrylovResidual(
                space, coordinates, length, Math.max(0, oscillationBound.horizon() - begun - length), oscillationBound);
    }

    private void finish(Leg leg) {
        KrylovBasis space = leg.space();
        double[] coordinates = space.coordinates(leg.length(), space.dimension());
        KrylovResidual residual = residual(space, coordinates, leg.length());
        BoundedValues end = space.estimates(coordinates, residual, problem.watched());
        for (int place = 0; place < absoluteErrors.length; place++) {
            absoluteErrors[place] += end.errors()[place];
            relativeErrors[place] += end.errors()[place] / Math.max(end.values()[place], Double.MIN_NORMAL);
        }
        commonError += residual.length() / Math.max(space.scale(coordinates), Double.MIN_NORMAL);
        // Ripples below 0 die away by themselves; cutting them off would leave an error that lasts.
        current = space.values(coordinates, Vectors.range(current.length));
        begun += leg.length();
        taken++;
        inHand = null;
        planned = Math.min(longest, planned * (space.dimension() <= EASY_VECTORS ? GROWTH : space.isFull() ? 1 : 2));
    }

    /** An earlier leg's error keeps its size where the value has grown since, and its share where that has shrunk. */
    private BoundedValues within(KrylovBasis space, double length) {
        double[] coordinates = space.coordinates(length, space.dimension());
        BoundedValues found = space.estimates(
                coordinates, new KrylovResidual(space, coordinates, length, 0, oscillationBound), problem.watched());
        for (int place = 0; place < absoluteErrors.length; place++) {
            double value = found.values()[place];
            found.errors()[place] += commonError * value
                    + Math.min(absoluteErrors[place], Math.min(relativeErrors[place], Double.MAX_VALUE) * value);
        }
        return found;
    }
}
