package org.relibook.numerics.linear;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.relibook.numerics.Approximation;
import org.relibook.numerics.Effort;
import org.relibook.numerics.sparse.SparseMatrix;
import org.relibook.numerics.sparse.Subchain;

/**
 * This class solves a strongly connected subchain by cutting it open at a state that it often comes back to. An
 * excursion from that state is short, so its equations are well conditioned even where the whole subchain's are not:
 * when a leak is rare, or there is none.
 */
final class RenewalSolver implements LinearSolver {
    private final Subchain chain;
    private final int hub;
    private final Absorption excursion;

    /** The rates from the hub to each other state, and from each to the hub. */
    private final double[] outward;

    private final double[] homeward;

    RenewalSolver(Subchain chain, int hub, int depth) {
        this.chain = chain;
        this.hub = hub;
        excursion = new Absorption(
                chain.part(IntStream.range(0, chain.size())
                        .filter(state -> state != hub)
                        .toArray()),
                depth + 1);
        SparseMatrix rates = chain.rates;
        double[] from = new double[chain.size()];
        double[] to = new double[chain.size()];
        for (int entry = rates.starts[hub]; entry < rates.starts[hub + 1]; entry++) {
            from[rates.columns[entry]] = rates.value(entry);
        }
        for (int state = 0; state < chain.size(); state++) {
            int entry = Arrays.binarySearch(rates.columns, rates.starts[state], rates.starts[state + 1], hub);
            to[state] = entry < 0 ? 0 : rates.value(entry);
        }
        outward = others(from);
        homeward = others(to);
    }

    private double[] others(double[] all) {
        return IntStream.range(0, all.length - 1)
                .mapToDouble(index -> all[index < hub ? index : index + 1])
                .toArray();
    }

    private double[] withHub(double atHub, IntToDoubleFunction others) {
        return IntStream.range(0, chain.size())
                .mapToDouble(state -> state == hub ? atHub : others.applyAsDouble(state < hub ? state : state - 1))
                .toArray();
    }

    private static double dot(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(index -> first[index] * second[index])
                .sum();
    }

    /** Long-run shares of time, in proportion to the hub's, for a subchain with no leak. */
    Approximation relativeShares(Effort budget) {
        Approximation time = excursion.solve(outward, true, budget);
        return new Approximation(withHub(1, state -> time.values()[state]), time.error());
    }

    @Override
    public Approximation solve(double[] b, boolean forward, Effort budget) {
        Effort part = budget.share(0.25);
        Approximation direct = excursion.solve(others(b), forward, part);
        Approximation viaHub = excursion.solve(forward ? outward : homeward, forward, part);
        Approximation lost = forward ? viaHub : excursion.solve(others(chain.leak), false, part);
        double escape = chain.leak[hub] + dot(lost.values(), forward ? others(chain.leak) : outward);
        double atHub = (b[hub] + dot(direct.values(), forward ? homeward : outward)) / escape;
        double error = Approximation.compound(Approximation.compound(direct.error(), lost.error()), viaHub.error())
                + 16 * Effort.ROUNDING;
        return new Approximation(
                withHub(atHub, state -> direct.values()[state] + viaHub.values()[state] * atHub),
                escape < Effort.TINY ? Double.POSITIVE_INFINITY : error);
    }
}
