package org.relibook.numerics.search;

import static org.relibook.numerics.search.KnownProblem.atLeast;
import static org.relibook.numerics.search.KnownProblem.atMost;
import static org.relibook.numerics.search.KnownProblem.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.relibook.numerics.search.Optimiser.Constraint;

/** A family makes random continuous problems whose Lagrange conditions hold at a point that was drawn first. */
enum ProblemFamily {
    BOWL,
    OFFSET_BOWL,
    SEVERAL_BASINS,
    COST_FOR_LOSS,
    COST_FOR_RELIABILITY,
    LOSS_FOR_COST,
    SEVERAL_CONSTRAINTS,
    AT_AN_END,
    IDLE_KEY,
    NOISY,
    INFINITE_PARTS,
    SMALL_REGION,
    KINKED_OBJECTIVE,
    KINKED_CONSTRAINT,
    KINKED_AT_AN_END,
    WORST_PATH,
    INFINITE_WALL;

    KnownProblem draw(int size, long seed) {
        Random random = new Random(seed * 1_000_003 + size);
        random.nextLong();
        double[] best = random.doubles(size, -2, 2).map(Math::exp).toArray();
        double[] weights = random.doubles(size, 0.3, 3).toArray();
        double[] powers = random.doubles(size, 0.5, 4).toArray();
        List<Axis> axes = axesAround(best, random);
        Terms terms = new Terms(best, weights, powers);
        double unit = Math.pow(10, random.nextInt(-30, 10));
        double limit = Math.pow(10, -random.nextInt(3, 10));
        return switch (this) {
            case BOWL -> KnownProblem.of(axes, x -> evaluation(unit * (1 + terms.bowl(x))), best);
            case OFFSET_BOWL -> KnownProblem.of(axes, x -> evaluation(1e6 + terms.bowl(x)), best);
            case SEVERAL_BASINS -> severalBasins(size, random);
            case COST_FOR_LOSS ->
                KnownProblem.of(
                        axes, x -> evaluation(1e6 * (100 + terms.cost(x)), atMost(unit * terms.loss(x), unit)), best);
            case COST_FOR_RELIABILITY ->
                KnownProblem.of(
                        axes,
                        x -> evaluation(
                                terms.cost(x), atLeast(Math.exp(-10 * limit * terms.loss(x)), Math.exp(-10 * limit))),
                        best);
            case LOSS_FOR_COST ->
                KnownProblem.of(
                        axes,
                        x -> evaluation(unit * Math.pow(terms.loss(x), 3), atMost(terms.cost(x), terms.cost(best))),
                        best);
            case SEVERAL_CONSTRAINTS ->
                KnownProblem.of(
                        axes,
                        x -> evaluation(
                                terms.cost(x),
                                atMost(unit * terms.groupLoss(x, 0), unit),
                                atLeast(1 - 1e-3 * terms.groupLoss(x, 1), 1 - 1e-3),
                                atMost(terms.cost(x), 3 * terms.cost(best))),
                        best);
            case AT_AN_END -> {
                axes.set(0, Axis.between(best[0], axes.get(0).high(), false));
                yield KnownProblem.of(
                        axes, x -> evaluation(terms.cost(x) + x[0] / best[0], atMost(terms.loss(x), 1)), best);
            }
            case IDLE_KEY -> {
                axes.add(Axis.between(0, 5, false));
                double[] padded = Arrays.copyOf(best, size + 1);
                padded[size] = Double.NaN;
                yield KnownProblem.of(axes, x -> evaluation(terms.cost(x), atMost(terms.loss(x), 1)), padded);
            }
            case NOISY ->
                KnownProblem.of(
                        axes,
                        x -> evaluation(
                                terms.cost(x) * noise(x, 1),
                                atLeast(Math.exp(-1e-3 * terms.loss(x)) * noise(x, 2), Math.exp(-1e-3))),
                        best);
            case INFINITE_PARTS ->
                KnownProblem.of(
                        axes,
                        x -> evaluation(
                                x[0] > 1.5 * best[0] ? Double.POSITIVE_INFINITY : terms.cost(x),
                                atMost(terms.loss(x) > 3 ? Double.POSITIVE_INFINITY : terms.loss(x), 1)),
                        best);
            case SMALL_REGION -> KnownProblem.of(axes, x -> evaluation(terms.cost(x), smallBall(x, terms)), best);
            case KINKED_OBJECTIVE ->
                KnownProblem.of(
                        axes, x -> evaluation(unit * Math.max(terms.cost(x) / terms.cost(best), terms.loss(x))), best);
            case KINKED_CONSTRAINT ->
                KnownProblem.of(
                        axes,
                        x -> evaluation(
                                terms.cost(x),
                                atMost(unit * Math.max(terms.groupLoss(x, 0), terms.groupLoss(x, 1)), unit)),
                        best);
            case KINKED_AT_AN_END -> {
                axes.set(0, Axis.between(best[0], axes.get(0).high(), false));
                yield KnownProblem.of(
                        axes,
                        x -> evaluation(
                                terms.cost(x) + x[0] / best[0],
                                atMost(Math.max(terms.groupLoss(x, 0), terms.groupLoss(x, 1)), 1)),
                        best);
            }
            case WORST_PATH ->
                KnownProblem.of(axes, x -> evaluation(terms.cost(x), worstPath(x, best, powers, limit)), best);
            case INFINITE_WALL ->
                KnownProblem.of(
                        axes, x -> evaluation(terms.loss(x) > 1 ? Double.POSITIVE_INFINITY : terms.cost(x)), best);
        };
    }

