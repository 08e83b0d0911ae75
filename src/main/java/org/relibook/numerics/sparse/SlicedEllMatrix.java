package org.relibook.numerics.sparse;

/**
 * This class is a slice of a matrix laid out for multiplying it again and again: rows of like length side by side,
 * eight at a time (SELL-C-σ, Kreutzer and others, 2014). Eight sums then proceed at once, and share one loop's
 * overhead.
 */
public final class SlicedEllMatrix {
    public static final int BYTES_PER_ENTRY = Integer.BYTES + Double.BYTES;
    private static final int WIDTH = 8;

    /** In order of length. The last is repeated to fill its group. */
    private final int[] rows;

    private final int[] starts;
    private final int[] columns;
    private final double[] values;

    public SlicedEllMatrix(SparseMatrix matrix, int from, int to) {
        rows = byLength(matrix, from, to);
        starts = new int[rows.length / WIDTH + 1];
        for (int group = 1; group < starts.length; group++) {
            starts[group] = starts[group - 1] + WIDTH * matrix.width(rows[group * WIDTH - 1]);
        }
        columns = new int[starts[starts.length - 1]];
        values = new double[columns.length];
        for (int place = 0; place < rows.length; place++) {
            int at = starts[place / WIDTH] + place % WIDTH;
            for (int entry = matrix.starts[rows[place]]; entry < matrix.starts[rows[place] + 1]; entry++, at += WIDTH) {
                columns[at] = matrix.columns[entry];
                values[at] = matrix.value(entry);
            }
        }
    }

    private static int[] byLength(SparseMatrix matrix, int from, int to) {
        int widest = 0;
        for (int row = from; row < to; row++) {
            widest = Math.max(widest, matrix.width(row));
        }
        int[] places = new int[widest + 2];
        for (int row = from; row < to; row++) {
            places[matrix.width(row) + 1]++;
        }
        SparseMatrix.accumulate(places);
        int[] rows = new int[(to - from + WIDTH - 1) / WIDTH * WIDTH];
        for (int row = from; row < to; row++) {
            rows[places[matrix.width(row)]++] = row;
        }
        for (int place = to - from; place < rows.length; place++) {
            rows[place] = rows[place - 1];
        }
        return rows;
    }

    /** To the same digits as {@link SparseMatrix#rowTimes}, for a vector of finite values. */
    public void multiply(double[] vector, double[] product) {
        int[] at = columns;
        double[] rates = values;
        for (int group = 0; group < starts.length - 1; group++) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            double sum4 = 0;
            double sum5 = 0;
            double sum6 = 0;
            double sum7 = 0;
            for (int entry = starts[group], end = starts[group + 1]; entry < end; entry += WIDTH) {
                sum0 += rates[entry] * vector[at[entry]];
                sum1 += rates[entry + 1] * vector[at[entry + 1]];
                sum2 += rates[entry + 2] * vector[at[entry + 2]];
                sum3 += rates[entry + 3] * vector[at[entry + 3]];
                sum4 += rates[entry + 4] * vector[at[entry + 4]];
                sum5 += rates[entry + 5] * vector[at[entry + 5]];
                sum6 += rates[entry + 6] * vector[at[entry + 6]];
                sum7 += rates[entry + 7] * vector[at[entry + 7]];
            }
            int place = group * WIDTH;
            product[rows[place]] = sum0;
            product[rows[place + 1]] = sum1;
            product[rows[place + 2]] = sum2;
            product[rows[place + 3]] = sum3;
            product[rows[place + 4]] = sum4;
            product[rows[place + 5]] = sum5;
            product[rows[place + 6]] = sum6;
            product[rows[place + 7]] = sum7;
        }
    }
}
