package org.relibook.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A value is a tree of inputs, each part of which knows where it was written. */
public sealed interface Value {

    Span span();

    /** Returns the value on one line, as a user would write it. */
    String text();

    /**
     * Returns a text that is equal for values that differ only in spelling, key order and place. A model can still read
     * the spelling and the order.
     */
    String canonical();

    /** Returns the same value, with all of it placed at {@code span}. */
    Value movedTo(Span span);

    /** Follows a dotted path as far as it exists, and returns the value there. */
    default Value nearest(String path) {
        Value found = this;
        for (String step : path.split("\\.", -1)) {
            Value next = null;
            if (found instanceof Mapping mapping) {
                next = mapping.get(step);
            } else if (found instanceof Items items && step.matches("\\d{1,9}")) {
                int index = Integer.parseInt(step);
                next = index < items.values().size() ? items.values().get(index) : null;
            }
            if (next == null) {
                break;
            }
            found = next;
        }
        return found;
    }

    /** A scalar is a single value with its spelling. {@code value} is a Double, a String, a Boolean or null. */
    record Scalar(@Nullable Object value, String text, Span span) implements Value {

        public static Scalar of(@Nullable Object value, Span span) {
            if (value instanceof Number number) {
                return new Scalar(number.doubleValue(), Decimals.exact(number.doubleValue()), span);
            }
            return new Scalar(value, String.valueOf(value), span);
        }

        @Override
        public String canonical() {
            if (value instanceof Double number) {
                return "#" + Double.doubleToLongBits(number + 0.0);
            }
            return value instanceof String string ? string.length() + "'" + string : String.valueOf(value);
        }

        @Override
        public Value movedTo(Span place) {
            return new Scalar(value, text, place);
        }
    }

    record Items(List<Value> values, Span span) implements Value {

        @Override
        public String text() {
            return values.stream().map(Value::text).collect(Collectors.joining(", ", "[", "]"));
        }

        @Override
        public String canonical() {
            return values.stream().map(Value::canonical).collect(Collectors.joining(",", "[", "]"));
        }

        @Override
        public Value movedTo(Span place) {
            return new Items(values.stream().map(value -> value.movedTo(place)).toList(), place);
        }
    }

    /** This value holds a data cell's rows, in the place of the cell's name. */
    record Rows(Measurements measurements, Span span) implements Value {
        @Override
        public String text() {
            return measurements.table().name();
        }

        @Override
        public String canonical() {
            return "@" + measurements.digest();
        }

        @Override
        public Value movedTo(Span place) {
            return new Rows(measurements, place);
        }
    }

    record Entry(String key, Span keySpan, Value value) {}

    record Mapping(List<Entry> entries, Span span) implements Value {

        public @Nullable Entry entry(String key) {
            for (Entry entry : entries) {
                if (entry.key().equals(key)) {
                    return entry;
                }
            }
            return null;
        }

        public @Nullable Value get(String key) {
            Entry entry = entry(key);
            return entry == null ? null : entry.value();
        }

        public List<String> keys() {
            return entries.stream().map(Entry::key).toList();
        }

        /** Returns this mapping with {@code entry} in the place of its key, or at the end. */
        public Mapping with(Entry entry) {
            List<Entry> changed = new ArrayList<>(entries);
            int index = 0;
            while (index < changed.size() && !changed.get(index).key().equals(entry.key())) {
                index++;
            }
            if (index == changed.size()) {
                changed.add(entry);
            } else {
                changed.set(index, entry);
            }
            return new Mapping(changed, span);
        }

        public Mapping filter(Predicate<String> keep) {
            return new Mapping(
                    entries.stream().filter(entry -> keep.test(entry.key())).toList(), span);
        }

        @Override
        public String text() {
            return entries.stream()
                    .map(entry -> entry.key() + ": " + entry.value().text())
                    .collect(Collectors.joining(", ", "{", "}"));
        }

        @Override
        public String canonical() {
            return entries.stream()
                    .map(entry -> entry.key().length() + "'" + entry.key()
                            + entry.value().canonical())
                    .sorted()
                    .collect(Collectors.joining(",", "{", "}"));
        }

        @Override
        public Value movedTo(Span place) {
            return new Mapping(
                    entries.stream()
                            .map(entry ->
                                    new Entry(entry.key(), place, entry.value().movedTo(place)))
                            .toList(),
                    place);
        }
    }
}
