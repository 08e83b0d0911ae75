package org.relibook.models.markov.statespace;

import java.util.Arrays;

/**
 * This table numbers packed states in the order of their arrival. Its index is open-addressed, and it allocates no
 * object for a state.
 *
 * <p>The bits of a slot that the number leaves free hold more of the hash, so that a collision seldom costs a look at a
 * state.
 *
 * <p>Once the index would have about a slot for every possible state, a state is its own slot. Neighbours then lie close
 * together, where a hash scatters them beyond the cache.
 */
final class StateTable {
    /** So many slots are asked for before the first is needed, and their cache misses overlap. */
    private static final int PREFETCH_COUNT = 64;

    /** Up to so many slots cost less than hashing does, even if few are used. */
    private static final int SMALL_INDEX = 1 << 21;

    private final int words;
    private final int bits;
    private final long[] hashes = new long[PREFETCH_COUNT];
    private long[] packed;
    private int[] slots = new int[256];
    private int size;
    private boolean direct;

    /** Written only so that the early reads are not optimised away. */
    @SuppressWarnings("UnusedVariable")
    private int touched;

    StateTable(int words, int bits) {
        this.words = words;
        this.bits = bits;
        packed = new long[128 * words];
    }

    int size() {
        return size;
    }

    /** It holds the states so far, whatever is added later. */
    long[] packed() {
        return packed;
    }

    /** Puts the number of each state into {@code numbers}, and adds those that are new. */
    void addAll(long[] states, int count, int[] numbers) {
        for (int from = 0; from < count; from += PREFETCH_COUNT) {
            int some = Math.min(PREFETCH_COUNT, count - from);
            if (isCrowded(some) || (size + some) * words > packed.length) {
                grow(some);
            }
            if (direct) {
                addDirectly(states, from, from + some, numbers);
                continue;
            }
            prefetch(states, from, some);
            for (int index = 0; index < some; index++) {
                numbers[from + index] = add(states, (from + index) * words, hashes[index]);
            }
        }
    }

    private boolean isCrowded(int more) {
        return !direct && 2 * (size + more) > slots.length;
    }

    private void addDirectly(long[] states, int from, int to, int[] numbers) {
        for (int index = from; index < to; index++) {
            int slot = (int) states[index];
            if (slots[slot] == 0) {
                packed[size] = slot;
                slots[slot] = ++size;
            }
            numbers[index] = slots[slot] - 1;
        }
    }

    private void prefetch(long[] states, int from, int count) {
        int sum = 0;
        for (int index = 0; index < count; index++) {
            long hash = hash(states, (from + index) * words);
            hashes[index] = hash;
            sum += slots[(int) (hash >>> 32) & slots.length - 1];
        }
        touched = sum;
    }

    private int add(long[] source, int offset, long hash) {
        int mask = slots.length - 1;
        int tag = (int) hash & ~mask;
        int slot = (int) (hash >>> 32) & mask;
        for (int found = slots[slot]; found != 0; found = slots[slot]) {
            if ((found & ~mask) == tag && matches((found & mask) - 1, source, offset)) {
                return (found & mask) - 1;
            }
            slot = slot + 1 & mask;
        }
        packed[size * words] = source[offset];
        if (words > 1) {
            System.arraycopy(source, offset, packed, size * words, words);
        }
        slots[slot] = tag | ++size;
        return size - 1;
    }

    private boolean matches(int state, long[] source, int offset) {
        return words == 1
                ? packed[state] == source[offset]
                : Arrays.equals(packed, state * words, (state + 1) * words, source, offset, offset + words);
    }

    private void grow(int more) {
        if ((size + more) * words > packed.length) {
            packed = Arrays.copyOf(packed, (size + more + size / 2) * words);
        }
        if (isCrowded(more)) {
            int length = (slots.length < 1 << 21 ? 4 : 2) * slots.length;
            direct =
                    bits < Integer.SIZE - 1 && 1L << bits <= Math.max(2L * length, Math.min(SMALL_INDEX, 16L * length));
            slots = new int[direct ? 1 << bits : length];
            for (int from = 0; from < size; from += PREFETCH_COUNT) {
                reinsert(from, Math.min(PREFETCH_COUNT, size - from));
            }
        }
    }

    private void reinsert(int from, int count) {
        if (direct) {
            for (int state = from; state < from + count; state++) {
                slots[(int) packed[state]] = state + 1;
            }
            return;
        }
        prefetch(packed, from, count);
        int mask = slots.length - 1;
        for (int index = 0; index < count; index++) {
            int slot = (int) (hashes[index] >>> 32) & mask;
            while (slots[slot] != 0) {
                slot = slot + 1 & mask;
            }
            slots[slot] = ((int) hashes[index] & ~mask) | (from + index + 1);
        }
    }

    private long hash(long[] source, int offset) {
        long hash = mix(source[offset]);
        for (int word = 1; word < words; word++) {
            hash = mix(hash ^ source[offset + word]);
        }
        return hash;
    }

    private static long mix(long value) {
        long spread = (value ^ value >>> 32) * 0x9E3779B97F4A7C15L;
        return (spread ^ spread >>> 32) * 0xD6E8FEB86659FD93L;
    }
}
