package org.relibook.numerics;

import java.util.Arrays;
import java.util.BitSet;

/**
 * This class holds plain loops over whole vectors. A stream would be as short, but takes many times as long until the
 * JVM has compiled it.
 */
public final class Vectors {
    private Vectors() {}

    public static int[] range(int size) {
        int[] all = new int[size];
        for (int index = 0; index < size; index++) {
            all[index] = index;
        }
        return all;
    }

    public static double[] filled(int size, double value) {
        double[] all = new double[size];
        Arrays.fill(all, value);
        return all;
    }

    public static double[] gathered(double[] values, int[] places) {
        double[] some = new double[places.length];
        for (int index = 0; index < some.length; index++) {
            some[index] = values[places[index]];
        }
        return some;
    }

    /** 0 if none is above it, and NaN if one is. */
    public static double max(double[] values) {
        double max = 0;
        for (double value : values) {
            max = value <= max ? max : Math.max(max, value);
        }
        return max;
    }

    public static double maxMagnitude(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    public static int[] members(BitSet set) {
        int[] members = new int[set.cardinality()];
        long[] words = set.toLongArray();
        for (int word = 0, count = 0; word < words.length; word++) {
            for (long bits = words[word]; bits != 0; bits &= bits - 1) {
                members[count++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
        }
        return members;
    }

    /** 1 in the set and 0 elsewhere. */
    public static double[] indicator(BitSet set, int size) {
        double[] values = new double[size];
        for (int member : members(set)) {
            values[member] = 1;
        }
        return values;
    }

    /** The places of the values that are not 0. */
    public static BitSet support(double[] values) {
        long[] words = new long[(values.length + Long.SIZE - 1) / Long.SIZE];
        for (int index = 0; index < values.length; index++) {
            words[index >> 6] |= (values[index] != 0 ? 1L : 0) << index;
        }
        return BitSet.valueOf(words);
    }
}
