package org.relibook.numerics.transients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.numerics.BoundedValues;
import org.relibook.numerics.Effort;
import org.relibook.numerics.Vectors;

/**
 * Shift-and-invert Krylov (van den Eshof and Hochbruck, 2006) takes a stiff chain through a long time, at a cost that
 * does not grow with the fastest rate. Its error has two parts: how the answer moves as the space grows, and the {@link
 * KrylovResidual}, since implicit steps damp a cycle and so can agree on a wrong value. Where one space is not enough, time
 * is cut into {@link TimeSegments}, and two ways of cutting it are compared.
 */
final class ShiftInvert {
    /** Times within this factor of one another share their spaces. */
    static final int SPAN = 8;

    /** So many of the last answers must agree. */
    static final int AGREEING = 4;

    /** An implicit step is between a quarter and a 32nd of the time asked for. */
    private static final int MIN_STEPS = 4;

    /** Each cutting's longest leg is shorter by this factor. It is odd, so that no two have the same legs. */
    private static final int REFINEMENT = 3;

    /** Each is also solved more finely, for a value at the trough of a wave, which is small beside its errors. */
    private static final double TIGHTENING = 0.1;

    private static final int MAX_CUTTINGS = 5;
    private static final double SAFETY = 4;

    /** An error of more than this share of its value is itself only a guess. */
    private static final double ROUGH = 0.01;

    private static final double FINEST_TOLERANCE = 1e-14;

    private final TransientProblem problem;
    private final List<TimeSegments> cuttings = new ArrayList<>();
    private @Nullable OscillationBound oscillationBound;
    private @Nullable KrylovBasis basis;
    private double accuracy;
    private int legsTried;

    ShiftInvert(TransientProblem problem) {
        this.problem = problem;
    }

    /** The tolerance of steps that may use up that {@code share} of the error. */
    static double tolerance(Effort budget, double share) {
        return Math.max(FINEST_TOLERANCE, Math.min(budget.accuracy(), 1e-5) / 200 * share);
    }

    /** The best that was found, which may fall short of the accuracy; empty if nothing was. */
    Optional<BoundedValues> at(double time, double maxLegs, Effort budget) {
        OscillationBound bound = prepare(time, budget);
        BoundedValues best = null;
        try {
            best = inOneLeg(time, bound, budget);
            double[] former = best.values();
            for (int cutting = 0; cutting < MAX_CUTTINGS && !(best.relativeError() <= budget.accuracy()); cutting++) {
                Optional<BoundedValues> next = inLegs(time, cutting, bound, maxLegs, budget);
                if (next.isEmpty()) {
                    break;
                }
                best = closer(best, compared(next.get(), former));
                former = next.get().values();
            }
        } catch (Resolvent.Unsolved unsolved) {
            // What was found before stands, with its own error.
        }
        return Optional.ofNullable(best)
                .filter(found -> Arrays.stream(found.errors()).allMatch(Double::isFinite))
                .map(ShiftInvert::widened);
    }

    /** A state that the answer has barely reached may hold more than its own error says, but not more than any does. */
    private static BoundedValues widened(BoundedValues found) {
        double largest = Vectors.max(found.errors());
        double[] errors = new double[found.errors().length];
        Arrays.setAll(errors, place -> hasDigits(found, place) ? found.errors()[place] : largest);
        return new BoundedValues(found.values(), errors);
    }

    private static boolean hasDigits(BoundedValues found, int place) {
        return found.errors()[place] <= Math.max(ROUGH * found.values()[place], Effort.TINY);
    }

    /** Keeps the spaces in hand if they serve this time and accuracy too. */
    private OscillationBound prepare(double time, Effort budget) {
        double shift = Math.scalb(1.0, 3 * Math.floorDiv(Math.getExponent(MIN_STEPS / time), 3) + 3);
        if (oscillationBound == null
                || oscillationBound.horizon() != MIN_STEPS / shift
                || budget.accuracy() < accuracy) {
            basis = null;
            cuttings.clear();
            legsTried = 0;
            accuracy = budget.accuracy();
            oscillationBound = OscillationBound.of(problem.chain(), MIN_STEPS / shift, budget);
        }
        return oscillationBound;
    }

