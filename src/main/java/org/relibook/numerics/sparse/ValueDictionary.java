package org.relibook.numerics.sparse;

import java.util.Arrays;

/**
 * This class numbers the distinct values of a matrix. A chain seldom has many, and a number takes a quarter of a
 * value's room.
 */
final class ValueDictionary {
    private static final int MAX_VALUES = 1 << Character.SIZE;

    private double[] values = new double[16];
    private int[] slots = new int[64];
    private int size;

    double[] values() {
        return Arrays.copyOf(values, size);
    }

    /** -1 if the value is new and there is no room for it. */
    int code(double value) {
        int slot = slot(value);
        return slots[slot] != 0 ? slots[slot] - 1 : add(value, slot);
    }

    private int slot(double value) {
        long bits = Double.doubleToRawLongBits(value);
        int mask = slots.length - 1;
        int slot = (int) (((bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L) >>> 40) & mask;
        while (slots[slot] != 0 && values[slots[slot] - 1] != value) {
            slot = slot + 1 & mask;
        }
        return slot;
    }

    private int add(double value, int slot) {
        if (size == MAX_VALUES) {
            return -1;
        }
        values[size] = value;
        slots[slot] = ++size;
        if (size == values.length && size < MAX_VALUES) {
            values = Arrays.copyOf(values, 2 * size);
            slots = new int[8 * size];
            for (int code = 0; code < size; code++) {
                slots[slot(values[code])] = code + 1;
            }
        }
        return size - 1;
    }
}
