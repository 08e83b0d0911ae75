package org.relibook.models.control.channel;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.relibook.sampling.RandomVariable;
import org.relibook.solver.Decimals;

/** This channel draws each packet's delay afresh, that of a dropped packet too. */
record IndependentChannel(RandomVariable delay, DropoutProbabilities dropouts) implements DropoutChannel {
    @Override
    public double longestMs() {
        return delay.greatest();
    }

    @Override
    public IndependentChannel with(DropoutProbabilities other) {
        return new IndependentChannel(delay, other);
    }

    @Override
    public List<String> summary() {
        return List.of(
                Decimals.rounded(delay.least(), 3) + " to " + Decimals.rounded(delay.greatest(), 3) + " ms, mean "
                        + Decimals.rounded(delay.mean(), 3),
                dropouts.summary());
    }

    @Override
    public PacketBlock packets() {
        long[] thresholds = dropouts.thresholds();
        return new PacketBlock() {
            private final DoubleSupplier delays = delay.sampler(random);

            @Override
            public void send(int period) {
                drop(thresholds);
                for (int run = 0; run < RUNS; run++) {
                    delayMs[run] = delays.getAsDouble();
                }
            }
        };
    }
}
