package org.relibook.run.study;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.relibook.notebook.study.Study;
import org.relibook.numerics.search.Axis;
import org.relibook.numerics.univariate.Valley;
import org.relibook.solver.Decimals;

/** This class tries points all along a goal's range, to learn where and how often the verdict changes. */
final class GoalScan {
    private static final int INTERVALS = 8;

    /** A range of at most so many values is tried in full. */
    private static final int FEW_VALUES = 2 * INTERVALS + 1;

    /** The points stand unevenly, by multiples of the golden ratio, so that they cannot keep step with a wave. */
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private static final double UNEVENNESS = 0.3;
    private static final int MAX_VALLEYS = 3;

    private final Axis axis;
    private final double limit;
    private final GoalCurve curve;

    private GoalScan(Study.Goal goal, GoalCurve curve) {
        axis = goal.range().axis();
        limit = goal.requirement().limit();
        this.curve = curve;
    }

    /** Returns the places that were tried, in rising order. */
    static List<Double> scan(Study.Goal goal, GoalCurve curve, boolean sampled) {
        GoalScan scan = new GoalScan(goal, curve);
        Axis axis = scan.axis;
        if (axis.count() <= FEW_VALUES) {
            curve.tryAll(IntStream.range(0, (int) axis.count()).mapToDouble(step -> axis.low() + step));
            return scan.places();
        }
        curve.tryAll(IntStream.rangeClosed(0, INTERVALS).mapToDouble(step -> scan.place(step, step)));
        if (curve.changesAmong(scan.places()).isEmpty()) {
            curve.tryAll(DoubleStream.concat(
                    IntStream.range(0, INTERVALS).mapToDouble(step -> scan.place(step + 0.5, step + INTERVALS)),
                    scan.nearZero()));
        }
        if (!sampled) {
            scan.exploreValleys();
        }
        return scan.places();
    }

    /** A range from 0 has no log scale, and yet all that happens may happen in its first hundredth. */
    private DoubleStream nearZero() {
        return axis.low() != 0 && axis.high() != 0
                ? DoubleStream.empty()
                : DoubleStream.of(1e-2, 1e-3, 1e-5).map(share -> axis.at(axis.low() == 0 ? share : 1 - share));
    }

    private List<Double> places() {
        return List.copyOf(curve.tried().keySet());
    }

    private double place(double step, int number) {
        if (step == 0 || step == INTERVALS) {
            return step == 0 ? axis.low() : axis.high();
        }
        double exact = axis.at((step + UNEVENNESS * (number * GOLDEN % 1 - 0.5)) / INTERVALS);
        double neat = Decimals.round(exact, 3);
        return Math.abs(axis.share(neat) - axis.share(exact)) < 0.01 / INTERVALS ? neat : exact;
    }

    /** Where the measure turns back before the limit, and is nearer to it than it has just moved, it may pass it unseen. */
    private void exploreValleys() {
        List<Double> places = places();
        List<Integer> valleys = IntStream.range(1, places.size() - 1)
                .filter(index -> isValley(places.get(index - 1), places.get(index), places.get(index + 1)))
                .boxed()
                .sorted(Comparator.comparingDouble(index -> distance(places.get(index))))
                .limit(MAX_VALLEYS)
                .toList();
        for (int index : valleys) {
            double lowest = places.get(index);
            boolean verdict = holds(lowest);
            double start = axis.share(lowest);
            Valley.descend(
                    share -> {
                        double place = share == start ? lowest : axis.at(share);
                        return Math.min(distance(place), Double.MAX_VALUE) * (holds(place) == verdict ? 1 : -1);
                    },
                    axis.share(places.get(index - 1)),
                    start,
                    axis.share(places.get(index + 1)));
        }
    }

    private boolean isValley(double left, double middle, double right) {
        return holds(left) == holds(middle)
                && holds(right) == holds(middle)
                && distance(middle) < distance(left)
                && distance(middle) <= distance(right)
                && 2 * distance(middle) < Math.max(distance(left), distance(right));
    }

    private boolean holds(double place) {
        return curve.holds(place, GoalCurve.View.ESTIMATE);
    }

    private double distance(double place) {
        return Math.abs(curve.at(place).value() - limit);
    }
}
