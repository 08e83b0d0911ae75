package org.relibook.models.markov.checking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.relibook.numerics.Approximation;
import org.relibook.numerics.BoundedValues;
import org.relibook.numerics.Effort;
import org.relibook.numerics.Vectors;
import org.relibook.numerics.sparse.SparseMatrix;
import org.relibook.numerics.transients.TransientSolver;

/**
 * This class computes the mean of some values over the chain's future, from certain states, for any time that is asked.
 */
final class TransientMeans {
    private final ModelChecker checker;
    private final Approximation start;
    private final BitSet moving;
    private final int[] states;
    private final boolean probability;
    private final boolean cumulative;

    /** The places in {@code states} whose values change with time. */
    private final int[] changing;

    private final TransientSolver solver;

    private TransientMeans(
            ModelChecker checker,
            Approximation start,
            BitSet moving,
            int[] states,
            boolean probability,
            boolean cumulative,
            Function<Effort, Optional<BoundedValues>> limit) {
        this.checker = checker;
        this.start = start;
        this.moving = moving;
        this.states = states;
        this.probability = probability;
        this.cumulative = cumulative;
        double[] values = start.values();
        SparseMatrix matrix = checker.space.matrix();
        BitSet open = checker.leadingTo(Vectors.support(values), moving);
        if (probability) {
            open.and(checker.leadingTo(checker.where(state -> values[state] < 1), moving));
        }
        open.and(moving);
        changing = IntStream.range(0, states.length)
                .filter(place -> open.get(states[place]))
                .toArray();
        BitSet asked = new BitSet();
        Arrays.stream(changing).forEach(place -> asked.set(states[place]));
        BitSet inside = checker.space.reachability().from(asked, open);
        int[] kept = Vectors.members(inside);
        double[] outside = values.clone();
        DoubleSummaryStatistics border = new DoubleSummaryStatistics();
        for (int state : kept) {
            outside[state] = 0;
            for (int entry = matrix.start(state); entry < matrix.start(state + 1); entry++) {
                if (!inside.get(matrix.column(entry))) {
                    border.accept(values[matrix.column(entry)]);
                }
            }
        }
        TransientSolver.Problem problem = new TransientSolver.Problem(
                checker.chain.part(kept),
                checker.loops(kept),
                Vectors.gathered(values, kept),
                matrix.times(kept, outside),
                border.getMin(),
                border.getMax());
        solver = new TransientSolver(
                problem,
                cumulative,
                Arrays.stream(changing)
                        .map(place -> Arrays.binarySearch(kept, states[place]))
                        .toArray(),
                limit.andThen(all -> all.map(found -> found.at(kept))));
    }

    /** States that are not {@code moving} keep their values. {@code limit} may give every state's at the end of time. */
    static TransientMeans ofProbability(
            ModelChecker checker,
            Approximation start,
            BitSet moving,
            int[] states,
            Function<Effort, Optional<BoundedValues>> limit) {
        return new TransientMeans(checker, start, moving, states, true, false, limit);
    }

    static TransientMeans ofReward(ModelChecker checker, double[] reward, boolean cumulative, int[] states) {
        return new TransientMeans(
                checker,
                new Approximation(reward, 0),
                checker.all(),
                states,
                false,
                cumulative,
                budget -> Optional.empty());
    }

    BoundedValues at(double time, Effort budget) {
        BoundedValues result = BoundedValues.exact(Arrays.stream(states)
                .mapToDouble(state -> cumulative ? 0 : start.values()[state])
                .toArray());
        if (time > 0) {
            solver.at(time, budget.share(0.5)).scatter(changing, result);
            pinExtremes(result, time, budget);
        }
        Arrays.setAll(
                result.errors(),
                place -> result.errors()[place]
                        + (start.error() == 0 || result.values()[place] % 1 == 0
                                ? 0
                                : start.error() * result.values()[place]));
        return result;
    }

    /** In continuous time whatever can happen can do so by any time; a DTMC may need more steps than it has. */
    private void pinExtremes(BoundedValues result, double time, Effort budget) {
        double[] values = result.values();
        double[] errors = result.errors();
        boolean discrete = !checker.space.model().continuous();
        IntPredicate nearOne = place -> probability && values[place] + errors[place] >= 1 - 1e-9;
        BitSet positive = discrete && Arrays.stream(changing).anyMatch(place -> values[place] <= errors[place])
                ? possibleAfter(value -> value > 0, time, budget)
                : null;
        BitSet uncertain = discrete && Arrays.stream(changing).anyMatch(nearOne)
                ? possibleAfter(value -> value < 1, time, budget)
                : null;
        for (int place : changing) {
            boolean zero = positive != null && !positive.get(states[place]);
            boolean one = uncertain != null && !uncertain.get(states[place]);
            values[place] = zero
                    ? 0
                    : one
                            ? 1
                            : probability
                                    ? PathProbabilities.strictlyInside(values[place])
                                    : Math.max(values[place], Double.MIN_VALUE);
            errors[place] = zero || one ? 0 : Math.max(errors[place], Effort.TINY);
        }
    }

    /** The states from which a DTMC can be at such a value after that many steps, or if cumulative, before then. */
    private BitSet possibleAfter(DoublePredicate wanted, double time, Effort budget) {
        SparseMatrix matrix = checker.space.matrix();
        BitSet current = checker.where(state -> wanted.test(start.values()[state]));
        BitSet marker = current;
        long sinceMarker = 0;
        long lap = 1;
        for (double left = cumulative ? time - 1 : time; left > 0; left--) {
            BitSet last = current;
            current = checker.where(state -> {
                boolean found = last.get(state) && (cumulative || !moving.get(state) || checker.space.loop(state) > 0);
                for (int entry = matrix.start(state);
                        !found && moving.get(state) && entry < matrix.start(state + 1);
                        entry++) {
                    found = last.get(matrix.column(entry));
                }
                return found;
            });
            budget.spent(matrix.entries(), "Steps left", (long) left);
            sinceMarker++;
            // The sets soon repeat (Brent's way of finding a cycle), and whole laps can be skipped.
            if (current.equals(marker)) {
                left = (left - 1) % (double) sinceMarker + 1;
            } else if (sinceMarker == lap) {
                marker = current;
                sinceMarker = 0;
                lap *= 2;
            }
        }
        return current;
    }
}
