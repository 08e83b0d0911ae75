package org.relibook.numerics.sparse;

import java.util.Arrays;
import java.util.BitSet;
import org.relibook.numerics.Vectors;

/** This class finds which states of a matrix lead to which. */
public final class Reachability {
    /** In states looked at, for each state of the matrix. */
    private static final int SWEEPING_BUDGET = 4;

    private final SparseMatrix matrix;

    public Reachability(SparseMatrix matrix) {
        this.matrix = matrix;
    }

    /** {@code seeds}, and all that can be reached from them by entering only states of {@code through}. */
    public BitSet from(BitSet seeds, BitSet through) {
        return new Search(seeds, through).follow(matrix.starts, matrix.columns);
    }

    /** {@code targets}, and the states that can get to one by way of {@code through}. */
    public BitSet to(BitSet targets, BitSet through) {
        if (targets.isEmpty()) {
            return new BitSet();
        }
        Search search = new Search(targets, through);
        return !matrix.knowsPredecessors() && search.sweep() ? search.found() : search.backwards();
    }

    public boolean allLeadTo(int state) {
        BitSet target = new BitSet();
        target.set(state);
        BitSet all = new BitSet();
        all.set(0, matrix.size);
        return new Search(target, all).backwards().cardinality() == matrix.size;
    }

    private final class Search {
        private final long[] found;

        /** The states that may yet be found. */
        private final long[] open;

        Search(BitSet seeds, BitSet through) {
            int words = (matrix.size + Long.SIZE - 1) / Long.SIZE;
            found = Arrays.copyOf(seeds.toLongArray(), words);
            open = Arrays.copyOf(through.toLongArray(), words);
            for (int word = 0; word < words; word++) {
                open[word] &= ~found[word];
            }
        }

        BitSet found() {
            return BitSet.valueOf(found);
        }

        private void mark(int state) {
            found[state >> 6] |= 1L << state;
            open[state >> 6] &= ~(1L << state);
        }

        BitSet backwards() {
            Predecessors known = matrix.predecessors();
            return follow(known.starts, known.sources);
        }

        BitSet follow(int[] starts, int[] neighbours) {
            int[] seeds = Vectors.members(found());
            int[] queue =
                    Arrays.copyOf(seeds, seeds.length + BitSet.valueOf(open).cardinality());
            for (int next = 0, end = seeds.length; next < end && end < queue.length; next++) {
                end = enqueue(starts[queue[next]], starts[queue[next] + 1], neighbours, queue, end);
            }
            return found();
        }

        private int enqueue(int first, int last, int[] neighbours, int[] queue, int length) {
            int end = length;
            for (int entry = first; entry < last; entry++) {
                int state = neighbours[entry];
                if ((open[state >> 6] >>> state & 1) != 0) {
                    mark(state);
                    queue[end++] = state;
                }
            }
            return end;
        }

        /** A few sweeps to and fro mostly settle it, for less than turning the matrix round costs. False if not. */
        boolean sweep() {
            long budget = (long) SWEEPING_BUDGET * matrix.size;
            for (boolean rising = false; budget > 0; rising = !rising) {
                boolean changed = false;
                for (int step = 0; step < open.length; step++) {
                    int word = rising ? step : open.length - 1 - step;
                    long before = open[word];
                    sweepWord(word, rising);
                    budget -= 1 + Long.bitCount(before);
                    changed |= open[word] != before;
                }
                if (!changed) {
                    return true;
                }
            }
            return false;
        }

        private void sweepWord(int word, boolean rising) {
            for (long left = open[word]; left != 0; ) {
                int bit = rising ? Long.numberOfTrailingZeros(left) : 63 - Long.numberOfLeadingZeros(left);
                left ^= 1L << bit;
                int state = word * Long.SIZE + bit;
                for (int entry = matrix.starts[state], end = matrix.starts[state + 1]; entry < end; entry++) {
                    if ((found[matrix.columns[entry] >> 6] >>> matrix.columns[entry] & 1) != 0) {
                        mark(state);
                        break;
                    }
                }
            }
        }
    }
}
