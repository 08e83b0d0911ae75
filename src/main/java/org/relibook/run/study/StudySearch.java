package org.relibook.run.study;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.plan.PointGrid;
import org.relibook.notebook.study.Study;
import org.relibook.notebook.study.StudyPlan;
import org.relibook.run.propose.Search;
import org.relibook.run.propose.SweepMerger;
import org.relibook.solver.Result;

/** This search makes a study at each point of its cell's cases and sweep in turn, and merges their tables. */
public record StudySearch(StudyPlan plan) implements Search {
    /** Says how good the study's numbers are, in a few words. */
    public static String accuracy(StudyPlan plan) {
        boolean sampled = plan.resolver().isSampled();
        return switch (plan.method()) {
            case SENSITIVITY ->
                sampled ? "sampled on common random numbers, with 95% intervals" : "each elasticity to 1e-4";
            case GOAL ->
                sampled
                        ? "sampled on common random numbers, with a 95% interval from low to high"
                        : "after a scan of the range, the very whole number or option, or any other value to 1e-6 of itself";
            case OPTIMISE ->
                sampled
                        ? "the best on common random numbers, judged again on fresh runs"
                        : "certain where it tried everything; where it searched, each key settles to 1e-4 of itself";
            case UNCERTAINTY -> "sampled, with 95% intervals";
        };
    }

    @Override
    public Result run(Solver solver) {
        PointGrid grid = plan.grid();
        StudySize size = new StudySize(plan);
        for (int point = 0; point < grid.size(); point++) {
            solver.checkpoint();
            size.add(method(plan.study(point)).size());
        }
        size.requireWithinLimits();
        size.exactSolves().ifPresent(solver::expect);
        @Nullable Result[] results = new Result[grid.size()];
        long solves = 0;
        for (int point = 0; point < grid.size(); point++) {
            Study study = plan.study(point);
            int current = point;
            // The results before this point are never written again, so another thread may read them.
            Consumer<Supplier<Result>> meanwhile = soFar -> solver.offer(() -> {
                @Nullable Result[] shown = Arrays.copyOf(Arrays.copyOf(results, current), results.length);
                shown[current] = soFar.get();
                return SweepMerger.merge(grid, shown);
            });
            MeasureSolver measures = new MeasureSolver(plan, point, study.measures(), solver, meanwhile, solves);
            Result result = method(study).run(measures);
            results[point] = result;
            meanwhile.accept(() -> result);
            solves += measures.solves();
        }
        return SweepMerger.merge(grid, results);
    }

    private StudyRunner method(Study study) {
        boolean sampled = plan.resolver().isSampled();
        if (study instanceof Study.Goal goal) {
            return new GoalRunner(goal, sampled);
        }
        if (study instanceof Study.Optimise optimise) {
            return new OptimiseRunner(optimise, sampled, plan.grid().isMerged());
        }
        return study instanceof Study.Uncertainty uncertainty
                ? new UncertaintyRunner(uncertainty)
                : new SensitivityRunner((Study.Sensitivity) study, sampled);
    }
}
