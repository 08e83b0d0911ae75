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
        return path.periodWarning(periodMs);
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
