package org.relibook.models.wirelesshart.mesh.routing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.relibook.models.wirelesshart.mesh.routing.UsableLinks.Fan;
import org.relibook.models.wirelesshart.mesh.site.Site;

/**
 * This class finds which devices can have a route at all, and the lowest and highest level that each can take. A device's
 * parents are on lower levels than its own, and the access points are on level 0.
 */
final class LevelBounds {
    private static final int UNREACHED = Integer.MAX_VALUE;

    private final UsableLinks links;
    private final Site site;
    private final int[] lowest;
    private final int[] highest;
    private final int[] highestSafe;

    /** These are given parents that can have no route, so that their children do without them. */
    private final boolean[] absent;

    LevelBounds(UsableLinks links) {
        this.links = links;
        site = links.site();
        lowest = new int[site.size()];
        absent = new boolean[site.size()];
        // First go the parents that nothing reaches, and then those that only their own children reach.
        spread(false);
        site.devices().forEach(device -> absent[device] = !isReachable(device));
        spread(true);
        while (dropCircularParent()) {
            spread(true);
        }
        highest = highest(false);
        highestSafe = highest(true);
    }

    boolean isReachable(int node) {
        return lowest[node] != UNREACHED;
    }

    int lowest(int device) {
        return lowest[device];
    }

    /** This is `max_hops`, unless given parents need more, or a child that names this device needs it lower. */
    int highest(int device) {
        return highest[device];
    }

    /** If no device is above this level, every reachable device finds a parent. */
    int highestSafe(int device) {
        return highestSafe[device];
    }

    /** Searches breadth first. If {@code patient}, a device waits for all its given parents that are not absent. */
    private void spread(boolean patient) {
        Arrays.fill(lowest, site.accessPoints(), site.size(), UNREACHED);
        int[] queue = new int[site.size()];
        Arrays.setAll(queue, node -> node);
        int end = site.accessPoints();
        for (int next = 0; next < end; next++) {
            int level = lowest[queue[next]] + 1;
            for (int child : links.to(queue[next]).nodes()) {
                if (lowest[child] == UNREACHED && !absent[child] && canTake(child, level, patient)) {
                    lowest[child] = level;
                    queue[end++] = child;
                }
            }
        }
    }

    private boolean canTake(int device, int level, boolean patient) {
        if (!links.isGiven(device)) {
            return level <= site.policy().maxHops();
        }
        return !patient
                || Arrays.stream(links.from(device).nodes())
                        .allMatch(parent -> absent[parent] || lowest[parent] < level);
    }

    /** Marks one parent as absent for which a device waits that has its other parent. */
    private boolean dropCircularParent() {
        int awaited = site.devices()
                .filter(device -> links.isGiven(device) && !isReachable(device) && !absent[device])
                .mapToObj(device -> links.from(device).nodes())
                .filter(parents -> Arrays.stream(parents).anyMatch(this::isReachable))
                .flatMapToInt(Arrays::stream)
                .filter(parent -> !isReachable(parent) && !absent[parent])
                .boxed()
                .min(Comparator.comparing(links::isGiven))
                .orElse(Routes.NONE);
        if (awaited != Routes.NONE) {
            absent[awaited] = true;
        }
        return awaited != Routes.NONE;
    }

    private int[] highest(boolean keepWitnesses) {
        int[] levels = new int[site.size()];
        Arrays.setAll(levels, node -> Math.max(site.policy().maxHops(), lowest[node]));
        site.devices()
                .filter(this::isReachable)
                .boxed()
                .sorted(Comparator.comparingInt(device -> -lowest[device]))
                .forEachOrdered(device -> {
                    Fan fan = links.from(device);
                    IntStream below = Arrays.stream(fan.nodes()).filter(parent -> lowest[parent] < lowest[device]);
                    below.limit(links.isGiven(device) ? fan.size() : keepWitnesses ? 1 : 0)
                            .forEach(parent -> levels[parent] = Math.min(levels[parent], levels[device] - 1));
                });
        return levels;
    }
}
