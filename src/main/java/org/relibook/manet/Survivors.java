package org.relibook.manet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.relibook.numerics.Proportion;

/** How many durations outlast each of some times, which rise. */
final class Survivors {
    /** The times, padded to a power of two, as bits: a search in those needs no branch. */
    private final long[] times;
    /** The durations that outlast just so many of the times. */
    private final long[] outlasting;

    private long count;

    Survivors(double[] rising) {
        times = new long[2 * Integer.highestOneBit(rising.length)];
        Arrays.setAll(
                times, index -> index < rising.length ? Double.doubleToLongBits(rising[index] + 0.0) : Long.MAX_VALUE);
        outlasting = new long[rising.length + 1];
    }

    void addAll(double[] durations) {
        int[] passed = new int[durations.length];
        // All searches take each step together, so that none waits for its own last load.
        for (int step = times.length / 2; step > 0; step /= 2) {
            for (int run = 0; run < passed.length; run++) {
                passed[run] += step
                        & (int) ((times[passed[run] + step - 1] - Double.doubleToRawLongBits(durations[run])) >> 63);
            }
        }
        for (int index : passed) {
            outlasting[index]++;
        }
        count += durations.length;
    }

    /** For every time at once. */
    List<Proportion> shares() {
        List<Proportion> shares = new ArrayList<>();
        long left = count;
        for (int index = 0; index < outlasting.length - 1; index++) {
            left -= outlasting[index];
            shares.add(new Proportion(left, count));
        }
        return shares;
    }
}
