package org.relibook.models.manet;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.relibook.sampling.RandomStream;
import org.relibook.sampling.RandomVariable;

/**
 * This class simulates a stretch of a path from jump to jump, for one thread. Between jumps the nodes move in straight
 * lines, so each link's break is a root of a quadratic, and a jump changes only the two links beside its node.
 *
 * <p>Many runs take each jump together, sorted into lists so that the loops over them have no branch to mispredict. A
 * slot is a node of a run, and the link from it; the link from a run's last node is one that never breaks.
 *
 * <p>Each phase of each node, and each link's placement, has random numbers of its own. So runs do not depend on those
 * beside them, and a longer path has the same runs on its first links.
 */
final class PathSimulator {
    /** A node's number takes the place of the last bits of its next event's time, so times within 2e-13 may swap. */
    static final int MAX_NODES = 1024;

    /** Enough for long loops, and few enough to stay in the cache. */
    private static final int SLOTS = 2048;
    /** Over a drift of 0 it gives infinity, and otherwise it is lost in rounding. */
    private static final double TINY = 1e-300;

    /** A jump listener is called before each round of jumps, with the times of the runs that take part. */
    interface JumpListener {
        void beforeJump(int count, double sumOfTimes, double sumOfSquares);
    }

    /** The most runs that it takes at once. */
    final int width;
    /** For each run: its jumps so far, and the node of its latest event, which in the end is the link that broke. */
    final int[] jumps;

    final int[] eventNodes;
    /** How far to follow each run; and afterwards, when it ended. */
    final double[] ends;

    final double[] velocityX;
    final double[] velocityY;
    /** Each link's second node from its first, at the time {@link #seenAt}. */
    final double[] offsetX;

    final double[] offsetY;

    private final MobilePath path;
    private final int nodes;
    private final double rangeSquared;
    private final RandomStream random = new RandomStream();
    private final DoubleSupplier move;
    private final DoubleSupplier pause;
    private final DoubleSupplier speed;
    private final DoubleSupplier direction;
    private final DoubleSupplier distance;
    private final DoubleSupplier angle;
    private final List<DoubleSupplier> firstPhases;
    private final DirectionTable directions;
    private final int[] realLinks;
    private final long[] streams;
    private final int[] moving;
    private final double[] jumpAt;
    private final double[] seenAt;
    private final double[] breakAt;
    private final double[] never;
    private final long[] events;
    private final int[] active;
    private final int[] jumpers;
    private final int[] starters;
    private final int[] stoppers;
    private final double[] drifts;
    private final double[] outwards;
    private final double[] roots;
    private int started;

    /** For stretches of that many links. */
    PathSimulator(MobilePath path, int links) {
        this.path = path;
        nodes = links + 1;
        width = Math.max(4, Integer.highestOneBit(SLOTS / nodes));
        rangeSquared = path.range() * path.range();
        move = path.move().sampler(random);
        pause = path.pause().sampler(random);
        speed = path.speed().sampler(random);
        direction = path.direction().sampler(random);
        MobilePath.Placement placement = path.placement();
        distance = placement == null ? () -> Double.NaN : placement.distance().sampler(random);
        angle = placement == null ? () -> Double.NaN : placement.angle().sampler(random);
        firstPhases = path.nodes().stream().map(this::firstPhase).toList();
        int slots = slot(width, 0) + 1;
        jumps = new int[width];
        eventNodes = new int[width];
        ends = new double[width];
        Arrays.fill(ends, Double.POSITIVE_INFINITY);
        active = new int[width];
        jumpers = new int[width];
        starters = new int[slots];
        stoppers = new int[width];
        streams = new long[slots];
        events = new long[slots];
        moving = new int[slots];
        velocityX = new double[slots];
        velocityY = new double[slots];
        offsetX = new double[slots];
        offsetY = new double[slots];
        jumpAt = new double[slots];
        seenAt = new double[slots];
        breakAt = new double[slots];
        drifts = new double[2 * slots];
        outwards = new double[2 * slots];
        roots = new double[2 * slots];
        directions = new DirectionTable(slots);
        realLinks =
                IntStream.range(1, slots - 1).filter(slot -> slot % nodes != 0).toArray();
        never = new double[slots];
        for (int run = 0; run <= width; run++) {
            never[slot(run, -1)] = Double.POSITIVE_INFINITY;
        }
    }

