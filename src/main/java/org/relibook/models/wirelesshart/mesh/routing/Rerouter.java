package org.relibook.models.wirelesshart.mesh.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.relibook.models.wirelesshart.mesh.routing.Routes.Parents;
import org.relibook.models.wirelesshart.mesh.site.Site;

/**
 * This class gives one device other parents at a time, and says exactly what that costs in hops, risk and load. It allows no
 * change that takes a device below the target, makes one worse that is below it, or makes a way too long.
 */
final class Rerouter {
    /** This is the cost of losing all that the target allows, against 1 for a hop. */
    private static final double LOSS_WEIGHT = 0.25;

    /** This is the cost of a second parent that never answers, for the day when the first has died. */
    private static final double WEAK_BACKUP_WEIGHT = 0.5;

    private final Routes routes;
    private final Site site;
    private final Load load;
    private final double pinchCost;
    private final JourneyBuilder builder;
    private final Journey[] journeys;
    private final double[] mostLoss;
    private final int[] mostDepth;
    private final List<List<Integer>> children = new ArrayList<>();

    /** It changes {@code routes}. {@code pinchCost} is the cost of a device that hangs on one other device. */
    Rerouter(Routes routes, Load load, double pinchCost) {
        this.routes = routes;
        this.load = load;
        this.pinchCost = pinchCost;
        site = routes.site();
        builder = new JourneyBuilder(routes);
        journeys = new Journey[site.size()];
        mostLoss = new double[site.size()];
        mostDepth = new int[site.size()];
        site.nodes().forEach(node -> children.add(new ArrayList<>()));
        for (int node = 0; node < site.size(); node++) {
            journeys[node] = node < site.accessPoints() ? Journey.NONE : builder.from(node);
            load.add(journeys[node], load.rate(node));
            mostLoss[node] = site.node(node).reports()
                    ? Math.max(routes.loss(node), routes.aim().loss().bound())
                    : Double.POSITIVE_INFINITY;
            mostDepth[node] = Math.max(routes.depth(node), site.policy().maxHops());
            adopt(node);
        }
    }

    Routes routes() {
        return routes;
    }

    Load load() {
        return load;
    }

    Journey journey(int node) {
        return journeys[node];
    }

    /** Gives the cost of a device's own choice of parents, apart from its load, given its loss and its hops. */
    double ownCost(Parents parents, double loss, int hops) {
        double backup = parents.second() != Routes.NONE
                ? WEAK_BACKUP_WEIGHT
                        * Attempts.allFail(parents.secondPdr(), site.policy().backupTries())
                : parents.first() < site.accessPoints() || !routes.aim().hasBackup() ? 0 : pinchCost;
        return hops
                + backup
                + LOSS_WEIGHT
                        * loss
                        / Math.max(loss + Double.MIN_NORMAL, routes.aim().loss().bound());
    }

    /** Lists a device and all that may send through it. */
    Branch branch(int device) {
        BitSet members = new BitSet();
        collect(device, members);
        return new Branch(device, members);
    }

    private void collect(int node, BitSet members) {
        if (!members.get(node)) {
            members.set(node);
            children.get(node).forEach(child -> collect(child, members));
        }
    }

    private void adopt(int device) {
        for (int parent : routes.parents(device).nodes()) {
            children.get(parent).add(device);
        }
    }

    private void disown(int device) {
        for (int parent : routes.parents(device).nodes()) {
            children.get(parent).remove(Integer.valueOf(device));
        }
    }

    /** A branch is a device with all that may send through it. It holds until a device outside it gets other parents. */
    final class Branch {
        private final int head;
        private final BitSet members;
        private final int[] headFirst;
        private double lossAllowed = Double.POSITIVE_INFINITY;
        private int depthAllowed = Integer.MAX_VALUE;
        private double traffic;

        private Branch(int head, BitSet members) {
            this.head = head;
            this.members = members;
            headFirst = routes.parentsFirst(members.stream());
            int[] below = new int[members.length()];
            for (int member : headFirst) {
                Parents parents = routes.parents(member);
                below[member] = member == head
                        ? 0
                        : 1 + Math.max(hopsBelow(parents.first(), below), hopsBelow(parents.second(), below));
                depthAllowed = Math.min(depthAllowed, mostDepth[member] - below[member]);
                double reach = reach(member);
                traffic += load.rate(member) * (1 + reach) / 2;
                if (reach > 0) {
                    // A member's loss grows with the head's, by the chance that its readings come that way.
                    lossAllowed =
                            Math.min(lossAllowed, routes.loss(head) + (mostLoss[member] - routes.loss(member)) / reach);
                }
            }
        }

        private int hopsBelow(int parent, int[] below) {
            return parent != Routes.NONE && members.get(parent) ? below[parent] : 0;
        }

        private double reach(int member) {
            for (Journey.Visit visit : journeys[member].visits()) {
                if (visit.node() == head) {
                    return visit.reach();
                }
            }
            return 0;
        }

        int head() {
            return head;
        }

        double lossAllowed() {
            return lossAllowed;
        }

        /** Gives roughly how many readings the head passes on, in units of the mean rate. */
        double traffic() {
            return traffic;
        }

        /** Tells whether the head could send to a node without a cycle or a way that is too long. */
        boolean admits(int parent) {
            return routes.isRouted(parent) && !members.get(parent) && routes.depth(parent) < depthAllowed;
        }

        /** Gives what these parents would add to the cost, or infinity if they are not allowed or fill more than {@code ceiling} of some slots. */
        double costOf(Parents parents, double ceiling) {
            Parents before = routes.parents(head);
            double growth = -ownCosts();
            boolean allowed = refresh(parents);
            if (allowed) {
                growth += ownCosts();
                Journey[] tried =
                        Arrays.stream(headFirst).mapToObj(builder::from).toArray(Journey[]::new);
                growth += swap(tried);
                allowed = load.fullest(journeys[head]) <= ceiling;
                swap(tried);
            }
            refresh(before);
            return allowed ? growth : Double.POSITIVE_INFINITY;
        }

        void give(Parents parents) {
            disown(head);
            refresh(parents);
            adopt(head);
            swap(Arrays.stream(headFirst).mapToObj(builder::from).toArray(Journey[]::new));
        }

        private boolean refresh(Parents parents) {
            routes.setParents(head, parents);
            boolean allowed = true;
            for (int member : headFirst) {
                routes.refresh(member);
                allowed &= routes.loss(member) <= mostLoss[member] * (1 + 1e-12);
            }
            return allowed;
        }

        /** Exchanges the members' journeys with those in {@code others}, and returns by how much the load's cost grows. */
        private double swap(Journey[] others) {
            double growth = 0;
            for (int index = 0; index < others.length; index++) {
                int member = headFirst[index];
                Journey before = journeys[member];
                growth += load.add(before, -load.rate(member)) + load.add(others[index], load.rate(member));
                journeys[member] = others[index];
                others[index] = before;
            }
            return growth;
        }

        private double ownCosts() {
            double cost = 0;
            for (int member : headFirst) {
                cost += ownCost(routes.parents(member), routes.loss(member), routes.hops(member));
            }
            return cost;
        }
    }
}
