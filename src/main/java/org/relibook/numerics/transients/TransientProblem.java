package org.relibook.numerics.transients;

import java.util.Arrays;
import org.relibook.numerics.Vectors;
import org.relibook.numerics.sparse.Subchain;

/**
 * This record is what the implicit method takes through time: values that begin as {@code start} and gain {@code
 * inflow}, or a distribution if it goes {@code forward}. Only the {@code watched} states are asked for.
 */
@SuppressWarnings("ArrayRecordComponent")
record TransientProblem(Subchain chain, double[] start, double[] inflow, int[] watched, boolean forward) {
    /** The mean of {@code start} at a later time, plus {@code inflow} summed until then. */
    static TransientProblem ofValues(Subchain chain, double[] start, double[] inflow, int[] watched) {
        return new TransientProblem(chain, start, inflow, watched, false);
    }

    static TransientProblem ofDistribution(Subchain chain, double[] start) {
        return new TransientProblem(chain, start, new double[start.length], Vectors.range(chain.size()), true);
    }

    /** Where the chain starts from. */
    double[] source() {
        if (forward) {
            return start;
        }
        double[] source = new double[chain.size()];
        Arrays.stream(watched).forEach(state -> source[state] = 1);
        return source;
    }
}
