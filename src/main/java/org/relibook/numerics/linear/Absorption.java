package org.relibook.numerics.linear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relibook.numerics.Approximation;
import org.relibook.numerics.Effort;
import org.relibook.numerics.Vectors;
import org.relibook.numerics.sparse.SparseMatrix;
import org.relibook.numerics.sparse.StrongComponents;
import org.relibook.numerics.sparse.Subchain;

/**
 * This class solves for what happens in a subchain until the chain leaves it. The chain must be sure to leave, from
 * every state.
 *
 * <p>It is solved component by component. Nothing is subtracted between them, so relative errors add along a path and no
 * more.
 */
public final class Absorption implements LinearSolver {
    private final Subchain chain;
    private final int depth;
    private final StrongComponents components;

    /** Small components are solved afresh each time, as a chain may have millions of them. */
    private final Map<Integer, LinearSolver> solvers = new HashMap<>();

    private final int[] scratch;
    private @Nullable DenseGthElimination small;

    public Absorption(Subchain chain) {
        this(chain, 0);
    }

    Absorption(Subchain chain, int depth) {
        this.chain = chain;
        this.depth = depth;
        components = new StrongComponents(chain.rates);
        scratch = new int[chain.size()];
        Arrays.fill(scratch, -1);
    }

    @Override
    public Approximation solve(double[] b, boolean forward, Effort budget) {
        int count = components.count();
        int large = 0;
        for (int number = 0; number < count; number++) {
            large += components.size(number) > DenseGthElimination.MAX_STATES ? 1 : 0;
        }
        if (count > 0 && count == chain.size()) {
            budget.used("elimination");
        }
        Pass pass = new Pass(b, forward, budget.share(1.0 / Math.max(1, large)));
        for (int step = 0; step < count; step++) {
            budget.spent(pass.solve(forward ? count - 1 - step : step), "Components solved", step);
        }
        return new Approximation(pass.x, Vectors.max(pass.errors));
    }

    private final class Pass {
        private final double[] b;
        private final boolean forward;
        private final Effort budget;
        private final SparseMatrix inputs;
        private final double[] x = new double[chain.size()];
        private final double[] errors = new double[chain.size()];

        Pass(double[] b, boolean forward, Effort budget) {
            this.b = b;
            this.forward = forward;
            this.budget = budget;
            inputs = forward ? chain.rates.transposed() : chain.rates;
        }

        /** Returns about how much work it was. */
        long solve(int number) {
            if (components.size(number) > 1) {
                return solveTogether(number, components.members(number));
            }
            int state = components.first(number);
            int width = inputs.width(state) + chain.rates.width(state);
            x[state] = (b[state] + inputs.rowTimes(state, x)) / chain.exit[state];
            errors[state] = inherited(state) + (width + 8) * Effort.ROUNDING;
            return width;
        }

        private long solveTogether(int number, int[] members) {
            // The members' own entries of x are still 0, so these are the inputs from outside.
            double[] own = new double[members.length];
            double inherited = 0;
            for (int index = 0; index < own.length; index++) {
                own[index] = b[members[index]] + inputs.rowTimes(members[index], x);
                inherited = Math.max(inherited, inherited(members[index]));
            }
            if (Vectors.max(own) != 0) {
                Approximation solved = solved(number, members, own);
                double error = Approximation.compound(solved.error(), inherited);
                for (int index = 0; index < members.length; index++) {
                    x[members[index]] = solved.values()[index];
                    errors[members[index]] = error;
                }
            }
            return 100L * members.length;
        }

        private Approximation solved(int number, int[] members, double[] own) {
            if (members.length > DenseGthElimination.MAX_STATES) {
                return solvers.computeIfAbsent(
                                number, unknown -> new ComponentSolver(chain.part(members, scratch), depth))
                        .solve(own, forward, budget);
            }
            if (small == null) {
                small = new DenseGthElimination();
            }
            budget.used("elimination");
            small.factorise(chain, members, scratch);
            return new Approximation(own, small.solve(own, forward));
        }

        private double inherited(int state) {
            double worst = 0;
            for (int entry = inputs.starts[state]; entry < inputs.starts[state + 1]; entry++) {
                worst = Math.max(worst, errors[inputs.columns[entry]]);
            }
            return worst;
        }
    }
}
