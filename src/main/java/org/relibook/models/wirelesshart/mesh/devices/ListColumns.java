package org.relibook.models.wirelesshart.mesh.devices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.relibook.models.wirelesshart.mesh.devices.Unit.Measure;
import org.relibook.solver.Measurements;
import org.relibook.solver.Spelling;
import org.relibook.solver.WrittenNumbers;

/** This class finds which column of a device list is which. Where it cannot tell, it notes a doubt and takes the first. */
final class ListColumns {
    static final int NONE = -1;

    private static final Pattern DEGREES =
            Pattern.compile("(gps|wgs84)?(lat|latitude|lon|long|lng|longitude)(deg|degrees|dd|°)?");
    private static final Pattern HARMLESS_REMARK = Pattern.compile(
            "(x|y|z|e|n|east(ing)?|north(ing)?|up|plant|site|local|grid|utm.*|agl|asl|amsl|above.*|hhmmss|hmmss|h?hmm|m?mss|optional)?");
    private static final Pattern SPEAKS_OF_A_RATE =
            Pattern.compile(".*((update|burst|scan|tx|poll|polling|log|logging)rate|period|interval|refresh).*");

    /** These are periods where their values are times, and may be anything else where they are not. */
    private static final Pattern MAY_BE_A_RATE = Pattern.compile(
            "(tx|refresh|poll|polling|report|reporting|publish|publishing|send|transmit|sampling)(rate|time|cycle|every)?");

    private static final Pattern OTHER_TIME = Pattern.compile(
            ".*(damp|timeout|delay|latency|response|calib|maint|inspect|test|service|warrant|life|uptime|last|stale"
                    + "|stroke|filter|warmup|date|stamp).*|age");

    private final Measurements data;
    private final Map<ListField, Integer> chosen;
    private final Map<ListField, Integer> places = new EnumMap<>(ListField.class);
    private final List<String> doubts = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final boolean hasUnitRow;

    /** {@code chosen} has what the scenario's `columns` says, with {@link #NONE} for a field that is not to be read. */
    ListColumns(Measurements data, Map<ListField, Integer> chosen) {
        this.data = data;
        this.chosen = chosen;
        hasUnitRow = data.table().rows() > 0
                && all().allMatch(column -> data.written(0, column).chars().noneMatch(Character::isDigit))
                && all().filter(this::startsWithUnit).count() > (WrittenNumbers.isMissing(data.written(0, 0)) ? 0 : 1);
        places.putAll(chosen);
        for (ListField field : ListField.values()) {
            if (!chosen.containsKey(field)) {
                places.put(field, recognised(field));
            }
        }
        requireTagsAndWholePositions();
        findRatesByValues();
        List.of(ListField.X, ListField.Y, ListField.Z, ListField.UPDATE).forEach(this::noteUnknownUnit);
    }

    private IntStream all() {
        return IntStream.range(0, data.table().columns().size());
    }

    private boolean startsWithUnit(int column) {
        return Arrays.stream(Measure.values())
                .map(measure -> Heading.of("(" + data.written(0, column) + ")", measure))
                .anyMatch(heading -> heading.unit() != null && heading.remark().isEmpty());
    }

    /** Gives the first row that can be a device, which is the second if the units have a row of their own. */
    int firstRow() {
        return hasUnitRow ? 1 : 0;
    }

    int of(ListField field) {
        return places.getOrDefault(field, NONE);
    }

    boolean has(ListField field) {
        return of(field) != NONE;
    }

    /** Tells whether the scenario says that a field is not to be read. */
    boolean isDeclined(ListField field) {
        return chosen.containsKey(field) && !has(field);
    }

    String title(int column) {
        return data.table().columns().get(column).name();
    }

    Heading heading(ListField field) {
        return heading(of(field), field.measure);
    }

    private Heading heading(int column, Measure measure) {
        Heading own = Heading.of(title(column), measure);
        return hasUnitRow && own.unit() == null && !WrittenNumbers.isMissing(data.written(0, column))
                ? Heading.of(title(column) + " (" + data.written(0, column) + ")", measure)
                : own;
    }

    /** Lists what the scenario must settle before the list can be used. */
    List<String> doubts() {
        return doubts;
    }

    List<String> warnings() {
        return warnings;
    }

