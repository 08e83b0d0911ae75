package org.relibook.numerics.search;

import static org.relibook.numerics.search.KnownProblem.atLeast;
import static org.relibook.numerics.search.KnownProblem.atMost;
import static org.relibook.numerics.search.KnownProblem.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.relibook.numerics.search.Optimiser.Evaluation;

/** A family makes random problems with whole keys, and finds their optima by enumeration. */
enum DiscreteFamily {
    /** Each stage in a series has some units in parallel, and the cost is to be least for a given reliability. */
    REDUNDANCY,
    /** The same stages are to be most reliable for a given cost. */
    BUDGET,
    /** Two paths share some stages, and the worse path counts. */
    TWO_PATHS,
    /** The stages' losses are divided by one continuous rate, and one of three suppliers is chosen. */
    ONE_RATE,
    TWO_RATES;

    KnownProblem draw(int size, long seed) {
        Random random = new Random(seed * 1_000_003 + size);
        random.nextLong();
        double[] prices = random.doubles(size, 1, 10).toArray();
        double[] failures = random.doubles(size, 0.05, 0.6).toArray();
        double limit = Math.pow(10, -random.nextDouble(2, 4));
        Stages stages = new Stages(prices, failures);
        List<Axis> axes = new ArrayList<>(Collections.nCopies(size, Axis.between(1, 30, true)));
        if (this == ONE_RATE || this == TWO_RATES) {
            return withRates(axes, stages, limit, random);
        }
        Function<double[], Evaluation> function = this == TWO_PATHS
                ? x -> evaluation(
                        stages.cost(x),
                        atMost(Math.max(stages.loss(x, 0, size - 1), 3 * stages.loss(x, 1, size)), limit))
                : x -> evaluation(stages.cost(x), atLeast(1 - stages.loss(x, 0, size), 1 - limit));
        double[] best = stages.cheapest(function, limit);
        // The cheapest design is also the most reliable one that its own cost can buy.
        return KnownProblem.of(
                axes,
                this == BUDGET
                        ? x -> evaluation(stages.loss(x, 0, size) - 1, atMost(stages.cost(x), stages.cost(best)))
                        : function,
                best);
    }

    /** For given stages and supplier, the best rates are equal, and just meet the limit unless that is out of range. */
    private KnownProblem withRates(List<Axis> axes, Stages stages, double limit, Random random) {
        int size = axes.size();
        int rates = this == ONE_RATE ? 1 : 2;
        double[] fees = random.doubles(3, 0, 10).toArray();
        double[] quality = random.doubles(3, 0.3, 1).toArray();
        axes.add(Axis.ofPlaces(3, false));
        axes.addAll(Collections.nCopies(rates, Axis.between(0.5, 20, false)));
        Function<double[], Evaluation> function = x -> evaluation(
                stages.cost(x)
                        + fees[(int) x[size]]
                        + 3 * Arrays.stream(x, size + 1, x.length).sum(),
                atMost(
                        quality[(int) x[size]]
                                * stages.loss(x, 0, size)
                                * Arrays.stream(x, size + 1, x.length)
                                        .map(rate -> 1 / rate)
                                        .sum(),
                        limit));
        double[] best = {};
        double least = Double.POSITIVE_INFINITY;
        for (int code = 0; code < 3 * Math.pow(30, size); code++) {
            double[] point = new double[axes.size()];
            int rest = code;
            for (int key = 0; key < size; key++) {
                point[key] = 1 + rest % 30;
                rest /= 30;
            }
            point[size] = rest;
            double rate = Math.max(0.5, rates * quality[rest] * stages.loss(point, 0, size) / limit);
            Arrays.fill(point, size + 1, point.length, rate);
            if (rate <= 20 && function.apply(point).objective() < least) {
                least = function.apply(point).objective();
                best = point;
            }
        }
        return KnownProblem.of(axes, function, best);
    }

    private static final class Stages {
        private final double[] prices;
        private final double[] failures;
        private double[] best = {};
        private double least = Double.POSITIVE_INFINITY;

        Stages(double[] prices, double[] failures) {
            this.prices = prices;
            this.failures = failures;
        }

        double cost(double[] units) {
            return IntStream.range(0, prices.length)
                    .mapToDouble(key -> prices[key] * units[key])
                    .sum();
        }

        double loss(double[] units, int from, int to) {
            double works = 1;
            for (int key = from; key < to; key++) {
                works *= 1 - Math.pow(failures[key], units[key]);
            }
            return 1 - works;
        }

        /** No stage can have fewer units than it would need if it were alone. */
        double[] cheapest(Function<double[], Evaluation> function, double limit) {
            double[] fewest = Arrays.stream(failures)
                    .map(failure -> Math.ceil(Math.log(limit) / Math.log(failure)))
                    .toArray();
            enumerate(function, fewest, 0);
            return best;
        }

        private void enumerate(Function<double[], Evaluation> function, double[] start, int key) {
            if (key == start.length) {
                least = cost(start);
                best = start.clone();
                return;
            }
            for (double[] units = start.clone(); units[key] <= 30 && cost(units) < least; units[key]++) {
                double[] most = units.clone();
                Arrays.fill(most, key + 1, most.length, 30);
                if (function.apply(most).isFeasible()) {
                    enumerate(function, units, key + 1);
                }
            }
        }
    }
}
