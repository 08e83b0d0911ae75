package org.relibook.models.wirelesshart.mesh.routing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Progress;

/**
 * This class searches for the routes with the least {@link Shortfall}, whatever their hops and load. It fills the levels
 * from the access points outwards, moves single devices while that helps, and then shakes up the surroundings of those that
 * still miss the target. Its work is counted and its random numbers are seeded, so it always gives the same routes.
 */
public final class ReliableRoutes {
    /** A device waits for a higher level unless it loses at most this share of what it may, which leaves some for its children. */
    private static final double[] MARGINS = {0.3, 1, 0.1, 0.01};

    private static final long BASE_WORK = 1_500_000;
    private static final long WORK_A_SQUARED_NODE = 100;
    private static final int SHAKES_IN_VAIN = 60;
    private static final int SHAKEN_DEVICES = 3;
    private static final int NEAREST = 5;

    private final UsableLinks links;
    private final Site site;
    private final LevelBounds bounds;
    private final Progress progress;
    private final int[] reachable;
    private final Levels levels;

    public ReliableRoutes(UsableLinks links, Progress progress) {
        this.links = links;
        this.progress = progress;
        site = links.site();
        bounds = new LevelBounds(links);
        reachable = site.devices().filter(bounds::isReachable).toArray();
        levels = bestStart();
        long budget = levels.work() + BASE_WORK + WORK_A_SQUARED_NODE * site.size() * site.size();
        descend(reachable, budget);
        shake(budget);
    }

    public Routes routes() {
        return levels.routes();
    }

    public Shortfall shortfall() {
        return levels.shortfall();
    }

    private Levels bestStart() {
        int unreachable = site.size() - site.accessPoints() - reachable.length;
        Levels best = new Levels(links, bounds);
        for (double margin : MARGINS) {
            Levels filled = filled(margin, bounds::highest);
            if (filled.shortfall().unrouted() > unreachable) {
                filled = filled(margin, bounds::highestSafe);
            }
            if (filled.shortfall().isLessThan(best.shortfall())) {
                best = filled;
            }
            if (missing(best).length == 0 && best.shortfall().unrouted() == unreachable) {
                break;
            }
        }
        return best;
    }

    private Levels filled(double margin, IntUnaryOperator lastChance) {
        Levels filled = new Levels(links, bounds);
        double most = margin * site.policy().lossTarget().bound();
        for (int level = 1; level <= filled.top(); level++) {
            progress.checkpoint();
            for (int device : reachable) {
                if (filled.level(device) == Levels.UNPLACED && level <= lastChance.applyAsInt(device)) {
                    boolean cannotWait = links.isGiven(device) || level == lastChance.applyAsInt(device);
                    filled.placeIfWithin(device, level, cannotWait ? Double.POSITIVE_INFINITY : most);
                }
            }
        }
        filled.commit();
        return filled;
    }

    private int[] missing(Levels tried) {
        return Arrays.stream(reachable)
                .filter(device -> site.node(device).reports()
                        && site.policy().lossTarget().isMissedBy(tried.loss(device)))
                .toArray();
    }

    /** Tries each of the devices on each of its levels, until no such move helps. */
    private void descend(int[] devices, long budget) {
        boolean helped = true;
        while (helped && missing(levels).length > 0) {
            helped = false;
            for (int device : devices) {
                progress.checkpoint();
                for (int level = bounds.lowest(device);
                        level <= bounds.highest(device) && levels.work() < budget;
                        level++) {
                    helped |= level != levels.level(device) && moveIfBetter(device, level);
                }
            }
        }
    }

    private boolean moveIfBetter(int device, int level) {
        Levels.Checkpoint before = levels.checkpoint();
        levels.move(device, level);
        boolean better = levels.shortfall().isLessThan(before.shortfall());
        if (!better) {
            levels.goBackTo(before);
        }
        return better;
    }

    /** Gets past levels that only several moves at once can better. */
    private void shake(long budget) {
        SplittableRandom random = new SplittableRandom(1);
        int[] missing = missing(levels);
        int inVain = 0;
        while (missing.length > 0 && inVain < SHAKES_IN_VAIN + missing.length && levels.work() < budget) {
            levels.commit();
            Levels.Checkpoint before = levels.checkpoint();
            int[] around = surroundings(missing[random.nextInt(missing.length)]);
            for (int shaken = 0; shaken < SHAKEN_DEVICES; shaken++) {
                int device = around[random.nextInt(around.length)];
                levels.move(device, random.nextInt(bounds.lowest(device), bounds.highest(device) + 1));
            }
            descend(around, budget);
            if (levels.shortfall().isLessThan(before.shortfall())) {
                missing = missing(levels);
                inVain = 0;
            } else {
                levels.goBackTo(before);
                inVain++;
            }
        }
    }

    /** Lists a device and those that it hears best, with their parents and grandparents. */
    private int[] surroundings(int device) {
        IntStream near = IntStream.concat(
                IntStream.of(device), Arrays.stream(links.from(device).nodes()).limit(NEAREST));
        return near.flatMap(this::withParents)
                .flatMap(this::withParents)
                .filter(node -> node >= site.accessPoints() && bounds.isReachable(node))
                .distinct()
                .toArray();
    }

    private IntStream withParents(int node) {
        Routes.Parents parents = levels.parents(node);
        return IntStream.of(node, parents.first(), parents.second()).filter(other -> other != Routes.NONE);
    }
}
