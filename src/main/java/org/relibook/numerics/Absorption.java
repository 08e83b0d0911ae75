package org.relibook.numerics;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What happens in a subchain until it is left, which from every state it must be sooner or later. It is solved
 * component by component. Nothing is subtracted between them, so relative errors add along a path and no more.
 */
public final class Absorption implements LinearSolver {
    /** Smaller components are solved afresh each time, as a chain may have millions of them. */
    private static final int WORTH_KEEPING = 64;

    private final Subchain chain;
    private final int depth;
    private final Components components;
    private final Map<Integer, LinearSolver> solvers = new HashMap<>();
    private final int[] scratch;

    public Absorption(Subchain chain) {
        this(chain, 0);
    }

    Absorption(Subchain chain, int depth) {
        this.chain = chain;
        this.depth = depth;
        components = new Components(chain.rates);
        scratch = new int[chain.size()];
        Arrays.fill(scratch, -1);
    }

    @Override
    public Approximation solve(double[] b, boolean forward, Effort effort) {
        SparseMatrix inputs = forward ? chain.rates.transposed() : chain.rates;
        double[] x = new double[chain.size()];
        double[] errors = new double[chain.size()];
        int count = components.count();
        Effort each = effort.share(1.0
                / Math.max(
                        1,
                        IntStream.range(0, count)
                                .filter(number -> components.size(number) >= WORTH_KEEPING)
                                .count()));
        if (count > 0 && count == chain.size()) {
            effort.used("elimination");
        }
        for (int step = 0; step < count; step++) {
            int number = forward ? count - 1 - step : step;
            if (components.size(number) == 1) {
                int state = components.first(number);
                int width = inputs.starts[state + 1]
                        - inputs.starts[state]
                        + chain.rates.starts[state + 1]
                        - chain.rates.starts[state];
                x[state] = (b[state] + inputs.rowTimes(state, x)) / chain.exit[state];
                errors[state] = inherited(inputs, state, errors) + (width + 8) * Effort.ROUNDING;
                effort.spent(width, "Components solved", step);
                continue;
            }
            int[] members = components.members(number);
            // The members' own entries of x are still 0, so these are the inputs from outside.
            double[] own = Arrays.stream(members)
                    .mapToDouble(state -> b[state] + inputs.rowTimes(state, x))
                    .toArray();
            double inherited = Arrays.stream(members)
                    .mapToDouble(state -> inherited(inputs, state, errors))
                    .max()
                    .orElseThrow();
            if (Arrays.stream(own).anyMatch(input -> input > 0)) {
                Approximation solved = solver(number, members).solve(own, forward, each);
                for (int index = 0; index < members.length; index++) {
                    x[members[index]] = solved.values()[index];
                    errors[members[index]] = Approximation.compound(solved.error(), inherited);
                }
            }
        }
        return new Approximation(x, Arrays.stream(errors).max().orElse(0));
    }

    private static double inherited(SparseMatrix inputs, int state, double[] errors) {
        double worst = 0;
        for (int entry = inputs.starts[state]; entry < inputs.starts[state + 1]; entry++) {
            worst = Math.max(worst, errors[inputs.columns[entry]]);
        }
        return worst;
    }

    private LinearSolver solver(int number, int[] members) {
        Supplier<LinearSolver> fresh = () -> new BlockSolver(chain.part(members, scratch), depth);
        return members.length < WORTH_KEEPING ? fresh.get() : solvers.computeIfAbsent(number, unknown -> fresh.get());
    }
}
