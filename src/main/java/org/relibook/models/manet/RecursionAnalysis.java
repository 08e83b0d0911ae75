package org.relibook.models.manet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.relibook.solver.Analysis;
import org.relibook.solver.Answer;
import org.relibook.solver.Illustration;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.TableShape;
import org.relibook.solver.Target;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/**
 * This analysis solves the paper's own scheme, on a grid and on one half as fine, whose difference estimates the error.
 */
final class RecursionAnalysis implements Analysis<MobilePath> {
    private static final Illustration CHART = Illustration.ofCharts(PathResults.CHART);
    /** Cells across a link: the fewest, and the most for one link and for two. */
    private static final int COARSEST = 12;

    private static final int[] FINEST = {1536, 96};
    /** Multiplications, for about ten seconds' work. */
    private static final double WORK = 4e10;
    /** Room for the five arrays of one grid. */
    private static final double MAX_STATES = 4e6;
    /** The grid of times goes to this many means, where an exponential distribution has 0.7% left. */
    private static final double MEANS_COVERED = 5;
    /** Twice the difference covers an error of first order, and one of order a half nearly. */
    private static final double SAFETY = 2;

    /** A solution is what one grid gives. */
    private record Solution(
            List<Double> means, SurvivalCurve persistence, SurvivalCurve independent, double independentMean) {
        double mean() {
            return means.get(means.size() - 1);
        }
    }

    @Override
    public String name() {
        return "recursion";
    }

    @Override
    public String help() {
        return "Solves the paper's equations with no sampling, for one or two links on a line with exponential phases.";
    }

    @Override
    public Shape.Group options() {
        return Shape.Group.of(CurveTimes.FIELD);
    }

    @Override
    public List<TableShape> tables() {
        return List.of(PathResults.DURATION, PathResults.PERSISTENCE, PathResults.ITERATIONS);
    }

    @Override
    public List<Headline> headlines() {
        return PathResults.HEADLINES;
    }

    @Override
    public Illustration illustration() {
        return CHART;
    }

    @Override
    public Answer answer(Result result) {
        return PathResults.answer(result);
    }

    @Override
    public Map<String, Target> targets(Value.Mapping scenario) {
        return PathResults.targets(scenario);
    }

    @Override
    public String accuracy() {
        return "low and high are estimated, from a grid half as fine";
    }

    @Override
    public Job prepare(MobilePath path, Input options) {
        PathReader.requireBreakable(path, options);
        LineModel line = LineModel.of(path, options);
        if (path.speed().greatest() == 0) {
            throw options.refuse("the recursion needs a `speed_mps` above 0; use `analysis: simulate`");
        }
        CurveTimes times = CurveTimes.read(options);
        return Job.of(times.rows(), "times_s", progress -> refine(line, times, options, progress));
    }

    /** Halves the grid for as long as the last one's work shows that the next is affordable. */
    private static Result refine(LineModel line, CurveTimes asked, Input options, Progress progress) {
        int links = line.path().links();
        double growth = Math.pow(2, links + 1);
        Supplier<ProblemException> refusal = () -> options.refuse(
                "this path has too many speeds, or lasts for too many jumps, for the recursion's grid; use `analysis: simulate`");
        DoubleUnaryOperator end =
                mean -> Arrays.stream(asked.upTo(MEANS_COVERED * mean)).max().orElseThrow();
        List<Solution> solutions = new ArrayList<>();
        double expected = 0;
        for (int cells = COARSEST;
                cells <= FINEST[links - 1]
                        && expected <= WORK
                        && Math.pow(line.states(), links + 1) * Math.pow(cells, links) <= MAX_STATES;
                cells *= 2) {
            progress.hold((long) (5 * Double.BYTES * Math.pow(line.states(), links + 1) * Math.pow(cells, links)));
            WorkBudget budget = new WorkBudget(solutions.isEmpty() ? WORK / growth : 3 * WORK, refusal, progress);
            // Later grids cover the times that the first one has chosen.
            solutions.add(solve(
                    line,
                    cells,
                    mean -> end.applyAsDouble(
                            solutions.isEmpty() ? mean : solutions.get(0).mean()),
                    budget));
            expected = growth * budget.spent();
        }
        if (solutions.size() < 2) {
            throw refusal.get();
        }
        return result(
                line,
                solutions.get(solutions.size() - 2),
                solutions.get(solutions.size() - 1),
                asked.upTo(MEANS_COVERED * solutions.get(0).mean()));
    }

    private static Solution solve(LineModel line, int cells, DoubleUnaryOperator endByMean, WorkBudget budget) {
        int links = line.path().links();
        FixedPointIteration whole = new FixedPointIteration(new LinkLengthGrid(line, 0, links, cells), budget);
        List<Double> means = whole.durations();
        double mean = means.get(means.size() - 1);
        SurvivalCurve persistence = whole.persistence(endByMean.applyAsDouble(mean));
        if (links == 1) {
            return new Solution(means, persistence, persistence, mean);
        }
        SurvivalCurve independent = IntStream.range(0, links)
                .mapToObj(link -> new FixedPointIteration(new LinkLengthGrid(line, link, 1, cells), budget)
                        .persistence(Double.POSITIVE_INFINITY))
                .reduce(SurvivalCurve::times)
                .orElseThrow();
        return new Solution(means, persistence, independent, independent.integral());
    }

    private static Result result(LineModel line, Solution coarse, Solution fine, double[] times) {
        Function<ToDoubleFunction<Solution>, IntervalEstimate> estimate = value -> IntervalEstimate.around(
                value.applyAsDouble(fine),
                SAFETY * Math.abs(value.applyAsDouble(fine) - value.applyAsDouble(coarse))
                        + 1e-6 * Math.abs(value.applyAsDouble(fine)));
        // A grid smears a step of the curve over its own step of time, and both grids may do so alike.
        double blur = line.startsSharply() ? 2 * fine.persistence().step() : 0;
        Function<Function<Solution, SurvivalCurve>, List<IntervalEstimate>> curve = which -> Arrays.stream(times)
                .mapToObj(time -> {
                    IntervalEstimate found =
                            estimate.apply(solution -> which.apply(solution).at(time));
                    SurvivalCurve own = which.apply(fine);
                    return time == 0
                            ? IntervalEstimate.around(1, 0)
                            : new IntervalEstimate(
                                            found.value(),
                                            Math.min(found.low(), own.at(time + blur)),
                                            Math.max(found.high(), own.at(time - blur))
                                                    + FixedPointIteration.NEGLIGIBLE)
                                    .within(0, 1);
                })
                .toList();
        IntervalEstimate median =
                estimate.apply(solution -> solution.persistence().crossingTime(0.5));
        PathResults results = new PathResults(
                estimate.apply(Solution::mean),
                new IntervalEstimate(median.value(), median.low() - blur, median.high() + blur)
                        .within(0, Double.POSITIVE_INFINITY),
                estimate.apply(Solution::independentMean),
                estimate.apply(solution -> 100 * (1 - solution.independentMean() / solution.mean())),
                curve.apply(Solution::persistence),
                curve.apply(Solution::independent),
                IntStream.range(0, PathSampler.ITERATES)
                        .mapToObj(index ->
                                estimate.apply(solution -> solution.means().get(index)))
                        .toList(),
                Double.NaN);
        boolean rough = results.mean().high() > 1.02 * results.mean().value();
        return new Result(
                results.tables(times),
                rough
                        ? List.of(
                                new Warning(
                                        "speed_mps",
                                        "the grid is coarse for this path, so mind `low` and `high`; `analysis: simulate` can do better"))
                        : List.of());
    }
}
