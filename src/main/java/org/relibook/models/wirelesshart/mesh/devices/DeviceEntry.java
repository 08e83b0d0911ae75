package org.relibook.models.wirelesshart.mesh.devices;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Span;

/**
 * An entry is a device or an access point as it was written, before defaults apply. A number that was left out is NaN.
 *
 * @param updateSeconds {@link #NEVER} for a repeater
 * @param powered null if it was left out
 * @param path the keys and list indices of its fields in the scenario. For a row of a data cell it is only the field that
 *     names the cell.
 */
public record DeviceEntry(
        String name,
        boolean accessPoint,
        double x,
        double y,
        double z,
        double updateSeconds,
        List<String> parents,
        double batteryMah,
        @Nullable Boolean powered,
        List<String> path,
        Span span) {
    public static final double NEVER = Double.POSITIVE_INFINITY;

    /** Makes the entry of a device of which only the name is known. */
    public static DeviceEntry named(String name, List<String> path, Span span) {
        return new DeviceEntry(
                name, false, Double.NaN, Double.NaN, Double.NaN, Double.NaN, List.of(), Double.NaN, null, path, span);
    }

    /** Returns this entry with whatever {@code change} gives in place of its own values. */
    public DeviceEntry changedBy(DeviceEntry change) {
        return new DeviceEntry(
                name,
                accessPoint,
                givenOr(change.x, x),
                givenOr(change.y, y),
                givenOr(change.z, z),
                givenOr(change.updateSeconds, updateSeconds),
                change.parents.isEmpty() ? parents : change.parents,
                givenOr(change.batteryMah, batteryMah),
                change.powered == null ? powered : change.powered,
                change.path,
                change.span);
    }

    /** Gives the middle one of the entries' values, or 0 if none has a value. */
    public static double median(List<DeviceEntry> entries, ToDoubleFunction<DeviceEntry> value) {
        double[] all = entries.stream()
                .mapToDouble(value)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return all.length == 0 ? 0 : (all[(all.length - 1) / 2] + all[all.length / 2]) / 2;
    }

    public static double givenOr(double value, double fallback) {
        return Double.isNaN(value) ? fallback : value;
    }
}