    List<String> inDegrees() {
        return all().filter(column ->
                        DEGREES.matcher(heading(column, Measure.NONE).name()).matches())
                .mapToObj(this::title)
                .toList();
    }

    /** Says why the list gives no positions, or returns an empty text if it does or is not meant to. */
    String whyUnplaced() {
        if (has(ListField.X) || isDeclined(ListField.X)) {
            return "";
        }
        return inDegrees().isEmpty()
                ? missing(ListField.X, "`X (m)` or `Easting`") + ", and likewise with " + ListField.Y.choice("…")
                : "the device list has degrees under " + Spelling.listed(inDegrees())
                        + ", and positions must be lengths; convert them to a map grid such as UTM or to the plant's own"
                        + " grid, under the headings `X (m)` and `Y (m)`";
    }

    private int recognised(ListField field) {
        IntPredicate free = column -> !places.containsValue(column);
        for (Pattern pattern : field.headings) {
            List<Integer> headed = all().filter(free)
                    .filter(column -> pattern.matcher(name(column, field)).matches())
                    .boxed()
                    .toList();
            List<Integer> found = narrowed(
                    field,
                    headed.stream().filter(column -> canHold(column, field)).toList());
            if (found.size() > 1) {
                doubts.add("in the device list, "
                        + Spelling.alternatives(found.stream().map(this::title).toList()) + " could hold "
                        + field.meaning + "; say which, as in " + field.choice(title(found.get(0))));
            }
            if (!found.isEmpty()) {
                return found.get(0);
            }
            if (!headed.isEmpty() && pattern == field.headings.get(0) && field == ListField.BATTERY) {
                noteUnread(headed.get(0), field, "it gives no capacities in mAh or Ah");
            }
        }
        return NONE;
    }

    /** Surveyors call the northing X, so a compass point in brackets counts before the letter. */
    private String name(int column, ListField field) {
        Heading heading = heading(column, field.measure);
        return heading.name().matches("[xy]") && heading.remark().matches("(east|north)(ing)?")
                ? heading.remark()
                : heading.name();
    }

    /** Some headings also stand over other things, such as a battery's voltage, a radio's power or a flow rate. */
    private boolean canHold(int column, ListField field) {
        Heading heading = heading(column, field.measure);
        List<String> values = values(column);
        return switch (field) {
            case BATTERY ->
                heading.unit() != null
                        || values.stream().anyMatch(value -> value.endsWith("ah"))
                        || (heading.remark().isEmpty()
                                && !heading.name().equals("capacity")
                                && (values.isEmpty()
                                        || WrittenNumbers.of(values).isMostlyNumbers()));
            case POWERED ->
                heading.name().endsWith("powered")
                        || (!heading.remark().matches("dbm?|m?w")
                                && 2
                                                * values.stream()
                                                        .filter(DeviceWords::isPower)
                                                        .count()
                                        > values.size());
            case ROLE -> values.stream().anyMatch(DeviceWords::isRole);
            case UPDATE ->
                !field.headings.get(2).matcher(heading.name()).matches()
                        || heading.remark().matches("1?|h+mm(ss)?|m+ss");
            case Z -> !heading.name().equals("h") || heading.unit() != null;
            default -> true;
        };
    }

    private List<Integer> narrowed(ListField field, List<Integer> found) {
        List<Integer> left = preferring(found, column -> title(column).equals(field.key()));
        left = preferring(left, column -> !values(column).isEmpty());
        if (field == ListField.NAME) {
            // "Device" may stand over models, which recur, and "Device No." over a count of the rows.
            left = preferring(left, this::isMostlyDistinct);
            left = preferring(left, column -> !countsRows(column));
        }
        return left;
    }

    private static List<Integer> preferring(List<Integer> columns, IntPredicate isBetter) {
        List<Integer> better = columns.size() < 2
                ? columns
                : columns.stream().filter(isBetter::test).toList();
        return better.isEmpty() ? columns : better;
    }

    boolean isMostlyDistinct(int column) {
        List<String> values = values(column);
        return 2 * values.stream().distinct().count() >= values.size() + (values.size() > 2 ? 1 : 0);
    }

    private boolean countsRows(int column) {
        List<String> values = values(column);
        return IntStream.range(0, values.size()).allMatch(row -> values.get(row).equals(String.valueOf(row + 1)));
    }

