package org.relibook.manet;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.relibook.sampling.Draws;
import org.relibook.sampling.Law;

/**
 * Runs a stretch of a path from jump to jump, for one thread. Between jumps the nodes move in straight lines, so each
 * link's break is a root of a quadratic, and a jump changes only the two links beside its node.
 *
 * <p>Each phase of each node, and each link's placement, has random numbers of its own. So a link need not be placed
 * until one of its nodes moves, and a longer path has the same runs on its first links.
 */
final class Mover {
    /** Told of each jump before it takes effect. */
    interface Watcher {
        void jumping(int count, int node, double time);
    }

    private static final int PLACEMENT = 0;

    final double[] velocityX;
    final double[] velocityY;
    /** Of the last run: its jumps, and the link that broke. */
    int jumps;

    int broken;

    private final MobilePath path;
    private final int links;
    private final double rangeSquared;
    private final double movingShare;
    private final Draws draws = new Draws();
    private final DoubleSupplier move;
    private final DoubleSupplier pause;
    private final DoubleSupplier speed;
    private final DoubleSupplier direction;
    private final DoubleSupplier distance;
    private final DoubleSupplier angle;
    private final List<DoubleSupplier> firstPhases;
    private final Heading heading = new Heading();
    private final Earliest earliest;
    private final boolean[] moving;
    private final long[] phases;
    private final double[] jumpAt;
    /** Each link's second node from its first, at the time {@link #seenAt}; that is negative until it is placed. */
    private final double[] offsetX;

    private final double[] offsetY;
    private final double[] seenAt;
    private final double[] breakAt;
    private long key;
    private long firstKey;
    private int first;

    /** For stretches of that many links. */
    Mover(MobilePath path, int links) {
        this.path = path;
        this.links = links;
        rangeSquared = path.range() * path.range();
        movingShare = path.movingShare();
        move = path.move().sampler(draws);
        pause = path.pause().sampler(draws);
        speed = path.speed().sampler(draws);
        direction = path.direction().sampler(draws);
        MobilePath.Placement placement = path.placement();
        distance = placement == null ? () -> Double.NaN : placement.distance().sampler(draws);
        angle = placement == null ? () -> Double.NaN : placement.angle().sampler(draws);
        firstPhases = path.nodes().stream().map(this::firstPhase).toList();
        earliest = new Earliest(links + 1);
        moving = new boolean[links + 1];
        phases = new long[links + 1];
        jumpAt = new double[links + 1];
        velocityX = new double[links + 1];
        velocityY = new double[links + 1];
        offsetX = new double[links];
        offsetY = new double[links];
        seenAt = new double[links];
        breakAt = new double[links + 1];
        breakAt[links] = Double.POSITIVE_INFINITY;
    }

    private DoubleSupplier firstPhase(MobilePath.Node node) {
        Law law = node.moving() ? path.move() : path.pause();
        DoubleSupplier whole = node.elapsed() == 0 ? law.sampler(draws) : law.samplerAbove(node.elapsed(), draws);
        return () -> whole.getAsDouble() - node.elapsed();
    }

    /**
     * Starts the stretch that begins at the path's node {@code firstNode}. That node takes its numbers from
     * {@code firstNodeKey}, and all else from {@code runKey}.
     */
    void start(long runKey, int firstNode, long firstNodeKey) {
        key = runKey;
        first = firstNode;
        firstKey = firstNodeKey;
        jumps = 0;
        for (int node = 0; node <= links; node++) {
            phases[node] = PLACEMENT;
            seekNextPhase(node);
            if (firstPhases.isEmpty()) {
                begin(node, draws.nextDouble() < movingShare, 0);
            } else {
                resume(node);
            }
        }
        for (int link = 0; link < links; link++) {
            seenAt[link] = -1;
            breakAt[link] = Double.POSITIVE_INFINITY;
            if (moving[link] || moving[link + 1]) {
                place(link);
                foresee(link, 0);
            }
            earliest.set(link, Math.min(jumpAt[link], breakAt[link]));
        }
        earliest.set(links, jumpAt[links]);
        earliest.settle(0, links);
    }

    private void seekNextPhase(int node) {
        draws.seek(node == 0 ? firstKey : key, ++phases[node] * Earliest.MOST + first + node);
    }

    private void begin(int node, boolean moves, double time) {
        moving[node] = moves;
        if (moves) {
            jumpAt[node] = time + move.getAsDouble();
            heading.point(direction.getAsDouble(), speed.getAsDouble());
            velocityX[node] = heading.x;
            velocityY[node] = heading.y;
        } else {
            jumpAt[node] = time + pause.getAsDouble();
            velocityX[node] = 0;
            velocityY[node] = 0;
        }
    }

    private void resume(int node) {
        MobilePath.Node known = path.nodes().get(first + node);
        moving[node] = known.moving();
        jumpAt[node] = firstPhases.get(first + node).getAsDouble();
        heading.point(known.direction(), known.speed());
        velocityX[node] = heading.x;
        velocityY[node] = heading.y;
    }

    /** Where the link's second node starts, from its first. */
    Heading placement(int link) {
        if (firstPhases.isEmpty()) {
            draws.seek(key, first + link);
            heading.point(angle.getAsDouble(), distance.getAsDouble());
        } else {
            heading.x = path.nodes().get(first + link + 1).x()
                    - path.nodes().get(first + link).x();
            heading.y = path.nodes().get(first + link + 1).y()
                    - path.nodes().get(first + link).y();
        }
        return heading;
    }

    private void place(int link) {
        Heading offset = placement(link);
        offsetX[link] = offset.x;
        offsetY[link] = offset.y;
    }

    private void catchUp(int link, double time) {
        if (seenAt[link] < 0) {
            place(link);
        } else {
            double passed = time - seenAt[link];
            offsetX[link] += passed * (velocityX[link + 1] - velocityX[link]);
            offsetY[link] += passed * (velocityY[link + 1] - velocityY[link]);
        }
    }

    private void foresee(int link, double time) {
        double x = offsetX[link];
        double y = offsetY[link];
        double driftX = velocityX[link + 1] - velocityX[link];
        double driftY = velocityY[link + 1] - velocityY[link];
        double drift = driftX * driftX + driftY * driftY;
        double outward = x * driftX + y * driftY;
        // Rounding can leave a link a hair out of range, at a jump that coincides with its break.
        double room = Math.abs(rangeSquared - x * x - y * y);
        seenAt[link] = time;
        breakAt[link] = drift == 0
                ? Double.POSITIVE_INFINITY
                : time + Math.abs(Math.sqrt(outward * outward + drift * room) - outward) / drift;
    }

    /** The time of the break, or {@code until} if that comes first. */
    double run(double until, Watcher watcher) {
        while (true) {
            int node = earliest.number();
            double time = jumpAt[node];
            if (breakAt[node] <= time || time >= until) {
                broken = node;
                return Math.min(until, breakAt[node]);
            }
            watcher.jumping(++jumps, node, time);
            int left = Math.max(node - 1, 0);
            int right = Math.min(node, links - 1);
            for (int link = left; link <= right; link++) {
                catchUp(link, time);
            }
            seekNextPhase(node);
            begin(node, !moving[node], time);
            for (int link = left; link <= right; link++) {
                foresee(link, time);
                earliest.set(link, Math.min(jumpAt[link], breakAt[link]));
            }
            earliest.set(links, jumpAt[links]);
            earliest.settle(left, node);
        }
    }
}
