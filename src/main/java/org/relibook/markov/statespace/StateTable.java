package org.relibook.markov.statespace;

import java.util.Arrays;

/** Packed states, numbered in the order of their arrival, with an open-addressed index and no object a state. */
final class StateTable {
    private final int words;
    private long[] packed;
    private int[] slots = new int[64];
    private int size;

    StateTable(int words) {
        this.words = words;
        packed = new long[32 * words];
    }

    int size() {
        return size;
    }

    /** Valid until the next state is added. */
    long[] packed() {
        return packed;
    }

    /** The number of the state at {@code offset}, which is added if it is new. */
    int add(long[] source, int offset) {
        int mask = slots.length - 1;
        int slot = hash(source, offset) & mask;
        for (; slots[slot] != 0; slot = slot + 1 & mask) {
            int state = slots[slot] - 1;
            if (words == 1
                    ? packed[state] == source[offset]
                    : Arrays.equals(packed, state * words, (state + 1) * words, source, offset, offset + words)) {
                return state;
            }
        }
        if ((size + 1) * words > packed.length) {
            packed = Arrays.copyOf(packed, (size + size / 2) * words);
        }
        System.arraycopy(source, offset, packed, size * words, words);
        slots[slot] = ++size;
        if (2 * size > slots.length) {
            rehash();
        }
        return size - 1;
    }

    private void rehash() {
        slots = new int[2 * slots.length];
        int mask = slots.length - 1;
        for (int state = 0; state < size; state++) {
            int slot = hash(packed, state * words) & mask;
            while (slots[slot] != 0) {
                slot = slot + 1 & mask;
            }
            slots[slot] = state + 1;
        }
    }

    private int hash(long[] source, int offset) {
        long hash = 0;
        for (int word = 0; word < words; word++) {
            hash = (hash ^ source[offset + word]) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        return (int) ((hash * 0xD6E8FEB86659FD93L) >>> 32);
    }
}
