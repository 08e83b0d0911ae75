package org.relibook.models.wirelesshart.mesh.devices;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.wirelesshart.mesh.devices.Unit.Measure;
import org.relibook.solver.Measurements;
import org.relibook.solver.Spelling;
import org.relibook.solver.WrittenNumbers;

/** This class finds the units of a device list's bare numbers: in a column of units, a heading or a line above the header. */
final class ListUnits {
    private static final List<ListField> COORDINATES = List.of(ListField.X, ListField.Y, ListField.Z);
    private static final Pattern OF_UNITS =
            Pattern.compile("(.*?)(?:units?|uom)(?:ofmeasure(?:ment)?|of|for)?(.*?)\\d*");
    private static final Pattern OF_COORDINATES = Pattern.compile("coord(inate)?s?|xyz?|grid");

    /** These may as well be about what an instrument measures, such as a valve's position or a flow rate. */
    private static final Pattern LOOSE = Pattern.compile("position|pos|location|length|distance|rate|time");

    private static final Pattern MEASURING_RANGE =
            Pattern.compile(".*(range|span|scale).*|[lu]r[vl]|min(imum)?|max(imum)?|low|high|pv|value|setpoint");

    private final Measurements data;
    private final ListColumns columns;
    private final List<Integer> rows;
    private final ListNotes title;
    private final Map<ListField, Integer> unitColumns = new EnumMap<>(ListField.class);
    private final Map<ListField, List<Unit>> inUnitColumns = new EnumMap<>(ListField.class);
    private final Set<String> warnings = new LinkedHashSet<>();

    /** Looks only at {@code rows}, which are those of the devices. */
    ListUnits(Measurements data, ListColumns columns, List<Integer> rows) {
        this.data = data;
        this.columns = columns;
        this.rows = rows;
        title = new ListNotes(data.linesAbove());
        for (ListField field : ListField.values()) {
            if (field.measure != Measure.NONE && columns.has(field)) {
                named(field).or(() -> beside(field)).ifPresent(column -> {
                    unitColumns.put(field, column);
                    inUnitColumns.put(field, unitsIn(column, field));
                });
            }
        }
        noteBorrowed();
        noteUnheeded();
    }

    Collection<Integer> usedColumns() {
        return unitColumns.values();
    }

    Collection<String> warnings() {
        return warnings;
    }

    /** Gives the column that has a field's unit row by row, or {@link ListColumns#NONE}. */
    int column(ListField field) {
        return unitColumns.getOrDefault(field, ListColumns.NONE);
    }

    /** Gives the unit of a bare number, or null if the column of units leaves that of its row in doubt. */
    @Nullable
    Unit at(int row, ListField field) {
        if (column(field) == ListColumns.NONE) {
            return usual(field);
        }
        String written = data.written(row, column(field));
        if (!WrittenNumbers.isMissing(written)) {
            return unit(written, field);
        }
        return columns.heading(field).unit() != null || !isMixed(field) ? usual(field) : null;
    }

    boolean isMixed(ListField field) {
        return inUnitColumns.getOrDefault(field, List.of()).size() > 1;
    }

    /** Gives the unit that the list states for a field, or null. */
    @Nullable
    Unit stated(ListField field) {
        if (!columns.has(field)) {
            return null;
        }
        List<Unit> listed = inUnitColumns.getOrDefault(field, List.of());
        Unit headed = columns.heading(field).unit();
        if (headed != null) {
            return headed;
        }
        return listed.isEmpty() ? title.unitOf(field) : listed.get(0);
    }

    /** A length for which none is stated goes by the other coordinates. */
    Unit usual(ListField field) {
        return switch (field) {
            case UPDATE -> Objects.requireNonNullElse(stated(field), Unit.SECONDS);
            case BATTERY -> Objects.requireNonNullElse(stated(field), Unit.MILLIAMPERE_HOURS);
            default ->
                Stream.concat(Stream.of(field), COORDINATES.stream())
                        .flatMap(coordinate -> Stream.ofNullable(stated(coordinate)))
                        .findFirst()
                        .orElse(Unit.METRES);
        };
    }

    /** Finds a column such as `Rate unit`, whose heading says whose units it has. */
    private Optional<Integer> named(ListField field) {
        Optional<Integer> shared = Optional.empty();
        for (int column : unread()) {
            String subject = subject(column);
            if (subject == null || subject.isEmpty()) {
                continue;
            }
            boolean loose = LOOSE.matcher(subject).matches();
            if (subject.equals(columns.heading(field).name())
                    || (!loose
                            && field.headings.stream()
                                    .anyMatch(own -> own.matcher(subject).matches()))) {
                return Optional.of(column);
            }
            boolean fits = loose
                    ? field.measure == (subject.matches("rate|time") ? Measure.TIME : Measure.LENGTH)
                            && columns.heading(field).unit() == null
                            && holdsUnits(column, field)
                    : field.measure == Measure.LENGTH
                            && OF_COORDINATES.matcher(subject).matches()
                            && (field != ListField.Z || columns.heading(field).unit() == null);
            shared = fits && shared.isEmpty() ? Optional.of(column) : shared;
        }
        return shared;
    }

