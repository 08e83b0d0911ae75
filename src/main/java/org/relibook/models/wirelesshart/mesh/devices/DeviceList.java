package org.relibook.models.wirelesshart.mesh.devices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.relibook.solver.Input;
import org.relibook.solver.Measurements;
import org.relibook.solver.Warning;

/** A device list is the rows of a data cell, read as devices. */
public record DeviceList(List<DeviceEntry> entries, List<Warning> warnings) {

    /** Reads the data cell that {@code devices} names. {@code columns} is the scenario's choice of headings. */
    public static DeviceList read(Input devices, Optional<Input> columns) {
        Measurements list = devices.measurements();
        int name = list.table().shape().match("name");
        if (name < 0) {
            throw devices.refuse("the device list needs a column `name`");
        }
        double[] x = numbers(list, "x_m");
        double[] y = numbers(list, "y_m");
        double[] z = numbers(list, "z_m");
        double[] update = numbers(list, "update_s");
        double[] battery = numbers(list, "battery_mah");
        List<DeviceEntry> entries = new ArrayList<>();
        for (int row = 0; row < x.length; row++) {
            entries.add(new DeviceEntry(
                    list.written(row, name),
                    false,
                    x[row],
                    y[row],
                    z[row],
                    update[row],
                    List.of(),
                    battery[row],
                    null,
                    List.of("devices"),
                    list.place(row)));
        }
        return new DeviceList(entries, List.of());
    }

    private static double[] numbers(Measurements list, String heading) {
        int column = list.table().shape().match(heading);
        if (column >= 0) {
            return list.numbers(column, "give a number");
        }
        double[] none = new double[list.table().rows()];
        Arrays.fill(none, Double.NaN);
        return none;
    }
}
