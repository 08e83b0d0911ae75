package org.relibook.models.wirelesshart.mesh.plan;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.relibook.models.wirelesshart.mesh.routing.Balancer;
import org.relibook.models.wirelesshart.mesh.routing.ReliableRoutes;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.routing.UsableLinks;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Progress;

/** This class plans a site. The same site always gets the same plan, so the map and every analysis agree. */
public final class Planner {
    /** Second parents are put back up to each of these shares of the slots in turn, until a schedule is found. */
    private static final double[] CEILINGS = {0.97, 0.9, 0.8, 0.6, 0};

    private final UsableLinks links;
    private final Progress progress;

    private Planner(Site site, Progress progress) {
        this.progress = progress;
        links = new UsableLinks(site, progress);
    }

    /** Gives up second parents only if no schedule has room for them, and never gives up the target for room. */
    public static Plan plan(Site site, Progress progress) {
        return new Planner(site, progress).plan();
    }

    private Plan plan() {
        Routes reliable = new ReliableRoutes(links, progress).routes();
        Routes start = links.site().policy().mostReliable()
                ? ReliableRoutes.withLeastWorstLoss(links, reliable, progress)
                : reliable;
        Plan full = balanced(start, reliable);
        if (full.fitted().isPresent()) {
            return full;
        }
        Plan lean = leanest(full);
        if (lean.fitted().isPresent()) {
            return filled(lean, full.routes());
        }
        // Routes that were built on second parents may not come loose from them one device at a time.
        Routes singles = ReliableRoutes.withSingleParents(links, progress);
        Plan single = leanest(balanced(singles, singles));
        if (single.fitted().isEmpty()) {
            return lean;
        }
        Plan filled = filled(single, full.routes());
        return filled.routes().belowTarget() <= reliable.belowTarget()
                ? filled
                : new Plan(
                        lean.traffic(),
                        Optional.empty(),
                        List.of(),
                        OptionalInt.of(single.routes().belowTarget()));
    }

    /** Balances the {@code preferred} routes, or if those do not fit, the others with more care for slots. */
    private Plan balanced(Routes preferred, Routes others) {
        Plan usual = scheduled(Balancer.balanced(links, preferred, false, progress));
        return usual.fitted().isPresent() ? usual : scheduled(Balancer.balanced(links, others, true, progress));
    }

    private Plan leanest(Plan plan) {
        return plan.fitted().isPresent() ? plan : scheduled(Balancer.leanest(links, plan.routes(), progress));
    }

    private Plan scheduled(Routes routes) {
        Traffic traffic = new Traffic(routes);
        return new Plan(traffic, Scheduler.schedule(traffic, progress), List.of(), OptionalInt.empty());
    }

    /** Gives a plan that fits as many second parents as there is room for. */
    private Plan filled(Plan lean, Routes wanted) {
        Plan plan = lean;
        for (double ceiling : CEILINGS) {
            plan = scheduled(Balancer.filledUpTo(ceiling, links, lean.routes(), progress));
            if (plan.fitted().isPresent()) {
                break;
            }
        }
        Routes routes = plan.routes();
        List<Integer> crowdedOut = links.site()
                .devices()
                .filter(device -> routes.parents(device).second() == Routes.NONE
                        && wanted.parents(device).second() != Routes.NONE)
                .boxed()
                .toList();
        return new Plan(plan.traffic(), plan.fitted(), crowdedOut, OptionalInt.empty());
    }
}