    /**
     * Finds a column headed only `Unit` or `Units`. That is often the process unit or the measuring range's, so it must
     * follow the numbers, and have a fitting unit for each of them.
     */
    private Optional<Integer> beside(ListField field) {
        if (columns.heading(field).unit() != null) {
            return Optional.empty();
        }
        int column = columns.of(field) + 1;
        while (field.measure == Measure.LENGTH && isCoordinate(column)) {
            column++;
        }
        int next = column;
        boolean fits = unread().contains(next)
                && isBareColumnOfUnits(next, field)
                && !isMeasuringRange(next + 1)
                && rows.stream()
                        .noneMatch(row -> WrittenNumbers.isMissing(data.written(row, next))
                                && WrittenNumbers.isNumber(data.written(row, columns.of(field))));
        return fits ? Optional.of(next) : Optional.empty();
    }

    /** A capital letter on its own, such as `H`, names a process unit, and under such a heading `m` is no minute. */
    private boolean isBareColumnOfUnits(int column, ListField field) {
        return "".equals(subject(column))
                && !texts(column).isEmpty()
                && texts(column).stream()
                        .allMatch(text ->
                                unit(text, field) != null && !(field == ListField.UPDATE && text.matches("[DHMm]")));
    }

    /** A slip among units does not count against the column, so that it is reported. */
    private boolean holdsUnits(int column, ListField field) {
        List<String> texts = texts(column);
        return 2 * texts.stream().filter(text -> unit(text, field) != null).count() >= Math.max(1, texts.size());
    }

    private boolean isCoordinate(int column) {
        return COORDINATES.stream().anyMatch(field -> columns.of(field) == column);
    }

    private boolean isMeasuringRange(int column) {
        return column >= 0
                && column < data.table().columns().size()
                && MEASURING_RANGE.matcher(name(column)).matches();
    }

    private List<Integer> unread() {
        return columns.unread().boxed().toList();
    }

    private String name(int column) {
        return Heading.of(columns.title(column), Measure.NONE).name();
    }

    /** Gives what a heading has besides a word for units, or null if it has no such word. */
    private @Nullable String subject(int column) {
        Matcher heading = OF_UNITS.matcher(name(column));
        return heading.matches() ? heading.group(1) + heading.group(2) : null;
    }

    private List<String> texts(int column) {
        return rows.stream()
                .map(row -> data.written(row, column))
                .distinct()
                .filter(text -> !WrittenNumbers.isMissing(text))
                .toList();
    }

    private List<Unit> unitsIn(int column, ListField field) {
        return texts(column).stream()
                .flatMap(text -> Stream.ofNullable(unit(text, field)))
                .distinct()
                .toList();
    }

    private static @Nullable Unit unit(String text, ListField field) {
        Heading heading = Heading.of("(" + text + ")", field.measure);
        return heading.remark().matches("1?") ? heading.unit() : null;
    }

    private boolean isGuessed(ListField field) {
        return columns.has(field)
                && stated(field) == null
                && rows.stream().anyMatch(row -> WrittenNumbers.isNumber(data.written(row, columns.of(field))));
    }

    private void noteBorrowed() {
        List<ListField> bare = COORDINATES.stream().filter(this::isGuessed).toList();
        if (!bare.isEmpty()
                && (usual(bare.get(0)) != Unit.METRES || COORDINATES.stream().anyMatch(this::isMixed))) {
            warnings.add(Spelling.listed(bare.stream()
                            .map(field -> columns.title(columns.of(field)))
                            .toList())
                    + (bare.size() == 1 ? " has no unit, and is" : " have no unit, and are") + " read in "
                    + usual(bare.get(0)).words + " like the other coordinates; if that is wrong, put the unit in "
                    + (bare.size() == 1 ? "its heading" : "their headings"));
        }
    }

    /** Says where a unit is guessed although the list names another, which may be meant for it. */
    private void noteUnheeded() {
        for (ListField field : List.of(ListField.X, ListField.UPDATE, ListField.BATTERY)) {
            if (!isGuessed(field)) {
                continue;
            }
            for (int column : unread()) {
                if (!unitColumns.containsValue(column)
                        && isBareColumnOfUnits(column, field)
                        && !isMeasuringRange(column - 1)) {
                    noteUnheeded(field, "the column `" + columns.title(column) + "`", unitsIn(column, field));
                }
            }
        }
        if (isGuessed(ListField.X)) {
            List<String> lines = new ArrayList<>(data.linesAbove());
            Set<Integer> devices = Set.copyOf(rows);
            for (int row = 0; row < data.table().rows(); row++) {
                int own = row;
                if (row >= columns.firstRow() && !devices.contains(row)) {
                    IntStream.range(0, data.table().columns().size())
                            .forEach(column -> lines.add(data.written(own, column)));
                }
            }
            noteUnheeded(ListField.X, "a note in the device list", new ListNotes(lines).lengths());
        }
    }

    private void noteUnheeded(ListField field, String source, List<Unit> named) {
        named.stream()
                .filter(unit -> unit != usual(field))
                .findFirst()
                .ifPresent(
                        unit -> warnings.add(source + " speaks of " + unit.words + ", but it is not clear of what, so "
                                + (field == ListField.X ? "the positions" : field.meaning) + " are read in "
                                + usual(field).words + "; put their unit in brackets after `"
                                + columns.title(columns.of(field)) + "`"
                                + (field == ListField.X ? " and the other coordinates" : "")));
    }
}