    /** There is a spare slot at each end, so that every node has a link on both sides. */
    int slot(int run, int node) {
        return 1 + run * nodes + node;
    }

    private DoubleSupplier firstPhase(MobilePath.Node node) {
        RandomVariable distribution = node.moving() ? path.move() : path.pause();
        if (node.elapsed() == 0 || distribution instanceof RandomVariable.Exponential) {
            return distribution.sampler(random);
        }
        DoubleSupplier whole = distribution.samplerAbove(node.elapsed(), random);
        return () -> whole.getAsDouble() - node.elapsed();
    }

    /**
     * Starts {@code count} runs of the stretch that begins at the path's node {@code first}. Unless that is the path's
     * own first, a substitute with other random numbers stands in for it.
     */
    void start(long seed, long firstRun, int count, int first) {
        started = count;
        for (int run = 0; run < count; run++) {
            long key = RandomStream.key(seed, firstRun + run);
            int slot = slot(run, 0);
            streams[slot] = RandomStream.key(key, -first);
            for (int node = 1; node < nodes; node++) {
                streams[slot + node] = RandomStream.key(key, first + node);
            }
        }
        int end = slot(count, 0);
        Arrays.fill(seenAt, 0);
        if (firstPhases.isEmpty()) {
            place(count * (nodes - 1));
            pickPhases(end);
            return;
        }
        for (int slot = 1; slot < end; slot++) {
            resume(slot, first + (slot - 1) % nodes);
            starters[slot - 1] = slot;
        }
        directions.write(end - 1, starters, velocityX, velocityY);
        predictBreaksBeside(starters, end - 1);
    }

    /** From the second node's numbers, since the first may be a substitute's. */
    private void place(int links) {
        for (int index = 0; index < links; index++) {
            random.seek(streams[realLinks[index] + 1], -1);
            directions.set(index, angle.getAsDouble(), distance.getAsDouble());
        }
        directions.write(links, realLinks, offsetX, offsetY);
    }

    /** Every node is first given a pause, in one straight loop, since most keep it. */
    private void pickPhases(int end) {
        Arrays.fill(moving, 0);
        Arrays.fill(velocityX, 0);
        Arrays.fill(velocityY, 0);
        Arrays.fill(breakAt, Double.POSITIVE_INFINITY);
        long threshold = Math.round(path.movingShare() * 0x1p53);
        int starting = 0;
        for (int slot = 1; slot < end; slot++) {
            // A key is itself a random number.
            long key = streams[slot];
            starters[starting] = slot;
            starting += (int) (((key >>> 11) - threshold) >>> 63);
            random.seek(key, 0);
            double time = pause.getAsDouble();
            jumpAt[slot] = time;
            events[slot] = bits(time) & -MAX_NODES;
        }
        for (int index = 0; index < starting; index++) {
            jumpAt[starters[index]] = 0;
        }
        beginMoves(starting);
        predictBreaksBeside(starters, starting);
    }

    private void resume(int slot, int node) {
        MobilePath.Node known = path.nodes().get(node);
        MobilePath.Node next = path.nodes().get(Math.min(node + 1, path.links()));
        seekNextPhase(slot);
        moving[slot] = known.moving() ? 1 : 0;
        jumpAt[slot] = firstPhases.get(node).getAsDouble();
        directions.set(slot - 1, known.direction(), known.speed());
        offsetX[slot] = next.x() - known.x();
        offsetY[slot] = next.y() - known.y();
    }

    private void seekNextPhase(int slot) {
        streams[slot] = random.seek(streams[slot], 1);
    }

    private void beginMoves(int count) {
        for (int index = 0; index < count; index++) {
            int slot = starters[index];
            seekNextPhase(slot);
            moving[slot] = 1;
            jumpAt[slot] += move.getAsDouble();
            directions.set(index, direction.getAsDouble(), speed.getAsDouble());
        }
        directions.write(count, starters, velocityX, velocityY);
    }

