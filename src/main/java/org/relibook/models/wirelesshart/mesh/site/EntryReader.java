package org.relibook.models.wirelesshart.mesh.site;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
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
    private static final int MAX_GUESSES = 5;
    private static final Pattern UNSEEN = Pattern.compile("[\\p{Z}\\p{C}]");

    private final Input scenario;
    private final List<Warning> warnings;
    private final Map<String, DeviceEntry> entries = new LinkedHashMap<>();
    private final Map<String, DeviceEntry> byPlainTag = new HashMap<>();
    private final List<Problem> problems = new ArrayList<>();

    /** Adds to {@code warnings} what a device list leaves in doubt. */
    EntryReader(Input scenario, List<Warning> warnings) {
        this.scenario = scenario;
        this.warnings = warnings;
    }

    /** Gathers the nodes that the scenario or its device list names, and returns their tags. */
    Set<String> gather() {
        written(MeshFields.ACCESS_POINTS).forEach(this::add);
        Input devices = scenario.find(MeshFields.DEVICES).orElse(null);
        if (devices != null && devices.value() instanceof Value.Rows) {
            addList(devices);
        } else {
            written(MeshFields.DEVICES).forEach(this::add);
        }
        return Set.copyOf(entries.keySet());
    }

    /** Lists all entries, after {@link #gather}. The {@code surveyed} names are the devices if there is no `devices`. */
    List<DeviceEntry> read(List<String> surveyed) {
        if (!scenario.has(MeshFields.DEVICES)) {
            for (String name : surveyed) {
                DeviceEntry entry = DeviceEntry.named(
                        name, List.of("measured"), scenario.get("measured").span());
                entries.putIfAbsent(name, entry);
                byPlainTag.putIfAbsent(plain(name), entry);
            }
        }
        written(MeshFields.ADDED_DEVICES).forEach(this::add);
        applyChanges();
        ProblemException.throwIfAny(problems.subList(0, Math.min(SiteChecks.MAX_PROBLEMS, problems.size())));
        return List.copyOf(entries.values());
    }

    private void addList(Input devices) {
        DeviceList list = DeviceList.read(devices, scenario.find("columns"));
        warnings.addAll(list.warnings());
        if (!list.whyUnplaced().isEmpty()) {
            if (!scenario.has("links") && !scenario.has("measured") && !scenario.has(MeshFields.CHANGED_DEVICES)) {
                throw devices.refuse(list.whyUnplaced());
            }
            if (scenario.get("radio").has("range_m")) {
                warnings.add(new Warning(MeshFields.DEVICES, list.whyUnplaced()));
            }
        }
        Set<String> awaited = new HashSet<>(entries.keySet());
        List<String> guesses = new ArrayList<>();
        for (DeviceEntry row : list.entries()) {
            if (awaited.remove(row.name())) {
                entries.computeIfPresent(row.name(), (name, written) -> accessPointAt(row, written));
            } else {
                add(row);
                if (list.toldByTag().contains(row.name())) {
                    guesses.add("`" + row.name() + "` for " + (row.accessPoint() ? "an access point" : "a repeater"));
                }
            }
        }
        if (!guesses.isEmpty()) {
            warnings.add(new Warning(
                    MeshFields.DEVICES,
                    "going by the tags alone, the plan takes "
                            + String.join(", ", guesses.subList(0, Math.min(MAX_GUESSES, guesses.size())))
                            + (guesses.size() > MAX_GUESSES ? ", and so on" : "")
                            + "; say so in a column `Role`, or turn the guess off with `columns: {role: none}`"));
        }
    }

    /** The row gives whatever of the position the scenario leaves out. */
    private static DeviceEntry accessPointAt(DeviceEntry row, DeviceEntry written) {
        return new DeviceEntry(
                        written.name(),
                        true,
                        row.x(),
                        row.y(),
                        row.z(),
                        Double.NaN,
                        List.of(),
                        Double.NaN,
                        null,
                        row.path(),
                        row.span())
                .changedBy(written);
    }

    private void add(DeviceEntry entry) {
        if (entry.name().isBlank()) {
            problems.add(new Problem(entry.span(), "this tag is empty; give each device a name of its own"));
            return;
        }
        DeviceEntry earlier = byPlainTag.putIfAbsent(plain(entry.name()), entry);
        if (earlier == null) {
            entries.put(entry.name(), entry);
            return;
        }
        String tag = "the tag `" + Spelling.shortened(entry.name()) + "` ";
        String other = (earlier.accessPoint() ? "an access point" : "another device") + ", in " + placeOf(earlier);
        problems.add(new Problem(
                entry.span(),
                earlier.name().equals(entry.name())
                        ? tag + "is repeated: it is already that of " + other + "; rename or remove one of the two"
                        : tag + "is repeated: but for case or spaces it is `" + Spelling.shortened(earlier.name())
                                + "`, that of " + other + "; rename or remove one of the two"
                                + (earlier.accessPoint() ? ", or spell them alike if they are one access point" : "")));
    }

    private static String plain(String tag) {
        return UNSEEN.matcher(tag.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    private static String placeOf(DeviceEntry entry) {
        List<String> path = entry.path();
        if (path.size() > 1) {
            return "entry " + (Integer.parseInt(path.get(1)) + 1) + " of `" + path.get(0) + "`";
        }
        return path.contains(MeshFields.DEVICES) ? "line " + entry.span().line() + " of the device list" : "the survey";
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
