package org.relibook.models.manet;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.sampling.RandomVariable;

/**
 * A mobile path is a checked scenario, in metres and seconds, with angles in degrees. It starts from {@code nodes}, or
 * if there are none, at random by {@code placement}.
 */
record MobilePath(
        int links,
        double range,
        RandomVariable move,
        RandomVariable pause,
        RandomVariable speed,
        RandomVariable direction,
        @Nullable Placement placement,
        List<Node> nodes) {
    /** A placement gives each node's random distance and bearing from the one before. */
    record Placement(RandomVariable distance, RandomVariable angle) {}

    /** A node is the known place and phase of one node at the start. */
    record Node(double x, double y, boolean moving, double elapsed, double speed, double direction) {}

    double movingShare() {
        return move.mean() / (move.mean() + pause.mean());
    }
}
