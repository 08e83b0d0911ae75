package org.relibook.numerics.sparse;

import org.relibook.numerics.Crew;
import org.relibook.numerics.RowSlices;

/** This class lists, for each state of a matrix, those that lead to it, in rising order. */
final class Predecessors {
    final int[] starts;
    final int[] sources;

    Predecessors(SparseMatrix matrix) {
        starts = new int[matrix.size + 2];
        sources = new int[matrix.entries()];
        RowSlices.each(
                matrix.size, Crew.ALONE, (from, to) -> count(matrix.columns, matrix.starts[from], matrix.starts[to]));
        SparseMatrix.accumulate(starts);
        RowSlices.each(matrix.size, Crew.ALONE, (from, to) -> fill(matrix, from, to));
    }

    private void count(int[] columns, int first, int end) {
        for (int entry = first; entry < end; entry++) {
            starts[columns[entry] + 2]++;
        }
    }

    private void fill(SparseMatrix matrix, int from, int to) {
        for (int row = from; row < to; row++) {
            for (int entry = matrix.starts[row], end = matrix.starts[row + 1]; entry < end; entry++) {
                sources[starts[matrix.columns[entry] + 1]++] = row;
            }
        }
    }
}
