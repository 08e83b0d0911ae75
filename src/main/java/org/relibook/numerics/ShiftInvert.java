package org.relibook.numerics;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A stiff chain over a long time, by shift-and-invert Krylov (van den Eshof and Hochbruck, 2006). Its cost does not grow
 * with the fastest rate. The error is estimated from how the answer moves as the space grows; where one space is not
 * enough, time is cut into legs, and the error is estimated from two ways of cutting it.
 */
public final class ShiftInvert {
    /** An implicit step is between a quarter and a 32nd of the time asked for, so nearby times share one space. */
    private static final int FEWEST_STEPS = 4;

    private static final int STEPS_A_LEG = 24;
    private static final int MOST_LEGS = 64;
    /** So many of the last answers must agree. */
    private static final int AGREEING = 4;

    private static final double SAFETY = 4;
    private static final double FINEST_TOLERANCE = 1e-14;

    private final Subchain chain;
    private final double[] start;
    private final double[] inflow;
    private final int[] watched;
    private final boolean forward;
    private final double[] source;
    private @Nullable KrylovBasis basis;
    private double basisShift;
    private double basisAccuracy;

    private ShiftInvert(Subchain chain, double[] start, double[] inflow, int[] watched, boolean forward) {
        this.chain = chain;
        this.start = start;
        this.inflow = inflow;
        this.watched = watched;
        this.forward = forward;
        source = forward ? start : new double[chain.size()];
        if (!forward) {
            Arrays.stream(watched).forEach(state -> source[state] = 1);
        }
    }

    /** The mean of {@code start} at a later time, plus {@code inflow} summed until then, from each watched state. */
    public static ShiftInvert ofValues(Subchain chain, double[] start, double[] inflow, int[] watched) {
        return new ShiftInvert(chain, start, inflow, watched, false);
    }

    static ShiftInvert ofDistribution(Subchain chain, double[] start) {
        return new ShiftInvert(chain, start, new double[start.length], everywhere(chain), true);
    }

    private static int[] everywhere(Subchain chain) {
        return IntStream.range(0, chain.size()).toArray();
    }

    /** The best that was found, which may fall short of the accuracy; empty if nothing was. */
    public Optional<Estimates> at(double time, Effort effort) {
        return at(time, MOST_LEGS, effort);
    }

    Optional<Estimates> at(double time, double mostLegs, Effort effort) {
        Estimates best = null;
        try {
            best = inOneLeg(time, effort);
            double[] former = best.values();
            for (int legs = 4;
                    legs <= Math.min(mostLegs, MOST_LEGS) && !(best.relativeError() <= effort.accuracy());
                    legs *= 2) {
                Estimates next = inLegs(time, legs, former, effort);
                former = next.values();
                best = closer(best, next);
            }
        } catch (Resolvent.Unsolved unsolved) {
            // What was found before stands, with its own error.
        }
        return Optional.ofNullable(best)
                .filter(found -> Arrays.stream(found.errors()).allMatch(Double::isFinite));
    }

    private static Estimates closer(Estimates first, Estimates second) {
        Estimates closer = new Estimates(first.values().clone(), first.errors().clone());
        int[] better = IntStream.range(0, first.values().length)
                .filter(place -> !(first.errors()[place] <= second.errors()[place]))
                .toArray();
        second.at(better).scatter(better, closer);
        return closer;
    }

    private static double tolerance(Effort effort, int legs) {
        return Math.max(FINEST_TOLERANCE, Math.min(effort.accuracy(), 1e-5) / 200 / legs);
    }

    private Estimates inOneLeg(double time, Effort effort) {
        double shift = Math.scalb(1.0, 3 * Math.floorDiv(Math.getExponent(FEWEST_STEPS / time), 3) + 3);
        if (basis == null || shift != basisShift || effort.accuracy() < basisAccuracy) {
            basis = null;
            basis = new KrylovBasis(
                    new Resolvent(chain, shift, source, forward, effort), start, inflow, tolerance(effort, 1), effort);
            basisShift = shift;
            basisAccuracy = effort.accuracy();
        }
        KrylovBasis space = basis;
        Estimates best = null;
        for (int count = Math.max(1, space.dimension()); ; count++) {
            if (count > space.dimension()) {
                space.extend(effort);
            }
            Estimates found = estimate(space, time);
            best = best == null ? found : closer(best, found);
            if (best.relativeError() <= effort.accuracy() || isFull(space)) {
                return best;
            }
        }
    }

    private static boolean isFull(KrylovBasis space) {
        return space.isComplete() || space.dimension() == KrylovBasis.MOST_VECTORS;
    }

    private Estimates estimate(KrylovBasis space, double time) {
        double[] values = space.values(space.coordinates(time, space.dimension()), watched);
        double[] errors = new double[values.length];
        for (int back = 1; back < AGREEING && !space.isComplete(); back++) {
            int count = space.dimension() - back;
            double[] earlier = count < 1 ? null : space.values(space.coordinates(time, count), watched);
            Arrays.setAll(
                    errors,
                    place -> earlier == null
                            ? Double.POSITIVE_INFINITY
                            : Math.max(errors[place], SAFETY * Math.abs(values[place] - earlier[place])));
        }
        Arrays.setAll(errors, place -> errors[place] + space.noise(watched[place], values[place]));
        Arrays.setAll(values, place -> Math.max(values[place], 0));
        return new Estimates(values, errors);
    }

    private Estimates inLegs(double time, int legs, double[] former, Effort effort) {
        double leg = time / legs;
        double tolerance = tolerance(effort, legs);
        // Every state's value goes on to the next leg.
        double[] everyState = new double[chain.size()];
        Arrays.fill(everyState, 1);
        Resolvent resolvent = new Resolvent(chain, STEPS_A_LEG / leg, everyState, forward, effort);
        int[] all = everywhere(chain);
        double[] noise = new double[watched.length];
        double[] current = start;
        for (int done = 0; done < legs; done++) {
            KrylovBasis space = new KrylovBasis(resolvent, current, inflow, tolerance, effort);
            double[] coordinates;
            do {
                space.extend(effort);
                coordinates = space.coordinates(leg, space.dimension());
            } while (!isFull(space) && !hasDiedAway(coordinates, tolerance));
            double[] next = Arrays.stream(space.values(coordinates, all))
                    .map(value -> Math.max(value, 0))
                    .toArray();
            Arrays.setAll(noise, place -> legs * space.noise(watched[place], next[watched[place]]));
            current = next;
        }
        double[] values = Estimates.exact(current).at(watched).values();
        Arrays.setAll(noise, place -> noise[place] + SAFETY * Math.abs(values[place] - former[place]));
        return new Estimates(values, noise);
    }

    private static boolean hasDiedAway(double[] coordinates, double tolerance) {
        double largest = Arrays.stream(coordinates).map(Math::abs).max().orElseThrow();
        return coordinates.length >= AGREEING
                && Arrays.stream(coordinates, coordinates.length - AGREEING + 1, coordinates.length)
                        .allMatch(coordinate -> Math.abs(coordinate) <= tolerance * largest);
    }
}
