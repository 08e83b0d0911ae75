package org.relibook.models.wirelesshart.mesh.repeaters;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.wirelesshart.mesh.site.Link;
import org.relibook.models.wirelesshart.mesh.site.Place;
import org.relibook.models.wirelesshart.mesh.site.Site;

/** This record lists the nodes that can be reached from one place or node, with the delivery ratios of those links. */
@SuppressWarnings("ArrayRecordComponent")
record Heard(int[] nodes, double[] pdrs) {
    static final Heard NONE = new Heard(new int[0], new double[0]);

    /** A device whose parents are given has those, in their order. {@code reach} is the longest usable link, in metres. */
    static Heard by(Site site, int device, double reach) {
        if (site.node(device).parents().isEmpty()) {
            return usable(site, node -> node == device ? null : site.linkWithin(device, node, reach));
        }
        int[] parents =
                site.node(device).parents().stream().mapToInt(Integer::intValue).toArray();
        return new Heard(
                parents,
                Arrays.stream(parents)
                        .mapToObj(parent -> site.link(device, parent))
                        .mapToDouble(link -> link == null ? 0 : link.pdr())
                        .toArray());
    }

    static Heard at(Site site, Place place, double reach) {
        return usable(site, node -> {
            Place other = site.node(node).place();
            return other == null || other.distanceTo(place) > reach ? null : site.linkBetween(place, other);
        });
    }

    /** Gives a link's delivery ratio, or 0 if no route may use it. */
    static double usablePdr(Site site, @Nullable Link link) {
        return link != null && link.pdr() >= site.policy().minPdr() ? link.pdr() : 0;
    }

    private static Heard usable(Site site, IntFunction<@Nullable Link> linkTo) {
        int[] nodes = new int[site.size()];
        double[] pdrs = new double[site.size()];
        int count = 0;
        for (int node = 0; node < site.size(); node++) {
            nodes[count] = node;
            pdrs[count] = usablePdr(site, linkTo.apply(node));
            count += pdrs[count] > 0 ? 1 : 0;
        }
        return new Heard(Arrays.copyOf(nodes, count), Arrays.copyOf(pdrs, count));
    }

    /** Keeps the best {@code count} links, and those to the nodes that are {@code wanted}. The best come first. */
    Heard best(int count, IntPredicate wanted) {
        int[] order = IntStream.range(0, nodes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -pdrs[index]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] kept = IntStream.range(0, order.length)
                .filter(rank -> rank < count || wanted.test(nodes[order[rank]]))
                .map(rank -> order[rank])
                .toArray();
        return new Heard(
                Arrays.stream(kept).map(index -> nodes[index]).toArray(),
                Arrays.stream(kept).mapToDouble(index -> pdrs[index]).toArray());
    }
}
