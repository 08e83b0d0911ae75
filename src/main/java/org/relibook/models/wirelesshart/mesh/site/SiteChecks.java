package org.relibook.models.wirelesshart.mesh.site;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;

/** This class refuses a site whose nodes cannot be linked, or whose given parents make no routes. */
final class SiteChecks {
    static final int MAX_PROBLEMS = 10;

    private SiteChecks() {}

    static void check(Site site) {
        requireNoCycle(site);
        requireLinks(site);
        requireLinksToParents(site);
    }

    /** Finds the nodes at either end of a listed or surveyed link. */
    static BitSet withKnownLinks(Site site) {
        BitSet linked = new BitSet();
        for (int sender = 0; sender < site.size(); sender++) {
            linked.set(
                    sender, linked.get(sender) || !site.knownLinks().get(sender).isEmpty());
            site.knownLinks().get(sender).keySet().forEach(linked::set);
        }
        return linked;
    }

    private static void requireLinks(Site site) {
        BitSet linked = withKnownLinks(site);
        List<Problem> problems = new ArrayList<>();
        for (int index = linked.nextClearBit(0);
                index < site.size() && problems.size() < MAX_PROBLEMS;
                index = linked.nextClearBit(index + 1)) {
            Node node = site.node(index);
            if (node.place() == null) {
                problems.add(new Problem(
                        node.span(),
                        "`" + node.name() + "` has no position and no link; give it `x_m` and `y_m`"
                                + (site.radio().hasRange() ? "" : " and the radio a `range_m`")
                                + ", an entry in `links`, or rows in a survey"));
            } else if (!site.radio().hasRange()) {
                throw new ProblemException(
                        node.span(),
                        "`" + node.name() + "` has no link, since positions give links only with the radio's range;"
                                + " add `radio: {range_m: 76}`, or 30 for heavy obstruction, or 225 in the open");
            }
        }
        ProblemException.throwIfAny(problems);
    }

    private static void requireLinksToParents(Site site) {
        site.devices().forEach(device -> {
            for (int parent : site.node(device).parents()) {
                if (site.link(device, parent) == null) {
                    throw new ProblemException(
                            site.node(device).span(),
                            "there is no link from `" + site.name(device) + "` to its parent `" + site.name(parent)
                                    + (site.link(parent, device) == null
                                            ? "`"
                                            : "`, only one the other way, and links have a direction")
                                    + "; add one to `links`, or give both a position and the radio a `range_m`");
                }
            }
        });
    }

    /** Follows the given parents depth first. {@code hops} is a node's longest way by them, plus one once it is known. */
    private static void requireNoCycle(Site site) {
        int[] hops = new int[site.size()];
        site.devices().forEach(device -> follow(site, device, new ArrayDeque<>(), hops));
    }

    private static int follow(Site site, int node, Deque<Integer> way, int[] hops) {
        if (way.contains(node)) {
            String circle = way.stream()
                    .dropWhile(step -> step != node)
                    .map(step -> "`" + site.name(step) + "` → ")
                    .collect(Collectors.joining());
            throw new ProblemException(
                    site.node(way.getLast()).span(),
                    "these parents form a cycle: " + circle + "`" + site.name(node)
                            + "`; give one of them a parent that is nearer to an access point, or leave its `parents` out");
        }
        if (way.size() + Math.max(0, hops[node] - 1) > MeshFields.MAX_HOPS) {
            throw new ProblemException(
                    site.node(way.getFirst()).span(),
                    "by its parents, `" + site.name(way.getFirst()) + "` has a way of more than " + MeshFields.MAX_HOPS
                            + " hops; give it a shorter one, or add an access point");
        }
        if (hops[node] == 0) {
            way.addLast(node);
            int longest = 0;
            for (int parent : site.node(node).parents()) {
                longest = Math.max(longest, follow(site, parent, way, hops));
            }
            way.removeLast();
            hops[node] = longest + 1;
        }
        return hops[node];
    }
}
