package org.relibook.models.wirelesshart.mesh.site;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.relibook.models.wirelesshart.mesh.devices.DeviceEntry;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Spelling;
import org.relibook.solver.Warning;

/** This class takes the devices' update periods down to powers of two, and remembers which it had to change. */
final class UpdatePeriods {
    private static final double SHORTEST = 0.25;
    private static final double LONGEST = 4096;
    private static final int MAX_LISTED = 5;

    private final double usual;
    private final double least;
    private final Map<Double, List<String>> rounded = new TreeMap<>();
    private String firstField = "";

    UpdatePeriods(Input scenario) {
        usual = scenario.get("update_s").number();
        least = scenario.find("min_update_s").map(Input::number).orElse(0.0);
    }

    /** Gives the slots between an entry's readings, or 0 if it takes none. */
    int slots(DeviceEntry entry) {
        double own = entry.updateSeconds();
        if (entry.accessPoint() || own == DeviceEntry.NEVER) {
            return 0;
        }
        if (own < SHORTEST) {
            throw new ProblemException(
                    entry.span(),
                    "the update period of `" + entry.name() + "` is " + Decimals.exact(own)
                            + " s; it must be at least 0.25 s, or `never` for a repeater");
        }
        double asked = Math.max(least, DeviceEntry.givenOr(own, usual));
        if (legal(asked) != asked) {
            if (rounded.isEmpty()) {
                firstField =
                        asked == own ? String.join(".", entry.path()) : asked == least ? "min_update_s" : "update_s";
            }
            rounded.computeIfAbsent(asked, first -> new ArrayList<>()).add(entry.name());
        }
        return (int) (legal(asked) * Node.SLOTS_A_SECOND);
    }

    private static double legal(double seconds) {
        return Math.min(LONGEST, Math.scalb(1.0, Math.getExponent(seconds)));
    }

    List<Warning> warnings() {
        if (rounded.isEmpty()) {
            return List.of();
        }
        List<String> changes = rounded.entrySet().stream()
                .limit(MAX_LISTED)
                .map(change -> Decimals.exact(change.getKey()) + " s becomes " + Decimals.exact(legal(change.getKey()))
                        + " s for "
                        + (change.getValue().size() > MAX_LISTED
                                ? Decimals.grouped(change.getValue().size()) + " devices"
                                : Spelling.listed(change.getValue())))
                .toList();
        return List.of(new Warning(
                firstField,
                "update periods are powers of two up to 4,096 s, so " + String.join("; ", changes)
                        + (rounded.size() > MAX_LISTED ? "; and so on" : "")));
    }
}
