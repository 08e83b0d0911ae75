package org.relibook.numerics.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** This class finds the best values of the continuous keys, while the discrete ones stay as they are. */
final class ContinuousSearch {
    private static final int BASINS = 10;
    private static final int SAMPLED_BASINS = 2;
    private static final int ROUGH_CANDIDATES = 4;
    private static final double NEAR_END = 1e-3;
    private static final double NOISE = 4e-12;
    private static final double SAME_POINT = 5e-5;
    private static final double HAIRS_BREADTH = 1e-9;

    private final Trials trials;
    private final int[] keys;
    private final Set<Trial> settled = new LinkedHashSet<>();
    private final Set<Trial> unfinished = new LinkedHashSet<>();
    private Optional<Trial> preferred = Optional.empty();
    private Optional<Slice> lastRough = Optional.empty();

    ContinuousSearch(Trials trials, int[] keys) {
        this.trials = trials;
        this.keys = keys.clone();
    }

    int dimensions() {
        return keys.length;
    }

    /** Returns about how many evaluations {@link #searchWidely} takes on a smooth function. */
    int usualCost() {
        return keys.length <= 1 ? 1 + 60 * keys.length : 100 + 50 * keys.length * keys.length;
    }

    /** Scans the whole of the ranges, and refines the best few basins. */
    void searchWidely(Trial through) {
        Slice whole = new Slice(trials, keys, through);
        double gap = 1.0 / (Basins.scan(1, trials.isSampled()).size() - 1);
        List<Trial> starts = Basins.find(whole, trials.isSampled() ? SAMPLED_BASINS : BASINS);
        List<Trial> minima = new ArrayList<>();
        for (Trial start : starts) {
            if (minima.isEmpty() || (!trials.hasSpent(0.4) && !Basins.drainsInto(whole, start, minima))) {
                Slice slice = whole.through(start);
                refine(slice, gap);
                minima.add(slice.best());
            }
        }
    }

    /** Returns the local minimum that lies downhill from a trial, which is likely to be near it. */
    Trial searchNear(Trial start) {
        Slice slice = new Slice(trials, keys, start);
        if (keys.length > 1 && trials.isSampled()) {
            RoughSearch.glance(slice, 0.08);
        } else if (keys.length > 1 && LagrangeNewton.settle(slice, start)) {
            settled.add(slice.best());
        } else if (keys.length > 0) {
            refine(slice, 1);
        }
        return slice.best();
    }

    private void refine(Slice slice, double reach) {
        boolean done = true;
        if (keys.length == 1) {
            LineSearch.refine(slice, reach);
        } else if (trials.isSampled()) {
            RoughSearch.approach(slice, 0.1);
        } else {
            done = PenaltySearch.refine(slice);
            if (!done && slice.best().isUsable() && !trials.hasSpent(0.25)) {
                RoughSearch.approach(slice, 0.03);
                done = LagrangeNewton.settle(slice, slice.best());
            } else if (!done) {
                unfinished.add(slice.best());
            }
        }
        if (done) {
            settled.add(slice.best());
        }
    }

    /** Settles the best point of all, unless it is known to be a smooth minimum, and tells whether that succeeded. */
    boolean finish() {
        if (keys.length == 0) {
            return true;
        }
        List<Trial> rivals = unfinished.stream()
                .sorted(trials.order())
                .limit(ROUGH_CANDIDATES)
                .toList();
        for (Trial rival : rivals) {
            if (!trials.hasSpent(0.8) && (rival.isUsable() || !trials.best().isUsable())) {
                RoughSearch.approach(new Slice(trials, keys, rival), 0.03);
            }
        }
        Slice slice = new Slice(trials, keys, trials.best());
        if (slice.best().objective() == Double.POSITIVE_INFINITY) {
            // On a huge range the objective may overflow everywhere but near 0.
            slice.tryZeros(IntStream.range(0, keys.length)
                    .filter(index -> slice.resolution(index) > 0)
                    .toArray());
        }
        boolean done = settled.contains(slice.best()) || settle(slice);
        if (!trials.isSampled() && slice.best().isUsable()) {
            done = ZeroSearch.settle(slice, done, this::settle);
            preferred = Optional.of(slice.best());
        }
        if (lastRough.isPresent()) {
            searchOnEnds(lastRough.get().through(slice.best()));
        }
        return done;
    }

