package org.relibook.numerics.search;

import static org.relibook.numerics.search.KnownProblem.atMost;
import static org.relibook.numerics.search.KnownProblem.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.relibook.numerics.search.Optimiser.Outcome;

/** A family makes random convex problems with sharp valleys, on ranges that are tiny, huge, narrow or reach 0. */
enum AwkwardFamily {
    BOWL,
    VALLEY,
    MAX_OF_PLANES,
    VALLEY_AS_CONSTRAINT;

    private static final double[] UNITS = {1, 1, 1, 1e-6, 1e9, 1e-290, 1e297};

    KnownProblem draw(int size, long seed) {
        Random random = new Random(seed * 1_000_003 + size);
        random.nextLong();
        double unit = UNITS[random.nextInt(UNITS.length)];
        double[] best = new double[size];
        List<Axis> axes = new ArrayList<>();
        boolean fromCorner = random.nextInt(3) == 0;
        for (int key = 0; key < size; key++) {
            double value = random.nextDouble(0.5, 4);
            double[] lowBestHigh = switch (fromCorner ? 0 : random.nextInt(10)) {
                case 0 -> new double[] {0, value, 10};
                case 1 -> new double[] {-value, 0, 2};
                case 2 -> new double[] {-10, -value, 0};
                case 3 -> new double[] {0, 0, value};
                case 4 -> new double[] {-value, 0, 0};
                case 5 -> new double[] {-3, value * 1e-6, 5};
                case 6 -> new double[] {value - 1e-9, value, value + 2e-9};
                case 7 -> new double[] {0.01, value, 100};
                case 8 -> new double[] {value, value, 9};
                default -> new double[] {-7, -value, 3};
            };
            axes.add(Axis.between(unit * lowBestHigh[0], unit * lowBestHigh[2], false));
            best[key] = unit * lowBestHigh[1];
        }
        double factor = Math.pow(10, random.nextDouble(0, 3));
        // The valley runs through the origin, which is a corner of many of the ranges.
        double[] slopes = new double[size];
        Arrays.setAll(slopes, key -> fromCorner ? best[key] / best[0] : random.nextDouble(-2, 2));
        ToDoubleFunction<double[]> height = x -> {
            double along = (x[0] - best[0]) / unit;
            double[] across = IntStream.range(1, size)
                    .mapToDouble(key -> factor * Math.abs((x[key] - best[key]) / unit - slopes[key] * along))
                    .toArray();
            return switch (this) {
                case BOWL ->
                    along * along
                            + Arrays.stream(across)
                                    .map(part -> part * part / factor)
                                    .sum();
                case MAX_OF_PLANES ->
                    Math.max(-along, 2 * along) + Arrays.stream(across).max().orElse(0);
                case VALLEY, VALLEY_AS_CONSTRAINT ->
                    Math.abs(along) + Arrays.stream(across).sum();
            };
        };
        if (this != VALLEY_AS_CONSTRAINT) {
            return KnownProblem.of(axes, x -> evaluation(height.applyAsDouble(x)), best);
        }
        // One more key must stay above the valley's floor, and is to be as low as it can.
        axes.add(Axis.between(0, 20, false));
        double[] padded = Arrays.copyOf(best, size + 1);
        padded[size] = 1;
        return KnownProblem.of(axes, x -> evaluation(x[size], atMost(1 + height.applyAsDouble(x), x[size])), padded);
    }

    /** Tells whether each key is within 1e-4 of itself, or within 1e-8 of its range where it should be 0. */
    static boolean isRight(KnownProblem problem, Outcome outcome) {
        return outcome.evaluation().isFeasible()
                && IntStream.range(0, problem.axes().size()).allMatch(key -> {
                    Axis axis = problem.axes().get(key);
                    double expected = problem.optimum().get(key);
                    return Math.abs(outcome.point().get(key) - expected)
                            <= (expected == 0 ? 1e-8 * (axis.high() - axis.low()) : 1e-4 * Math.abs(expected));
                });
    }
}
