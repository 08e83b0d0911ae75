package org.relibook.models.control.simulation;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.relibook.models.control.channel.Channel;
import org.relibook.models.control.loop.Loop;
import org.relibook.models.control.plant.PlantStep;
import org.relibook.sampling.Runs;
import org.relibook.solver.Progress;

/** Runs of one plant, under any controller and channels whose delays are no longer than those it was made for. */
public final class Simulator {
    private static final int BLOCKS_A_BATCH = Runs.BATCH / Block.RUNS;
    private static final int PERIODS_A_CHECKPOINT = 16;

    private final PlantStep step;
    private final Progress progress;

    public Simulator(Loop loop, Progress progress) {
        step = new PlantStep(loop.plant(), loop.longestDelay(), progress);
        this.progress = progress;
    }

    public Block block(Loop loop) {
        return new Block(loop, step);
    }

    public void simulate(Block block, long seed, long number) {
        block.simulate(seed, number, period -> {
            if (period % PERIODS_A_CHECKPOINT == 1) {
                progress.checkpoint();
            }
        });
    }

    /** Each batch takes a block that an earlier one has finished with, so there are only as many as threads. */
    public Runs.Batch<Tally> batches(Loop loop, long seed, boolean withStrain) {
        Queue<Block> idle = new ConcurrentLinkedQueue<>();
        return (number, runs) -> {
            Block block = Objects.requireNonNullElseGet(idle.poll(), () -> block(loop));
            Measure measure = new Measure(loop);
            Tally tally = new Tally(loop.goals().size());
            for (int done = 0; done < runs; done += Block.RUNS) {
                simulate(block, seed, number * BLOCKS_A_BATCH + done / Block.RUNS);
                for (int run = 0; run < Math.min(Block.RUNS, runs - done); run++) {
                    tally.add(block.outputs[run], loop.goals(), measure, withStrain);
                }
            }
            idle.add(block);
            return tally;
        };
    }

    /** With nothing shown on the way. */
    public Tally tally(Loop loop, Runs runs, boolean withStrain) {
        Tally total = new Tally(loop.goals().size());
        runs.perform(
                progress,
                batches(loop, runs.seed(), withStrain),
                batch -> {
                    total.add(batch);
                    return runs.isEnough(total.reliability().halfWidth());
                },
                progress::checkpoint);
        return total;
    }

    /** Over a perfect network. */
    public double[] nominal(Loop loop) {
        Block block = block(loop.with(Channel.perfect(), Channel.perfect()));
        simulate(block, 0, 0);
        return block.outputs[0];
    }
}
