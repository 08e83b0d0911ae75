package org.relibook.models.wirelesshart.mesh.devices;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.relibook.solver.Input;
import org.relibook.solver.Measurements;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Spelling;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

/**
 * A device list is the rows of a data cell, read as devices and access points.
 *
 * @param toldByTag the rows that were taken for access points or repeaters by their tags alone
 * @param whyUnplaced says why no columns were read as positions, or is empty
 */
public record DeviceList(List<DeviceEntry> entries, List<Warning> warnings, Set<String> toldByTag, String whyUnplaced) {
    /** In `columns`, this says that the list has no such column, whatever its headings suggest. */
    public static final String NO_COLUMN = "none";

    /** This class keeps the latest readings of one version of the data, so that a keystroke in the scenario reads no rows. */
    private static final class Readings {
        private static final int MAX_KEPT = 4;
        final Cache<Map<ListField, Integer>, ListRows> kept = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumSize(MAX_KEPT)
                .build();
    }

    /** Reads the data cell that {@code devices} names. {@code columns} is the scenario's choice of headings. */
    public static DeviceList read(Input devices, Optional<Input> columns) {
        Measurements data = devices.measurements();
        ListRows rows = data.derived(Readings.class, first -> new Readings())
                .kept
                .get(
                        chosen(data.table().shape(), columns),
                        chosen -> new ListRows(data, new ListColumns(data, chosen)));
        ProblemException.throwIfAny(
                rows.columns.doubts().stream().map(devices::problem).toList());
        ProblemException.throwIfAny(rows.problems);
        if (rows.entries.isEmpty()) {
            throw devices.refuse("the device list has no devices under its header; add a row for each");
        }
        return new DeviceList(
                List.copyOf(rows.entries),
                rows.warnings.stream()
                        .map(message -> new Warning("devices", message))
                        .toList(),
                Set.copyOf(rows.toldByTag),
                rows.columns.whyUnplaced());
    }

    private static Map<ListField, Integer> chosen(TableShape shape, Optional<Input> columns) {
        Map<ListField, Integer> chosen = new EnumMap<>(ListField.class);
        for (ListField field : ListField.values()) {
            columns.flatMap(given -> given.find(field.key())).ifPresent(heading -> {
                int column = shape.match(heading.text());
                if (column < 0 && (field == ListField.NAME || !heading.text().equals(NO_COLUMN))) {
                    throw heading.refuse("the device list has no column `" + Spelling.shortened(heading.text()) + "`; "
                            + Spelling.advice(heading.text(), shape.names()));
                }
                if (column >= 0 && chosen.containsValue(column)) {
                    throw heading.refuse("`columns` names `" + heading.text() + "` twice; give the column that holds "
                            + field.meaning);
                }
                chosen.put(field, column < 0 ? ListColumns.NONE : column);
            });
        }
        return chosen;
    }
}
