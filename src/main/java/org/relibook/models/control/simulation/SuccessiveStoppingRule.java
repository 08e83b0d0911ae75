package org.relibook.models.control.simulation;

import org.relibook.models.control.loop.Loop;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.Limit;
import org.relibook.solver.Progress;
import org.relibook.solver.Shape;

/**
 * This record is the paper's rule for stopping a simulation. A run is steady if it moves the estimate by no more than
 * {@code change} of itself, and the simulation ends once more than {@code share} of the runs were.
 */
public record SuccessiveStoppingRule(double change, double share) {
    public static final Field FIELD = Field.optional(
                    "stop",
                    Shape.Group.of(
                            Field.required(
                                            "successive_pct",
                                            Shape.POSITIVE,
                                            "A run is steady if it moves the estimate by no more than this share of itself.")
                                    .labelled("Small change (%)"),
                            Field.required(
                                            "share_pct",
                                            new Shape.Quantity(0, true, 99.999, false),
                                            "It stops once more than this share of the runs were steady.")
                                    .labelled("Share of runs (%)")),
                    "The paper's own rule, in place of `runs` or `precision`. It can stop after 51 runs, so mind the interval.")
            .labelled("Stopping rule");

    public static SuccessiveStoppingRule read(Input stop) {
        return new SuccessiveStoppingRule(
                stop.get("successive_pct").number() / 100, stop.get("share_pct").number() / 100);
    }

    /** The runs after which it stops, or the limit on runs if that comes first. */
    public long runs(Loop loop, LoopSimulator simulator, long seed, Progress progress) {
        BlockSimulator block = simulator.block(loop);
        StepResponseMetrics metrics = new StepResponseMetrics(loop);
        RunTally tally = new RunTally(loop.goals().size());
        long maxRuns = Limit.RUNS.value();
        long steady = 0;
        double before = Double.NaN;
        while (tally.runs() < maxRuns && !((double) steady > share * (double) tally.runs())) {
            int run = (int) (tally.runs() % BlockSimulator.RUNS);
            if (run == 0) {
                progress.report("Runs done", tally.runs(), 0);
                simulator.simulate(block, seed, tally.runs() / BlockSimulator.RUNS);
            }
            tally.add(block.outputs[run], loop.goals(), metrics, false);
            double now = tally.reliability().value();
            steady += Math.abs(now - before) <= change * before ? 1 : 0;
            before = now;
        }
        return tally.runs();
    }
}
