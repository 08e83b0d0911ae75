package org.relibook.numerics.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.relibook.numerics.Approximation;
import org.relibook.numerics.Effort;
import org.relibook.numerics.sparse.SparseMatrix;
import org.relibook.numerics.sparse.Subchain;

/**
 * This class is Gaussian elimination that never subtracts (Grassmann, Taksar and Heyman, 1985): a pivot is the sum of
 * its row's other entries and its leak. States go in order of least fill (Markowitz).
 *
 * <p>By the matrix-tree theorem, changing m rows by a relative δ changes any solution by at most 2mδ. Each step changes
 * the rows that it touches by a few roundings, and that sum is the error bound, however ill-conditioned the equations.
 */
final class GthElimination implements LinearSolver {
    private static final int BYTES_PER_ENTRY = 28;

    /** The chance of getting away from a state, given by its number in the whole chain, is too small for a double. */
    static final class Underflow extends Effort.Intractable {
        private static final long serialVersionUID = 1;
        final int state;

        Underflow(int state) {
            super(
                    "some probabilities along the way are below 1e-308, the smallest that can be computed with; shorten the chain");
            this.state = state;
        }
    }

    private final int[] origins;
    private final int size;
    private final int[] order;
    private final double[] pivots;
    private final double[] leak;

    /** Each row as it stands; once its state is gone, as it stood then. */
    private final int[][] columns;

    private final double[][] values;
    private final int[] lengths;

    /** The rows that lead to a state, and once it is gone, with which rates. */
    private final int[][] sources;

    private final double[][] inflows;
    private final int[] sourceCounts;
    private final int[] liveSources;
    private final int[] places;
    private long work;
    private long entries;
    private double roundings;

    private GthElimination(Subchain chain) {
        SparseMatrix rates = chain.rates;
        SparseMatrix transposed = rates.transposed();
        origins = chain.origins;
        size = chain.size();
        order = new int[size];
        pivots = new double[size];
        leak = chain.leak.clone();
        columns = new int[size][];
        values = new double[size][];
        lengths = new int[size];
        sources = new int[size][];
        inflows = new double[size][];
        sourceCounts = new int[size];
        places = new int[size];
        for (int state = 0; state < size; state++) {
            columns[state] = Arrays.copyOfRange(rates.columns, rates.starts[state], rates.starts[state + 1]);
            values[state] = new double[columns[state].length];
            for (int index = 0; index < values[state].length; index++) {
                values[state][index] = rates.value(rates.starts[state] + index);
            }
            lengths[state] = columns[state].length;
            sources[state] =
                    Arrays.copyOfRange(transposed.columns, transposed.starts[state], transposed.starts[state + 1]);
            sourceCounts[state] = sources[state].length;
        }
        liveSources = sourceCounts.clone();
        entries = rates.entries();
        roundings = 4.0 * rates.entries();
    }

    /** Empty if it would take more operations than {@code maxOperations}, or more memory than there is. */
    static Optional<LinearSolver> of(Subchain chain, long maxOperations, Effort budget) {
        GthElimination elimination = new GthElimination(chain);
        return elimination.run(maxOperations, budget) ? Optional.of(elimination) : Optional.empty();
    }

    private long priority(int state) {
        return Math.min(Integer.MAX_VALUE, (long) lengths[state] * liveSources[state]) << 32 | state;
    }

    private boolean run(long maxOperations, Effort budget) {
        PriorityQueue<Long> queue = new PriorityQueue<>();
        long[] queued = new long[size];
        IntConsumer offer = state -> {
            queued[state] = priority(state);
            queue.add(queued[state]);
        };
        IntStream.range(0, size).forEach(offer);
        for (int done = 0; done < size; ) {
            long head = queue.remove();
            int state = (int) head;
            if (pivots[state] > 0 || head != queued[state]) {
                continue;
            }
            // A priority that has risen is put right only now, which saves most of the queue's work.
            if (priority(state) > head) {
                offer.accept(state);
                continue;
            }
            long before = work;
            order[done++] = state;
            eliminate(state);
            IntStream.concat(Arrays.stream(sources[state]), Arrays.stream(columns[state], 0, lengths[state]))
                    .filter(other -> priority(other) < queued[other])
                    .forEach(offer);
            budget.spent(work - before, "States eliminated", done);
            if (work > maxOperations || entries * BYTES_PER_ENTRY > budget.bytes() / 2) {
                return false;
            }
        }
        return true;
    }