    private boolean settle(Slice slice) {
        if (keys.length == 1) {
            LineSearch.refine(slice, 1);
            return true;
        }
        if (trials.isSampled()) {
            RoughSearch.approach(slice, 0.02);
            return true;
        }
        if (LagrangeNewton.settle(slice, slice.best())) {
            return true;
        }
        lastRough = Optional.of(slice);
        // CMA-ES copes with steps and walls, but can stall in a sharp valley, so it never has the last word.
        return (EllipsoidSearch.closeIn(slice) || RoughSearch.settle(slice)) && EllipsoidSearch.confirm(slice);
    }

    /** Checks that the objective levels off at the best point, and takes any better one that this turns up. */
    PoleSearch.Verdict lookForPole() {
        Trial best = trials.best();
        if (keys.length == 0 || trials.isSampled() || !best.isUsable()) {
            return PoleSearch.Verdict.LEVEL;
        }
        Slice slice = new Slice(trials, keys, best);
        PoleSearch.Verdict verdict;
        try {
            verdict = best.objective() == Double.NEGATIVE_INFINITY
                    ? PoleSearch.Verdict.UNBOUNDED
                    : PoleSearch.judge(slice);
        } catch (Trials.BudgetSpentException spent) {
            verdict = PoleSearch.Verdict.STILL_FALLING;
        }
        if (verdict != PoleSearch.Verdict.LEVEL || slice.hasGainedOn(best)) {
            preferred = Optional.of(slice.best());
        }
        return verdict;
    }

    /** A search without smooth steps may stop just short of an end. Moving onto it can break a constraint, so the other keys must follow. */
    private void searchOnEnds(Slice slice) {
        double[] shares = slice.shares(slice.best());
        double[] pinned = IntStream.range(0, keys.length)
                .mapToDouble(index -> {
                    double end = Math.rint(shares[index]);
                    return Math.abs(shares[index] - end) < SAME_POINT * slice.ownSize(index, end) ? end : shares[index];
                })
                .toArray();
        int[] free = IntStream.range(0, keys.length)
                .filter(index -> pinned[index] > 0 && pinned[index] < 1)
                .toArray();
        if (!Arrays.equals(shares, pinned)) {
            Slice rest = slice.through(slice.evaluate(pinned)).only(free);
            boolean hairsBreadth = slice.relativeDistance(shares, pinned) < HAIRS_BREADTH;
            if (free.length > 1 && hairsBreadth) {
                EllipsoidSearch.reachFeasible(rest, 100 * HAIRS_BREADTH);
            }
            if (free.length > 0 && !(hairsBreadth && rest.best().isUsable())) {
                RoughSearch.polish(rest);
            }
            if (rest.best().isUsable() && slice.relativeDistance(shares, slice.shares(rest.best())) < SAME_POINT) {
                preferred = Optional.of(rest.best());
            }
        }
    }

    /** Returns the best trial, with each key that is next to an end moved onto it if that loses no more than noise. */
    Trial answer() {
        Trial best = preferred.orElseGet(trials::best);
        Slice slice = new Slice(trials, keys, best);
        double[] shares = slice.shares(best);
        Trial chosen = best;
        for (int index = 0; index < keys.length && trials.remaining() > 0; index++) {
            double end = slice.axis(index).at(Math.rint(shares[index])) + 0.0;
            if (Math.abs(shares[index] - Math.rint(shares[index])) < NEAR_END) {
                Trial atEnd = trials.evaluate(chosen.with(keys[index], end));
                boolean asGood = best.isFeasible()
                        ? atEnd.isFeasible()
                                && atEnd.objective() <= best.objective() + NOISE * Math.abs(best.objective())
                        : trials.violation(atEnd, 0) <= trials.violation(best, 0) * (1 + NOISE);
                chosen = asGood ? atEnd : chosen;
            }
        }
        return chosen;
    }
}
