package org.relibook.models.wirelesshart.mesh.repeaters;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.wirelesshart.mesh.repeaters.Offers.Way;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Progress;

/**
 * A baseline is a mesh before more repeaters are added. Each node has the way that the routes give it, and the ways with
 * fewer hops that it could take for the sake of a child.
 */
final class Baseline {
    private static final int NEIGHBOURS_KEPT = 12;
    private static final int NEIGHBOURS_THAT_MATTER = 4;

    private final Site site;
    private final Routes routes;
    private final double reach;
    private final int[] needy;
    private final @Nullable Way[] ways;
    private final Heard[] heard;
    private final int deepest;
    private final BitSet concerned = new BitSet();

    /** {@code mendable} lists the devices that count. */
    Baseline(Routes routes, int[] mendable, Progress progress) {
        this.routes = routes;
        site = routes.site();
        reach = site.radio().reach(site.policy().minPdr());
        needy = Arrays.stream(mendable).filter(routes::missesTarget).toArray();
        ways = new Way[site.size()];
        heard = new Heard[site.size()];
        deepest = site.devices().map(routes::depth).max().orElse(0);
        for (int node = 0; node < site.accessPoints(); node++) {
            ways[node] = new Way(node, 0, 0, null, null, null);
        }
        site.devices().forEach(device -> {
            progress.checkpoint();
            heard[device] = Heard.by(site, device, reach);
        });
        Offers offers = new Offers(site.policy());
        for (int level = 1; level <= deepest; level++) {
            for (int device = site.accessPoints(); device < site.size(); device++) {
                progress.checkpoint();
                addWay(device, level, offers);
            }
        }
        site.devices()
                .filter(device -> !isGiven(device))
                .forEach(device -> heard[device] = heard[device].best(NEIGHBOURS_KEPT, node -> isParent(node, device)));
        for (int device : needy) {
            addConcerned(device);
            Arrays.stream(heard[device].nodes()).limit(NEIGHBOURS_THAT_MATTER).forEach(this::addConcerned);
        }
        site.devices().filter(device -> !routes.isRouted(device)).forEach(concerned::set);
    }

    private void addWay(int device, int level, Offers offers) {
        if (level == routes.depth(device)) {
            Routes.Parents parents = routes.parents(device);
            Way first = ways[parents.first()];
            Way second = parents.second() == Routes.NONE ? null : ways[parents.second()];
            ways[device] = new Way(device, level, routes.loss(device), first, second, ways[device]);
        } else if (level < routes.depth(device) && !isGiven(device)) {
            offers.clear();
            Heard links = heard[device];
            for (int index = 0; index < links.nodes().length; index++) {
                offers.add(Way.openTo(device, level, ways[links.nodes()[index]]), links.pdrs()[index]);
            }
            Way shorter = offers.best(device, level, ways[device]);
            ways[device] = shorter == null ? ways[device] : shorter;
        }
    }

    private void addConcerned(int node) {
        if (node >= site.accessPoints() && !concerned.get(node)) {
            concerned.set(node);
            Arrays.stream(heard[node].nodes())
                    .filter(parent -> isGiven(node) || isParent(parent, node))
                    .forEach(this::addConcerned);
        }
    }

    /** Tells whether any of a device's ways starts with this node. */
    private boolean isParent(int node, int device) {
        for (Way way = ways[device]; way != null; way = way.earlier) {
            if (way.startsWith(node)) {
                return true;
            }
        }
        return false;
    }

    boolean isGiven(int device) {
        return !site.node(device).parents().isEmpty();
    }

    Site site() {
        return site;
    }

    Routes routes() {
        return routes;
    }

    /** Gives the length of the longest usable link, in metres. */
    double reach() {
        return reach;
    }

    int deepest() {
        return deepest;
    }

    /** Lists the devices that miss the target, and that a repeater might mend. */
    int[] needy() {
        return needy;
    }

    /** Lists the devices on which those depend, or might come to, with the needy ones themselves. */
    IntStream concerned() {
        return concerned.stream();
    }

    @Nullable
    Way ways(int node) {
        return ways[node];
    }

    Heard heard(int device) {
        return heard[device];
    }
}
