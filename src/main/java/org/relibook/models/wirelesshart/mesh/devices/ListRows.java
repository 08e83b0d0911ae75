package org.relibook.models.wirelesshart.mesh.devices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Measurements;
import org.relibook.solver.Problem;
import org.relibook.solver.Spelling;
import org.relibook.solver.WrittenNumbers;

/** This class reads the rows of a device list. It goes on past a wrong value, so that it can report them all. */
final class ListRows {
    private static final int MAX_PROBLEMS = 10;
    private static final int TAG_AND_POSITION = 3;
    private static final List<String> PATH = List.of("devices");
    private static final Pattern TOTAL =
            Pattern.compile("(?s)(sub|grand)?[- ]?totals?([\\s:(].*)?|(sum|count|average|mean)\\s*+(:.*)?");
    private static final Pattern PROSE = Pattern.compile("(?s)(?=.*\\s)(?=.*\\p{L}{4}).*");
    private static final Pattern BETWEEN_PARENTS = Pattern.compile("\\s*+[,;/|+&]\\s*+|\\s++(?:and\\s++)?");

    final ListColumns columns;
    final ListUnits units;
    final List<DeviceEntry> entries = new ArrayList<>();
    final List<Problem> problems = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    /** These are the tags that alone made their rows access points or repeaters. */
    final Set<String> toldByTag = new LinkedHashSet<>();

    private final Measurements data;
    private final List<String> captions = new ArrayList<>();
    private final List<String> routers = new ArrayList<>();

    ListRows(Measurements data, ListColumns columns) {
        this.data = data;
        this.columns = columns;
        List<Integer> rows = IntStream.range(columns.firstRow(), data.table().rows())
                .filter(this::isDevice)
                .boxed()
                .toList();
        units = new ListUnits(data, columns, rows);
        Quantities quantities = new Quantities(data, columns, units, rows, problems);
        double[] x = quantities.read(ListField.X);
        double[] y = quantities.read(ListField.Y);
        double[] z = quantities.read(ListField.Z);
        double[] update = quantities.read(ListField.UPDATE);
        double[] battery = quantities.read(ListField.BATTERY);
        Set<String> tags = rows.stream().map(row -> text(row, ListField.NAME)).collect(Collectors.toSet());
        // Beside differential and gauge pressure, AP is absolute pressure.
        boolean typesOfPressure = columns.has(ListField.ROLE)
                && !Collections.disjoint(columns.values(columns.of(ListField.ROLE)), List.of("dp", "gp"));
        long gatewayTags = tags.stream()
                .map(Heading::plain)
                .filter(DeviceWords::isGatewayTag)
                .count();
        for (int row : rows) {
            String tag = text(row, ListField.NAME);
            String role = Heading.plain(text(row, ListField.ROLE));
            boolean takesReadings = Double.isFinite(update[row]);
            // Some lists fill in a rate on every row, but many tags like GW-1 with rates are wells of ground water.
            boolean byTag = role.isEmpty()
                    && !columns.isDeclined(ListField.ROLE)
                    && (!takesReadings || (gatewayTags == 1 && DeviceWords.isGatewayTag(Heading.plain(tag))));
            boolean accessPoint = byTag
                    ? DeviceWords.isAccessPointTag(Heading.plain(tag))
                    : DeviceWords.isAccessPoint(role) && !(role.equals("ap") && (typesOfPressure || takesReadings));
            boolean repeater = Double.isNaN(update[row])
                    && (byTag ? DeviceWords.isRepeaterTag(Heading.plain(tag)) : DeviceWords.isRepeater(role));
            if (byTag && (accessPoint || repeater)) {
                toldByTag.add(tag);
            }
            if (repeater && DeviceWords.mayMeasure(role, Heading.plain(tag))) {
                routers.add(Spelling.shortened(tag));
            }
            entries.add(new DeviceEntry(
                    tag,
                    accessPoint,
                    x[row],
                    y[row],
                    z[row],
                    repeater ? DeviceEntry.NEVER : update[row],
                    parents(row, tags),
                    battery[row],
                    powered(row),
                    PATH,
                    data.place(row)));
        }
        problems.sort(Comparator.comparingInt(problem -> problem.span().line()));
        problems.subList(Math.min(MAX_PROBLEMS, problems.size()), problems.size())
                .clear();
        noteGuesses();
    }

    /** Returns a value as it was spelled, or an empty text if it is missing. */
    private String text(int row, ListField field) {
        String text = columns.has(field) ? data.written(row, columns.of(field)) : "";
        return WrittenNumbers.isMissing(text) ? "" : text;
    }

