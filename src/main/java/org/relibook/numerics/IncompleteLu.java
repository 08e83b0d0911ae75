package org.relibook.numerics;

import java.util.Arrays;

/** The diagonal incomplete factorisation of diag(exit) − rates: the two triangles as they are, with altered pivots. */
final class IncompleteLu {
    private final SparseMatrix rates;
    private final int[] splits;
    private final double[] inversePivots;

    IncompleteLu(SparseMatrix rates, double[] exit) {
        this.rates = rates;
        splits = new int[rates.size];
        inversePivots = new double[rates.size];
        for (int row = 0; row < rates.size; row++) {
            double pivot = exit[row];
            int entry = rates.starts[row];
            for (; entry < rates.starts[row + 1] && rates.columns[entry] < row; entry++) {
                int earlier = rates.columns[entry];
                int back = Arrays.binarySearch(rates.columns, splits[earlier], rates.starts[earlier + 1], row);
                pivot -= back < 0 ? 0 : rates.values[entry] * rates.values[back] * inversePivots[earlier];
            }
            splits[row] = entry;
            // Cancellation can leave a pivot of nothing but rounding errors.
            inversePivots[row] = 1 / Math.max(pivot, 1e-12 * exit[row]);
        }
    }

    void solve(double[] b, double[] x) {
        int[] starts = rates.starts;
        int[] columns = rates.columns;
        double[] values = rates.values;
        for (int row = 0; row < rates.size; row++) {
            double sum = b[row];
            for (int entry = starts[row], end = splits[row]; entry < end; entry++) {
                sum += values[entry] * x[columns[entry]];
            }
            x[row] = sum * inversePivots[row];
        }
        for (int row = rates.size - 1; row >= 0; row--) {
            double sum = 0;
            for (int entry = splits[row], end = starts[row + 1]; entry < end; entry++) {
                sum += values[entry] * x[columns[entry]];
            }
            x[row] += sum * inversePivots[row];
        }
    }
}
