package org.relibook.notebook.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.relibook.notebook.resolve.CellInliner;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Range;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** An axis is one key of a sweep, with the values that it takes. */
record SweepAxis(String key, Span keySpan, List<Value> values) {
    static final Shape SHAPE = Shape.either(Shape.list(Shape.ANYTHING, 1), Range.FIELDS);

    static SweepAxis read(Value.Entry entry, Value resolved) {
        if (resolved instanceof Value.Scalar) {
            throw new ProblemException(
                    resolved.span(),
                    "a sweep takes a list, as in `[1, 2, 4]`, or a range, as in `{from: 1, to: 4, step: 1}`; for one value use `set`");
        }
        Input given = Input.check(resolved, SHAPE, entry.key());
        List<Value> values = resolved instanceof Value.Items items
                ? items.values()
                : Arrays.stream(Range.values(given, SweepAxis::tooMany))
                        .<Value>mapToObj(number -> Value.Scalar.of(number, given.span()))
                        .toList();
        return new SweepAxis(entry.key(), entry.keySpan(), values);
    }

    static String tooMany(double points) {
        return "this sweep has " + Decimals.grouped(points) + " points, more than " + Limit.SWEEP_POINTS.describe()
                + "; take fewer values";
    }

    /** The value as a table holds it. */
    Object label(int index) {
        Value value = values.get(index);
        return value instanceof Value.Scalar scalar && scalar.value() != null ? scalar.value() : value.text();
    }

    /**
     * A value with a unique mark in place of each scalar that is merely copied into the inputs. What decides which
     * inputs there are stays: its lists and groups, references, and the names of {@code cells}.
     */
    Value marked(int index, Set<String> cells) {
        return marked(values.get(index), CellInliner.PLACEHOLDER + key + CellInliner.PLACEHOLDER, cells);
    }

    private static Value marked(Value value, String mark, Set<String> cells) {
        if (value instanceof Value.Items items) {
            return new Value.Items(
                    IntStream.range(0, items.values().size())
                            .mapToObj(index -> marked(items.values().get(index), mark + "." + index, cells))
                            .toList(),
                    value.span());
        }
        if (value instanceof Value.Mapping mapping) {
            List<Value.Entry> entries = new ArrayList<>();
            for (Value.Entry entry : mapping.entries()) {
                Value inner = marked(entry.value(), mark + "." + entries.size(), cells);
                entries.add(new Value.Entry(entry.key(), entry.keySpan(), inner));
            }
            return new Value.Mapping(entries, value.span());
        }
        boolean empty = value instanceof Value.Scalar scalar && scalar.value() == null;
        return empty || value.text().startsWith("$") || cells.contains(value.text())
                ? value
                : Value.Scalar.of(mark, value.span());
    }

    /** The index of the first value for each different outcome of {@link #marked}. */
    List<Integer> forms(Set<String> cells) {
        Map<String, Integer> first = new LinkedHashMap<>();
        for (int index = 0; index < values.size(); index++) {
            first.putIfAbsent(
                    new ResultKey().add(marked(index, cells), Shape.ANYTHING).text(), index);
        }
        return List.copyOf(first.values());
    }

    boolean numeric() {
        return values.stream()
                .allMatch(value -> value instanceof Value.Scalar scalar && scalar.value() instanceof Double);
    }
}
