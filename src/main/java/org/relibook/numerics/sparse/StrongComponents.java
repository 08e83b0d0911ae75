package org.relibook.numerics.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * This class finds the strongly connected components of a matrix, numbered so that no transition leads to a higher one
 * (Tarjan).
 */
public final class StrongComponents {
    private final int[] component;
    private final int[] members;
    private final int[] starts;
    private int count;

    public StrongComponents(SparseMatrix matrix) {
        int size = matrix.size;
        component = new int[size];
        Arrays.fill(component, -1);
        int[] order = new int[size];
        int[] low = new int[size];
        int[] cursor = new int[size];
        int[] calls = new int[size];
        int[] open = new int[size];
        int visited = 0;
        int opened = 0;
        for (int root = 0; root < size; root++) {
            calls[0] = root;
            for (int depth = order[root] == 0 ? 0 : -1; depth >= 0; ) {
                int state = calls[depth];
                if (order[state] == 0) {
                    order[state] = ++visited;
                    low[state] = visited;
                    cursor[state] = matrix.starts[state];
                    open[opened++] = state;
                }
                if (cursor[state] < matrix.starts[state + 1]) {
                    int next = matrix.columns[cursor[state]++];
                    if (order[next] == 0) {
                        calls[++depth] = next;
                    } else if (component[next] < 0) {
                        low[state] = Math.min(low[state], order[next]);
                    }
                    continue;
                }
                if (low[state] == order[state]) {
                    do {
                        component[open[--opened]] = count;
                    } while (open[opened] != state);
                    count++;
                }
                if (--depth >= 0) {
                    low[calls[depth]] = Math.min(low[calls[depth]], low[state]);
                }
            }
        }
        starts = new int[count + 2];
        for (int number : component) {
            starts[number + 2]++;
        }
        SparseMatrix.accumulate(starts);
        members = order;
        for (int state = 0; state < size; state++) {
            members[starts[component[state] + 1]++] = state;
        }
    }

    public int count() {
        return count;
    }

    public int size(int number) {
        return starts[number + 1] - starts[number];
    }

    public int first(int number) {
        return members[starts[number]];
    }

    /** In rising order. */
    public int[] members(int number) {
        return Arrays.copyOfRange(members, starts[number], starts[number + 1]);
    }

    /** The components that no transition leaves. */
    public int[] closed(SparseMatrix matrix) {
        BitSet left = new BitSet();
        for (int state = 0; state < matrix.size; state++) {
            for (int entry = matrix.starts[state]; entry < matrix.starts[state + 1]; entry++) {
                if (component[matrix.columns[entry]] != component[state]) {
                    left.set(component[state]);
                }
            }
        }
        return IntStream.range(0, count).filter(number -> !left.get(number)).toArray();
    }
}
