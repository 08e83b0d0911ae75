package org.relibook.numerics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes a matrix's rows in order, and their entries in any order; entries in one column are summed. */
public final class MatrixBuilder {
    private static final int SHORT_ROW = 48;
    /** Up to here arrays double as they grow, and what is left over is not worth cutting off. */
    private static final int SMALL = 1 << 23;

    private final Palette palette = new Palette();
    private int[] starts = new int[16];
    private int[] columns = new int[16];
    private char @Nullable [] codes = new char[16];
    private double[] values = new double[0];
    private int rows;
    private int entries;

    private int[] rowColumns = new int[16];
    private double[] rowValues = new double[16];
    private int rowLength;

    public int entries() {
        return entries;
    }

    public int bytesAnEntry() {
        return Integer.BYTES + (codes == null ? Double.BYTES : Character.BYTES);
    }

    public void add(int column, double value) {
        if (rowLength == rowColumns.length) {
            rowColumns = Arrays.copyOf(rowColumns, 2 * rowLength);
            rowValues = Arrays.copyOf(rowValues, 2 * rowLength);
        }
        rowColumns[rowLength] = column;
        rowValues[rowLength++] = value;
    }

    public void endRow() {
        if (rowLength > SHORT_ROW) {
            sortLong();
        } else {
            sortShort();
        }
        if (entries + rowLength > columns.length || rows + 1 == starts.length) {
            grow();
        }
        for (int next = 0; next < rowLength; ) {
            int column = rowColumns[next];
            double value = rowValues[next++];
            while (next < rowLength && rowColumns[next] == column) {
                value += rowValues[next++];
            }
            store(column, value);
        }
        starts[++rows] = entries;
        rowLength = 0;
    }

    private void store(int column, double value) {
        int code = codes == null ? -1 : palette.code(value);
        if (codes != null && code >= 0) {
            codes[entries] = (char) code;
        } else {
            if (codes != null) {
                spellOut(codes);
            }
            values[entries] = value;
        }
        columns[entries++] = column;
    }

    private void spellOut(char[] known) {
        double[] table = palette.values();
        values = new double[columns.length];
        for (int entry = 0; entry < entries; entry++) {
            values[entry] = table[known[entry]];
        }
        codes = null;
    }

    private void grow() {
        if (rows + 1 == starts.length) {
            starts = Arrays.copyOf(starts, 2 * rows);
        }
        int needed = entries + rowLength;
        if (needed > columns.length) {
            resize(needed + (needed < SMALL ? needed : needed / 2));
        }
    }

    private void resize(int length) {
        columns = Arrays.copyOf(columns, length);
        if (codes == null) {
            values = Arrays.copyOf(values, length);
        } else {
            codes = Arrays.copyOf(codes, length);
        }
    }

    private void sortShort() {
        int[] keys = rowColumns;
        double[] carried = rowValues;
        for (int next = 1; next < rowLength; next++) {
            int column = keys[next];
            double value = carried[next];
            int place = next;
            for (; place > 0 && keys[place - 1] > column; place--) {
                keys[place] = keys[place - 1];
                carried[place] = carried[place - 1];
            }
            keys[place] = column;
            carried[place] = value;
        }
    }

    private void sortLong() {
        long[] order = new long[rowLength];
        Arrays.setAll(order, index -> (long) rowColumns[index] << 32 | index);
        Arrays.sort(order);
        double[] unsorted = Arrays.copyOf(rowValues, rowLength);
        for (int index = 0; index < order.length; index++) {
            rowColumns[index] = (int) (order[index] >>> 32);
            rowValues[index] = unsorted[(int) order[index]];
        }
    }

    public SparseMatrix build() {
        if (entries > SMALL) {
            resize(entries);
            starts = Arrays.copyOf(starts, rows + 1);
        }
        return new SparseMatrix(rows, starts, columns, codes, codes == null ? values : palette.values());
    }
}
