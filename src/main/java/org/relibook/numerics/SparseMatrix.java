package org.relibook.numerics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A square matrix in compressed sparse rows, with positive entries, sorted columns and an empty diagonal. */
public final class SparseMatrix {
    final int size;
    final int[] starts;
    final int[] columns;
    final double[] values;

    SparseMatrix(int size, int[] starts, int[] columns, double[] values) {
        this.size = size;
        this.starts = starts;
        this.columns = columns;
        this.values = values;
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
        return values[entry];
    }

    public double rowSum(int row) {
        double sum = 0;
        for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
            sum += values[entry];
        }
        return sum;
    }

    public double rowTimes(int row, double[] vector) {
        double sum = 0;
        for (int entry = starts[row], end = starts[row + 1]; entry < end; entry++) {
            sum += values[entry] * vector[columns[entry]];
        }
        return sum;
    }

    /** The same for the columns before the row, if {@code lower}, or else for those after it. */
    double triangleTimes(int row, boolean lower, double[] vector) {
        double sum = 0;
        if (lower) {
            for (int entry = starts[row], end = starts[row + 1]; entry < end && columns[entry] < row; entry++) {
                sum += values[entry] * vector[columns[entry]];
            }
        } else {
            for (int entry = starts[row + 1] - 1, end = starts[row]; entry >= end && columns[entry] > row; entry--) {
                sum += values[entry] * vector[columns[entry]];
            }
        }
        return sum;
    }

    public int widestRow() {
        int widest = 0;
        for (int row = 0; row < size; row++) {
            widest = Math.max(widest, starts[row + 1] - starts[row]);
        }
        return widest;
    }

    public SparseMatrix transposed() {
        int[] turned = new int[size + 2];
        for (int entry = 0; entry < entries(); entry++) {
            turned[columns[entry] + 2]++;
        }
        accumulate(turned);
        int[] rows = new int[entries()];
        double[] moved = new double[entries()];
        for (int row = 0; row < size; row++) {
            for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                int place = turned[columns[entry] + 1]++;
                rows[place] = row;
                moved[place] = values[entry];
            }
        }
        return new SparseMatrix(size, turned, rows, moved);
    }

    static void accumulate(int[] counts) {
        for (int index = 1; index < counts.length; index++) {
            counts[index] += counts[index - 1];
        }
    }

    /** {@code seeds}, and all that can be reached from them by entering only states of {@code through}. */
    public BitSet reach(BitSet seeds, BitSet through) {
        BitSet reached = (BitSet) seeds.clone();
        int[] queue = Arrays.copyOf(seeds.stream().toArray(), size);
        for (int next = 0, end = seeds.cardinality(); next < end; next++) {
            for (int entry = starts[queue[next]]; entry < starts[queue[next] + 1]; entry++) {
                int column = columns[entry];
                if (!reached.get(column) && through.get(column)) {
                    reached.set(column);
                    queue[end++] = column;
                }
            }
        }
        return reached;
    }

    /** Takes rows in order, and their entries in any order; entries in one column are summed. */
    public static final class Builder {
        private static final int SHORT_ROW = 48;

        private int[] starts = new int[16];
        private int[] columns = new int[16];
        private double[] values = new double[16];
        private int rows;
        private int entries;

        public int entries() {
            return entries;
        }

        public void add(int column, double value) {
            if (entries == columns.length) {
                columns = Arrays.copyOf(columns, entries + entries / 2);
                values = Arrays.copyOf(values, columns.length);
            }
            columns[entries] = column;
            values[entries++] = value;
        }

        public void endRow() {
            int start = starts[rows];
            if (entries - start > SHORT_ROW) {
                sortLong(start);
            }
            int end = start;
            for (int next = start; next < entries; next++) {
                int column = columns[next];
                double value = values[next];
                int place = end;
                while (place > start && columns[place - 1] > column) {
                    place--;
                }
                if (place > start && columns[place - 1] == column) {
                    values[place - 1] += value;
                    continue;
                }
                for (int moved = end++; moved > place; moved--) {
                    columns[moved] = columns[moved - 1];
                    values[moved] = values[moved - 1];
                }
                columns[place] = column;
                values[place] = value;
            }
            entries = end;
            if (++rows == starts.length) {
                starts = Arrays.copyOf(starts, 2 * rows);
            }
            starts[rows] = entries;
        }

        private void sortLong(int start) {
            long[] order = IntStream.range(start, entries)
                    .mapToLong(entry -> (long) columns[entry] << 32 | entry - start)
                    .sorted()
                    .toArray();
            double[] unsorted = Arrays.copyOfRange(values, start, entries);
            for (int index = 0; index < order.length; index++) {
                columns[start + index] = (int) (order[index] >>> 32);
                values[start + index] = unsorted[(int) order[index]];
            }
        }

        public SparseMatrix build() {
            return new SparseMatrix(rows, starts, columns, values);
        }
    }
}
