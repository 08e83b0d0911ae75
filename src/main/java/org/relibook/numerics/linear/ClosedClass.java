package org.relibook.numerics.linear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.relibook.numerics.Approximation;
import org.relibook.numerics.Effort;
import org.relibook.numerics.Vectors;
import org.relibook.numerics.sparse.StrongComponents;
import org.relibook.numerics.sparse.Subchain;

/**
 * This class computes the long run of a strongly connected set of states that is never left. A period makes no
 * difference to it.
 */
public final class ClosedClass {
    /** A mean, within {@code error} times itself of the truth. */
    public record Mean(double value, double error) {}

    private static final int MAX_HUBS = 32;

    private final Subchain chain;
    private final Map<Double, Approximation> shares = new HashMap<>();
    private final Map<Double, Set<String>> methods = new HashMap<>();

    private ClosedClass(Subchain chain) {
        this.chain = chain;
    }

    /** For a chain that is known to be strongly connected. */
    public static ClosedClass whole(Subchain chain) {
        return new ClosedClass(chain);
    }

    public static List<ClosedClass> all(Subchain chain) {
        StrongComponents components = new StrongComponents(chain.rates);
        int[] scratch = new int[chain.size()];
        Arrays.fill(scratch, -1);
        return Arrays.stream(components.closed(chain.rates))
                .mapToObj(number -> new ClosedClass(chain.part(components.members(number), scratch)))
                .toList();
    }

    public int[] states() {
        return chain.states;
    }

    /** The share of time in each of its states. */
    public Approximation shares(Effort budget) {
        if (chain.size() == 1) {
            return new Approximation(new double[] {1}, 0);
        }
        Approximation known = shares.computeIfAbsent(budget.accuracy(), accuracy -> {
            Effort own = budget.apart();
            methods.put(accuracy, own.methods());
            return solveShares(own);
        });
        methods.getOrDefault(budget.accuracy(), Set.of()).forEach(budget::used);
        return known;
    }

    private Approximation solveShares(Effort budget) {
        // Shares are found in proportion to the hub's. If some are beyond a double's range, a better hub is among them.
        for (int attempt = 0, from = 0; attempt < MAX_HUBS; attempt++) {
            try {
                Approximation relative =
                        new RenewalSolver(chain, chain.mostVisitedState(from), 0).relativeShares(budget.share(0.4));
                double[] values = relative.values();
                double total = Arrays.stream(values).sum();
                if (total < 1 / Effort.TINY) {
                    return new Approximation(
                            Arrays.stream(values).map(value -> value / total).toArray(),
                            Approximation.compound(relative.error(), relative.error()) + 4 * Effort.ROUNDING);
                }
                from = IntStream.range(0, values.length)
                        .reduce((best, state) ->
                                values[state] >= values[best] || Double.isNaN(values[best]) ? state : best)
                        .orElseThrow();
            } catch (GthElimination.Underflow trapped) {
                from = Arrays.binarySearch(chain.origins, trapped.state);
            }
        }
        throw new Effort.Intractable(
                "the long-run probabilities span more orders of magnitude than can be computed with; shorten the chain");
    }

    /** The long-run mean of {@code reward}, which is given for the whole chain. */
    public Mean mean(double[] reward, Effort budget) {
        double[] own = chain.size() == reward.length ? reward : Vectors.gathered(reward, chain.states);
        int alike = 1;
        while (alike < own.length && own[alike] == own[0]) {
            alike++;
        }
        if (alike == own.length) {
            return new Mean(own[0], 0);
        }
        Mean bracketed = ComponentSolver.suitsElimination(chain)
                ? new Mean(0, Double.POSITIVE_INFINITY)
                : new GainBounds(chain, own, budget).solve();
        if (bracketed.error() > budget.accuracy()) {
            Approximation time = shares(budget);
            if (time.error() < bracketed.error() || bracketed.value() == 0) {
                return new Mean(
                        IntStream.range(0, own.length)
                                .mapToDouble(state -> time.values()[state] * own[state])
                                .sum(),
                        time.error() + 4 * Effort.ROUNDING);
            }
        }
        budget.used("BiCGStab");
        return bracketed;
    }
}
