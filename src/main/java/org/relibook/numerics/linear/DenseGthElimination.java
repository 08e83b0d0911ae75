package org.relibook.numerics.linear;

import java.util.Arrays;
import org.relibook.numerics.Effort;
import org.relibook.numerics.sparse.SparseMatrix;
import org.relibook.numerics.sparse.Subchain;

/**
 * This class is {@link GthElimination} for a component of a few dozen states, in one dense table that is used again for
 * the next.
 */
final class DenseGthElimination {
    static final int MAX_STATES = 96;

    private final double[] table = new double[MAX_STATES * MAX_STATES];
    private final double[] leak = new double[MAX_STATES];
    private final double[] pivots = new double[MAX_STATES];
    private final int[] onward = new int[MAX_STATES];
    private final double[] shares = new double[MAX_STATES];
    private int size;
    private double roundings;

    /** {@code index} is scratch space, all -1 before and after. */
    void factorise(Subchain chain, int[] members, int[] index) {
        size = members.length;
        roundings = 0;
        Arrays.fill(table, 0, size * size, 0);
        for (int place = 0; place < size; place++) {
            index[members[place]] = place;
        }
        for (int place = 0; place < size; place++) {
            load(chain, members[place], place, index);
        }
        for (int member : members) {
            index[member] = -1;
        }
        // The states that were found last go first, which keeps the fill low.
        for (int state = size - 1; state >= 0; state--) {
            eliminate(state, chain.origins[members[state]]);
        }
    }

    private void load(Subchain chain, int state, int row, int[] index) {
        SparseMatrix rates = chain.rates;
        leak[row] = chain.leak[state];
        for (int entry = rates.starts[state]; entry < rates.starts[state + 1]; entry++) {
            int column = index[rates.columns[entry]];
            if (column < 0) {
                leak[row] += rates.value(entry);
            } else {
                table[row * size + column] = rates.value(entry);
            }
            roundings += 4;
        }
    }

    private void eliminate(int state, int origin) {
        int length = 0;
        double pivot = leak[state];
        for (int column = 0; column < state; column++) {
            if (table[state * size + column] > 0) {
                pivot += table[state * size + column];
                onward[length++] = column;
            }
        }
        if (pivot < Double.MIN_NORMAL) {
            throw new GthElimination.Underflow(origin);
        }
        pivots[state] = pivot;
        for (int index = 0; index < length; index++) {
            shares[index] = table[state * size + onward[index]] / pivot;
        }
        roundings += 3.0 * length + 8;
        for (int source = 0; source < state; source++) {
            if (table[source * size + state] > 0) {
                reroute(source, state, length);
            }
        }
    }

    /** What lands on the diagonal is never read. */
    private void reroute(int source, int state, int length) {
        double rate = table[source * size + state];
        leak[source] += rate * (leak[state] / pivots[state]);
        for (int index = 0; index < length; index++) {
            table[source * size + onward[index]] += rate * shares[index];
        }
        roundings += 12 + 2.0 * length;
    }

    /** Turns {@code x} from the right-hand side into the solution, and returns its relative error. */
    double solve(double[] x, boolean forward) {
        int along = forward ? 1 : size;
        int across = forward ? size : 1;
        for (int state = size - 1; state > 0; state--) {
            carry(x, state, along, across);
        }
        for (int state = 0; state < size; state++) {
            gather(x, state, along, across);
        }
        return roundings * Effort.ROUNDING;
    }

    /** An entry of 0 is passed over, lest it meet a value that has overflowed. */
    private void carry(double[] x, int state, int along, int across) {
        double carried = x[state] / pivots[state];
        for (int other = 0, at = state * across; other < state; other++, at += along) {
            if (table[at] > 0) {
                x[other] += table[at] * carried;
            }
        }
    }

    private void gather(double[] x, int state, int along, int across) {
        double sum = x[state];
        for (int other = 0, at = state * along; other < state; other++, at += across) {
            if (table[at] > 0) {
                sum += table[at] * x[other];
            }
        }
        x[state] = sum / pivots[state];
    }
}
