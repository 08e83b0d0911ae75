package org.relibook.models.wirelesshart.mesh.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.relibook.models.wirelesshart.mesh.routing.Routes.Parents;
import org.relibook.models.wirelesshart.mesh.routing.UsableLinks.Fan;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Progress;

/**
 * This class trades what {@link ReliableRoutes} has to spare for fewer hops and an even load, and hands out second parents.
 * The routes that it is given stay as they are.
 */
public final class Balancer {
    private static final int MAX_PASSES = 4;
    private static final double LEAST_GAIN = 1e-3;
    private static final double NO_CEILING = Double.MAX_VALUE;

    /** Slots cost more once this share of them is used, since a schedule cannot fill every one. */
    private static final double BUSY = 0.6;

    private static final double USUAL_OVERLOAD_WEIGHT = 2;
    private static final double TIGHT_OVERLOAD_WEIGHT = 60;

    /** No gain in hops or load is worth leaving a device to hang on one other. */
    private static final double PINCH_COST = 1000;

    private final UsableLinks links;
    private final Site site;
    private final Routes routes;
    private final Rerouter rerouter;
    private final Progress progress;
    private final double[] journeyPrices;
    private int choicesMade;

    private Balancer(UsableLinks links, Routes start, boolean tight, double pinchCost, Progress progress) {
        this.links = links;
        this.progress = progress;
        site = links.site();
        routes = start.copy(start.aim());
        Load load = new Load(site, BUSY, tight ? TIGHT_OVERLOAD_WEIGHT : USUAL_OVERLOAD_WEIGHT);
        rerouter = new Rerouter(routes, load, pinchCost);
        journeyPrices = new double[site.size()];
    }

    /** Shortens and evens out the routes, and gives every device a second parent that can have one, if their aim allows any. If {@code tight}, saving slots counts for more than hops. */
    public static Routes balanced(UsableLinks links, Routes start, boolean tight, Progress progress) {
        Balancer balancer = new Balancer(links, start, tight, PINCH_COST, progress);
        balancer.improve(true);
        balancer.addSecondParents(NO_CEILING);
        balancer.improve(false);
        balancer.addSecondParents(NO_CEILING);
        return balancer.routes;
    }

    /** Uses as few of the scarce slots as it can, and keeps a second parent only where the target needs it or slots abound. */
    public static Routes leanest(UsableLinks links, Routes start, Progress progress) {
        Balancer balancer = new Balancer(links, start, true, 0, progress);
        balancer.improve(true);
        balancer.improve(true);
        return balancer.routes;
    }

    /** Adds the second parents that leave at most {@code ceiling} of each node's slots and of the channels in use. */
    public static Routes filledUpTo(double ceiling, UsableLinks links, Routes start, Progress progress) {
        Balancer balancer = new Balancer(links, start.copy(Aim.of(links.site().policy())), true, PINCH_COST, progress);
        balancer.addSecondParents(ceiling);
        return balancer.routes;
    }

    private int[] choosers() {
        return routes.parentsFirst(site.devices().filter(device -> routes.isRouted(device) && !links.isGiven(device)));
    }

    private boolean isSingle(int device) {
        return routes.parents(device).second() == Routes.NONE;
    }

    private void improve(boolean mayDropSecond) {
        boolean changed = true;
        for (int pass = 0; pass < MAX_PASSES && changed; pass++) {
            changed = false;
            int[] devices = choosers();
            for (int index = 0; index < devices.length; index++) {
                progress.report("Choosing routes", index, devices.length);
                Rerouter.Branch branch = rerouter.branch(devices[index]);
                List<Parents> shortlist = choice(branch).replacements(mayDropSecond || isSingle(devices[index]));
                changed |= takeCheapest(branch, shortlist, -LEAST_GAIN, NO_CEILING);
            }
        }
    }

    /** Devices that hang on one other come first, since a second parent uses up hops that others might need. Where slots are short, those that miss the target come before them. */
    private void addSecondParents(double ceiling) {
        int[] singles = Arrays.stream(choosers()).filter(this::isSingle).toArray();
        if (ceiling != NO_CEILING) {
            Arrays.stream(singles)
                    .filter(routes::missesTarget)
                    .forEach(device -> addSecond(device, parent -> true, ceiling));
        }
        List<Integer> direct = new ArrayList<>();
        for (int device : Arrays.stream(singles).filter(this::isSingle).toArray()) {
            if (routes.hops(device) > 1) {
                addSecond(device, parent -> true, ceiling);
            } else if (!addSecond(device, parent -> parent < site.accessPoints(), ceiling)) {
                direct.add(device);
            }
        }
        gatherRoundAnchors(direct, ceiling);
        Arrays.stream(singles).filter(this::isSingle).forEach(device -> addSecond(device, parent -> true, ceiling));
    }

    /**
     * Lets the devices that send straight to an access point fall back on a few of their own number. If each fell back on the
     * next, every reading would need the access point's slots again for each of them.
     */
    private void gatherRoundAnchors(List<Integer> direct, double ceiling) {
        BitSet waiting = new BitSet();
        direct.forEach(waiting::set);
        while (!waiting.isEmpty() && routes.aim().hasBackup()) {
            int anchor = bestAnchor(waiting);
            waiting.clear(anchor);
            for (int device : links.to(anchor).nodes()) {
                if (waiting.get(device) && addSecond(device, parent -> parent == anchor, ceiling)) {
                    waiting.clear(device);
                }
            }
        }
    }

    /** Picks the device that the others hear best. An anchor listens for every reading, so wired power counts double. */
    private int bestAnchor(BitSet waiting) {
        progress.checkpoint();
        int best = waiting.nextSetBit(0);
        double most = 0;
        for (int anchor = best; anchor >= 0; anchor = waiting.nextSetBit(anchor + 1)) {
            Fan fan = links.to(anchor);
            double heard = 0;
            for (int index = 0; index < fan.size(); index++) {
                heard += waiting.get(fan.nodes()[index]) ? fan.pdrs()[index] : 0;
            }
            heard *= site.node(anchor).powered() ? 2 : 1;
            if (heard > most) {
                most = heard;
                best = anchor;
            }
        }
        return best;
    }

    private boolean addSecond(int device, IntPredicate candidates, double ceiling) {
        progress.checkpoint();
        Rerouter.Branch branch = rerouter.branch(device);
        return takeCheapest(branch, choice(branch).additions(candidates), Double.POSITIVE_INFINITY, ceiling);
    }

    /** The prices go stale as routes change, but they only make a shortlist, so they are renewed only now and then. */
    private ParentChoice choice(Rerouter.Branch branch) {
        if (choicesMade++ % (1 + site.size() / 16) == 0) {
            Arrays.setAll(journeyPrices, node -> rerouter.load().price(rerouter.journey(node)));
        }
        return new ParentChoice(rerouter, branch, links.from(branch.head()), journeyPrices);
    }

    private static boolean takeCheapest(
            Rerouter.Branch branch, List<Parents> shortlist, double costBelow, double ceiling) {
        Parents cheapest = null;
        double least = costBelow;
        for (Parents parents : shortlist) {
            double cost = branch.costOf(parents, ceiling);
            if (cost < least) {
                least = cost;
                cheapest = parents;
            }
        }
        if (cheapest != null) {
            branch.give(cheapest);
        }
        return cheapest != null;
    }
}