    private boolean isDevice(int row) {
        List<String> filled = filled(row);
        String tag = text(row, ListField.NAME);
        if (filled.isEmpty() || !columns.has(ListField.NAME)) {
            return !filled.isEmpty();
        }
        boolean isPlaced =
                !text(row, ListField.X).isEmpty() && !text(row, ListField.Y).isEmpty();
        boolean isTotal = TOTAL.matcher(Heading.plain(tag)).matches()
                || (TOTAL.matcher(Heading.plain(filled.get(0))).matches()
                        && (tag.isEmpty() || (!isPlaced && Character.isDigit(tag.charAt(0)))));
        if (isTotal || filled.equals(data.table().shape().names())) {
            return false;
        }
        if (tag.isEmpty()) {
            if (isPlaced
                    || !text(row, ListField.UPDATE).isEmpty()
                    || !text(row, ListField.PARENT).isEmpty()) {
                problems.addAll(data.refuse(row, columns.of(ListField.NAME), "give the device's tag, or remove the row")
                        .problems());
            }
            return false;
        }
        if (filled.size() == 1
                && columns.has(ListField.X)
                && (PROSE.matcher(tag).matches() || headsNumberedTags(row, tag))) {
            captions.add(Spelling.shortened(tag));
            return false;
        }
        return true;
    }

    /** One word such as `Utilities` is a caption if the row under it has a numbered tag, and more than a position. */
    private boolean headsNumberedTags(int row, String word) {
        return word.chars().allMatch(Character::isLetter)
                && row + 1 < data.table().rows()
                && text(row + 1, ListField.NAME).chars().anyMatch(Character::isDigit)
                && filled(row + 1).size() > TAG_AND_POSITION;
    }

    private List<String> filled(int row) {
        return IntStream.range(0, data.table().columns().size())
                .mapToObj(column -> data.written(row, column))
                .filter(text -> !WrittenNumbers.isMissing(text))
                .toList();
    }

    private List<String> parents(int row, Set<String> tags) {
        List<String> parents = new ArrayList<>();
        for (ListField field : List.of(ListField.PARENT, ListField.SECOND_PARENT)) {
            String text = text(row, field);
            if (tags.contains(text) && !text.isEmpty()) {
                parents.add(text);
            } else if (!text.isEmpty()) {
                parents.addAll(split(text.replaceAll("^\\[|]$", ""), tags));
            }
        }
        return List.copyOf(parents);
    }

    /** A tag may have a space or a slash in it, so those part two parents only where one of the parts is a tag. */
    private static List<String> split(String text, Set<String> tags) {
        List<String> parts = Arrays.asList(text.split("\\s*+[,;|]\\s*+", -1));
        if (parts.size() == 1) {
            List<String> finer = Arrays.asList(BETWEEN_PARENTS.split(text, -1));
            parts = finer.stream().anyMatch(tags::contains) ? finer : parts;
        }
        // A program that has read whole numbers with gaps among them writes 7 as 7.0.
        return parts.stream()
                .filter(part -> !part.isEmpty())
                .map(part -> !tags.contains(part) && part.matches("\\d++\\.0") ? part.replace(".0", "") : part)
                .toList();
    }

    private @Nullable Boolean powered(int row) {
        String text = Heading.plain(text(row, ListField.POWERED));
        if (text.isEmpty()) {
            return DeviceWords.isWired(Heading.plain(text(row, ListField.BATTERY))) ? true : null;
        }
        if (DeviceWords.isYes(text) || DeviceWords.isNo(text)) {
            return DeviceWords.isYes(text)
                    != columns.heading(ListField.POWERED).name().startsWith("batt");
        }
        if (!DeviceWords.isPower(text)) {
            problems.addAll(data.refuse(
                            row,
                            columns.of(ListField.POWERED),
                            "give `yes`, `no`, `line` or `battery`, or ignore the column with "
                                    + ListField.POWERED.choice("none"))
                    .problems());
        }
        return DeviceWords.isWired(text);
    }

    private void noteGuesses() {
        warnings.addAll(columns.warnings());
        warnings.addAll(units.warnings());
        if (!routers.isEmpty()) {
            warnings.add("a router is taken for a repeater, which has no readings to judge, though the tag is an"
                    + " instrument's for " + Spelling.listed(routers)
                    + "; give an update period to any that measures, and the role `Repeater` to the others");
        }
        if (!captions.isEmpty()) {
            warnings.add(
                    "the device list has " + Spelling.listed(captions)
                            + " with nothing else in the row, which is read as a caption; if that is a device, give it a position");
        }
    }
}
