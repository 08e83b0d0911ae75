package org.relibook.numerics.sparse;

import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/**
 * This class is a square matrix in compressed sparse rows, with positive entries, sorted columns and an empty diagonal.
 */
public final class SparseMatrix {
    public final int size;
    public final int[] starts;
    public final int[] columns;

    /** Each entry's place in {@code values}; or null, if that holds one for every entry. */
    private final char @Nullable [] codes;

    private final double[] values;

    /** As large as the matrix, and quick to make again, so the collector may take it. */
    private volatile SoftReference<Predecessors> predecessors = new SoftReference<>(null);

    SparseMatrix(int size, int[] starts, int[] columns, char @Nullable [] codes, double[] values) {
        this.size = size;
        this.starts = starts;
        this.columns = columns;
        this.codes = codes;
        this.values = values;
    }

    /** The same pattern, with a value for each entry. */
    public SparseMatrix withValues(double[] others) {
        SparseMatrix matrix = new SparseMatrix(size, starts, columns, null, others);
        matrix.predecessors = predecessors;
        return matrix;
    }

    /** A matrix with room for entries of this one, which {@link #copy} fills. */
    public SparseMatrix like(int rows, int[] rowStarts, int room) {
        return codes == null
                ? new SparseMatrix(rows, rowStarts, new int[room], null, new double[room])
                : new SparseMatrix(rows, rowStarts, new int[room], new char[room], values);
    }

    public void copy(int entry, SparseMatrix into, int place, int column) {
        into.columns[place] = column;
        if (codes != null && into.codes != null) {
            into.codes[place] = codes[entry];
        } else {
            into.values[place] = values[entry];
        }
    }

    public int size() {
        return size;
    }

    public int entries() {
        return starts[size];
    }

    /** A row's entries run from its start to the next row's. */
    public int start(int row) {
        return starts[row];
    }

    public int column(int entry) {
        return columns[entry];
    }

    public double value(int entry) {
        return values[codes == null ? entry : codes[entry]];
    }

    public double rowSum(int row) {
        double sum = 0;
        for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
            sum += value(entry);
        }
        return sum;
    }

    public double rowTimes(int row, double[] vector) {
        double sum = 0;
        char[] coded = codes;
        if (coded == null) {
            for (int entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
                sum += values[entry] * vector[columns[entry]];
            }
        } else {
            for (int entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
                sum += values[coded[entry]] * vector[columns[entry]];
            }
        }
        return sum;
    }

    /** The product with a vector, in some rows. */
    public double[] times(int[] rows, double[] vector) {
        double[] product = new double[rows.length];
        for (int place = 0; place < rows.length; place++) {
            product[place] = rowTimes(rows[place], vector);
        }
        return product;
    }

    boolean knowsPredecessors() {
        return predecessors.get() != null;
    }

    Predecessors predecessors() {
        Predecessors known = predecessors.get();
        if (known == null) {
            known = new Predecessors(this);
            predecessors = new SoftReference<>(known);
        }
        return known;
    }

    public int width(int row) {
        return starts[row + 1] - starts[row];
    }

    /** The same for the columns before the row, if {@code lower}, or else for those after it. */
    public double triangleTimes(int row, boolean lower, double[] vector) {
        double sum = 0;
        if (lower) {
            for (int entry = starts[row], end = starts[row + 1]; entry < end && columns[entry] < row; entry++) {
                sum += value(entry) * vector[columns[entry]];
            }
        } else {
            for (int entry = starts[row + 1] - 1, end = starts[row]; entry >= end && columns[entry] > row; entry--) {
                sum += value(entry) * vector[columns[entry]];
            }
        }
        return sum;
    }

    public int widestRow() {
        int widest = 0;
        for (int row = 0; row < size; row++) {
            widest = Math.max(widest, width(row));
        }
        return widest;
    }

    public SparseMatrix transposed() {
        int[] transposedStarts = new int[size + 2];
        for (int entry = 0; entry < entries(); entry++) {
            transposedStarts[columns[entry] + 2]++;
        }
        accumulate(transposedStarts);
        SparseMatrix result = like(size, transposedStarts, entries());
        for (int row = 0; row < size; row++) {
            for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                copy(entry, result, transposedStarts[columns[entry] + 1]++, row);
            }
        }
        return result;
    }

    public static void accumulate(int[] counts) {
        for (int index = 1; index < counts.length; index++) {
            counts[index] += counts[index - 1];
        }
    }
}
