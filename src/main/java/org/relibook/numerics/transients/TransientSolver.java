package org.relibook.numerics.transients;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.numerics.Approximation;
import org.relibook.numerics.BoundedValues;
import org.relibook.numerics.Effort;
import org.relibook.numerics.sparse.Subchain;

/**
 * This class computes expected values at, or up to, given times, by whichever of uniformisation and dense squaring
 * costs less. Both bound their errors, so shift-and-invert, which estimates its own, is kept for where they would be
 * slow.
 */
public final class TransientSolver {
    /**
     * {@code start} is each state's value. What leaks keeps the value of the state that it went to: {@code inflow} is
     * the sum of those values by their rates, and the last two are the least and greatest of them, or infinite if
     * nothing leaks. {@code loops} are a DTMC's chances of staying; null for a CTMC.
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Problem(
            Subchain chain,
            double @Nullable [] loops,
            double[] start,
            double[] inflow,
            double lowestOutside,
            double highestOutside) {}

    private static final int MAX_DENSE_STATES = 2500;

    /** About an hour's work, and as many steps as can be recorded. */
    private static final double MAX_OPERATIONS = 2e12;

    private static final long MAX_STEPS = 20_000_000;

    /** What is spent on a hopeless number of steps, in case the chain settles early. */
    private static final double HOPEFUL_OPERATIONS = 5e9;

    /** From here on, the values at the end of time are worth solving for: they may end the steps early. */
    private static final double MANY_STEPS = 50_000;

    /** A leg of the implicit method costs up to about this many steps. */
    private static final double STEPS_PER_LEG = 5000;

    /** Where no bounded method can finish, the implicit one gets a few minutes' work, and at least so many legs. */
    private static final double LAST_RESORT_OPERATIONS = 2e11;

    private static final double LAST_RESORT_LEGS = 256;

    /** A few seconds' work. */
    private static final double QUICK_OPERATIONS = 3e9;

    private final Problem problem;
    private final boolean cumulative;
    private final int[] watched;
    private final UniformisedStep uniformised;
    private final Function<Effort, Optional<BoundedValues>> limit;
    private final Map<Boolean, Uniformisation> sums = new HashMap<>();
    private final Map<Double, Squaring> squarings = new HashMap<>();
    private @Nullable ShiftInvert implicit;
    private boolean triesImplicitFirst;

    /** If {@code cumulative}, values are summed over time. {@code limit} may give the values at the end of time. */
    public TransientSolver(
            Problem problem, boolean cumulative, int[] watched, Function<Effort, Optional<BoundedValues>> limit) {
        this.problem = problem;
        this.cumulative = cumulative;
        this.watched = watched;
        this.limit = limit;
        uniformised = new UniformisedStep(problem.chain(), problem.loops(), false);
    }

