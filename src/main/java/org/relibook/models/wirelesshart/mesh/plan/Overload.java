package org.relibook.models.wirelesshart.mesh.plan;

import java.util.Comparator;
import java.util.OptionalInt;
import org.relibook.models.wirelesshart.mesh.site.Node;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Decimals;
import org.relibook.solver.Phrases;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;

/** This class explains why some traffic fits into no schedule, and what would help. */
final class Overload {
    /** A schedule is seldom found for traffic that fills more than this share of some slots. */
    private static final double FITTING_SHARE = 0.9;

    private Overload() {}

    static ProblemException problem(Traffic traffic, OptionalInt belowTargetIfSingle) {
        Problem cause = cause(traffic);
        String instead = belowTargetIfSingle.isEmpty()
                ? ""
                : ". Without second parents (`backup_tries: 0`) it would fit, but "
                        + Phrases.counted(belowTargetIfSingle.getAsInt(), "device") + " would miss the target";
        return new ProblemException(cause.span(), cause.message() + instead);
    }

    private static Problem cause(Traffic traffic) {
        Site site = traffic.site();
        int busiest = traffic.busiestNode();
        double share = traffic.share(busiest);
        String node = "the busiest node, `" + site.name(busiest) + "`, needs " + perCent(share) + " of its slots";
        String slower = slower(Math.max(share, traffic.channelShare()));
        if (traffic.channelShare() > Math.max(share, FITTING_SHARE)) {
            return new Problem(
                    site.span(),
                    "the schedule does not fit: the readings need " + perCent(traffic.channelShare())
                            + " of the slots on all `channels`, and " + node + "; " + slower
                            + ", add access points so that ways are shorter, or split the network");
        }
        if (share > FITTING_SHARE) {
            return new Problem(
                    site.node(busiest).span(),
                    "the schedule does not fit: " + node + "; " + slower + ", or add another access point"
                            + (site.node(busiest).accessPoint() ? "" : " or a repeater beside it"));
        }
        Node hurried = site.node(site.sources()
                .boxed()
                .max(Comparator.comparingDouble(
                        source -> traffic.journey(source).steps().size()
                                * site.node(source).readingsASecond()))
                .orElseThrow());
        return new Problem(
                hurried.span(),
                "the schedule does not fit: the attempts on the ways from `" + hurried.name()
                        + "` follow one another, and its period has only " + hurried.period() + " slots, while " + node
                        + "; give it a slower update rate, or add another access point near it");
    }

    private static String slower(double share) {
        double factor = Math.scalb(2.0, Math.getExponent(share / FITTING_SHARE));
        return "give the fastest devices a slower update rate (periods " + Decimals.grouped(Math.max(2, factor))
                + " times as long throughout should fit)";
    }

    private static String perCent(double share) {
        return Decimals.grouped(Math.ceil(100 * share - 1e-9)) + "%";
    }
}
