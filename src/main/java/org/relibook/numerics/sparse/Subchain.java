package org.relibook.numerics.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.relibook.numerics.Vectors;

/**
 * A subchain is some states of a chain, renumbered from 0: the rates among them, and the rate at which each leaks out
 * of them. Rows are never given a diagonal to subtract from, which is what keeps small leaks accurate.
 */
public final class Subchain {
    public final SparseMatrix rates;
    public final double[] leak;

    /** Each state's total rate: within, and leaking. */
    public final double[] exit;

    /** The states' numbers in the chain that they were taken from, in rising order. */
    public final int[] states;

    /** Their numbers in the whole chain. */
    public final int[] origins;

    private Subchain(SparseMatrix rates, double[] leak, int[] states, int[] origins) {
        this.origins = origins;
        this.rates = rates;
        this.leak = leak;
        this.states = states;
        exit = new double[leak.length];
        for (int state = 0; state < exit.length; state++) {
            exit[state] = leak[state] + rates.rowSum(state);
        }
    }

    public static Subchain whole(SparseMatrix rates) {
        return leaking(rates, new double[rates.size]);
    }

    public static Subchain leaking(SparseMatrix rates, double[] leak) {
        int[] all = Vectors.range(rates.size);
        return new Subchain(rates, leak, all, all);
    }

    public int size() {
        return rates.size;
    }

    public int[] states() {
        return states;
    }

    /** {@code kept} is in rising order. */
    public Subchain part(int[] kept) {
        int[] index = new int[size()];
        Arrays.fill(index, -1);
        return part(kept, index);
    }

    /** {@code index} is scratch space, all -1 before and after, so that many small parts cost little. */
    public Subchain part(int[] kept, int[] index) {
        if (kept.length == size()) {
            return new Subchain(rates, leak, kept, origins);
        }
        int most = 0;
        for (int place = 0; place < kept.length; place++) {
            index[kept[place]] = place;
            most += rates.starts[kept[place] + 1] - rates.starts[kept[place]];
        }
        int[] starts = new int[kept.length + 1];
        SparseMatrix among = rates.like(kept.length, starts, most);
        double[] leaks = new double[kept.length];
        int[] sources = new int[kept.length];
        for (int place = 0; place < kept.length; place++) {
            leaks[place] = keep(kept[place], index, among, place);
            sources[place] = origins[kept[place]];
        }
        for (int state : kept) {
            index[state] = -1;
        }
        return new Subchain(among, leaks, kept, sources);
    }

    /** Copies a state's transitions to kept states into a row, and returns its leak. */
    private double keep(int state, int[] index, SparseMatrix among, int row) {
        double lost = leak[state];
        int entries = among.starts[row];
        for (int entry = rates.starts[state]; entry < rates.starts[state + 1]; entry++) {
            if (index[rates.columns[entry]] < 0) {
                lost += rates.value(entry);
            } else {
                rates.copy(entry, among, entries++, index[rates.columns[entry]]);
            }
        }
        among.starts[row + 1] = entries;
        return lost;
    }

    public double maxExitRate() {
        return Vectors.max(exit);
    }

    /** The state in which a long walk from a state spends most time: one that the chain comes back to often. */
    public int mostVisitedState(int from) {
        SplittableRandom random = new SplittableRandom(1);
        double[] time = new double[size()];
        int steps = 1000 + Math.min(2 * size(), 20_000 + size() / 16);
        int best = from;
        for (int step = 0, state = from; step < steps; step++) {
            time[state] += step < steps / 4 ? 0 : 1 / exit[state];
            best = time[state] > time[best] ? state : best;
            state = successor(state, random.nextDouble());
        }
        return best;
    }

    private int successor(int state, double chance) {
        double draw = chance * rates.rowSum(state);
        int entry = rates.starts[state];
        while (entry + 1 < rates.starts[state + 1] && (draw -= rates.value(entry)) > 0) {
            entry++;
        }
        return rates.columns[entry];
    }
}
