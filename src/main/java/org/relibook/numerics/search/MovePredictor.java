package org.relibook.numerics.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * This class proposes moves of many discrete keys at once, such as one spare fewer here for one more in two other
 * places. It measures what each key does alone, and predicts every combination as if the effects added or multiplied.
 */
final class MovePredictor {
    private static final double MOST_COMBINATIONS = 400_000;
    private static final int MOST_VALUES = 81;
    private static final int SAMPLED_VALUES = 5;
    private static final int PROPOSALS_PER_KEY = 10;

    private record Proposal(List<Double> point, double rank) {}

    private final Trials trials;
    private final int[] keys;
    private final Trial centre;
    private final int width;
    private final int proposals;
    private final List<List<Trial>> probes = new ArrayList<>();
    private final boolean[] multiplies;
    private final PriorityQueue<Proposal> feasible = worstFirst();
    private final PriorityQueue<Proposal> nearlyFeasible = worstFirst();

    MovePredictor(Trials trials, int[] keys, Trial centre) {
        this.trials = trials;
        this.keys = keys.clone();
        this.centre = centre;
        width = (int) Math.min(
                trials.isSampled() ? SAMPLED_VALUES : MOST_VALUES, Math.pow(MOST_COMBINATIONS, 1.0 / keys.length));
        proposals = keys.length * (trials.isSampled() ? 1 : PROPOSALS_PER_KEY);
        multiplies = new boolean[centre.constraints() + 1];
    }

    private static PriorityQueue<Proposal> worstFirst() {
        return new PriorityQueue<>(Comparator.comparingDouble(Proposal::rank).reversed());
    }

    /** Returns the best points that are predicted to be feasible, and the better ones that are nearest to being so. */
    List<List<Double>> promisingPoints() {
        if (width < 3 || keys.length < 2) {
            return List.of();
        }
        List<List<List<Double>>> lines =
                Arrays.stream(keys).mapToObj(this::line).toList();
        trials.evaluateAll(lines.stream().flatMap(List::stream).toList());
        for (List<List<Double>> line : lines) {
            probes.add(trials.evaluateAll(line).stream()
                    .sorted(trials.order())
                    .limit(width)
                    .toList());
        }
        chooseForms();
        double[][] predictions = new double[keys.length + 1][multiplies.length];
        Arrays.setAll(predictions[0], quantity -> value(centre, quantity));
        double[][][] effects = probes.stream()
                .map(line -> line.stream().map(this::effects).toArray(double[][]::new))
                .toArray(double[][][]::new);
        combine(effects, predictions, new int[keys.length], 0);
        return Stream.concat(feasible.stream(), nearlyFeasible.stream())
                .map(Proposal::point)
                .toList();
    }

    private List<List<Double>> line(int key) {
        Axis axis = trials.axes().get(key);
        int count = (int) (axis.type() == Axis.Type.UNORDERED ? axis.count() : Math.min(width, axis.count()));
        int below = count / 2;
        double first = Math.max(axis.low(), Math.min(centre.point().get(key) - below, axis.high() - count + 1));
        return IntStream.range(0, count)
                .mapToObj(step -> centre.with(key, first + step))
                .toList();
    }

    /** A constraint's value moves with its limit, so that the centre's limit serves for all points. */
    private double value(Trial trial, int quantity) {
        return quantity == 0 ? trial.objective() : trial.excess(quantity - 1) + limit(quantity);
    }

    private double limit(int quantity) {
        return centre.evaluation().constraints().get(quantity - 1).limit();
    }

    private double[] effects(Trial probe) {
        return IntStream.range(0, multiplies.length)
                .mapToDouble(quantity -> multiplies[quantity]
                        ? value(probe, quantity) / value(centre, quantity)
                        : value(probe, quantity) - value(centre, quantity))
                .toArray();
    }

    /** One point at which all keys have moved shows, for each quantity, whether a sum or a product fits better. */
    private void chooseForms() {
        List<Trial> moves = probes.stream()
                .map(line -> line.stream()
                        .filter(probe -> !probe.equals(centre))
                        .findFirst()
                        .orElse(centre))
                .toList();
        List<Double> point = new ArrayList<>(centre.point());
        for (int index = 0; index < keys.length; index++) {
            point.set(keys[index], moves.get(index).point().get(keys[index]));
        }
        Trial together = trials.evaluate(point);
        for (int quantity = 0; quantity < multiplies.length; quantity++) {
            double base = value(centre, quantity);
            double sum = base;
            double product = base;
            for (Trial move : moves) {
                sum += value(move, quantity) - base;
                product *= value(move, quantity) / base;
            }
            double actual = value(together, quantity);
            multiplies[quantity] = Math.abs(product - actual) < Math.abs(sum - actual);
        }
    }

    private void combine(double[][][] effects, double[][] predictions, int[] choices, int depth) {
        if (depth == keys.length) {
            consider(predictions[depth], choices);
            return;
        }
        for (int choice = 0; choice < effects[depth].length; choice++) {
            choices[depth] = choice;
            for (int quantity = 0; quantity < multiplies.length; quantity++) {
                double before = predictions[depth][quantity];
                double effect = effects[depth][choice][quantity];
                predictions[depth + 1][quantity] = multiplies[quantity] ? before * effect : before + effect;
            }
            combine(effects, predictions, choices, depth + 1);
        }
    }

    private void consider(double[] predicted, int[] choices) {
        if (centre.isFeasible() && !(predicted[0] < centre.objective())) {
            return;
        }
        double shortfall = 0;
        for (int quantity = 1; quantity < predicted.length; quantity++) {
            shortfall += Math.max(0, predicted[quantity] - limit(quantity)) / trials.scaleOf(quantity - 1);
        }
        PriorityQueue<Proposal> queue = shortfall == 0 ? feasible : nearlyFeasible;
        double rank = shortfall == 0 ? predicted[0] : shortfall;
        if (queue.size() < proposals || rank < queue.element().rank()) {
            List<Double> point = new ArrayList<>(centre.point());
            for (int index = 0; index < keys.length; index++) {
                point.set(
                        keys[index],
                        probes.get(index).get(choices[index]).point().get(keys[index]));
            }
            queue.add(new Proposal(point, rank));
            if (queue.size() > proposals) {
                queue.remove();
            }
        }
    }
}
