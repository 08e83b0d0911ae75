package org.relibook.models.wirelesshart.mesh.devices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.models.wirelesshart.survey.ImportNote;
import org.relibook.models.wirelesshart.survey.SurveyClaim;
import org.relibook.solver.Input;
import org.relibook.solver.Measurements;
import org.relibook.solver.TableClaimant;
import org.relibook.solver.WrittenNumbers;

/** This class recognises an imported table as a list of devices with their positions, and sets up a mesh for it. */
public final class PlantListClaim {
    private static final int RANGE_M = 76;
    private static final int REPEATERS = 3;

    /** A guessed access point keeps this far from any device, so that both can be grabbed on the map. */
    private static final double CLEARANCE_M = 4;

    private static final String NOTE = """
            This file was read as a **device list with positions**. The first result says which devices meet the \
            target, and the second where repeaters would help.""";

    private static final String RANGE_NOTE = """
            **The radio's range is a guess:** 76 m, which vendors quote for medium obstruction. Use 30 m for heavy \
            obstruction, or 225 m in the open.""";

    private final Measurements data;
    private final ListColumns columns;
    private final ListRows rows;
    private final List<String> findings = new ArrayList<>();

    private PlantListClaim(Measurements data, ListColumns columns) {
        this.data = data;
        this.columns = columns;
        rows = new ListRows(data, columns);
    }

    public static Optional<TableClaimant.Claim> of(Input table) {
        Measurements data = table.measurements();
        ListColumns columns = new ListColumns(data, Map.of());
        return isPlantList(data, columns) && SurveyClaim.of(table).isEmpty()
                ? Optional.of(new PlantListClaim(data, columns).claim(table.text()))
                : Optional.empty();
    }

    /** Any table may have `x` and `y`, so something else must speak of devices. In a log, the same few recur. */
    private static boolean isPlantList(Measurements data, ListColumns columns) {
        boolean placed = columns.has(ListField.X) && columns.has(ListField.Y);
        if (data.table().rows() == 0 || (!placed && columns.inDegrees().size() < 2)) {
            return false;
        }
        boolean rated = columns.has(ListField.UPDATE)
                && !ListField.UPDATE
                        .headings
                        .get(2)
                        .matcher(columns.heading(ListField.UPDATE).name())
                        .matches();
        boolean inLengths = placed
                && (columns.heading(ListField.X).unit() != null
                        || columns.heading(ListField.X).name().contains("east"));
        if (!columns.has(ListField.NAME)) {
            return rated
                    || (inLengths
                            && IntStream.range(0, data.table().columns().size())
                                    .anyMatch(column -> holdsTags(columns, column)));
        }
        int tags = columns.of(ListField.NAME);
        boolean named = !columns.heading(ListField.NAME).name().matches("name|id|label");
        return columns.isMostlyDistinct(tags)
                && (rated
                        || columns.has(ListField.PARENT)
                        || columns.has(ListField.ROLE)
                        || (named && !columns.hasUnknownUnit(ListField.X))
                        || (inLengths && columns.heading(ListField.NAME).name().equals("name"))
                        || holdsTags(columns, tags));
    }

    private static boolean holdsTags(ListColumns columns, int column) {
        List<String> values = columns.values(column);
        long tags = values.stream()
                .filter(value -> value.matches("(\\d++[-_ ]?)?[a-z]{2,4}[-_ ]?\\d{2,}+[a-z]?"))
                .count();
        return 2 * tags > values.size() && columns.isMostlyDistinct(column);
    }

    private TableClaimant.Claim claim(String cell) {
        noteColumns();
        Map<String, Object> scenario =
                Map.of("devices", cell, "radio", Map.of("range_m", RANGE_M), "access_points", accessPoints());
        List<String> repeaters = names(entry -> entry.updateSeconds() == DeviceEntry.NEVER && !entry.accessPoint());
        if (!repeaters.isEmpty()) {
            findings.add("**Taken as repeaters:** " + ImportNote.listed(repeaters) + ".");
        }
        findings.add(RANGE_NOTE);
        if (rows.entries.stream().anyMatch(entry -> !entry.accessPoint() && Double.isNaN(entry.updateSeconds()))) {
            findings.add("**Devices without an update period** get the scenario's, which is 8 s until you change it.");
        }
        findings.add(ImportNote.unusedColumns(
                data,
                Stream.concat(Arrays.stream(ListField.values()).map(columns::of), rows.units.usedColumns().stream())
                        .toList()));
        String note = findings.stream()
                .filter(finding -> !finding.isEmpty())
                .collect(Collectors.joining("\n- ", NOTE + "\n\n- ", ""));
        return new TableClaimant.Claim(
                note, scenario, Map.of(), Map.of("repeaters", Map.of("analysis", "improve", "repeaters", REPEATERS)));
    }

