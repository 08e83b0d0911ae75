package org.relibook.models.wirelesshart.mesh.site;

import java.util.List;
import java.util.function.Predicate;
import org.relibook.models.wirelesshart.mesh.devices.DeviceEntry;
import org.relibook.solver.Decimals;
import org.relibook.solver.Spelling;
import org.relibook.solver.Warning;

/**
 * This class finds the level of the ground. A node with no height stands on it, and would lie far below the others if their
 * heights were elevations above the sea, or above a plant's datum of 100.
 */
final class GroundLevel {
    static final String ONE_LEVEL = "measure all heights in metres, from the same level";

    /** Few devices are mounted this high, so if most heights are beyond it they are not from the ground. */
    private static final double ELEVATION_M = 50;

    /** If every height is beyond this, they may or may not be. */
    private static final double DOUBTFUL_M = 15;

    private static final int LEAST_ELEVATIONS = 3;
    private static final int MAX_NAMED = 5;

    private GroundLevel() {}

    /** Returns the height of a node that has none, and adds to {@code warnings} the nodes whose heights are in doubt. */
    static double of(List<DeviceEntry> entries, List<Warning> warnings) {
        List<DeviceEntry> placed = where(entries, entry -> !Double.isNaN(entry.x()));
        List<DeviceEntry> given = where(placed, entry -> !Double.isNaN(entry.z()));
        List<DeviceEntry> blank = where(placed, entry -> Double.isNaN(entry.z()));
        double usual = DeviceEntry.median(given, DeviceEntry::z);
        boolean areElevations =
                Math.abs(usual) >= ELEVATION_M && given.size() >= LEAST_ELEVATIONS && 3 * given.size() >= placed.size();
        if (!areElevations) {
            if (!blank.isEmpty()
                    && given.size() > 1
                    && given.stream().allMatch(entry -> Math.abs(entry.z()) >= DOUBTFUL_M)) {
                warnings.add(new Warning(
                        field(blank),
                        "the height is 0 for " + named(blank) + ", and about " + Decimals.rounded(usual, 3)
                                + " m where one is given; if those are elevations, give every node its `z_m`"));
            }
            return 0;
        }
        Predicate<DeviceEntry> isStray =
                entry -> Math.abs(entry.z() - usual) > ELEVATION_M && Math.abs(entry.z()) < Math.abs(usual) / 2;
        double ground = given.stream()
                .filter(isStray.negate())
                .mapToDouble(DeviceEntry::z)
                .min()
                .orElse(usual);
        if (!blank.isEmpty()) {
            warnings.add(new Warning(
                    field(blank),
                    "the heights look like elevations, so the lowest of them, " + Decimals.rounded(ground, 6)
                            + " m, is taken for " + named(blank) + " in place of 0; give `z_m` if that is wrong"));
        }
        List<DeviceEntry> strays = where(given, isStray);
        if (!strays.isEmpty()) {
            warnings.add(new Warning(
                    field(strays),
                    "most heights look like elevations of about " + Decimals.rounded(usual, 3) + " m, which puts "
                            + named(strays) + " far from the others; " + ONE_LEVEL));
        }
        return ground;
    }

    private static List<DeviceEntry> where(List<DeviceEntry> entries, Predicate<DeviceEntry> test) {
        return entries.stream().filter(test).toList();
    }

    private static String field(List<DeviceEntry> entries) {
        return String.join(".", entries.get(0).path());
    }

    private static String named(List<DeviceEntry> entries) {
        return entries.size() > MAX_NAMED
                ? "`" + entries.get(0).name() + "` and " + Decimals.grouped(entries.size() - 1.0) + " more"
                : Spelling.listed(entries.stream().map(DeviceEntry::name).toList());
    }
}
