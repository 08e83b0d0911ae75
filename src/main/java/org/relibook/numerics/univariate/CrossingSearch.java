package org.relibook.numerics.univariate;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/**
 * This class narrows a bracket in which a curve passes a limit, by Brent's method. Reliability figures are mostly powers
 * of their inputs, so both axes are taken logarithmically where the signs allow, which makes such a curve a straight line.
 * The curve need not be continuous: the bracket then closes on its jump.
 */
public final class CrossingSearch {
    /** The bracket's final width, as a share of its ends. It leaves a margin to the promised 1e-6. */
    private static final double TOLERANCE = 5e-7;

    /** A crossing that is nearer to 0 than this counts as at 0. */
    private static final double NEAR_ZERO = 1e-300;

    /** One step towards 0 goes by no smaller factor, so that the ratio of a bracket's ends is still a double. */
    private static final double LEAST_FACTOR = 1e-100;

    /** Brent's method would stop at a distance of exactly 0, which on a plateau need not be the plateau's end. */
    private static final double LEAST_DISTANCE = 1e-100;

    private static final double GREATEST_DISTANCE = 1e3;
    private static final int MAX_BRENT_STEPS = 80;

    /** A bracket has one end at which the limit is met, and one at which it is not. Either may be the lower. */
    public record Bracket(double meeting, double failing) {
        public double low() {
            return Math.min(meeting, failing);
        }

        public double high() {
            return Math.max(meeting, failing);
        }
    }

    /** A curve is a function with a limit. It must remember its values, since it is asked for some more than once. */
    public interface Curve {
        double at(double x);

        double limit();

        boolean meetsAt(double x);

        /** Lets the search end sooner than its own tolerance would. */
        default boolean isNarrowEnough(Bracket bracket) {
            return false;
        }
    }

    /** This ends the library's iteration from within its function. */
    private static final class Narrowed extends RuntimeException {
        private static final long serialVersionUID = 1;

        Narrowed() {
            super(null, null, false, false);
        }
    }

    private final Curve curve;
    private final boolean whole;
    private Bracket bracket;

    private CrossingSearch(Curve curve, Bracket start, boolean whole) {
        this.curve = curve;
        this.whole = whole;
        bracket = start;
    }

    /** Returns a bracket whose ends differ by under 1e-6 of themselves, or if they are {@code whole}, by 1. */
    public static Bracket narrow(Curve curve, Bracket start, boolean whole) {
        CrossingSearch search = new CrossingSearch(curve, start, whole);
        search.leaveZero();
        if (!search.isNarrow()) {
            search.interpolate();
        }
        while (!search.isNarrow()) {
            search.probe(search.bracket.low() / 2 + search.bracket.high() / 2);
        }
        return search.bracket;
    }

    private boolean isNarrow() {
        double low = bracket.low();
        double high = bracket.high();
        double enough = whole ? 1 : Math.max(NEAR_ZERO, TOLERANCE * Math.min(Math.abs(low), Math.abs(high)));
        return high - low <= Math.max(enough, Math.ulp(high)) || curve.isNarrowEnough(bracket);
    }

    /** Returns the point that was really tried. */
    private double probe(double wanted) {
        double x = whole ? Math.rint(wanted) + 0.0 : wanted;
        if (bracket.low() < x && x < bracket.high()) {
            bracket = curve.meetsAt(x) ? new Bracket(x, bracket.failing()) : new Bracket(bracket.meeting(), x);
        }
        return x;
    }

    /** Moves an end off 0, where no relative tolerance and no logarithm exist, by ever larger factors. */
    private void leaveZero() {
        if (!isNarrow()) {
            probe(0);
        }
        double factor = 0;
        while (!isNarrow() && (bracket.low() == 0 || bracket.high() == 0)) {
            double far = bracket.low() + bracket.high();
            if (factor == 0) {
                // Half of where a straight line would cross is likely to fall short of the crossing, as is wanted.
                double share = (curve.limit() - curve.at(0)) / (curve.at(far) - curve.at(0));
                factor = share > 0 && share <= 1 ? Math.max(share / 2, 1e-6) : 0.25;
            } else {
                factor = Math.max(LEAST_FACTOR, Math.min(factor * factor, 0.01));
            }
            probe(Math.copySign(Math.max(Math.abs(far) * factor, whole ? 1 : NEAR_ZERO), far));
        }
    }

    private void interpolate() {
        Bracket start = bracket;
        double origin = start.meeting();
        double end = Math.log(start.failing() / origin);
        DoubleUnaryOperator scale = straightening(curve.at(start.meeting()), curve.at(start.failing()));
        DoubleUnaryOperator distance =
                x -> Math.abs(scale.applyAsDouble(curve.at(x)) - scale.applyAsDouble(curve.limit()));
        double near = distance.applyAsDouble(start.meeting());
        double far = distance.applyAsDouble(start.failing());
        double unit = DoubleStream.of(near, far, Double.MIN_NORMAL)
                .filter(Double::isFinite)
                .max()
                .orElseThrow();
        UnivariateFunction signed = place -> {
            double x = probe(place == end ? start.failing() : origin * Math.exp(place));
            if (isNarrow()) {
                throw new Narrowed();
            }
            double size = distance.applyAsDouble(x) / unit;
            size = size <= GREATEST_DISTANCE ? Math.max(size, LEAST_DISTANCE) : GREATEST_DISTANCE;
            return curve.meetsAt(x) ? -size : size;
        };
        double secant = near / (near + far);
        double guess = end * (secant >= 0 && secant <= 1 ? Math.max(1e-9, Math.min(1 - 1e-9, secant)) : 0.5);
        try {
            new BrentSolver(0, 0.4 * TOLERANCE, 0)
                    .solve(MAX_BRENT_STEPS, signed, Math.min(0, end), Math.max(0, end), guess);
        } catch (Narrowed | MathRuntimeException ended) {
            // Either way, the bracket holds all that was learnt, and bisection does what is left.
        }
    }

    /** Chooses a scale for the curve's values: the logarithm of a probability's complement, that of the value, or none. */
    private DoubleUnaryOperator straightening(double first, double second) {
        double least = Math.min(first, second);
        if (least >= 0 && Math.max(first, second) < 1 && curve.limit() > 0.5) {
            return value -> Math.log1p(-value);
        }
        return least > 0 && curve.limit() > 0 ? Math::log : value -> value;
    }
}