    private void eliminate(int state) {
        int length = lengths[state];
        double pivot = DoubleStream.concat(DoubleStream.of(leak[state]), Arrays.stream(values[state], 0, length))
                .sum();
        if (pivot < Double.MIN_NORMAL) {
            throw new Underflow(origins[state]);
        }
        pivots[state] = pivot;
        sources[state] = Arrays.stream(sources[state], 0, sourceCounts[state])
                .filter(source -> pivots[source] == 0)
                .toArray();
        inflows[state] = new double[sources[state].length];
        double[] shares = new double[length];
        for (int index = 0; index < length; index++) {
            shares[index] = values[state][index] / pivot;
            liveSources[columns[state][index]]--;
        }
        for (int index = 0; index < sources[state].length; index++) {
            inflows[state][index] = reroute(sources[state][index], state, shares);
        }
        // Compensated summation makes the pivot good to two roundings; the two solving passes add one an entry.
        roundings += 12.0 * sources[state].length + 2.0 * length + 8;
    }

    /** Replaces the source's transition to {@code state} by ones to its successors, and returns its rate. */
    private double reroute(int source, int state, double[] shares) {
        int[] targets = columns[source];
        double[] rates = values[source];
        int length = lengths[source];
        for (int index = 0; index < length; index++) {
            places[targets[index]] = index;
        }
        int place = places[state];
        double rate = rates[place];
        targets[place] = targets[--length];
        rates[place] = rates[length];
        places[targets[place]] = place;
        leak[source] += rate * (leak[state] / pivots[state]);
        int[] onward = columns[state];
        for (int index = 0; index < shares.length; index++) {
            int target = onward[index];
            int at = places[target];
            if (at < length && targets[at] == target) {
                rates[at] += rate * shares[index];
            } else if (target != source) {
                if (length == targets.length) {
                    targets = Arrays.copyOf(targets, length + length / 2 + 2);
                    rates = Arrays.copyOf(rates, targets.length);
                }
                targets[length] = target;
                rates[length++] = rate * shares[index];
                addSource(target, source);
            }
        }
        columns[source] = targets;
        values[source] = rates;
        lengths[source] = length;
        work += length + shares.length;
        return rate;
    }

    private void addSource(int target, int source) {
        if (sourceCounts[target] == sources[target].length) {
            sources[target] = Arrays.copyOf(sources[target], sourceCounts[target] * 3 / 2 + 2);
        }
        sources[target][sourceCounts[target]++] = source;
        liveSources[target]++;
        entries++;
    }

    @Override
    public Approximation solve(double[] b, boolean forward, Effort budget) {
        budget.used("elimination");
        double[] x = b.clone();
        int[][] first = forward ? columns : sources;
        double[][] firstRates = forward ? values : inflows;
        int[][] second = forward ? sources : columns;
        double[][] secondRates = forward ? inflows : values;
        for (int state : order) {
            double carried = x[state] / pivots[state];
            for (int index = 0, end = forward ? lengths[state] : first[state].length; index < end; index++) {
                x[first[state][index]] += firstRates[state][index] * carried;
            }
        }
        for (int step = size - 1; step >= 0; step--) {
            int state = order[step];
            for (int index = 0, end = forward ? second[state].length : lengths[state]; index < end; index++) {
                x[state] += secondRates[state][index] * x[second[state][index]];
            }
            x[state] /= pivots[state];
        }
        return new Approximation(x, roundings * Effort.ROUNDING);
    }
}
