package org.relibook.models.wirelesshart.mesh.plan;

import java.util.List;
import java.util.stream.IntStream;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Decimals;
import org.relibook.solver.Phrases;

/** This class checks a plan against the rules of thumb that vendors' planning tools apply. */
public final class DesignRules {
    private static final int LEAST_NEIGHBOURS = 3;
    private static final int LEAST_IN_RANGE = 5;

    /** A verdict is one rule's outcome. {@code finding} gives the count behind it in words. */
    public record Verdict(String rule, boolean holds, List<Integer> offenders, String finding) {}

    private final Site site;
    private final int[] neighbours;

    public DesignRules(Site site) {
        this.site = site;
        neighbours = new int[site.size()];
        site.devices().forEach(device -> {
            for (int other = 0; other < site.size(); other++) {
                neighbours[device] += site.isNeighbour(device, other) ? 1 : 0;
            }
        });
    }

    public int neighbours(int device) {
        return neighbours[device];
    }

    public List<Verdict> verdicts(Failures failures) {
        return List.of(enoughNeighbours(), enoughInRange(), noPinchPoint(failures));
    }

    private Verdict enoughNeighbours() {
        List<Integer> lonely = site.devices()
                .filter(device -> neighbours[device] < LEAST_NEIGHBOURS)
                .boxed()
                .toList();
        int fewest = site.devices().map(this::neighbours).min().orElseThrow();
        return new Verdict(
                "Each device has three neighbours",
                lonely.isEmpty(),
                lonely,
                lonely.isEmpty() ? "the fewest is " + fewest : "fewer at " + Phrases.counted(lonely.size(), "device"));
    }

    private Verdict enoughInRange() {
        long devices = site.devices().count();
        long inRange = site.devices()
                .filter(device -> IntStream.range(0, site.accessPoints())
                        .anyMatch(accessPoint -> site.isNeighbour(device, accessPoint)))
                .count();
        long needed = Math.max(LEAST_IN_RANGE, (devices + 3) / 4);
        return new Verdict(
                "Five devices, and a quarter of all, are in range of an access point",
                inRange >= needed,
                IntStream.range(0, inRange >= needed ? 0 : site.accessPoints())
                        .boxed()
                        .toList(),
                Decimals.grouped((double) inRange) + " of " + Decimals.grouped((double) devices) + " in range, and "
                        + Decimals.grouped((double) needed) + " needed");
    }

    private Verdict noPinchPoint(Failures failures) {
        List<Integer> pinches = site.devices()
                .filter(device -> !failures.ofNode(device).cutOff().isEmpty())
                .boxed()
                .toList();
        return new Verdict(
                "No one device's death cuts off another",
                pinches.isEmpty(),
                pinches,
                pinches.isEmpty() ? "no pinch point" : Phrases.counted(pinches.size(), "pinch point"));
    }
}
