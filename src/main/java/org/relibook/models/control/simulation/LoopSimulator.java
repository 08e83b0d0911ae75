package org.relibook.models.control.simulation;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.relibook.models.control.channel.Channel;
import org.relibook.models.control.loop.Loop;
import org.relibook.models.control.plant.PlantStep;
import org.relibook.sampling.MonteCarlo;
import org.relibook.solver.Progress;

/**
 * This class simulates runs of one plant, under any controller and any channels whose delays are no longer than those
 * it was made for.
 */
public final class LoopSimulator {
    private static final int BLOCKS_PER_BATCH = MonteCarlo.BATCH / BlockSimulator.RUNS;
    private static final int PERIODS_PER_CHECKPOINT = 16;

    private final PlantStep step;
    private final Progress progress;

    public LoopSimulator(Loop loop, Progress progress) {
        step = new PlantStep(loop.plant(), loop.longestDelay(), progress);
        this.progress = progress;
    }

    public BlockSimulator block(Loop loop) {
        return new BlockSimulator(loop, step);
    }

    public void simulate(BlockSimulator block, long seed, long number) {
        block.simulate(seed, number, period -> {
            if (period % PERIODS_PER_CHECKPOINT == 1) {
                progress.checkpoint();
            }
        });
    }

    /** Each batch takes a block that an earlier one has finished with, so there are only as many as threads. */
    public MonteCarlo.Batch<RunTally> batches(Loop loop, long seed, boolean withPenalty) {
        Queue<BlockSimulator> idle = new ConcurrentLinkedQueue<>();
        return (number, runs) -> {
            BlockSimulator block = Objects.requireNonNullElseGet(idle.poll(), () -> block(loop));
            StepResponseMetrics metrics = new StepResponseMetrics(loop);
            RunTally tally = new RunTally(loop.goals().size());
            for (int done = 0; done < runs; done += BlockSimulator.RUNS) {
                simulate(block, seed, number * BLOCKS_PER_BATCH + done / BlockSimulator.RUNS);
                for (int run = 0; run < Math.min(BlockSimulator.RUNS, runs - done); run++) {
                    tally.add(block.outputs[run], loop.goals(), metrics, withPenalty);
                }
            }
            idle.add(block);
            return tally;
        };
    }

    /** Simulates the runs and counts them, without reporting partial results. */
    public RunTally tally(Loop loop, MonteCarlo runs, boolean withPenalty) {
        RunTally total = new RunTally(loop.goals().size());
        runs.perform(
                progress,
                batches(loop, runs.seed(), withPenalty),
                batch -> {
                    total.add(batch);
                    return runs.isEnough(total.reliability().halfWidth());
                },
                progress::checkpoint);
        return total;
    }

    /** Simulates the output over a perfect network. */
    public double[] nominal(Loop loop) {
        BlockSimulator block = block(loop.with(Channel.perfect(), Channel.perfect()));
        simulate(block, 0, 0);
        return block.outputs[0];
    }
}
