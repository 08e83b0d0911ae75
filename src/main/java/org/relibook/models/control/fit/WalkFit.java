package org.relibook.models.control.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.relibook.solver.Progress;

/**
 * This class fits a reflected random walk to delays by maximum likelihood, with 95% intervals from the likelihood ratio.
 */
final class WalkFit {
    /** A move is the change from one measured delay to the next, {@code periods} later. */
    record Move(double from, double to, int periods) {}

    /** This record is one fitted figure with its 95% interval. */
    record Fitted(double value, double low, double high) {}

    private static final int MIN = 0;
    private static final int MAX = 1;
    private static final int STEP = 2;
    private static final int ROUNDS = 2;
    /** Half the 95% point of chi-squared, for the step. */
    private static final double STEP_LIKELIHOOD_DROP = 1.9207;
    /** A bound is known from one side only, and its log-likelihood ratio is exponential: −log(0.05). */
    private static final double BOUND_LIKELIHOOD_DROP = 2.9957;
    /** With steps of this many widths, one delay says nothing of the next. */
    private static final double WIDEST_STEP = 3;
    /** A bound this many steps from every delay has no bearing on any. */
    private static final double MAX_BOUND_STEPS = 8;

    /** In proportion to its ends, an interval that is narrower holds nothing but rounding. */
    private static final double NARROWEST = 1e-13;

    private final List<Move> moves;
    private final Progress progress;
    private final double[] seen;
    private final double[] best;

    WalkFit(List<Move> moves, Progress progress) {
        this.moves = moves;
        this.progress = progress;
        DoubleSummaryStatistics range = moves.stream()
                .flatMapToDouble(move -> DoubleStream.of(move.from(), move.to()))
                .summaryStatistics();
        double free = Math.sqrt(moves.stream()
                .mapToDouble(move -> Math.pow(move.to() - move.from(), 2) / move.periods())
                .average()
                .orElseThrow());
        seen = new double[] {range.getMin(), range.getMax(), free};
        best = seen.clone();
        for (int round = 0; round < ROUNDS && free > 0; round++) {
            improve(STEP, free / 2, widestStep());
            improve(MIN, Math.max(0, seen[MIN] - best[STEP]), seen[MIN]);
            improve(MAX, seen[MAX], seen[MAX] + best[STEP]);
        }
    }

    private double widestStep() {
        return WIDEST_STEP * (best[MAX] - best[MIN]);
    }

    /** Only a clear gain moves a bound off the extreme delay, so that rounding alone does not. */
    private void improve(int part, double low, double high) {
        if (high - low > NARROWEST * Math.max(high, best[STEP])) {
            double found = new BrentOptimizer(1e-7, 1e-7 * (high - low))
                    .optimize(
                            new MaxEval(500),
                            new UnivariateObjectiveFunction(value -> logLikelihood(part, value)),
                            GoalType.MAXIMIZE,
                            new SearchInterval(low, high, part == STEP ? Math.min(best[STEP], high) : (low + high) / 2))
                    .getPoint();
            best[part] = logLikelihood(part, found) > logLikelihood(part, best[part]) + 1e-6 ? found : best[part];
        }
    }

    private double logLikelihood(int part, double value) {
        progress.checkpoint();
        double[] walk = best.clone();
        walk[part] = value;
        double width = walk[MAX] - walk[MIN];
        double sum = 0;
        for (Move move : moves) {
            sum += logDensity(
                    (move.from() - walk[MIN]) / width,
                    (move.to() - walk[MIN]) / width,
                    walk[STEP] * Math.sqrt(move.periods()) / width);
        }
        return sum - moves.size() * Math.log(width);
    }

    /** Between walls at 0 and 1: by mirror images for a short step, and by cosines for a long one. */
    private static double logDensity(double from, double to, double spread) {
        if (spread > 0.35) {
            double sum = 1;
            for (int wave = 1; wave * spread < 2.6; wave++) {
                double angle = Math.PI * wave;
                sum += 2
                        * Math.exp(-angle * angle * spread * spread / 2)
                        * Math.cos(angle * from)
                        * Math.cos(angle * to);
            }
            return Math.log(sum);
        }
        double direct = (to - from) * (to - from);
        double sum = 0;
        for (int image = -2; image <= 2; image += 2) {
            for (int side = -1; side <= 1; side += 2) {
                double distance = to + side * from + image;
                double exponent = (direct - distance * distance) / (2 * spread * spread);
                sum += exponent > -40 ? Math.exp(exponent) : 0;
            }
        }
        return Math.log(sum / (spread * Math.sqrt(2 * Math.PI))) - direct / (2 * spread * spread);
    }

    /** Where the likelihood has fallen by that much on the way to {@code far}; or {@code beyond}, if it never does. */
    private double intervalEnd(int part, double far, double fall, double beyond) {
        double level = logLikelihood(part, best[part]) - fall;
        return Math.abs(far - best[part]) <= NARROWEST * Math.max(far, best[STEP]) || logLikelihood(part, far) > level
                ? beyond
                : new BrentSolver(1e-7, 1e-9 * best[STEP])
                        .solve(
                                500,
                                value -> logLikelihood(part, value) - level,
                                Math.min(far, best[part]),
                                Math.max(far, best[part]));
    }

    /** The shortest delay, the longest, and the step. */
    List<Fitted> fitted() {
        if (seen[STEP] == 0) {
            return Arrays.stream(seen)
                    .mapToObj(value -> new Fitted(value, value, value))
                    .toList();
        }
        double far = MAX_BOUND_STEPS * best[STEP] + 10 * (best[MAX] - best[MIN]);
        return List.of(
                new Fitted(
                        best[MIN], intervalEnd(MIN, Math.max(0, best[MIN] - far), BOUND_LIKELIHOOD_DROP, 0), seen[MIN]),
                new Fitted(
                        best[MAX],
                        seen[MAX],
                        intervalEnd(MAX, best[MAX] + far, BOUND_LIKELIHOOD_DROP, Double.POSITIVE_INFINITY)),
                new Fitted(
                        best[STEP],
                        intervalEnd(STEP, seen[STEP] / 10, STEP_LIKELIHOOD_DROP, 0),
                        intervalEnd(STEP, widestStep(), STEP_LIKELIHOOD_DROP, Double.POSITIVE_INFINITY)));
    }
}
