package org.relibook.numerics.linear;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.numerics.Effort;
import org.relibook.numerics.sparse.SparseMatrix;
import org.relibook.numerics.sparse.Subchain;

/**
 * This preconditioner is a rough inverse of diag(exit) − rates that does not mind stiffness. States that move to each
 * other fast are lumped, and the lumps lumped again, so that each time scale is met on a level where a sweep can settle
 * it. A lump's rates are its states', weighted by the time spent in each, which is found on the same levels (Horton and
 * Leutenegger, 1994).
 */
public final class Multigrid {
    /** No weight falls below this, so that none is lost from a quotient. */
    public static final double MIN_WEIGHT = 1e-200;

    private static final int MAX_COARSEST_STATES = 150;
    private static final long CHEAP_ELIMINATION = 30_000_000;
    private static final int MAX_ROUNDS = 30;
    /** The weights are good enough once a round changes none by more than this factor. */
    private static final double SETTLED = 1.2;

    private final Subchain chain;
    private final SparseMatrix transposed;
    private final Effort budget;
    private final @Nullable LinearSolver exact;
    private double[] weights;
    private @Nullable Coarser coarser;

    @SuppressWarnings("ArrayRecordComponent")
    private record Coarser(
            Aggregates aggregates, double[] shares, Multigrid level, double[] residual, double[] correction) {}

    private Multigrid(Subchain chain, double[] weights, long maxOperations, Effort budget) {
        this.chain = chain;
        this.weights = weights;
        this.budget = budget;
        transposed = chain.rates.transposed();
        exact = maxOperations > 0 || chain.size() <= MAX_COARSEST_STATES
                ? GthElimination.of(chain, Math.max(maxOperations, CHEAP_ELIMINATION), budget)
                        .orElse(null)
                : null;
    }

    /** Every state must leak. The weights are the times spent from {@code source} until then. */
    public static Multigrid of(Subchain chain, double[] source, Effort budget) {
        long maxOperations = ComponentSolver.suitsElimination(chain) ? 30L * chain.rates.entries() : 0;
        Multigrid top = new Multigrid(chain, new double[chain.size()], maxOperations, budget.apart());
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double[] before = top.weights.clone();
            top.findWeights(source);
            double worst = IntStream.range(0, before.length)
                    .mapToDouble(state -> Math.abs(Math.log(before[state] / top.weights[state])))
                    .max()
                    .orElse(0);
            if (top.exact != null || worst < Math.log(SETTLED)) {
                break;
            }
        }
        return top;
    }

    /** Whether the chain was cheap enough to eliminate whole. */
    public boolean isExact() {
        return exact != null;
    }

    public double[] weights() {
        return weights;
    }

    public SparseMatrix matrix(boolean forward) {
        return forward ? transposed : chain.rates;
    }

    private void findWeights(double[] source) {
        if (exact != null) {
            weights = exact.solve(source, true, budget).values();
            Arrays.setAll(weights, state -> Math.max(weights[state], MIN_WEIGHT));
            return;
        }
        relaxWeights(source);
        Aggregates aggregates = coarser == null ? Aggregates.of(chain.rates) : coarser.aggregates();
        double[] shares = aggregates.shares(weights);
        Multigrid level = new Multigrid(aggregates.lumped(chain, shares), aggregates.sums(weights), 0, budget);
        level.findWeights(aggregates.sums(source));
        Arrays.setAll(weights, state -> shares[state] * level.weights[aggregates.groups[state]]);
        relaxWeights(source);
        coarser = new Coarser(aggregates, shares, level, new double[aggregates.count], new double[aggregates.count]);
    }

    private void relaxWeights(double[] source) {
        sweep(transposed, source, weights, true);
        sweep(transposed, source, weights, false);
        Arrays.setAll(weights, state -> Math.max(weights[state], MIN_WEIGHT));
    }

    private void sweep(SparseMatrix matrix, double[] b, double[] x, boolean rising) {
        for (int step = 0; step < x.length; step++) {
            int row = rising ? step : x.length - 1 - step;
            x[row] = (b[row] + matrix.rowTimes(row, x)) / chain.exit[row];
        }
        budget.spent(matrix.entries(), "States on the level in hand", x.length);
    }

    /** Nearly what {@link LinearSolver#solve} gives, and linear in {@code b}, which may have any signs. */
    public void apply(double[] b, double[] x, boolean forward) {
        if (exact != null) {
            System.arraycopy(exact.solve(b, forward, budget).values(), 0, x, 0, x.length);
            return;
        }
        Coarser below = Objects.requireNonNull(coarser);
        int[] groups = below.aggregates().groups;
        double[] shares = below.shares();
        SparseMatrix matrix = matrix(forward);
        double[] lumped = below.residual();
        Arrays.fill(lumped, 0);
        // States are numbered as they were found, so most transitions lead upwards, and values flow downwards. A sweep
        // from 0 needs only the triangle behind it, and leaves the other as its residual.
        for (int step = 0; step < x.length; step++) {
            int row = forward ? step : x.length - 1 - step;
            x[row] = (b[row] + matrix.triangleTimes(row, forward, x)) / chain.exit[row];
        }
        for (int row = 0; row < x.length; row++) {
            lumped[groups[row]] += matrix.triangleTimes(row, !forward, x) * (forward ? 1 : shares[row]);
        }
        double[] correction = below.correction();
        below.level().apply(lumped, correction, forward);
        for (int row = 0; row < x.length; row++) {
            x[row] += correction[groups[row]] * (forward ? shares[row] : 1);
        }
        sweep(matrix, b, x, forward);
    }
}
