package org.relibook.numerics.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * This class builds a {@link SparseMatrix} from its rows in order, and their entries in any order; entries in one
 * column are summed.
 */
public final class MatrixBuilder {
    private static final int SHORT_ROW = 48;
    private static final int MAX_BLOCK_SIZE = 1 << 20;

    /** Some entries, with their codes or else their values. Blocks are joined at the end, so each is copied once. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Block(int[] columns, char[] codes, double[] values) {}

    private final ValueDictionary dictionary = new ValueDictionary();
    private final List<Block> blocks = new ArrayList<>();
    private int[] starts = new int[16];
    private int[] columns = new int[0];
    private char[] codes = new char[0];
    private double[] values = new double[0];
    private boolean coded = true;
    private int filled;
    private int rows;
    private int entries;

    private int[] rowColumns = new int[16];
    private double[] rowValues = new double[16];
    private int rowLength;

    public int entries() {
        return entries;
    }

    public int bytesPerEntry() {
        return Integer.BYTES + (coded ? Character.BYTES : Double.BYTES);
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
        for (int next = 0; next < rowLength; ) {
            int column = rowColumns[next];
            double value = rowValues[next++];
            while (next < rowLength && rowColumns[next] == column) {
                value += rowValues[next++];
            }
            store(column, value);
        }
        if (++rows == starts.length) {
            starts = Arrays.copyOf(starts, 2 * rows);
        }
        starts[rows] = entries;
        rowLength = 0;
    }

    private void store(int column, double value) {
        if (filled == columns.length) {
            startBlock();
        }
        int code = coded ? dictionary.code(value) : -1;
        if (code >= 0) {
            codes[filled] = (char) code;
        } else {
            if (coded) {
                decodeValues();
            }
            values[filled] = value;
        }
        columns[filled++] = column;
        entries++;
    }

    private void startBlock() {
        int length = Math.min(MAX_BLOCK_SIZE, 32 + entries / 2);
        columns = new int[length];
        codes = new char[coded ? length : 0];
        values = new double[coded ? 0 : length];
        blocks.add(new Block(columns, codes, values));
        filled = 0;
    }

    private void decodeValues() {
        double[] table = dictionary.values();
        blocks.replaceAll(block -> {
            double[] decoded = new double[block.codes().length];
            Arrays.setAll(decoded, entry -> table[block.codes()[entry]]);
            return new Block(block.columns(), new char[0], decoded);
        });
        values = blocks.get(blocks.size() - 1).values();
        coded = false;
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
        int[] allColumns = new int[entries];
        char[] allCodes = coded ? new char[entries] : null;
        double[] allValues = coded ? dictionary.values() : new double[entries];
        int at = 0;
        for (Block block : blocks) {
            int length = Math.min(block.columns().length, entries - at);
            System.arraycopy(block.columns(), 0, allColumns, at, length);
            if (allCodes != null) {
                System.arraycopy(block.codes(), 0, allCodes, at, length);
            } else {
                System.arraycopy(block.values(), 0, allValues, at, length);
            }
            at += length;
        }
        return new SparseMatrix(rows, starts, allColumns, allCodes, allValues);
    }
}
