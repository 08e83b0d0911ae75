package org.relibook.control;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.relibook.solver.Decimals;

/** Drops by a Markov chain, and delays by a Gaussian walk that is reflected at both bounds. */
record WalkChannel(double shortestMs, double longestMs, double stepMs, Dropouts dropouts) implements Channel {
    static final WalkChannel PERFECT = new WalkChannel(0, 0, 0, Dropouts.NONE);

    private static final double TWO_TO_53 = 0x1p53;

    WalkChannel with(Dropouts other) {
        return new WalkChannel(shortestMs, longestMs, stepMs, other);
    }

    @Override
    public List<String> summary() {
        double share = dropouts.share();
        return List.of(
                longestMs == 0
                        ? "no delay"
                        : Decimals.rounded(shortestMs, 3) + " to " + Decimals.rounded(longestMs, 3) + " ms",
                Double.isNaN(share) ? "drops partly known" : Decimals.rounded(100 * share, 3) + "% dropped");
    }

    @Override
    public Packets packets() {
        return new Walking(this);
    }

    private static final class Walking extends Packets {
        private final WalkChannel channel;
        private final double width;
        private final long[] thresholds;
        private final ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(draws);
        /** How far each run's walk is above the shortest delay. */
        private final double[] walk = new double[Block.RUNS];

        Walking(WalkChannel channel) {
            this.channel = channel;
            width = channel.longestMs() - channel.shortestMs();
            thresholds = channel.dropouts().rows().stream()
                    .mapToLong(row -> Math.round(row.chosen() * TWO_TO_53))
                    .toArray();
        }

        @Override
        void start() {
            super.start();
            Arrays.fill(walk, width / 2);
        }

        /** The drops' numbers come first, so that they stay the same whether or not the delay walks. */
        @Override
        void send(int period) {
            if (thresholds[0] > 0) {
                for (int run = 0; run < Block.RUNS; run++) {
                    int dropped = (int) (((draws.nextLong() >>> 11) - thresholds[drops[run]]) >> 63);
                    drops[run] = (drops[run] + 1) & dropped;
                    arrived[run] = 1 + dropped;
                }
            } else {
                draws.skip(Block.RUNS);
            }
            if (period > 1 && width > 0 && channel.stepMs() > 0) {
                step();
            }
            double longest = channel.longestMs();
            for (int run = 0; run < Block.RUNS; run++) {
                delayMs[run] = longest - arrived[run] * (width - walk[run]);
            }
        }

        private void step() {
            double step = channel.stepMs();
            for (int run = 0; run < Block.RUNS; run++) {
                double distance = Math.abs(walk[run] + step * normal.sample());
                // Two reflections bring the walk back to where it was.
                walk[run] = width - Math.abs(width - (distance > 2 * width ? distance % (2 * width) : distance));
            }
        }
    }
}
