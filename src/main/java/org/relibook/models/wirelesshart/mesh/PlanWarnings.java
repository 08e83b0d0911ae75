package org.relibook.models.wirelesshart.mesh;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.relibook.models.wirelesshart.mesh.plan.Plan;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Decimals;
import org.relibook.solver.Spelling;
import org.relibook.solver.Warning;

/** This class lists what the reader of a plan should know beside its figures. */
final class PlanWarnings {
    private final Site site;
    private final List<Warning> warnings;

    private PlanWarnings(Site site) {
        this.site = site;
        warnings = new ArrayList<>(site.warnings());
    }

    /** The list may be added to. */
    static List<Warning> of(Plan plan) {
        Site site = plan.site();
        Routes routes = plan.routes();
        PlanWarnings found = new PlanWarnings(site);
        BitSet oneWay = linkedOnlyDownwards(site, routes);
        found.add(
                oneWay::get,
                "there is no route from ",
                ": links have a direction, and only the one away from the access point was measured or listed, while"
                        + " readings travel towards it; add survey rows with sender and receiver exchanged, or `links`"
                        + " with `between`, which holds both ways");
        found.add(
                device -> !routes.isRouted(device) && !oneWay.get(device),
                "there is no route from ",
                ": no way of at most " + site.policy().maxHops() + " hops over links of "
                        + Decimals.exact(site.policy().minPdr())
                        + " or better leads to an access point; add a repeater, or change `max_hops` or `min_pdr`");
        found.add(
                device -> routes.isRouted(device)
                        && site.node(device).parents().stream().anyMatch(parent -> !routes.isRouted(parent)),
                "only the other parent is used by ",
                ", since one of those given has no route");
        found.add(
                device -> routes.depth(device) > site.policy().maxHops(),
                "the given parents make a way of more than `max_hops` from ",
                "");
        found.add(
                plan.crowdedOut()::contains,
                "the schedule has no room for a second parent of ",
                "; `" + site.name(plan.traffic().busiestNode())
                        + "` is the busiest node, and slower update rates or another access point would make room");
        return found.warnings;
    }

    /** Finds the devices without a route that a routed node can send to, over links whose way back is not known. */
    private static BitSet linkedOnlyDownwards(Site site, Routes routes) {
        BitSet found = new BitSet();
        Deque<Integer> senders = new ArrayDeque<>();
        IntStream.range(0, site.size()).filter(routes::isRouted).forEach(senders::add);
        while (!senders.isEmpty()) {
            int sender = senders.remove();
            site.knownLinks().get(sender).forEach((receiver, link) -> {
                if (!routes.isRouted(receiver)
                        && !found.get(receiver)
                        && link.pdr() >= site.policy().minPdr()
                        && !site.knownLinks().get(receiver).containsKey(sender)) {
                    found.set(receiver);
                    senders.add(receiver);
                }
            });
        }
        return found;
    }

    private void add(IntPredicate isConcerned, String before, String after) {
        int[] devices = site.devices().filter(isConcerned).toArray();
        if (devices.length > 0) {
            List<String> names = Arrays.stream(devices).mapToObj(site::name).toList();
            warnings.add(new Warning(site.node(devices[0]).field(), before + Spelling.listed(names) + after));
        }
    }
}