    private void noteColumns() {
        List<String> read = new ArrayList<>();
        for (ListField field : ListField.values()) {
            if (columns.has(field)) {
                String unit = field.measure == Unit.Measure.NONE
                                || columns.hasUnknownUnit(field)
                                || columns.values(columns.of(field)).stream().noneMatch(WrittenNumbers::isNumber)
                        ? ""
                        : " in " + unitsOf(field);
                read.add(ImportNote.code(columns.title(columns.of(field))) + " as " + field.meaning + unit);
            }
        }
        if (!read.isEmpty()) {
            findings.add("**Read:** " + String.join("; ", read) + ".");
        }
        if (!columns.doubts().isEmpty() || !columns.whyUnplaced().isEmpty()) {
            findings.add("**Not every column could be told.** The scenario says what it needs.");
        }
    }

    private String unitsOf(ListField field) {
        int column = rows.units.column(field);
        if (column != ListColumns.NONE) {
            return "the units under " + ImportNote.code(columns.title(column));
        }
        return rows.units.usual(field).words + (rows.units.stated(field) == null ? " (a guess)" : "");
    }

    private List<String> names(Predicate<DeviceEntry> wanted) {
        return rows.entries.stream()
                .filter(wanted)
                .map(DeviceEntry::name)
                .distinct()
                .toList();
    }

    private List<Map<String, Object>> accessPoints() {
        List<String> listed = names(entry -> entry.accessPoint() && isPlaced(entry));
        List<String> guessed = new ArrayList<>(names(entry -> entry.accessPoint() && !isPlaced(entry)));
        Set<String> tags = Set.copyOf(names(entry -> true));
        List<String> strangers = rows.entries.stream()
                .flatMap(entry -> entry.parents().stream())
                .filter(parent -> !tags.contains(parent))
                .distinct()
                .toList();
        boolean hasNone = listed.isEmpty() && guessed.isEmpty();
        strangers.stream()
                .filter(parent ->
                        DeviceWords.isAccessPointTag(Heading.plain(parent)) || (hasNone && strangers.size() == 1))
                .forEach(guessed::add);
        if (listed.isEmpty() && guessed.isEmpty()) {
            guessed.add(tags.stream().anyMatch("GW"::equalsIgnoreCase) ? "New gateway" : "GW");
        }
        List<Map<String, Object>> accessPoints = new ArrayList<>();
        listed.forEach(name -> accessPoints.add(Map.of("name", name)));
        if (!listed.isEmpty()) {
            findings.add("**Taken as " + (listed.size() == 1 ? "the access point" : "access points") + ":** "
                    + ImportNote.listed(listed) + ".");
        }
        double x = Math.rint(median(DeviceEntry::x));
        double y = Math.rint(median(DeviceEntry::y));
        for (String name : guessed) {
            while (isCrowded(x, y)) {
                x += CLEARANCE_M;
            }
            accessPoints.add(placed(name, x, y));
            x += 2 * CLEARANCE_M;
        }
        if (!guessed.isEmpty()) {
            findings.add("**The place of the access point is a guess:** " + ImportNote.listed(guessed)
                    + " was put in the middle of the devices. **Drag it** on the map to where it will stand.");
        }
        return accessPoints;
    }

    private Map<String, Object> placed(String name, double x, double y) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", name);
        fields.put("x_m", x);
        fields.put("y_m", y);
        if (columns.has(ListField.Z)) {
            fields.put("z_m", Math.rint(median(DeviceEntry::z)));
        }
        return fields;
    }

    private static boolean isPlaced(DeviceEntry entry) {
        return !Double.isNaN(entry.x()) && !Double.isNaN(entry.y());
    }

    private boolean isCrowded(double x, double y) {
        return rows.entries.stream().anyMatch(entry -> Math.hypot(entry.x() - x, entry.y() - y) < CLEARANCE_M);
    }

    private double median(ToDoubleFunction<DeviceEntry> coordinate) {
        return DeviceEntry.median(rows.entries, coordinate);
    }
}
