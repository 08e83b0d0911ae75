package org.relibook.models.wirelesshart.mesh.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.relibook.models.wirelesshart.mesh.routing.Journey;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.site.Site;

/** This class works out what the death of one node or link does to the other devices, before the network reroutes. */
public final class Failures {
    /**
     * This record is what one failure does to the devices that take readings, a dead one aside.
     *
     * @param cutOff those that had a way to an access point, and now have none
     * @param belowTarget all that now miss the target, whether or not they did before
     * @param worstLoss NaN if there is no such device
     */
    public record Outcome(List<Integer> cutOff, List<Integer> belowTarget, double worstLoss) {}

    private final Routes routes;
    private final Site site;

    /** For each node, this lists the devices whose ways include it, each after its parents. A device's list starts with itself. */
    private final List<List<Integer>> dependants = new ArrayList<>();

    private final int[] worstFirst;
    private final double[] losses;
    private final boolean[] connected;
    private final boolean[] connectedBefore;

    public Failures(Traffic traffic) {
        routes = traffic.routes();
        site = traffic.site();
        site.nodes().forEach(node -> dependants.add(new ArrayList<>()));
        losses = new double[site.size()];
        connected = new boolean[site.size()];
        Arrays.fill(connected, 0, site.accessPoints(), true);
        for (int device : routes.parentsFirst(site.devices())) {
            for (Journey.Visit visit : traffic.journey(device).visits()) {
                dependants.get(visit.node()).add(device);
            }
            workOut(device, routes.parents(device));
        }
        connectedBefore = connected.clone();
        worstFirst = site.sources()
                .boxed()
                .sorted(Comparator.comparingDouble(source -> -routes.loss(source)))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public Outcome ofNode(int dead) {
        dependants
                .get(dead)
                .forEach(device -> workOut(device, routes.parents(device).without(dead)));
        return outcome(dependants.get(dead), dead);
    }

    /** Fails the link from a device to one of its parents. */
    public Outcome ofLink(int sender, int parent) {
        for (int device : dependants.get(sender)) {
            workOut(device, routes.parents(device).without(device == sender ? parent : Routes.NONE));
        }
        return outcome(dependants.get(sender), Routes.NONE);
    }

    private void workOut(int device, Routes.Parents parents) {
        boolean byFirst = parents.firstPdr() > 0;
        boolean bySecond = parents.secondPdr() > 0;
        connected[device] = (byFirst && connected[parents.first()]) || (bySecond && connected[parents.second()]);
        losses[device] = connected[device]
                ? parents.loss(
                        site.policy(), byFirst ? losses[parents.first()] : 1, bySecond ? losses[parents.second()] : 1)
                : 1;
    }

    /** Sums up the failure, and then puts the affected devices back as they were. */
    private Outcome outcome(List<Integer> affected, int dead) {
        List<Integer> cutOff = new ArrayList<>();
        List<Integer> belowTarget = new ArrayList<>();
        double worst = Double.NaN;
        for (int source : worstFirst) {
            if (source != dead) {
                worst = losses[source] <= worst ? worst : losses[source];
                if (connectedBefore[source] && !connected[source]) {
                    cutOff.add(source);
                }
                if (site.policy().lossTarget().isMissedBy(losses[source])) {
                    belowTarget.add(source);
                }
            }
        }
        affected.forEach(device -> workOut(device, routes.parents(device)));
        return new Outcome(cutOff, belowTarget, worst);
    }
}
