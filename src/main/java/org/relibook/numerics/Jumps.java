package org.relibook.numerics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One step of a subchain that is uniformised: it jumps at one rate everywhere, some of the time to where it is. */
final class Jumps {
    private static final double HEADROOM = 1.02;

    /** Arithmetic on numbers below the normal range is many times slower. */
    private static final double FLUSHED = 1e-305;

    private static final int SLICE = 2048;

    final double rate;
    final SparseMatrix rates;
    final double[] stay;

    /** The relative error that one step can add. */
    final double rounding;

    /** {@code loops} are a DTMC's chances of staying, whose steps are taken as they are; null for a CTMC. */
    Jumps(Subchain chain, double @Nullable [] loops, boolean forward) {
        double fastest = chain.fastest();
        rate = loops != null || fastest == 0 ? 1 : HEADROOM * fastest;
        rates = forward ? chain.rates.transposed() : chain.rates;
        stay = loops != null
                ? loops
                : Arrays.stream(chain.exit).map(exit -> (rate - exit) / rate).toArray();
        rounding = (rates.widestRow() + chain.rates.widestRow() + 10) * Effort.ROUNDING;
    }

    long cost() {
        return rates.entries() + 2L * rates.size;
    }

    /** {@code inflow} is what each state gets from outside, as a rate. */
    void step(double[] from, double[] inflow, double[] to, Crew crew) {
        Slices.each(to.length, SLICE, crew, (first, end) -> step(from, inflow, to, first, end));
    }

    private void step(double[] from, double[] inflow, double[] to, int first, int end) {
        double share = 1 / rate;
        for (int row = first; row < end; row++) {
            double value = stay[row] * from[row] + share * (inflow[row] + rates.rowTimes(row, from));
            to[row] = value < FLUSHED ? 0 : value;
        }
    }
}
