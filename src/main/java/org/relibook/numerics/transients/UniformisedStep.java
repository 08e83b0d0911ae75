package org.relibook.numerics.transients;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.relibook.numerics.Crew;
import org.relibook.numerics.Effort;
import org.relibook.numerics.RowSlices;
import org.relibook.numerics.sparse.SlicedEllMatrix;
import org.relibook.numerics.sparse.SparseMatrix;
import org.relibook.numerics.sparse.Subchain;

/**
 * This class takes one step of a subchain that is uniformised: it jumps at one rate everywhere, some of the time to
 * where it is.
 */
final class UniformisedStep {
    private static final double HEADROOM = 1.02;

    /**
     * Arithmetic on numbers below the normal range is many times slower. Adding this and taking it off again rounds
     * anything under 1e-305 to 0, and changes other numbers by no more than that, or than two roundings.
     */
    private static final double FLUSHER = 1e-289;

    private static final int SLICE = 4096;
    private static final int MIN_STEPS_TO_PREPARE = 30;

    /** Beyond the cache, ELL slices lose as much by their size as they gain by their order. */
    private static final long CACHE_BYTES = 32_000_000;

    final double rate;
    final SparseMatrix rates;
    final double[] stay;

    /** The relative error that one step can add. */
    final double rounding;

    private SlicedEllMatrix @Nullable [] ellSlices;

    /** {@code loops} are a DTMC's chances of staying, whose steps are taken as they are; null for a CTMC. */
    UniformisedStep(Subchain chain, double @Nullable [] loops, boolean forward) {
        double fastest = chain.maxExitRate();
        rate = loops != null || fastest == 0 ? 1 : HEADROOM * fastest;
        rates = forward ? chain.rates.transposed() : chain.rates;
        stay = loops != null
                ? loops
                : Arrays.stream(chain.exit).map(exit -> (rate - exit) / rate).toArray();
        rounding = (rates.widestRow() + chain.rates.widestRow() + 12) * Effort.ROUNDING;
    }

    long cost() {
        return rates.entries() + 2L * rates.size;
    }

    /** Trades memory for speed, if there is room and the steps will be many. */
    void prepare(double steps, Effort budget) {
        boolean fits =
                (long) rates.entries() * SlicedEllMatrix.BYTES_PER_ENTRY < Math.min(CACHE_BYTES, budget.bytes() / 8);
        if (ellSlices == null && fits && steps >= MIN_STEPS_TO_PREPARE && rates.size >= SLICE) {
            SlicedEllMatrix[] slices = new SlicedEllMatrix[(rates.size + SLICE - 1) / SLICE];
            RowSlices.each(
                    rates.size,
                    SLICE,
                    budget.crew(),
                    (from, to) -> slices[from / SLICE] = new SlicedEllMatrix(rates, from, to));
            ellSlices = slices;
        }
    }

    /** {@code inflow} is what each state gets from outside, as a rate. */
    void step(double[] from, double[] inflow, double[] to, Crew team) {
        RowSlices.each(to.length, SLICE, team, (first, end) -> {
            if (ellSlices != null) {
                ellSlices[first / SLICE].multiply(from, to);
            } else {
                multiply(from, to, first, end);
            }
            finish(from, inflow, to, first, end);
        });
    }

    private void multiply(double[] from, double[] to, int first, int end) {
        for (int row = first; row < end; row++) {
            to[row] = rates.rowTimes(row, from);
        }
    }

    /** It has no branch, so that it is vectorised. */
    private void finish(double[] from, double[] inflow, double[] to, int first, int end) {
        double share = 1 / rate;
        double[] staying = stay;
        for (int row = first; row < end; row++) {
            to[row] = (staying[row] * from[row] + share * (inflow[row] + to[row]) + FLUSHER) - FLUSHER;
        }
    }
}
