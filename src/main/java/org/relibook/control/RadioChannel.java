package org.relibook.control;

import java.util.List;
import org.relibook.solver.Decimals;
import org.relibook.solver.Progress;
import org.relibook.wirelesshart.PathDelays;

/** A WirelessHART path, which is solved only when the loop is. */
record RadioChannel(PathDelays path, double longestMs) implements Channel {
    @Override
    public List<String> summary() {
        return List.of("WirelessHART path " + path.name(), "dropped after " + Decimals.exact(longestMs) + " ms");
    }

    @Override
    public Channel ready(Progress progress) {
        return new Arrivals(path.within(longestMs, progress), longestMs);
    }

    @Override
    public Packets packets() {
        return ready(Progress.NONE).packets();
    }
}
