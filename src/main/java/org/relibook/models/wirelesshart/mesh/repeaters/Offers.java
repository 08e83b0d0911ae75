package org.relibook.models.wirelesshart.mesh.repeaters;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.site.Policy;

/** This class collects the parents that one node could take, and picks the pair with the least loss. It can be reused. */
final class Offers {
    /** A way is searched for a node up to this many hops on. A longer circle hardly changes a loss. */
    private static final int HOPS_SEARCHED = 3;

    /** A way is one choice of parents for a node, with at most {@code level} hops. It leads on to that node's earlier ways. */
    static final class Way {
        final int node;
        final int level;
        final double loss;
        final @Nullable Way first;
        final @Nullable Way second;
        final @Nullable Way earlier;

        Way(int node, int level, double loss, @Nullable Way first, @Nullable Way second, @Nullable Way earlier) {
            this.node = node;
            this.level = level;
            this.loss = loss;
            this.first = first;
            this.second = second;
            this.earlier = earlier;
        }

        /** Finds the latest of these ways that a child on {@code level} could take without a circle. */
        static @Nullable Way openTo(int child, int level, @Nullable Way latest) {
            Way way = latest;
            while (way != null && (way.level >= level || way.leadsThrough(child, HOPS_SEARCHED))) {
                way = way.earlier;
            }
            return way;
        }

        boolean startsWith(int parent) {
            return leadsThrough(parent, 1);
        }

        private boolean leadsThrough(int other, int hops) {
            return hops > 0 && (isOrLeadsThrough(first, other, hops) || isOrLeadsThrough(second, other, hops));
        }

        private static boolean isOrLeadsThrough(@Nullable Way parent, int other, int hops) {
            return parent != null && (parent.node == other || parent.leadsThrough(other, hops - 1));
        }
    }

    private final Policy policy;
    private Way[] ways = new Way[32];
    private double[] pdrs = new double[32];
    private int size;

    Offers(Policy policy) {
        this.policy = policy;
    }

    void clear() {
        size = 0;
    }

    void add(@Nullable Way way, double pdr) {
        if (way == null) {
            return;
        }
        if (size == ways.length) {
            ways = Arrays.copyOf(ways, 2 * size);
            pdrs = Arrays.copyOf(pdrs, 2 * size);
        }
        ways[size] = way;
        pdrs[size++] = pdr;
    }

    /** Takes the offers in their order, as a device does whose parents are given. */
    @Nullable
    Way inOrder(int node, int level, @Nullable Way earlier) {
        return size == 0 ? null : way(node, level, 0, size > 1 ? 1 : -1, earlier);
    }

    @Nullable
    Way best(int node, int level, @Nullable Way earlier) {
        int backup = -1;
        int nextBackup = -1;
        double fallback = 1;
        double nextFallback = 1;
        for (int index = 0; index < size; index++) {
            double loss = loss(index, policy.backupTries(), 1);
            if (loss < fallback) {
                nextBackup = backup;
                nextFallback = fallback;
                backup = index;
                fallback = loss;
            } else if (loss < nextFallback) {
                nextBackup = index;
                nextFallback = loss;
            }
        }
        int first = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int index = 0; index < size; index++) {
            double loss = loss(index, policy.tries(), index == backup ? nextFallback : fallback);
            if (loss < least) {
                least = loss;
                first = index;
            }
        }
        return first < 0 ? null : way(node, level, first, first == backup ? nextBackup : backup, earlier);
    }

    private double loss(int index, int tries, double ifAllFail) {
        double loss = ifAllFail;
        for (int attempt = 0; attempt < tries; attempt++) {
            loss = pdrs[index] * ways[index].loss + (1 - pdrs[index]) * loss;
        }
        return loss;
    }

    private Way way(int node, int level, int first, int second, @Nullable Way earlier) {
        Way backup = second < 0 ? null : ways[second];
        double loss = new Routes.Parents(
                        ways[first].node,
                        pdrs[first],
                        backup == null ? Routes.NONE : backup.node,
                        backup == null ? 0 : pdrs[second])
                .loss(policy, ways[first].loss, backup == null ? 1 : backup.loss);
        return new Way(node, level, loss, ways[first], backup, earlier);
    }
}
