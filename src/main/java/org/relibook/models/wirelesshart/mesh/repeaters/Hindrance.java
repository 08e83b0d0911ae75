package org.relibook.models.wirelesshart.mesh.repeaters;

import java.util.List;
import java.util.Objects;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.site.Place;
import org.relibook.models.wirelesshart.mesh.site.Site;

/** A hindrance is why a device still misses the target when the search for repeaters ends. */
public enum Hindrance {
    /** No link that positions give is certain. */
    CERTAINTY,
    /** The links to its given parents lose too much by themselves. */
    GIVEN_PARENTS,
    NO_POSITION,
    /** It is too far from every access point for `max_hops` hops that are good enough. */
    TOO_FAR,
    /** The repeaters that were asked for are used up. */
    COUNT,
    NO_PLACE;

    /** Finds the hindrance of a device that misses the target. */
    public static Hindrance of(Site site, int device, boolean usedUp) {
        if (site.policy().lossTarget().bound() == 0) {
            return CERTAINTY;
        }
        if (isHeldByParents(site, device)) {
            return GIVEN_PARENTS;
        }
        Place place = site.node(device).place();
        if (place == null) {
            return NO_POSITION;
        }
        return isTooFar(site, place) ? TOO_FAR : usedUp ? COUNT : NO_PLACE;
    }

    /** Tells whether a device would miss the target even if every node that may choose its parents lost nothing. */
    static boolean isHeldByParents(Site site, int device) {
        return !site.node(device).parents().isEmpty()
                && site.policy().lossTarget().isMissedBy(leastLoss(site, device, new Double[site.size()]));
    }

    private static double leastLoss(Site site, int node, Double[] known) {
        List<Integer> parents = site.node(node).parents();
        if (known[node] == null && !parents.isEmpty()) {
            int first = parents.get(0);
            int second = parents.size() > 1 ? parents.get(1) : Routes.NONE;
            boolean two = second != Routes.NONE;
            known[node] = new Routes.Parents(first, pdr(site, node, first), second, two ? pdr(site, node, second) : 0)
                    .loss(site.policy(), leastLoss(site, first, known), two ? leastLoss(site, second, known) : 1);
        }
        return parents.isEmpty() ? 0 : known[node];
    }

    private static double pdr(Site site, int from, int to) {
        return Objects.requireNonNull(site.link(from, to)).pdr();
    }

    /** Takes the most hops, of equal length, with nothing in the way and a second parent as good as the first at each. */
    private static boolean isTooFar(Site site, Place place) {
        List<Place> accessPoints = site.nodes().subList(0, site.accessPoints()).stream()
                .map(node -> Objects.requireNonNullElse(node.place(), place))
                .toList();
        int hops = site.policy().maxHops();
        double distance =
                accessPoints.stream().mapToDouble(place::distanceTo).min().orElseThrow();
        double pdr = site.radio().pdrAt(site.radio().rssiAt(distance / hops));
        double loss = 0;
        for (int hop = 0; hop < hops; hop++) {
            loss = new Routes.Parents(0, pdr, 1, pdr).loss(site.policy(), loss, loss);
        }
        return pdr < site.policy().minPdr() || site.policy().lossTarget().isMissedBy(loss);
    }
}