    private BoundedValues inOneLeg(double time, OscillationBound bound, Effort budget) {
        if (basis == null) {
            Resolvent steps = new Resolvent(
                    problem.chain(), MIN_STEPS / bound.horizon(), problem.source(), problem.forward(), budget);
            basis = new KrylovBasis(steps, problem.start(), problem.inflow(), tolerance(budget, 1), budget);
        }
        KrylovBasis space = basis;
        BoundedValues best = null;
        for (int count = Math.max(1, space.dimension()); ; count++) {
            if (count > space.dimension()) {
                space.extend(budget);
            }
            BoundedValues found = estimate(space, time, bound);
            best = best == null ? found : closer(best, found);
            if (best.relativeError() <= budget.accuracy() || space.isFull()) {
                return best;
            }
        }
    }

    private BoundedValues estimate(KrylovBasis space, double time, OscillationBound bound) {
        int[] watched = problem.watched();
        double[] coordinates = space.coordinates(time, space.dimension());
        BoundedValues found =
                space.estimates(coordinates, new KrylovResidual(space, coordinates, time, 0, bound), watched);
        double[] values = space.values(coordinates, watched);
        double[] moves = new double[values.length];
        for (int back = 1; back < AGREEING && !space.isComplete(); back++) {
            int count = space.dimension() - back;
            double[] earlier = count < 1 ? null : space.values(space.coordinates(time, count), watched);
            Arrays.setAll(
                    moves,
                    place -> earlier == null
                            ? Double.POSITIVE_INFINITY
                            : Math.max(moves[place], Math.abs(values[place] - earlier[place])));
        }
        Arrays.setAll(found.errors(), place -> found.errors()[place] + SAFETY * moves[place]);
        return found;
    }

    private Optional<BoundedValues> inLegs(
            double time, int cutting, OscillationBound bound, double maxLegs, Effort budget) {
        double longest = SPAN / 2.0 * bound.horizon() / Math.pow(REFINEMENT, cutting);
        if (cutting == cuttings.size()) {
            cuttings.add(new TimeSegments(problem, bound, longest));
        } else if (cuttings.get(cutting).isPast(time)) {
            cuttings.set(cutting, new TimeSegments(problem, bound, longest));
            legsTried = 0;
        }
        TimeSegments segments = cuttings.get(cutting);
        Optional<BoundedValues> found =
                segments.at(time, () -> mayTryLeg(maxLegs), budget.share(Math.pow(TIGHTENING, cutting)));
        double bytes = (double) KrylovBasis.MAX_VECTORS
                * Double.BYTES
                * problem.chain().size();
        if (MAX_CUTTINGS * bytes > (double) budget.bytes() / 4) {
            segments.release();
        }
        return found;
    }

    private boolean mayTryLeg(double maxLegs) {
        if (legsTried >= maxLegs) {
            return false;
        }
        legsTried++;
        return true;
    }

    private static BoundedValues compared(BoundedValues found, double[] former) {
        double[] errors = new double[former.length];
        Arrays.setAll(
                errors, place -> found.errors()[place] + SAFETY * Math.abs(found.values()[place] - former[place]));
        return new BoundedValues(found.values(), errors);
    }

    /** For each state, the {@code second} answer, unless the first is closer and has some digits to show for it. */
    private static BoundedValues closer(BoundedValues first, BoundedValues second) {
        BoundedValues closer = first.copy();
        int[] better = IntStream.range(0, first.values().length)
                .filter(place -> Double.isFinite(second.errors()[place])
                        && !(first.errors()[place] <= second.errors()[place] && hasDigits(first, place)))
                .toArray();
        second.at(better).scatter(better, closer);
        return closer;
    }
}
