package org.relibook.numerics.linear;

import org.relibook.numerics.Crew;
import org.relibook.numerics.RowSlices;
import org.relibook.numerics.sparse.DistanceOrdering;
import org.relibook.numerics.sparse.SparseMatrix;

/**
 * This preconditioner holds A = diag(exit) − rates in a new order, split into its two triangles, whose rows are left
 * unsorted. With altered pivots they are its diagonal incomplete factorisation. All vectors are in the new order.
 */
final class DiluPreconditioner {
    /** Looking for the transition back would take too long in a longer row, and matters little there. */
    private static final int MAX_SEARCHED_ROW_LENGTH = 32;

    final SparseMatrix lower;
    final SparseMatrix upper;
    final double[] exit;
    final int size;
    private final double[] inversePivots;
    private final Crew team;

    /** If {@code pinned}, the first unknown is held at 0. */
    DiluPreconditioner(SparseMatrix rates, double[] exit, DistanceOrdering order, boolean pinned, Crew team) {
        this.team = team;
        this.exit = order.arranged(exit);
        size = rates.size;
        int[] lowerStarts = new int[size + 1];
        int[] upperStarts = new int[size + 1];
        RowSlices.each(size, team, (from, to) -> count(rates, order.places, lowerStarts, upperStarts, from, to));
        SparseMatrix.accumulate(lowerStarts);
        SparseMatrix.accumulate(upperStarts);
        lower = rates.like(size, lowerStarts, lowerStarts[size]);
        upper = rates.like(size, upperStarts, upperStarts[size]);
        RowSlices.each(size, team, (from, to) -> fill(rates, order, from, to));
        inversePivots = new double[size];
        for (int row = pinned ? 1 : 0; row < size; row++) {
            inversePivots[row] = 1 / pivot(row);
        }
    }

    private static void count(SparseMatrix rates, int[] places, int[] below, int[] above, int from, int to) {
        for (int state = from; state < to; state++) {
            int row = places[state];
            int earlier = 0;
            for (int entry = rates.starts[state], end = rates.starts[state + 1]; entry < end; entry++) {
                earlier += (places[rates.columns[entry]] - row) >>> 31;
            }
            below[row + 1] = earlier;
            above[row + 1] = rates.starts[state + 1] - rates.starts[state] - earlier;
        }
    }

    private void fill(SparseMatrix rates, DistanceOrdering order, int from, int to) {
        int below = lower.starts[from];
        int above = upper.starts[from];
        for (int row = from; row < to; row++) {
            int state = order.states[row];
            for (int entry = rates.starts[state], end = rates.starts[state + 1]; entry < end; entry++) {
                int column = order.places[rates.columns[entry]];
                if (column < row) {
                    rates.copy(entry, lower, below++, column);
                } else {
                    rates.copy(entry, upper, above++, column);
                }
            }
        }
    }

    private double pivot(int row) {
        double pivot = exit[row];
        for (int entry = lower.starts[row]; entry < lower.starts[row + 1]; entry++) {
            int earlier = lower.columns[entry];
            int first = upper.starts[earlier];
            int end = upper.starts[earlier + 1];
            for (int back = end - first > MAX_SEARCHED_ROW_LENGTH ? end : first; back < end; back++) {
                if (upper.columns[back] == row) {
                    pivot -= lower.value(entry) * (upper.value(back) * inversePivots[earlier]);
                }
            }
        }
        // Cancellation can leave a pivot of nothing but rounding errors.
        return Math.max(pivot, 1e-12 * exit[row]);
    }

    int entries() {
        return lower.entries() + upper.entries();
    }

    double rowTimes(int row, double[] vector) {
        return lower.rowTimes(row, vector) + upper.rowTimes(row, vector);
    }

    /** Solves the factors for {@code b} into {@code x}, and puts A·x in {@code image}, reusing one triangle's products. */
    void solveAndMultiply(double[] b, double[] x, double[] image) {
        for (int from = 0; from < size; from += RowSlices.LENGTH) {
            substituteForward(b, x, from, Math.min(size, from + RowSlices.LENGTH));
        }
        for (int to = size; to > 0; to -= RowSlices.LENGTH) {
            substituteBackward(x, image, Math.max(0, to - RowSlices.LENGTH), to);
        }
        RowSlices.each(size, team, (from, to) -> finish(x, image, from, to));
    }

    private void substituteForward(double[] b, double[] x, int from, int to) {
        for (int row = from; row < to; row++) {
            x[row] = (b[row] + lower.rowTimes(row, x)) * inversePivots[row];
        }
    }

    private void substituteBackward(double[] x, double[] image, int from, int to) {
        for (int row = to - 1; row >= from; row--) {
            double later = upper.rowTimes(row, x);
            image[row] = later;
            x[row] += later * inversePivots[row];
        }
    }

    private void finish(double[] x, double[] image, int from, int to) {
        for (int row = from; row < to; row++) {
            image[row] = exit[row] * x[row] - (image[row] + lower.rowTimes(row, x));
        }
    }
}