    private static List<Axis> axesAround(double[] best, Random random) {
        List<Axis> axes = new ArrayList<>();
        for (double value : best) {
            double reach = random.nextBoolean() ? 2 : 5;
            axes.add(Axis.between(
                    value / Math.exp(random.nextDouble(0.1, reach)),
                    value * Math.exp(random.nextDouble(0.1, reach)),
                    false));
        }
        return axes;
    }

    private static Constraint smallBall(double[] x, Terms terms) {
        return atMost(
                terms.sum(key -> Math.pow(x[key] / terms.best[key] - 1 - 0.003 * terms.weights[key], 2)),
                terms.sum(key -> Math.pow(0.003 * terms.weights[key], 2)));
    }

    private static double noise(double[] point, int stream) {
        return 1 + 1e-12 * new SplittableRandom(31L * Arrays.hashCode(point) + stream).nextDouble(-1, 1);
    }

    private static Constraint worstPath(double[] point, double[] best, double[] powers, double limit) {
        return atMost(
                IntStream.range(0, best.length)
                        .mapToDouble(key -> limit * Math.pow(best[key] / point[key], powers[key]))
                        .max()
                        .orElseThrow(),
                limit);
    }

    /** The function is the lowest of four bowls, of which the first is the deepest. */
    private static KnownProblem severalBasins(int size, Random random) {
        double[][] centres = new double[4][];
        Arrays.setAll(centres, unused -> random.doubles(size, 1.05, 1.95).toArray());
        double[] steepness = random.doubles(centres.length, 5, 15).toArray();
        return KnownProblem.of(
                IntStream.range(0, size)
                        .mapToObj(key -> Axis.between(1, 2, false))
                        .toList(),
                x -> evaluation(IntStream.range(0, centres.length)
                        .mapToDouble(bowl -> 0.1 * bowl
                                + steepness[bowl]
                                        * IntStream.range(0, size)
                                                .mapToDouble(key -> Math.pow(x[key] - centres[bowl][key], 2))
                                                .sum())
                        .min()
                        .orElseThrow()),
                centres[0]);
    }

    /** At the best point each loss is 1, and its gradient is opposite to the cost's. */
    private static final class Terms {
        private final double[] best;
        private final double[] weights;
        private final double[] powers;

        Terms(double[] best, double[] weights, double[] powers) {
            this.best = best;
            this.weights = weights;
            this.powers = powers;
        }

        double sum(IntToDoubleFunction term) {
            return IntStream.range(0, best.length).mapToDouble(term).sum();
        }

        double bowl(double[] x) {
            return sum(key -> weights[key] * Math.pow(Math.log(x[key] / best[key]), 2))
                    + 3 * Math.pow(sum(key -> Math.log(x[key] / best[key])), 2);
        }

        double cost(double[] x) {
            return sum(key -> weights[key] * x[key] / best[key]);
        }

        private double term(double[] x, int key) {
            return weights[key] / powers[key] * Math.pow(best[key] / x[key], powers[key]);
        }

        double loss(double[] x) {
            return sum(key -> term(x, key)) / sum(key -> term(best, key));
        }

        /** The even keys make one group and the odd keys another. A group with no keys has no loss. */
        double groupLoss(double[] x, int group) {
            return group >= best.length
                    ? 0
                    : sum(key -> key % 2 == group ? term(x, key) : 0)
                            / sum(key -> key % 2 == group ? term(best, key) : 0);
        }
    }
}
