package org.relibook.models.wirelesshart.mesh.map;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Diagram;
import org.relibook.solver.Gesture;
import org.relibook.solver.Value;

/** This class finds the items of the lists that are written out in a scenario's cell, and gathers changes to them. */
final class WrittenLists {
    private static final int DECIMALS = 3;

    /** This record is one item of a list. Its {@code fields} are empty if it is a reference. */
    record Item(String list, int index, Value.Mapping fields) {
        List<Object> path(Object... steps) {
            return Stream.concat(Stream.<Object>of(list, index), Arrays.stream(steps))
                    .toList();
        }

        boolean has(String field) {
            return fields.get(field) != null;
        }

        boolean holds(String field, String text) {
            Value value = fields.get(field);
            return value instanceof Value.Scalar && value.text().equals(text);
        }

        /** Lists the texts in a field that is a list. */
        List<String> texts(String field) {
            return fields.get(field) instanceof Value.Items items
                    ? items.values().stream().map(Value::text).toList()
                    : List.of();
        }
    }

    private final Value.Mapping written;
    private final List<Gesture.Change> settings = new ArrayList<>();
    private final List<Item> appended = new ArrayList<>();
    private final List<Item> removed = new ArrayList<>();

    WrittenLists(Value.Mapping written) {
        this.written = written;
    }

    boolean has(String field) {
        return written.get(field) != null;
    }

    boolean isList(String field) {
        return written.get(field) instanceof Value.Items;
    }

    List<Item> items(String list) {
        List<Value> values = written.get(list) instanceof Value.Items items ? items.values() : List.of();
        return IntStream.range(0, values.size())
                .mapToObj(index -> new Item(
                        list, index, values.get(index) instanceof Value.Mapping fields ? fields : group(List.of())))
                .toList();
    }

    Optional<Item> named(String name, String... lists) {
        return Arrays.stream(lists)
                .flatMap(list -> items(list).stream())
                .filter(item -> item.holds("name", name))
                .findFirst();
    }

    void set(List<Object> path, Object value) {
        settings.add(new Gesture.SetValue(path, value(value)));
    }

    /** Leaves a coordinate that has not changed as it is written, which may be as a reference. */
    void setCoordinate(List<Object> path, double before, double after) {
        if (rounded(before) != rounded(after)) {
            set(path, rounded(after));
        }
    }

    void unset(List<Object> path) {
        settings.add(new Gesture.Remove(path));
    }

    /** Adds an item with these keys and values in turn. */
    void append(String list, List<Object> fields) {
        long earlier = appended.stream().filter(item -> item.list().equals(list)).count();
        appended.add(new Item(list, items(list).size() + (int) earlier, group(fields)));
    }

    void remove(Item item) {
        removed.add(item);
    }

    /** Items go last, and from the end of their list, so that every index still holds when its turn comes. */
    Gesture.Outcome finish(String message, String selected) {
        List<Gesture.Change> changes = new ArrayList<>(settings);
        appended.forEach(item -> changes.add(new Gesture.SetValue(item.path(), item.fields())));
        removed.stream()
                .sorted((one, other) -> other.index() - one.index())
                .forEach(item -> changes.add(new Gesture.Remove(item.path())));
        return new Gesture.Outcome(changes, message, selected, List.of());
    }

    /** Drops what binary arithmetic leaves behind a sum of decimals. */
    static double rounded(double metres) {
        if (!Double.isFinite(metres)) {
            throw new Gesture.Refusal("Not changed: that is no place on the map.");
        }
        return BigDecimal.valueOf(metres).setScale(DECIMALS, RoundingMode.HALF_UP).doubleValue();
    }

    private Value.Mapping group(List<Object> fields) {
        List<Value.Entry> entries = new ArrayList<>();
        for (int key = 0; key < fields.size(); key += 2) {
            entries.add(new Value.Entry(fields.get(key).toString(), written.span(), value(fields.get(key + 1))));
        }
        return new Value.Mapping(entries, written.span());
    }

    private Value value(@Nullable Object plain) {
        if (plain instanceof Diagram.Position point) {
            return value(List.of(rounded(point.x()), rounded(point.y())));
        }
        if (plain instanceof Double metres) {
            // A northing of eight digits would otherwise be written with an exponent.
            return new Value.Scalar(metres, BigDecimal.valueOf(metres).stripTrailingZeros().toPlainString(), written.span());
        }
        return plain instanceof List<?> list
                ? new Value.Items(list.stream().map(this::value).toList(), written.span())
                : Value.Scalar.of(plain, written.span());
    }
}