    /** Lists a column's values in lower case, without the missing ones. */
    List<String> values(int column) {
        return IntStream.range(firstRow(), data.table().rows())
                .mapToObj(row -> Heading.plain(data.written(row, column)))
                .filter(value -> !WrittenNumbers.isMissing(value))
                .toList();
    }

    private void requireTagsAndWholePositions() {
        if (!has(ListField.NAME)) {
            doubts.add(missing(ListField.NAME, "`Tag` or `Device`"));
        }
        if (has(ListField.X) != has(ListField.Y)) {
            ListField found = has(ListField.X) ? ListField.X : ListField.Y;
            if (!chosen.containsKey(found) && heading(found).name().matches("[en]")) {
                // Without its partner, such a letter is more likely a count.
                places.put(found, NONE);
            } else {
                doubts.add(
                        found == ListField.X
                                ? missing(ListField.Y, "`Y (m)` or `Northing`")
                                : missing(ListField.X, "`X (m)` or `Easting`"));
            }
        }
    }

    private String missing(ListField field, String examples) {
        return "the device list needs a column such as " + examples + ", and its header has "
                + Spelling.listed(data.table().shape().names()) + "; say which holds " + field.meaning + " with "
                + field.choice("…");
    }

    /** Gives the columns that no field is read from. */
    IntStream unread() {
        return all().filter(column -> !places.containsValue(column));
    }

    /** Where no heading is a period's, a column of times is read if its heading comes near, and is named if not. */
    private void findRatesByValues() {
        if (has(ListField.UPDATE) || isDeclined(ListField.UPDATE)) {
            return;
        }
        List<Integer> possible = unread().filter(this::mayHoldPeriods).boxed().toList();
        List<Integer> likely = possible.stream()
                .filter(column ->
                        MAY_BE_A_RATE.matcher(name(column, ListField.UPDATE)).matches())
                .filter(column ->
                        holdsPeriods(column) || heading(column, Measure.TIME).unit() != null)
                .toList();
        if (likely.size() == 1) {
            places.put(ListField.UPDATE, likely.get(0));
        } else if (!possible.isEmpty()) {
            noteUnread(
                    (likely.isEmpty() ? possible : likely).get(0),
                    ListField.UPDATE,
                    "its heading is none of those for an update period");
        }
    }

    private boolean mayHoldPeriods(int column) {
        Heading heading = heading(column, Measure.TIME);
        if (OTHER_TIME.matcher(heading.name()).matches() || values(column).isEmpty()) {
            return false;
        }
        return SPEAKS_OF_A_RATE.matcher(heading.name()).matches()
                || (heading.unit() != null
                        && heading.remark().isEmpty()
                        && heading(column, Measure.LENGTH).unit() == null)
                || (MAY_BE_A_RATE.matcher(heading.name()).matches()
                        && heading.remark().isEmpty()
                        && data.table().columns().get(column).numeric())
                || holdsPeriods(column);
    }

    private boolean holdsPeriods(int column) {
        List<String> values = values(column);
        return 2 * values.stream().filter(Quantities::isPeriod).count() >= values.size();
    }

    private void noteUnread(int column, ListField field, String reason) {
        warnings.add("the column `" + title(column) + "` is not read, since " + reason
                + ", so the scenario's `" + field.key() + "` holds for all; say " + field.choice(title(column))
                + " to read it, or " + field.choice("none"));
    }

    /** Tells whether a heading has something in brackets that may be a unit, and is none that is known. */
    boolean hasUnknownUnit(ListField field) {
        if (!has(field)) {
            return false;
        }
        Heading heading = heading(field);
        return heading.unit() == null
                ? !HARMLESS_REMARK.matcher(heading.remark()).matches()
                : heading.remark().matches("x?10++");
    }

    private void noteUnknownUnit(ListField field) {
        if (hasUnknownUnit(field)) {
            String title = title(of(field));
            doubts.add(
                    heading(field).remark().matches("°|deg.*|dd")
                            ? "`" + title + "` is in degrees, and positions must be lengths; convert them to a map grid"
                                    + " such as UTM, in metres"
                            : "the unit of `" + title + "` is not known; put "
                                    + (field == ListField.UPDATE
                                            ? "`s`, `ms`, `min`, `h` or `Hz`"
                                            : "`m`, `ft`, `mm`, `cm` or `km`")
                                    + " in that heading's brackets, or pick another column with " + field.choice("…"));
        }
    }
}
