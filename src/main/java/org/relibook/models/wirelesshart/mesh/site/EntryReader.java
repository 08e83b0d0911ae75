package org.relibook.models.wirelesshart.mesh.site;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.relibook.models.wirelesshart.mesh.devices.DeviceEntry;
import org.relibook.models.wirelesshart.mesh.devices.DeviceList;
import org.relibook.solver.Input;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/** This class gathers a scenario's access points and devices from all the fields that can give them. */
final class EntryReader {
    private final Input scenario;
    private final List<Warning> warnings;
    private final Map<String, DeviceEntry> entries = new LinkedHashMap<>();
    private final List<Problem> problems = new ArrayList<>();

    /** Adds to {@code warnings} what a device list leaves in doubt. */
    EntryReader(Input scenario, List<Warning> warnings) {
        this.scenario = scenario;
        this.warnings = warnings;
    }

    /** Lists the entries. The {@code surveyed} names are the devices if the scenario has no `devices`. */
    List<DeviceEntry> read(List<String> surveyed) {
        written(MeshFields.ACCESS_POINTS).forEach(this::add);
        Input devices = scenario.find(MeshFields.DEVICES).orElse(null);
        if (devices != null && devices.value() instanceof Value.Rows) {
            DeviceList list = DeviceList.read(devices, scenario.find("columns"));
            list.entries().forEach(this::add);
            warnings.addAll(list.warnings());
        } else {
            written(MeshFields.DEVICES).forEach(this::add);
        }
        if (devices == null) {
            for (String name : surveyed) {
                entries.putIfAbsent(
                        name,
                        DeviceEntry.named(
                                name,
                                List.of("measured"),
                                scenario.get("measured").span()));
            }
        }
        written(MeshFields.ADDED_DEVICES).forEach(this::add);
        applyChanges();
        ProblemException.throwIfAny(problems);
        return List.copyOf(entries.values());
    }

    private void add(DeviceEntry entry) {
        if (entry.name().isBlank()) {
            problems.add(new Problem(entry.span(), "this tag is empty; give each device a name of its own"));
            return;
        }
        DeviceEntry earlier = entries.putIfAbsent(entry.name(), entry);
        if (earlier != null) {
            problems.add(new Problem(
                    entry.span(),
                    "the tag `" + Spelling.shortened(entry.name()) + "` is already that of "
                            + (earlier.accessPoint() ? "an access point" : "another device")
                            + "; rename or remove one of the two"));
        }
    }

    private void applyChanges() {
        List<Input> changes = scenario.items(MeshFields.CHANGED_DEVICES);
        List<DeviceEntry> values = written(MeshFields.CHANGED_DEVICES);
        Set<String> changed = new HashSet<>();
        for (int index = 0; index < changes.size(); index++) {
            Input name = changes.get(index).get("name");
            DeviceEntry before = entries.get(name.text());
            if (!changed.add(name.text())) {
                problems.add(name.problem("`" + name.text() + "` is changed twice; put its changes into one entry"));
            } else if (before == null) {
                problems.add(name.problem("there is no device `" + Spelling.shortened(name.text()) + "` to change; "
                        + Spelling.advice(name.text(), entries.keySet())));
            } else if (changes.get(index).find("removed").map(Input::flag).orElse(false)) {
                entries.remove(name.text());
            } else {
                entries.put(name.text(), before.changedBy(values.get(index)));
            }
        }
    }

    private List<DeviceEntry> written(String field) {
        List<DeviceEntry> written = new ArrayList<>();
        for (Input item : scenario.items(field)) {
            written.add(new DeviceEntry(
                    item.get("name").text(),
                    field.equals(MeshFields.ACCESS_POINTS),
                    number(item, "x_m"),
                    number(item, "y_m"),
                    number(item, "z_m"),
                    item.find("update_s")
                            .map(given -> given.text().equals(MeshFields.NEVER) ? DeviceEntry.NEVER : given.number())
                            .orElse(Double.NaN),
                    item.items("parents").stream().map(Input::text).toList(),
                    number(item, "battery_mah"),
                    item.find("powered").map(Input::flag).orElse(null),
                    List.of(field, String.valueOf(written.size())),
                    item.span()));
        }
        return written;
    }

    private static double number(Input item, String field) {
        return item.find(field).map(Input::number).orElse(Double.NaN);
    }
}
