package org.relibook.control;

import java.util.List;
import org.relibook.solver.Progress;

/** How packets fare on the way to the controller, or from it. */
sealed interface Channel permits WalkChannel, RadioChannel, Arrivals {
    /** Also the delay of a period whose packet is dropped. */
    double longestMs();

    /** A few short lines for the picture. */
    List<String> summary();

    /** The same channel, with all that takes time worked out. */
    default Channel ready(Progress progress) {
        return this;
    }

    /** For one thread, on a channel that is ready. */
    Packets packets();
}
