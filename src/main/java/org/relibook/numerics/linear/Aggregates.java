package org.relibook.numerics.linear;

import java.util.Arrays;
import org.relibook.numerics.sparse.MatrixBuilder;
import org.relibook.numerics.sparse.SparseMatrix;
import org.relibook.numerics.sparse.Subchain;

/**
 * This class puts a subchain's states in small groups. A state joins one to which it has a fast transition, since
 * their values are then close.
 */
final class Aggregates {
    /** A transition is strong if its rate is at least this share of its state's greatest. */
    private static final double STRONG = 0.5;

    /** Each state's group. */
    final int[] groups;

    final int count;
    private final int[] starts;
    private final int[] members;

    private Aggregates(int[] groups, int count) {
        this.groups = groups;
        this.count = count;
        starts = new int[count + 2];
        for (int group : groups) {
            starts[group + 2]++;
        }
        SparseMatrix.accumulate(starts);
        members = new int[groups.length];
        for (int state = 0; state < groups.length; state++) {
            members[starts[groups[state] + 1]++] = state;
        }
    }

    /** Pairs what can be paired; the rest join their strongest successor, and states with none share one group. */
    static Aggregates of(SparseMatrix rates) {
        int[] leaders = new int[rates.size];
        Arrays.fill(leaders, -1);
        int[] strongest = new int[rates.size];
        int stuck = -1;
        for (int state = 0; state < rates.size; state++) {
            int best = -1;
            int free = -1;
            for (int entry = rates.starts[state]; entry < rates.starts[state + 1]; entry++) {
                best = best < 0 || rates.value(entry) > rates.value(best) ? entry : best;
                if (leaders[rates.columns[entry]] < 0 && (free < 0 || rates.value(entry) > rates.value(free))) {
                    free = entry;
                }
            }
            stuck = best < 0 && stuck < 0 ? state : stuck;
            strongest[state] = best < 0 ? stuck : rates.columns[best];
            if (leaders[state] < 0 && best < 0) {
                leaders[state] = leaders[stuck] < 0 ? stuck : leaders[stuck];
            } else if (leaders[state] < 0 && free >= 0 && rates.value(free) >= STRONG * rates.value(best)) {
                leaders[state] = state;
                leaders[rates.columns[free]] = state;
            }
        }
        int[] numbers = new int[rates.size];
        int[] groups = new int[rates.size];
        int count = 0;
        for (int state = 0; state < rates.size; state++) {
            int leader = leaders[leaders[state] < 0 ? strongest[state] : state];
            numbers[leader] = numbers[leader] == 0 ? ++count : numbers[leader];
            groups[state] = numbers[leader] - 1;
        }
        return new Aggregates(groups, count);
    }

    double[] sums(double[] values) {
        double[] sums = new double[count];
        for (int state = 0; state < values.length; state++) {
            sums[groups[state]] += values[state];
        }
        return sums;
    }

    /** Each weight as a share of its group's. */
    double[] shares(double[] weights) {
        double[] sums = sums(weights);
        double[] shares = new double[weights.length];
        Arrays.setAll(shares, state -> weights[state] / sums[groups[state]]);
        return shares;
    }

    /** The chain among the groups, if each group's time is spread over its states by {@code shares}. */
    Subchain lumped(Subchain chain, double[] shares) {
        SparseMatrix rates = chain.rates;
        MatrixBuilder lumped = new MatrixBuilder();
        double[] leak = new double[count];
        double[] row = new double[count];
        int[] targets = new int[count];
        for (int group = 0; group < count; group++) {
            int found = 0;
            for (int place = starts[group]; place < starts[group + 1]; place++) {
                int state = members[place];
                leak[group] += shares[state] * chain.leak[state];
                for (int entry = rates.starts[state]; entry < rates.starts[state + 1]; entry++) {
                    int target = groups[rates.columns[entry]];
                    double rate = shares[state] * rates.value(entry);
                    if (target != group && rate > 0) {
                        if (row[target] == 0) {
                            targets[found++] = target;
                        }
                        row[target] += rate;
                    }
                }
            }
            Arrays.sort(targets, 0, found);
            for (int index = 0; index < found; index++) {
                lumped.add(targets[index], row[targets[index]]);
                row[targets[index]] = 0;
            }
            lumped.endRow();
        }
        return Subchain.leaking(lumped.build(), leak);
    }
}
