package org.relibook.models.manet;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.sampling.Law;

/**
 * A checked scenario, in metres and seconds, with angles in degrees. It starts from {@code nodes}, or if there are none,
 * at random by {@code placement}.
 */
record MobilePath(
        int links,
        double range,
        Law move,
        Law pause,
        Law speed,
        Law direction,
        @Nullable Placement placement,
        List<Node> nodes) {
    /** Of each node, from the one before. */
    record Placement(Law distance, Law angle) {}

    record Node(double x, double y, boolean moving, double elapsed, double speed, double direction) {}

    double movingShare() {
        return move.mean() / (move.mean() + pause.mean());
    }
}
