package org.relibook.models.wirelesshart.mesh.site;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Span;

/**
 * A node is an access point or a device.
 *
 * @param period the slots between its readings, or 0 if it takes none
 * @param parents the numbers of the parents that the scenario gives it, or none if they are to be chosen
 * @param path the keys and list indices of its fields in the scenario. For a row of a data cell it is only the field that
 *     names the cell.
 */
public record Node(
        String name,
        boolean accessPoint,
        @Nullable Place place,
        int period,
        List<Integer> parents,
        double batteryMah,
        boolean powered,
        List<String> path,
        Span span) {
    public static final int SLOTS_A_SECOND = 100;
    public static final int SLOT_MS = 10;

    public boolean reports() {
        return period > 0;
    }

    public double readingsASecond() {
        return reports() ? (double) SLOTS_A_SECOND / period : 0;
    }

    /** Gives the dotted path that a warning about it names. */
    public String field() {
        return String.join(".", path);
    }
}
