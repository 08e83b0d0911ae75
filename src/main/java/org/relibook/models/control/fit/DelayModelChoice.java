package org.relibook.models.control.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.hipparchus.util.MathArrays;
import org.relibook.sampling.RandomStream;
import org.relibook.solver.Decimals;
import org.relibook.solver.Progress;

/**
 * This record says whether a walk or independent delays suit a log, and why. Likelihood alone cannot decide: a walk can
 * predict each delay well from the last, and still spend most of a long run where the log has hardly any. So the walk
 * is chosen only if delays depend on the last, and it reproduces both their spread and their steps.
 *
 * @param correlation Spearman's, of each delay with the next
 * @param unevenness the Kolmogorov distance of the delays from an even spread between their extremes
 * @param misfit whether the choice leaves out a dependence that matters
 */
record DelayModelChoice(boolean walk, String reason, double correlation, double unevenness, boolean misfit) {
    /** The normal distribution's 99% point. */
    private static final double SIGNIFICANT = 2.326;
    /** A dependence below this is not worth a warning, however long the log that proves it. */
    private static final double WEAK = 0.3;
    /** Rounding alone leaves delays this uneven. */
    private static final double EVEN_ENOUGH = 0.05;
    /** The mean size of Gaussian steps is 0.8 of their root mean square. A few leaps among small steps give less. */
    private static final double LEAPS = 0.45;

    private static final int SIMULATED_LOGS = 200;
    /** The walk stands if this many of its own logs are as uneven, which is a test at about 2%. */
    private static final int MIN_LOGS_AS_UNEVEN = 4;

    private static final int BINS = 200;

    static DelayModelChoice of(List<WalkFit.Move> moves, List<WalkFit.Fitted> walk, Progress progress) {
        double[] from = moves.stream().mapToDouble(WalkFit.Move::from).toArray();
        double[] to = moves.stream().mapToDouble(WalkFit.Move::to).toArray();
        if (walk.get(2).value() == 0) {
            boolean fixed = walk.get(0).value() == walk.get(1).value();
            return new DelayModelChoice(
                    fixed,
                    fixed ? "Every delay is the same." : "The delay changes only where the sender restarts.",
                    Double.NaN,
                    Double.NaN,
                    !fixed);
        }
        double correlation = MathArrays.cosAngle(centredRanks(from), centredRanks(to));
        double[] path = new double[to.length + 1];
        path[0] = from[0];
        System.arraycopy(to, 0, path, 1, to.length);
        double unevenness = unevenness(path);
        boolean dependent = correlation > SIGNIFICANT / Math.sqrt(moves.size());
        boolean even = unevenness <= EVEN_ENOUGH || isTypicalOfWalk(unevenness, moves, walk, progress);
        String correlationNote =
                Double.isNaN(correlation) ? "" : " (rank correlation " + Decimals.rounded(correlation, 2) + ")";
        String spread = "a walk would spread them evenly from "
                + Decimals.rounded(walk.get(0).value(), 3) + " to "
                + Decimals.rounded(walk.get(1).value(), 3) + " ms, where the log's median is "
                + Decimals.rounded(Arrays.stream(path).sorted().toArray()[path.length / 2], 3) + " ms";
        String reason;
        boolean suits = false;
        if (!dependent) {
            reason = "Delays show no clear tendency to stay near the last" + correlationNote
                    + (even ? "" : ", and " + spread);
        } else if (!even) {
            reason = "Delays stay near the last" + correlationNote + ", but " + spread;
        } else if (movesByLeaps(moves)) {
            reason = "Delays stay near the last" + correlationNote
                    + ", but change by a few leaps, where a walk takes many steps";
        } else {
            reason = "Delays stay near the last" + correlationNote + ", and spread over their range as a walk's do";
            suits = true;
        }
        return new DelayModelChoice(
                suits, reason + ".", correlation, unevenness, !suits && dependent && correlation > WEAK);
    }

    /** Equal values share the mean of their ranks. */
    private static double[] centredRanks(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        Map<Double, Double> ranks = new HashMap<>();
        int first = 0;
        for (int last = 0; last < sorted.length; last++) {
            if (last + 1 == sorted.length || sorted[last + 1] != sorted[last]) {
                ranks.put(sorted[last], (first + last + 1 - sorted.length) / 2.0);
                first = last + 1;
            }
        }
        return Arrays.stream(values)
                .map(value -> ranks.getOrDefault(value, 0.0))
                .toArray();
    }

    private static boolean movesByLeaps(List<WalkFit.Move> moves) {
        double sizes = 0;
        double squares = 0;
        for (WalkFit.Move move : moves) {
            double step = (move.to() - move.from()) / Math.sqrt(move.periods());
            sizes += Math.abs(step);
            squares += step * step;
        }
        return sizes < LEAPS * Math.sqrt(squares * moves.size());
    }

    /** A slow walk looks uneven in a short log, so the log is compared with logs of the fitted walk itself. */
    private static boolean isTypicalOfWalk(
            double unevenness, List<WalkFit.Move> moves, List<WalkFit.Fitted> walk, Progress progress) {
        double width = walk.get(1).value() - walk.get(0).value();
        double step = walk.get(2).value();
        RandomStream random = new RandomStream();
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] path = new double[moves.size() + 1];
        path[0] = moves.get(0).from() - walk.get(0).value();
        int asUneven = 0;
        for (int log = 0; log < SIMULATED_LOGS && asUneven < MIN_LOGS_AS_UNEVEN; log++) {
            progress.checkpoint();
            for (int index = 0; index < moves.size(); index++) {
                double free = path[index] + step * Math.sqrt(moves.get(index).periods()) * normal.sample();
                path[index + 1] = Math.abs(free - 2 * width * Math.rint(free / (2 * width)));
            }
            asUneven += unevenness(path) >= unevenness ? 1 : 0;
        }
        return asUneven >= MIN_LOGS_AS_UNEVEN;
    }

    /** Taken at the edges of bins, which needs no sorting. */
    private static double unevenness(double[] delays) {
        double least = Arrays.stream(delays).min().orElseThrow();
        double width = Arrays.stream(delays).max().orElseThrow() - least;
        int[] counts = new int[BINS];
        for (double delay : delays) {
            counts[Math.min(BINS - 1, (int) ((delay - least) / width * BINS))]++;
        }
        double below = 0;
        double distance = 0;
        for (int bin = 0; bin < BINS; bin++) {
            below += counts[bin];
            distance = Math.max(distance, Math.abs(below / delays.length - (bin + 1.0) / BINS));
        }
        return distance;
    }
}
