package org.relibook.models.wirelesshart.mesh.routing;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.relibook.models.wirelesshart.mesh.site.Link;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Progress;

/**
 * This class holds the links that routes may use. A device whose parents are given has the links to those, in their order.
 * Any other has all that are good enough, the best first.
 */
public final class UsableLinks {
    private static final int BYTES_A_LINK = 24;
    private static final int LINKS_A_RESERVATION = 1 << 20;

    /** A fan is the links at one node: their other ends, and their delivery ratios. */
    @SuppressWarnings("ArrayRecordComponent")
    record Fan(int[] nodes, double[] pdrs) {
        int size() {
            return nodes.length;
        }

        /** Makes parents of the links with these indices. {@code second} may be -1. */
        Routes.Parents parents(int first, int second) {
            return second < 0
                    ? new Routes.Parents(nodes[first], pdrs[first], Routes.NONE, 0)
                    : new Routes.Parents(nodes[first], pdrs[first], nodes[second], pdrs[second]);
        }
    }

    private final Site site;
    private final Fan[] outgoing;
    private final Fan[] incoming;

    public UsableLinks(Site site, Progress progress) {
        this.site = site;
        outgoing = new Fan[site.size()];
        double reach =
                site.radio().hasRange() ? site.radio().reach(site.policy().minPdr()) : 0;
        long links = 0;
        long reserved = 0;
        for (int node = 0; node < site.size(); node++) {
            progress.report("Working out links", node, site.size());
            outgoing[node] = site.node(node).accessPoint() || isGiven(node) ? given(node) : usable(node, reach);
            links += outgoing[node].size();
            if (links > reserved + LINKS_A_RESERVATION) {
                reserved = links;
                progress.hold(BYTES_A_LINK * (links + LINKS_A_RESERVATION));
            }
        }
        incoming = reversed(outgoing);
    }

    public Site site() {
        return site;
    }

    Fan from(int sender) {
        return outgoing[sender];
    }

    Fan to(int receiver) {
        return incoming[receiver];
    }

    /** Tells whether the scenario gives the device's parents. */
    boolean isGiven(int device) {
        return !site.node(device).parents().isEmpty();
    }

    private Fan given(int device) {
        List<Integer> parents = site.node(device).parents();
        return new Fan(
                parents.stream().mapToInt(Integer::intValue).toArray(),
                parents.stream()
                        .mapToDouble(parent -> Objects.requireNonNull(site.link(device, parent))
                                .pdr())
                        .toArray());
    }

    private Fan usable(int sender, double reach) {
        double[] pdrs = new double[site.size()];
        long[] order = new long[site.size()];
        int count = 0;
        for (int receiver = 0; receiver < site.size(); receiver++) {
            Link link = receiver == sender ? null : site.linkWithin(sender, receiver, reach);
            if (link != null && link.pdr() > 0 && link.pdr() >= site.policy().minPdr()) {
                pdrs[receiver] = link.pdr();
                // The bits of floats that are not negative sort as the floats do.
                order[count++] = (long) Float.floatToIntBits((float) (1 - link.pdr())) << Integer.SIZE | receiver;
            }
        }
        Arrays.sort(order, 0, count);
        Fan fan = new Fan(new int[count], new double[count]);
        for (int index = 0; index < count; index++) {
            fan.nodes()[index] = (int) order[index];
            fan.pdrs()[index] = pdrs[(int) order[index]];
        }
        return fan;
    }

    private static Fan[] reversed(Fan[] outgoing) {
        int[] counts = new int[outgoing.length];
        for (Fan fan : outgoing) {
            for (int receiver : fan.nodes()) {
                counts[receiver]++;
            }
        }
        Fan[] incoming = new Fan[outgoing.length];
        Arrays.setAll(incoming, node -> new Fan(new int[counts[node]], new double[counts[node]]));
        for (int sender = 0; sender < outgoing.length; sender++) {
            for (int index = 0; index < outgoing[sender].size(); index++) {
                int receiver = outgoing[sender].nodes()[index];
                int place = --counts[receiver];
                incoming[receiver].nodes()[place] = sender;
                incoming[receiver].pdrs()[place] = outgoing[sender].pdrs()[index];
            }
        }
        return incoming;
    }
}
