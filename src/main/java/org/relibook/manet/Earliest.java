package org.relibook.manet;

/**
 * Which of some numbered times is the earliest. A time's last bits are replaced by its number, so that the search is a
 * plain minimum of whole numbers, with no branch to mispredict; times within 2e-13 of each other may swap.
 */
final class Earliest {
    static final int MOST = 1024;

    private static final int GROUP_BITS = 4;
    private static final int GROUP = 1 << GROUP_BITS;

    private final long[] keys;
    /** The least key of each group, if there are several. */
    private final long[] groups;

    Earliest(int count) {
        keys = new long[count];
        groups = count <= GROUP ? keys : new long[(count + GROUP - 1) / GROUP];
    }

    /** Follow it with {@link #settle}. */
    void set(int number, double time) {
        keys[number] = (Double.doubleToRawLongBits(time) & -MOST) | number;
    }

    /** Takes note of the times that were set from number {@code first} to {@code last}. */
    void settle(int first, int last) {
        if (groups != keys) {
            for (int group = first >> GROUP_BITS; group <= last >> GROUP_BITS; group++) {
                groups[group] = least(keys, group * GROUP, Math.min(keys.length, (group + 1) * GROUP));
            }
        }
    }

    int number() {
        return (int) least(groups, 0, groups.length) & (MOST - 1);
    }

    private static long least(long[] values, int from, int to) {
        long least = values[from];
        for (int index = from + 1; index < to; index++) {
            long excess = values[index] - least;
            least += excess & (excess >> 63);
        }
        return least;
    }
}
