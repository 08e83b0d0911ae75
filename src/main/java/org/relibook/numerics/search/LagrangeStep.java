package org.relibook.numerics.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathArrays;

/** This class works out one Newton step on the Lagrange conditions, and which constraints and ends of ranges bind. */
final class LagrangeStep {
    private static final double NEAR = 0.02;
    private static final double FLAT = 1e-9;
    private static final int MOST_CHANGES = 40;

    /** An edge is a constraint or the end of a range, scaled so that its gradient has length 1. */
    private record Edge(double distance, RealVector normal, RealMatrix hessian, boolean smooth, boolean isEnd) {}

    private final int size;
    private final RealVector gradient;
    private final RealMatrix hessian;
    private final List<Edge> binding = new ArrayList<>();
    private final List<Edge> slack = new ArrayList<>();
    private RealMatrix lagrangian;
    private RealVector step;

    /** The objective must have some slope or curvature. */
    LagrangeStep(Derivatives derivatives, Trial centre, double[] shares, double[] units) {
        size = shares.length;
        RealVector slope = derivatives.gradient(0);
        RealMatrix curvature = derivatives.hessian(0);
        double scale = Math.max(slope.getLInfNorm(), curvature.getNorm1());
        gradient = slope.mapDivide(scale);
        hessian = curvature.scalarMultiply(1 / scale);
        lagrangian = hessian;
        step = new ArrayRealVector(size);
        for (int quantity = 1; quantity <= centre.constraints(); quantity++) {
            RealVector normal = derivatives.gradient(quantity);
            double length = MathArrays.safeNorm(normal.toArray());
            if (derivatives.isFinite(quantity) && length > Double.MIN_NORMAL) {
                double distance = centre.quantity(quantity) / length;
                RealMatrix bend = derivatives.hessian(quantity).scalarMultiply(1 / length);
                (distance > -NEAR ? binding : slack)
                        .add(new Edge(distance, normal.mapDivide(length), bend, derivatives.isSmooth(quantity), false));
            }
        }
        for (int key = 0; key < size; key++) {
            for (int end = 0; end <= 1; end++) {
                RealVector normal = new ArrayRealVector(size);
                normal.setEntry(key, 2 * end - 1);
                double distance = -Math.abs(shares[key] - end) / units[key];
                (distance == 0 ? binding : slack)
                        .add(new Edge(distance, normal, MatrixUtils.createRealMatrix(size, size), true, true));
            }
        }
    }

    /** Looks for the edges that bind, and tells whether the step then leads to a minimum on smooth ones. */
    boolean solve() {
        int unchanged = 0;
        for (int change = 0; change < MOST_CHANGES && unchanged < 3; change++) {
            RealVector solution = solve(gradient, Edge::distance);
            step = solution.getSubVector(0, size);
            RealVector multipliers = solution.getSubVector(size, binding.size());
            Optional<Edge> crossed = slack.stream()
                    .filter(edge -> edge.distance() + edge.normal().dotProduct(step) > FLAT)
                    .min(Comparator.comparingDouble(
                            edge -> -edge.distance() / edge.normal().dotProduct(step)));
            if (!binding.isEmpty() && multipliers.getMinValue() < -FLAT) {
                slack.add(binding.remove(multipliers.getMinIndex()));
                unchanged = 0;
            } else if (crossed.isPresent() && unchanged > 0) {
                slack.remove(crossed.get());
                binding.add(crossed.get());
                unchanged = 0;
            } else {
                lagrangian = hessian;
                for (int index = 0; index < binding.size(); index++) {
                    lagrangian =
                            lagrangian.add(binding.get(index).hessian().scalarMultiply(multipliers.getEntry(index)));
                }
                unchanged++;
            }
        }
        return unchanged == 3 && binding.stream().allMatch(Edge::smooth) && curvesUpwards() && !hasFaintKey();
    }

    /** A key whose effect is less than the small numbers on the diagonal would seem settled wherever it stood. */
    private boolean hasFaintKey() {
        return IntStream.range(0, size)
                .filter(key -> binding.stream()
                        .allMatch(edge -> edge.isEnd() || Math.abs(edge.normal().getEntry(key)) < FLAT))
                .mapToDouble(key -> Math.max(Math.abs(gradient.getEntry(key)), Math.abs(hessian.getEntry(key, key))))
                .anyMatch(effect -> effect > 0 && effect < FLAT);
    }

    RealVector step() {
        return step;
    }

    /** Returns the move that gains a distance of 1 from each binding constraint, and keeps to the binding ends. */
    RealVector inwards() {
        return solve(new ArrayRealVector(size), edge -> edge.isEnd() ? 0 : 1).getSubVector(0, size);
    }

    /** The small numbers on the diagonal let keys have no effect, and let constraints repeat each other. */
    private RealVector solve(RealVector slope, ToDoubleFunction<Edge> distance) {
        int all = size + binding.size();
        RealMatrix system = MatrixUtils.createRealMatrix(all, all);
        RealVector right = new ArrayRealVector(all);
        system.setSubMatrix(regularised().getData(), 0, 0);
        right.setSubVector(0, slope);
        for (int row = size; row < all; row++) {
            Edge edge = binding.get(row - size);
            for (int key = 0; key < size; key++) {
                system.setEntry(row, key, edge.normal().getEntry(key));
                system.setEntry(key, row, edge.normal().getEntry(key));
            }
            system.setEntry(row, row, -1e-14);
            right.setEntry(row, distance.applyAsDouble(edge));
        }
        return new LUDecomposition(system, Double.MIN_NORMAL).getSolver().solve(right.mapMultiply(-1));
    }

    private RealMatrix regularised() {
        return lagrangian.add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(FLAT));
    }

    /** Only the directions along the binding edges count, so those across them are given a large curvature. */
    private boolean curvesUpwards() {
        RealMatrix curvature = regularised();
        double large = 1e4 * (1 + curvature.getNorm1());
        for (Edge edge : binding) {
            curvature = curvature.add(edge.normal().outerProduct(edge.normal()).scalarMultiply(large));
        }
        return Arrays.stream(new EigenDecompositionSymmetric(curvature).getEigenvalues())
                .allMatch(value -> value > 0);
    }
}
