package org.relibook.models.wirelesshart.mesh.routing;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.relibook.models.wirelesshart.mesh.site.Policy;
import org.relibook.models.wirelesshart.mesh.site.Site;

/** Routes are every device's parents, with the figures that follow from those alone. Only this package changes them. */
public final class Routes {
    /** This stands for a parent that a device does not have. */
    public static final int NONE = -1;

    /** This record holds a device's parents, and the delivery ratios of its links to them. */
    public record Parents(int first, double firstPdr, int second, double secondPdr) {
        static final Parents UNROUTED = new Parents(NONE, 0, NONE, 0);

        /** Lists the parents that there are, the first first. */
        public int[] nodes() {
            return first == NONE ? new int[0] : second == NONE ? new int[] {first} : new int[] {first, second};
        }

        /** Gives the chance that a reading is lost from here on, from the same chance at each parent. */
        public double loss(Policy policy, double firstLoss, double secondLoss) {
            double fallsBack = Attempts.allFail(firstPdr, policy.tries());
            return Attempts.anySucceeds(firstPdr, policy.tries()) * firstLoss
                    + fallsBack
                            * (Attempts.anySucceeds(secondPdr, policy.backupTries()) * secondLoss
                                    + Attempts.allFail(secondPdr, policy.backupTries()));
        }

        /** Returns these parents with a link that never succeeds in the place of the one to {@code node}. */
        public Parents without(int node) {
            return new Parents(first, first == node ? 0 : firstPdr, second, second == node ? 0 : secondPdr);
        }
    }

    private final Site site;
    private final Parents[] parents;
    private final Aim aim;
    private final double[] loss;
    private final int[] depth;
    private final int[] hops;

    /** Takes each node's parents, which must form no cycle and lead only to nodes that have a route. */
    Routes(Site site, Parents[] parents, Aim aim) {
        this.aim = aim;
        this.site = site;
        this.parents = parents.clone();
        loss = new double[site.size()];
        depth = new int[site.size()];
        hops = new int[site.size()];
        boolean[] known = new boolean[site.size()];
        site.devices().forEach(device -> workOut(device, known));
    }

    private void workOut(int node, boolean[] known) {
        if (node >= site.accessPoints() && !known[node]) {
            known[node] = true;
            workOut(parents[node].first(), known);
            workOut(parents[node].second(), known);
            refresh(node);
        }
    }

    Routes copy(Aim other) {
        return new Routes(site, parents, other);
    }

    /** The figures of the device, and then of each that sends through it, must be refreshed after this. */
    void setParents(int device, Parents chosen) {
        parents[device] = chosen;
    }

    void refresh(int device) {
        Parents own = parents[device];
        if (own.first() == NONE) {
            loss[device] = 1;
            return;
        }
        boolean two = own.second() != NONE;
        loss[device] = own.loss(site.policy(), loss[own.first()], two ? loss[own.second()] : 1);
        depth[device] = 1 + Math.max(depth[own.first()], two ? depth[own.second()] : 0);
        hops[device] = 1 + hops[own.first()];
    }

    public Site site() {
        return site;
    }

    public Parents parents(int node) {
        return parents[node];
    }

    /** Tells whether a node is an access point, or has a parent. */
    public boolean isRouted(int node) {
        return node < site.accessPoints() || parents[node].first() != NONE;
    }

    /** Gives the chance that a reading which the node holds never arrives. */
    public double loss(int node) {
        return loss[node];
    }

    public boolean missesTarget(int node) {
        return site.node(node).reports() && site.policy().lossTarget().isMissedBy(loss[node]);
    }

    public int belowTarget() {
        return (int) site.sources().filter(this::missesTarget).count();
    }

    public double worstLoss() {
        return site.sources().mapToDouble(this::loss).max().orElseThrow();
    }

    /** Gives what these routes were chosen for, which changes to them must keep to. */
    Aim aim() {
        return aim;
    }

    /** Gives the hops of the node's longest way, by either parent. It is 0 with no route. */
    public int depth(int node) {
        return depth[node];
    }

    /** Gives the hops by first parents. It is 0 with no route. */
    public int hops(int node) {
        return hops[node];
    }

    /** Sorts nodes so that each comes after its parents. */
    public int[] parentsFirst(IntStream nodes) {
        return nodes.boxed()
                .sorted(Comparator.comparingInt(this::depth))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
