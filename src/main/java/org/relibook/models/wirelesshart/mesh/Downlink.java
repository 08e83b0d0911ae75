package org.relibook.models.wirelesshart.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.relibook.models.wirelesshart.mesh.plan.Plan;
import org.relibook.models.wirelesshart.mesh.routing.Journey;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.site.Link;
import org.relibook.models.wirelesshart.mesh.site.Node;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.DelaySource.Delay;
import org.relibook.solver.Spelling;

/**
 * This class works out when a command from the access points reaches a device. The steps of the device's journey are taken
 * backwards, in consecutive slots, so each parent has had all its chances before it sends. A node takes the command from its
 * first parent if any try over that link succeeds, and else from its second. With links that are the same both ways, the
 * loss is thus that of a reading.
 */
final class Downlink {
    private final Site site;
    private final Routes routes;
    private final Journey journey;
    private final int device;
    private final Map<Integer, Double> deliveries = new HashMap<>();

    Downlink(Plan plan, int device) {
        this.device = device;
        site = plan.site();
        routes = plan.routes();
        journey = plan.traffic().journey(device);
    }

    /** Lists when the command can arrive, to the end of the slot, in rising order. */
    List<Delay> arrivals() {
        List<Delay> arrivals = new ArrayList<>();
        List<Journey.Step> steps = journey.steps();
        double unheard = 1;
        for (int parent : routes.parents(device).nodes()) {
            double pdr = pdrDown(parent, device);
            for (int slot = 1; slot <= steps.size(); slot++) {
                Journey.Step step = steps.get(steps.size() - slot);
                if (step.receiver() == parent
                        && step.attempts().stream().anyMatch(attempt -> attempt.sender() == device)) {
                    arrivals.add(new Delay((double) slot * Node.SLOT_MS, unheard * pdr * delivery(parent)));
                    unheard *= 1 - pdr;
                }
            }
        }
        return arrivals.stream()
                .filter(arrival -> arrival.chance() > 0)
                .sorted(Comparator.comparingDouble(Delay::millis))
                .toList();
    }

    private double delivery(int node) {
        if (site.node(node).accessPoint()) {
            return 1;
        }
        Double known = deliveries.get(node);
        if (known == null) {
            int first = routes.parents(node).first();
            int second = routes.parents(node).second();
            boolean two = second != Routes.NONE;
            known = 1
                    - new Routes.Parents(first, pdrDown(first, node), second, two ? pdrDown(second, node) : 0)
                            .loss(site.policy(), 1 - delivery(first), two ? 1 - delivery(second) : 1);
            deliveries.put(node, known);
        }
        return known;
    }

    private double pdrDown(int parent, int child) {
        Link down = site.link(parent, child);
        return Objects.requireNonNull(down == null ? site.link(child, parent) : down)
                .pdr();
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        warnings.add("commands to `" + site.name(device) + "` take its links in reverse, in "
                + (journey.steps().size() == 1 ? "one slot" : journey.steps().size() + " consecutive slots")
                + "; those slots are not in the schedule, so a real mesh must find room for them, and may be slower");
        List<String> unknown = new ArrayList<>();
        for (Journey.Visit visit : journey.visits()) {
            for (int parent : routes.parents(visit.node()).nodes()) {
                if (site.link(parent, visit.node()) == null) {
                    unknown.add(site.name(parent) + " to " + site.name(visit.node()));
                }
            }
        }
        if (!unknown.isEmpty()) {
            warnings.add("nothing gives a link from " + Spelling.listed(unknown)
                    + ", so the `pdr` of the other direction is used; add the way back to `links` if it differs");
        }
        return warnings;
    }
}
