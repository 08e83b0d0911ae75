package org.relibook.numerics.linear;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relibook.numerics.Approximation;
import org.relibook.numerics.Effort;
import org.relibook.numerics.sparse.Subchain;

/** This class picks a method for one strongly connected component, and moves on to the next if that falls short. */
final class ComponentSolver implements LinearSolver {
    private static final int MAX_SMALL_STATES = 3000;
    private static final long FIRST_TRY_OPERATIONS = 300_000_000;
    private static final long LAST_RESORT_OPERATIONS = 100_000_000_000L;
    private static final int MAX_CUTS = 2;

    private final Subchain chain;
    private final int depth;
    private @Nullable LinearSolver eliminated;
    private boolean triedElimination;

    /** {@code depth} counts the cuts that {@link RenewalSolver} has made to get here. */
    ComponentSolver(Subchain chain, int depth) {
        this.chain = chain;
        this.depth = depth;
    }

    /** Whether elimination is worth a try before anything else: the chain is small, or nearly a line. */
    static boolean suitsElimination(Subchain chain) {
        return chain.size() <= MAX_SMALL_STATES || chain.rates.entries() <= 2.2 * chain.size();
    }

    @Override
    public Approximation solve(double[] b, boolean forward, Effort budget) {
        if (!triedElimination && suitsElimination(chain)) {
            eliminated = GthElimination.of(chain, Math.max(FIRST_TRY_OPERATIONS, 30L * chain.rates.entries()), budget)
                    .orElse(null);
            triedElimination = true;
        }
        if (eliminated != null) {
            return eliminated.solve(b, forward, budget);
        }
        Approximation best = new IterativeSolver(chain, forward, budget).solve(b);
        if (best.error() > budget.accuracy() && depth < MAX_CUTS) {
            best = better(best, new RenewalSolver(chain, chain.mostVisitedState(0), depth).solve(b, forward, budget));
        }
        if (best.error() > Math.max(budget.accuracy(), 1e-9) && depth <= 1) {
            Optional<LinearSolver> last = GthElimination.of(chain, LAST_RESORT_OPERATIONS, budget);
            if (last.isPresent()) {
                return last.get().solve(b, forward, budget);
            }
        }
        budget.used("BiCGStab");
        return best;
    }

    private static Approximation better(Approximation first, Approximation second) {
        return second.error() < first.error() ? second : first;
    }
}
