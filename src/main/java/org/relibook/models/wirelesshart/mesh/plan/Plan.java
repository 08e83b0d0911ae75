package org.relibook.models.wirelesshart.mesh.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.relibook.models.wirelesshart.mesh.routing.Journey;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.site.Node;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.DelaySource;
import org.relibook.solver.ProblemException;

/**
 * A plan is a site's routes with their schedule.
 *
 * @param fitted the schedule, unless the traffic does not fit into one
 * @param crowdedOut the devices that would have a second parent if the schedule had room for it
 * @param belowTargetIfSingle if only a plan without second parents fits, the devices that would miss the target in it
 */
public record Plan(
        Traffic traffic, Optional<Schedule> fitted, List<Integer> crowdedOut, OptionalInt belowTargetIfSingle) {

    public Site site() {
        return traffic.site();
    }

    public Routes routes() {
        return traffic.routes();
    }

    /** Returns the schedule, or throws a {@link ProblemException} that says why there is none. */
    public Schedule schedule() {
        return fitted.orElseThrow(() -> Overload.problem(traffic, belowTargetIfSingle));
    }

    /** Lists when a reading can arrive, from its birth to the end of the slot, in rising order. */
    public List<DelaySource.Delay> arrivals(int source) {
        List<DelaySource.Delay> arrivals = new ArrayList<>();
        for (Schedule.Booking booking : schedule().of(source)) {
            double chance = 0;
            for (Journey.Attempt attempt : booking.step().attempts()) {
                chance += attempt.chance() * attempt.pdr();
            }
            if (chance > 0 && site().node(booking.step().receiver()).accessPoint()) {
                arrivals.add(new DelaySource.Delay((booking.slot() + 1.0) * Node.SLOT_MS, chance));
            }
        }
        arrivals.sort(Comparator.comparingDouble(DelaySource.Delay::millis));
        return arrivals;
    }
}