    /** The sum of {@code rates} over time, for a search that asks for many times, which the implicit method suits. */
    public static TransientSolver ofAccumulated(Subchain chain, double[] rates, int[] watched) {
        Problem problem = new Problem(
                chain, null, rates, new double[rates.length], Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        TransientSolver solver = new TransientSolver(problem, true, watched, budget -> Optional.empty());
        solver.triesImplicitFirst = true;
        return solver;
    }

    private boolean isDiscrete() {
        return problem.loops() != null;
    }

    /** The value from each watched state. */
    public BoundedValues at(double time, Effort budget) {
        PoissonWeights weights = new PoissonWeights(uniformised.rate * time, isDiscrete(), cumulative);
        if (time == 0 || watched.length == 0) {
            return BoundedValues.exact(cumulative ? new double[problem.start().length] : problem.start())
                    .at(watched);
        }
        if (isStiff(weights.steps(), budget)) {
            if (implicit == null) {
                implicit = new ShiftInvert(
                        cumulative
                                ? TransientProblem.ofValues(
                                        problem.chain(), new double[problem.start().length], problem.start(), watched)
                                : TransientProblem.ofValues(
                                        problem.chain(), problem.start(), problem.inflow(), watched));
            }
            Optional<BoundedValues> found = implicitly(implicit, time, budget);
            if (found.isPresent()) {
                return found.get();
            }
        }
        if (suitsSquaring(weights.steps(), budget)) {
            return squared(cumulative ? new double[problem.start().length] : problem.start(), time, false, budget)
                    .at(watched);
        }
        budget.used(isDiscrete() ? "stepping" : "uniformisation");
        boolean feasible = isFeasible(weights.steps());
        uniformised.prepare(weights.steps(), budget);
        Uniformisation sum = sums.computeIfAbsent(
                weights.steps() > MANY_STEPS,
                many -> new Uniformisation(uniformised, problem, watched, many ? usableLimit(budget) : null));
        long maxSteps =
                feasible ? 2 * MAX_STEPS : (long) Math.min(MAX_STEPS, HOPEFUL_OPERATIONS / (double) uniformised.cost());
        return sum.at(weights, cumulative ? 1 / uniformised.rate : 1, maxSteps, budget.share(0.01))
                .orElseThrow(() -> tooStiff(weights));
    }

    /** Only a shortcut, so a limit that cannot be found well is done without. */
    private @Nullable BoundedValues usableLimit(Effort budget) {
        try {
            return limit.apply(budget.apart().share(0.001))
                    .filter(found -> found.relativeError() < budget.accuracy() / 200)
                    .orElse(null);
        } catch (Effort.Intractable beyondRange) {
            return null;
        }
    }

    /** The distribution that the problem's start, taken as one, has become after {@code time}. */
    public BoundedValues distribution(double time, Effort budget) {
        PoissonWeights weights = new PoissonWeights(uniformised.rate * time, isDiscrete(), false);
        if (isStiff(weights.steps(), budget)) {
            Optional<BoundedValues> found = implicitly(
                    new ShiftInvert(TransientProblem.ofDistribution(problem.chain(), problem.start())), time, budget);
            if (found.isPresent()) {
                return found.get();
            }
        }
        if (suitsSquaring(weights.steps(), budget)) {
            return squared(problem.start(), time, true, budget);
        }
        if (!isFeasible(weights.steps())) {
            throw tooStiff(weights);
        }
        budget.used(isDiscrete() ? "stepping" : "uniformisation");
        UniformisedStep forward = new UniformisedStep(problem.chain(), problem.loops(), true);
        forward.prepare(weights.steps(), budget);
        double[] current = problem.start().clone();
        double[] next = new double[current.length];
        double[] sum = new double[current.length];
        long step = 0;
        for (double left = 1; left > 0; left = weights.remainder(step++)) {
            double weight = weights.weight(step);
            for (int state = 0; state < sum.length; state++) {
                sum[state] += weight * current[state];
            }
            forward.step(current, problem.inflow(), next, budget.crew());
            System.arraycopy(next, 0, current, 0, next.length);
            budget.spent(forward.cost(), "Steps done", step);
        }
        return BoundedValues.of(new Approximation(sum, (double) (step + 100) * forward.rounding));
    }

    private boolean isStiff(double steps, Effort budget) {
        return !isDiscrete()
                && (triesImplicitFirst || (steps > MANY_STEPS && boundedOperations(steps, budget) > QUICK_OPERATIONS));
    }

    /** The cost of the method that bounds its error; infinite if it cannot finish. */
    private double boundedOperations(double steps, Effort budget) {
        if (suitsSquaring(steps, budget)) {
            return denseOperations(steps);
        }
        return isFeasible(steps) ? steps * (double) uniformised.cost() : Double.POSITIVE_INFINITY;
    }

    /** So many that, if they fail, they have cost less than the method that follows. */
    private double maxLegs(double boundedOperations) {
        double legOperations = STEPS_PER_LEG * (double) uniformised.cost();
        if (Double.isInfinite(boundedOperations)) {
            return Math.max(LAST_RESORT_LEGS, LAST_RESORT_OPERATIONS / legOperations);
        }
        return Math.floor(boundedOperations / 2 / legOperations);
    }

    /** An answer that falls short is kept only if no slower method could do better. */
    private Optional<BoundedValues> implicitly(ShiftInvert method, double time, Effort budget) {
        double bounded = boundedOperations(uniformised.rate * time, budget);
        Optional<BoundedValues> found = method.at(time, maxLegs(bounded), budget)
                .filter(best -> best.relativeError() <= budget.accuracy() || Double.isInfinite(bounded));
        found.ifPresent(unused -> budget.used("shift-and-invert Krylov (error estimated)"));
        return found;
    }

    /** A dense multiplication is vectorised, and about a quarter of the cost of a sparse one. */
    private double denseOperations(double steps) {
        return Math.pow(problem.chain().size(), 3) / 4 * Math.log(steps) / Math.log(2);
    }

    private boolean isFeasible(double steps) {
        return steps <= MAX_STEPS && steps * (double) uniformised.cost() <= MAX_OPERATIONS;
    }

    private Effort.Intractable tooStiff(PoissonWeights weights) {
        return new Effort.Intractable(
                String.format(
                        Locale.ROOT,
                        "this needs %.2g steps over %,d states, and %s",
                        weights.steps(),
                        problem.chain().size(),
                        isDiscrete()
                                ? "the chain does not settle early; lower the bound"
                                : "its rates lie too far apart for the implicit method; shorten the time, or leave out the fastest transitions"));
    }

    private boolean suitsSquaring(double steps, Effort budget) {
        double size = problem.chain().size();
        // With fewer steps than this, paths through many states would be cut off by the short first step.
        if (size > MAX_DENSE_STATES
                || 4 * size * size * Double.BYTES > (double) budget.bytes() / 2
                || steps < 4 * size + 10_000) {
            return false;
        }
        return denseOperations(steps) < steps * (double) uniformised.cost()
                || !isFeasible(steps)
                || steps * uniformised.rounding > budget.accuracy() / 2;
    }

    /** Where the worst case of rounding is too coarse, the error is estimated from a second run with other roundings. */
    private BoundedValues squared(double[] start, double time, boolean forward, Effort budget) {
        double[] inflow = cumulative ? problem.start() : problem.inflow();
        DoubleFunction<Squaring> squaring = fraction -> squarings.computeIfAbsent(
                fraction, unknown -> new Squaring(problem.chain(), uniformised, inflow, isDiscrete(), fraction));
        double[] values = squaring.apply(1).after(start, time, forward, budget);
        double size = start.length;
        double worstCase = 4 * uniformised.rate * time * (30 * uniformised.rounding + 2 * size * Effort.ROUNDING);
        if (worstCase <= budget.accuracy()) {
            budget.used("dense squaring");
            return BoundedValues.of(new Approximation(values, worstCase));
        }
        budget.used("dense squaring (error estimated)");
        double[] other = isDiscrete()
                ? inTwoParts(squaring.apply(1), start, time, forward, budget)
                : squaring.apply(0.75).after(start, time, forward, budget);
        double floor = (size + 100) * 1000 * Effort.ROUNDING;
        return new BoundedValues(
                values,
                IntStream.range(0, values.length)
                        .mapToDouble(state -> 10 * Math.abs(values[state] - other[state]) + floor * values[state])
                        .toArray());
    }

    /** A DTMC has no other unit of time, but its steps can be split so that other powers are used. */
    private static double[] inTwoParts(
            Squaring squaring, double[] start, double steps, boolean forward, Effort budget) {
        double third = Math.floor(steps / 3);
        return squaring.after(squaring.after(start, third, forward, budget), steps - third, forward, budget);
    }
}
