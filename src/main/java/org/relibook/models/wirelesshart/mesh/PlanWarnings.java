package org.relibook.models.wirelesshart.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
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
        found.add(
                device -> !routes.isRouted(device),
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

    private void add(IntPredicate isConcerned, String before, String after) {
        int[] devices = site.devices().filter(isConcerned).toArray();
        if (devices.length > 0) {
            List<String> names = Arrays.stream(devices).mapToObj(site::name).toList();
            warnings.add(new Warning(site.node(devices[0]).field(), before + Spelling.listed(names) + after));
        }
    }
}
