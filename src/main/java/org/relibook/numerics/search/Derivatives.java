package org.relibook.numerics.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * This class estimates the gradients and Hessians of the objective and the constraints at one point, from five points
 * along each key and one for each pair. Two more check the result between the axes. Quantities are numbered as in {@link Trial#quantity}.
 */
final class Derivatives {
    private static final int NODES = 5;
    private static final double NOISE = 1e-11;

    /** These are the shares of a step by which the even and the odd keys move in each oblique probe. */
    private static final double[][] OBLIQUE = {{0.37, 0.53}, {1.9, 1.3}};

    private final Trial centre;
    private final int size;
    private final double step;
    private final int[] centreNode;
    private final List<Trial> probes;

    /** Derivatives are taken per {@code units} of each key, over steps that are {@code step} of those units long. */
    Derivatives(Slice slice, Trial centre, double[] units, double step) {
        this.centre = centre;
        this.step = step;
        size = units.length;
        centreNode = new int[size];
        double[] shares = slice.shares(centre);
        List<double[]> points = new ArrayList<>();
        for (int key = 0; key < size; key++) {
            double length = step * units[key];
            centreNode[key] = shares[key] < 3 * length ? 0 : shares[key] > 1 - 3 * length ? NODES - 1 : NODES / 2;
            for (int node = 0; node < NODES; node++) {
                double[] point = shares.clone();
                point[key] += (node - centreNode[key]) * length;
                points.add(point);
            }
        }
        for (int key = 0; key < size; key++) {
            for (int other = 0; other < key; other++) {
                double[] point = shares.clone();
                point[key] += side(key) * step * units[key];
                point[other] += side(other) * step * units[other];
                points.add(point);
            }
        }
        for (int probe = 0; probe < OBLIQUE.length; probe++) {
            double[] point = shares.clone();
            for (int key = 0; key < size; key++) {
                point[key] += obliqueMove(probe, key) * units[key];
            }
            points.add(point);
        }
        probes = slice.evaluateAll(points);
    }

    private double obliqueMove(int probe, int key) {
        return side(key) * step * OBLIQUE[probe][key % 2];
    }

    private int side(int key) {
        return centreNode[key] == NODES - 1 ? -1 : 1;
    }

    private double change(int quantity, int probe) {
        return probes.get(probe).quantity(quantity) - centre.quantity(quantity);
    }

    boolean isFinite(int quantity) {
        return probes.stream().allMatch(probe -> Double.isFinite(probe.quantity(quantity)));
    }

    private double variation(int quantity, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(probe -> Math.abs(change(quantity, probe)))
                .max()
                .orElse(0);
    }

    private boolean isOnlyNoise(int quantity, int key) {
        return variation(quantity, key * NODES, (key + 1) * NODES)
                <= Math.min(NOISE * centre.magnitude(quantity), 1e-3 * variation(quantity, 0, size * NODES));
    }

    /** Returns the forward differences along a key, each at the index of its order. */
    private double[] differences(int quantity, int key) {
        double[] table = new double[NODES];
        if (!isOnlyNoise(quantity, key)) {
            Arrays.setAll(table, node -> change(quantity, key * NODES + node));
        }
        for (int order = 1; order < NODES; order++) {
            for (int node = NODES - 1; node >= order; node--) {
                table[node] -= table[node - 1];
            }
        }
        return table;
    }

    /** A kink or a step among the probes makes the higher differences about as large as the lower ones. */
    boolean isSmooth(int quantity) {
        double rounding = 16 * Math.ulp(centre.magnitude(quantity)) + 1e-7 * variation(quantity, 0, size * NODES);
        return IntStream.range(0, size).allMatch(key -> {
                    double[] table = differences(quantity, key);
                    return Math.max(Math.abs(table[3]), Math.abs(table[4]))
                            <= 1e-4 * Math.abs(table[1]) + 0.05 * Math.abs(table[2]) + rounding;
                })
                && IntStream.range(0, OBLIQUE.length).allMatch(probe -> predicts(quantity, probe, rounding));
    }

    /**
     * A kink through a corner of the ranges leaves the function straight along each key, and passes for curvature in
     * the pairs. It shows when all keys move at once by other distances, since it does not grow as a square does.
     */
    private boolean predicts(int quantity, int probe, double rounding) {
        RealVector move = new ArrayRealVector(IntStream.range(0, size)
                .mapToDouble(key -> obliqueMove(probe, key))
                .toArray());
        RealVector gradient = gradient(quantity);
        RealMatrix hessian = hessian(quantity);
        double allowed = size * size * (rounding + NOISE * centre.magnitude(quantity));
        for (int key = 0; key < size; key++) {
            allowed += 1e-5 * Math.abs(gradient.getEntry(key) * move.getEntry(key))
                    + 0.02
                            * Math.abs(move.getEntry(key))
                            * hessian.getRowVector(key).ebeMultiply(move).getL1Norm();
        }
        double predicted = gradient.dotProduct(move) + hessian.operate(move).dotProduct(move) / 2;
        return Math.abs(change(quantity, probes.size() - OBLIQUE.length + probe) - predicted) <= allowed;
    }

    /** The weights are the derivatives of Newton's forward-difference polynomial at the centre's node. */
    RealVector gradient(int quantity) {
        RealVector gradient = new ArrayRealVector(size);
        for (int key = 0; key < size; key++) {
            double[] table = differences(quantity, key);
            double at = centreNode[key];
            double slope = table[1]
                    + table[2] * (2 * at - 1) / 2
                    + table[3] * ((3 * at - 6) * at + 2) / 6
                    + table[4] * (((4 * at - 18) * at + 22) * at - 6) / 24;
            gradient.setEntry(key, slope / step);
        }
        return gradient;
    }

    RealMatrix hessian(int quantity) {
        RealMatrix hessian = MatrixUtils.createRealMatrix(size, size);
        int pair = size * NODES;
        for (int key = 0; key < size; key++) {
            double[] table = differences(quantity, key);
            double at = centreNode[key];
            hessian.setEntry(key, key, table[2] + table[3] * (at - 1) + table[4] * ((6 * at - 18) * at + 11) / 12);
            for (int other = 0; other < key; other++) {
                double mixed = change(quantity, pair++) - sideChange(quantity, key) - sideChange(quantity, other);
                if (!isOnlyNoise(quantity, key) && !isOnlyNoise(quantity, other)) {
                    hessian.setEntry(key, other, mixed * side(key) * side(other));
                    hessian.setEntry(other, key, mixed * side(key) * side(other));
                }
            }
        }
        return hessian.scalarMultiply(1 / (step * step));
    }

    private double sideChange(int quantity, int key) {
        return change(quantity, key * NODES + centreNode[key] + side(key));
    }
}
