package org.relibook.models.wirelesshart.mesh.plan;

import java.util.List;
import java.util.Optional;
import org.relibook.models.wirelesshart.mesh.routing.Balancer;
import org.relibook.models.wirelesshart.mesh.routing.ReliableRoutes;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.routing.UsableLinks;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Progress;

/** This class plans a site. The same site always gets the same plan, so the map and every analysis agree. */
public final class Planner {
    /** Second parents are put back up to each of these shares of the slots in turn, until a schedule is found. */
    private static final double[] CEILINGS = {0.97, 0.9, 0.8, 0.6};

    private Planner() {}

    /** Gives up second parents only if no schedule has room for them, and never gives up the target for room. */
    public static Plan plan(Site site, Progress progress) {
        UsableLinks links = new UsableLinks(site, progress);
        Routes reliable = new ReliableRoutes(links, progress).routes();
        Plan usual = scheduled(Balancer.withSecondParents(links, reliable, false, progress), progress);
        if (usual.fitted().isPresent()) {
            return usual;
        }
        Plan tight = scheduled(Balancer.withSecondParents(links, reliable, true, progress), progress);
        if (tight.fitted().isPresent()) {
            return tight;
        }
        Plan lean = scheduled(Balancer.leanest(links, tight.routes(), progress), progress);
        if (lean.fitted().isEmpty()) {
            return lean;
        }
        for (double ceiling : CEILINGS) {
            Plan filled = scheduled(Balancer.filledUpTo(ceiling, links, lean.routes(), progress), progress);
            if (filled.fitted().isPresent()) {
                return crowded(filled, tight.routes());
            }
        }
        return crowded(lean, tight.routes());
    }

    private static Plan scheduled(Routes routes, Progress progress) {
        Traffic traffic = new Traffic(routes);
        Optional<Schedule> schedule = Scheduler.schedule(traffic, progress);
        return new Plan(traffic, schedule, List.of());
    }

    private static Plan crowded(Plan plan, Routes wanted) {
        List<Integer> crowdedOut = plan.site()
                .devices()
                .filter(device -> plan.routes().parents(device).second() == Routes.NONE
                        && wanted.parents(device).second() != Routes.NONE)
                .boxed()
                .toList();
        return new Plan(plan.traffic(), plan.fitted(), crowdedOut);
    }
}