    private void beginPauses(int count) {
        for (int index = 0; index < count; index++) {
            int slot = stoppers[index];
            seekNextPhase(slot);
            moving[slot] = 0;
            jumpAt[slot] += pause.getAsDouble();
            velocityX[slot] = 0;
            velocityY[slot] = 0;
        }
    }

    private void catchUp(int link, double time) {
        double passed = time - seenAt[link];
        offsetX[link] += passed * (velocityX[link + 1] - velocityX[link]);
        offsetY[link] += passed * (velocityY[link + 1] - velocityY[link]);
        seenAt[link] = time;
    }

    /** Works out when the links on both sides of these slots will break. The roots are in a loop that is vectorised. */
    private void predictBreaksBeside(int[] slots, int count) {
        for (int index = 0; index < count; index++) {
            poseQuadratic(slots[index] - 1, 2 * index);
            poseQuadratic(slots[index], 2 * index + 1);
        }
        for (int index = 0; index < 2 * count; index++) {
            roots[index] = (Math.abs(Math.sqrt(roots[index]) - outwards[index]) + TINY) / drifts[index];
        }
        for (int index = 0; index < count; index++) {
            noteBreak(slots[index] - 1, roots[2 * index]);
            noteBreak(slots[index], roots[2 * index + 1]);
        }
    }

    private void poseQuadratic(int link, int place) {
        double x = offsetX[link];
        double y = offsetY[link];
        double driftX = velocityX[link + 1] - velocityX[link];
        double driftY = velocityY[link + 1] - velocityY[link];
        double drift = driftX * driftX + driftY * driftY;
        double outward = x * driftX + y * driftY;
        drifts[place] = drift;
        outwards[place] = outward;
        // Rounding can leave a link a hair out of range, at a jump that coincides with its break.
        roots[place] = outward * outward + drift * Math.abs(rangeSquared - x * x - y * y);
    }

    private void noteBreak(int link, double wait) {
        double time = seenAt[link] + never[link] + wait;
        breakAt[link] = time;
        events[link] = least(bits(time), bits(jumpAt[link])) & -MAX_NODES;
    }

    /** They are in the same order as times from 0 up. */
    private static long bits(double time) {
        return Double.doubleToRawLongBits(time);
    }

    private static long least(long one, long other) {
        long excess = one - other;
        return other + (excess & (excess >> 63));
    }

    /** Takes each run that was started to its break, and lowers its entry of {@link #ends} to that, unless it is earlier. */
    void run(JumpListener listener) {
        for (int run = 0; run < started; run++) {
            active[run] = run;
        }
        for (int count = 0, left = findEvents(started, 0); left > 0; left = findEvents(left, count)) {
            jump(left, ++count, listener);
        }
        for (int run = 0; run < started; run++) {
            ends[run] = Math.min(ends[run], breakAt[slot(run, eventNodes[run])]);
        }
    }

    /** Keeps active the runs whose next event is a jump, and says how many they are. */
    private int findEvents(int runs, int count) {
        int left = 0;
        for (int index = 0; index < runs; index++) {
            int run = active[index];
            int first = slot(run, 0);
            long earliest = events[first];
            for (int node = 1; node < nodes; node++) {
                earliest = least(earliest, events[first + node] | node);
            }
            int node = (int) earliest & (MAX_NODES - 1);
            double time = jumpAt[first + node];
            jumps[run] = count;
            eventNodes[run] = node;
            active[left] = run;
            jumpers[left] = first + node;
            left += (int) ((bits(time) - least(bits(breakAt[first + node]), bits(ends[run]))) >>> 63);
        }
        return left;
    }

    private void jump(int runs, int count, JumpListener listener) {
        double sum = 0;
        double squares = 0;
        int stopping = 0;
        for (int index = 0; index < runs; index++) {
            int slot = jumpers[index];
            double time = jumpAt[slot];
            sum += time;
            squares += time * time;
            catchUp(slot - 1, time);
            catchUp(slot, time);
            stoppers[stopping] = slot;
            starters[index - stopping] = slot;
            stopping += moving[slot];
        }
        listener.beforeJump(count, sum, squares);
        beginMoves(runs - stopping);
        beginPauses(stopping);
        predictBreaksBeside(jumpers, runs);
    }
}
