package org.relibook.wirelesshart;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relibook.solver.Decimals;
import org.relibook.solver.Progress;
import org.relibook.solver.Warning;

/** The warnings that hold for any analysis of a network. */
final class Caveats {
    private static final double TOLERATED_SHARE_OF_LOSS = 0.1;

    private Caveats() {}

    static List<Warning> of(
            Network network, Scheduler.Schedule schedule, List<Delivery> deliveries, Progress progress) {
        List<Warning> warnings = new ArrayList<>(network.warnings());
        if (!schedule.proven()) {
            warnings.add(new Warning(
                    "schedule",
                    "with links that start up or down, or with slots fixed by hand, there are too many orders to try; "
                            + "this is the most balanced one found, and a better one may exist"));
        }
        if (!network.linkMemory()) {
            forgottenBursts(network, deliveries, progress).ifPresent(warnings::add);
        }
        return warnings;
    }

    private static Optional<Warning> forgottenBursts(Network network, List<Delivery> deliveries, Progress progress) {
        Warning warning = null;
        double widest = 0;
        for (Delivery path : deliveries) {
            double loss = PathChain.solve(path.route(), network.frame(), true, progress)
                    .loss();
            double gap = Math.abs(loss - path.loss());
            if (gap > TOLERATED_SHARE_OF_LOSS * path.loss() && gap > widest) {
                widest = gap;
                warning = new Warning(
                        "link_memory",
                        "a retry depends on the attempt before it, which this result ignores: path `"
                                + path.route().name() + "` has a loss of " + brief(path.loss()) + " here, but "
                                + brief(loss) + " with `link_memory: true`");
            }
        }
        return Optional.ofNullable(warning);
    }

    private static String brief(double number) {
        return Decimals.rounded(number, 3);
    }
}
