package org.relibook.models.control.channel;

import java.util.List;
import java.util.Optional;
import org.relibook.solver.Decimals;
import org.relibook.solver.DelaySource;
import org.relibook.solver.Progress;

/** This channel is a path through a radio network, which is solved only when the loop is. */
record RadioChannel(DelaySource.Path path, double longestMs) implements Channel {
    @Override
    public List<String> summary() {
        return List.of(path.title(), "dropped after " + Decimals.exact(longestMs) + " ms");
    }

    @Override
    public Optional<String> periodWarning(double periodMs) {
        double superframeMs = path.superframeMs();
        return periodMs < superframeMs * (1 - 1e-12)
                ? Optional.of("the period of " + Decimals.rounded(periodMs, 12)
                        + " ms is shorter than the network's superframe of " + Decimals.rounded(superframeMs, 12)
                        + " ms. Each packet is taken to start with a superframe of its own, which the radio cannot give"
                        + " it, so this is not the real loop's reliability; lengthen `period_s`, or give the network"
                        + " fewer slots")
                : Optional.empty();
    }

    @Override
    public List<String> networkWarnings(Progress progress) {
        return path.warnings(progress);
    }

    @Override
    public Channel prepared(Progress progress) {
        return new DiscreteDelayChannel(path.delaysWithin(longestMs, progress), longestMs);
    }

    @Override
    public PacketBlock packets() {
        return prepared(Progress.NONE).packets();
    }
}
