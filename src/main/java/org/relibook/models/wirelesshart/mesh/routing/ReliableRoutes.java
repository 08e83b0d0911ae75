package org.relibook.models.wirelesshart.mesh.routing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.relibook.models.wirelesshart.mesh.site.Policy;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Progress;
import org.relibook.solver.Target;

/**
 * This class searches for the routes with the least {@link Shortfall}, whatever their hops and load. It fills the levels
 * from the access points outwards, moves single devices while that helps, and then anneals the surroundings of those that
 * still miss the target. Its work is counted and its random numbers are seeded, so it always gives the same routes.
 */
public final class ReliableRoutes {
    /** A device waits for a higher level unless it loses at most this share of what it may, which leaves some for its children. */
    private static final double[] MARGINS = {0.3, 1, 0.1, 0.01};

    private static final long BASE_WORK = 4_000_000;
    private static final long WORK_A_SQUARED_NODE = 100;
    private static final int MOVES_A_DEVICE = 600;
    private static final int CHECK_EVERY = 64;
    private static final double FIRST_TEMPERATURE = 0.8;
    private static final double LAST_TEMPERATURE = 0.1;
    private static final double CLOSE_ENOUGH = 1.01;
    private static final int NEAREST = 8;

    private final UsableLinks links;
    private final Aim aim;
    private final Site site;
    private final LevelBounds bounds;
    private final Progress progress;
    private final int[] reachable;
    private final Levels levels;

    public ReliableRoutes(UsableLinks links, Progress progress) {
        this(links, Aim.of(links.site().policy()), progress);
    }

    private ReliableRoutes(UsableLinks links, Aim aim, Progress progress) {
        this.aim = aim;
        this.links = links;
        this.progress = progress;
        site = links.site();
        bounds = new LevelBounds(links);
        reachable = site.devices().filter(bounds::isReachable).toArray();
        levels = bestStart();
        long budget = BASE_WORK + WORK_A_SQUARED_NODE * site.size() * site.size();
        descend(levels.work() + budget);
        anneal(budget);
        descend(levels.work() + budget);
    }

    /** Searches as if no device could be given a second parent. */
    public static Routes withSingleParents(UsableLinks links, Progress progress) {
        return new ReliableRoutes(links, new Aim(links.site().policy().lossTarget(), 0), progress).routes();
    }

    /**
     * Tightens the target for as long as every device can meet it, by bisection of its logarithm. Routes that already miss the
     * target are as reliable as the search can make them.
     */
    public static Routes withLeastWorstLoss(UsableLinks links, Routes found, Progress progress) {
        Routes best = found;
        double missed = Levels.LEAST_LOSS;
        while (best.belowTarget() == 0 && best.worstLoss() > CLOSE_ENOUGH * missed) {
            double loss = Math.sqrt(missed * best.worstLoss());
            ReliableRoutes tried = new ReliableRoutes(links, aimingAt(loss, links), progress);
            missed = tried.shortfall().belowTarget() == 0 ? missed : loss;
            best = tried.routes().worstLoss() < best.worstLoss() ? tried.routes() : best;
        }
        return best.belowTarget() == 0 ? best.copy(aimingAt(best.worstLoss(), links)) : best;
    }

    private static Aim aimingAt(double loss, UsableLinks links) {
        return new Aim(Target.atMost(loss), links.site().policy().backupTries());
    }

    public Routes routes() {
        return levels.routes();
    }

    public Shortfall shortfall() {
        return levels.shortfall();
    }

    private Levels bestStart() {
        int unreachable = site.size() - site.accessPoints() - reachable.length;
        Levels best = new Levels(links, bounds, aim);
        for (double margin : MARGINS) {
            Levels filled = filled(margin, bounds::highest);
            if (filled.shortfall().unrouted() > unreachable) {
                filled = filled(margin, bounds::highestSafe);
            }
            if (filled.shortfall().isLessThan(best.shortfall())) {
                best = filled;
            }
            if (wanting(best).length == 0 && best.shortfall().unrouted() == unreachable) {
                break;
            }
        }
        return best;
    }

    private Levels filled(double margin, IntUnaryOperator lastChance) {
        Levels filled = new Levels(links, bounds, aim);
        double most = margin * aim.loss().bound();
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

    /** Lists the devices that have a route, but miss the target or hang on one other. */
    private int[] wanting(Levels tried) {
        return Arrays.stream(reachable)
                .filter(device -> !tried.shortfallOf(device).isSound())
                .toArray();
    }

    /** Tries each device on each of its levels, until no such move helps. */
    private void descend(long budget) {
        boolean helped = true;
        while (helped && wanting(levels).length > 0) {
            helped = false;
            for (int device : reachable) {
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

    /**
     * Gets past levels that only several moves at once can better, by simulated annealing around the devices that miss the
     * target. It ends on the best levels that it has seen.
     */
    private void anneal(long budget) {
        SplittableRandom random = new SplittableRandom(1);
        Levels.Checkpoint best = levels.checkpoint();
        int[] around = Arrays.stream(wanting(levels))
                .filter(device -> levels.shortfallOf(device).pinched() > 0 || hasHope(device))
                .flatMap(this::surroundings)
                .distinct()
                .toArray();
        long moves = around.length == 0 ? 0 : MOVES_A_DEVICE * (around.length + 10L);
        long start = levels.work();
        double done = 0;
        for (long move = 0; move < moves && done < 1 && !best.shortfall().isSound(); move++) {
            if (move % CHECK_EVERY == 0) {
                progress.checkpoint();
            }
            done = Math.max((double) move / moves, (double) (levels.work() - start) / budget);
            double temperature = FIRST_TEMPERATURE * Math.pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, done);
            int device = around[random.nextInt(around.length)];
            int level = random.nextInt(bounds.lowest(device), bounds.highest(device) + 1);
            if (level != levels.level(device)) {
                Levels.Checkpoint before = levels.checkpoint();
                levels.move(device, level);
                double rise = levels.shortfall().strain() - before.shortfall().strain();
                if (levels.shortfall().unrouted() > before.shortfall().unrouted()
                        || rise > temperature * random.nextExponential()) {
                    levels.goBackTo(before);
                } else if (levels.shortfall().isLessThan(best.shortfall())) {
                    levels.commit();
                    best = levels.checkpoint();
                }
            }
        }
        levels.goBackTo(best);
    }

    /** Tells whether a device's first two links, which are its best or its given ones, would serve if its parents lost nothing. */
    private boolean hasHope(int device) {
        UsableLinks.Fan fan = links.from(device);
        Policy policy = site.policy();
        double loss = fan.parents(0, fan.size() > 1 ? 1 : -1).loss(policy, 0, 0);
        double swapped = fan.size() > 1 ? fan.parents(1, 0).loss(policy, 0, 0) : loss;
        return !aim.loss().isMissedBy(Math.min(loss, swapped));
    }

    /** Lists a device and those that it hears best, with their parents and grandparents. */
    private IntStream surroundings(int device) {
        IntStream near = IntStream.concat(
                IntStream.of(device), Arrays.stream(links.from(device).nodes()).limit(NEAREST));
        return near.flatMap(this::withParents)
                .flatMap(this::withParents)
                .filter(node -> node >= site.accessPoints() && bounds.isReachable(node));
    }

    private IntStream withParents(int node) {
        Routes.Parents parents = levels.parents(node);
        return IntStream.of(node, parents.first(), parents.second()).filter(other -> other != Routes.NONE);
    }
}
