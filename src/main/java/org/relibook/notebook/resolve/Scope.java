package org.relibook.notebook.resolve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.solver.Decimals;
import org.relibook.solver.Limit;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Table;
import org.relibook.solver.Value;

/** A scope replaces each `$` reference with its value. It is not thread-safe, so each point of a sweep has its own. */
public final class Scope {
    private static final int MAX_CHAIN_LENGTH = 100;

    /** Parameters that each use the last one twice double with every line. */
    private final long maxValues = Limit.EXPANDED_PARTS.value();

    private final Definitions definitions;
    private final ResultLookup results;
    private final Map<String, Value> bindings;
    private final Set<String> used = new HashSet<>();
    private final Deque<String> resolving = new ArrayDeque<>();
    private int values;

    public Scope(Definitions definitions, ResultLookup results) {
        this(definitions, results, Map.of());
    }

    /** Makes a scope in which {@code bindings} stand in for the parameters of their names. */
    public Scope(Definitions definitions, ResultLookup results, Map<String, Value> bindings) {
        this.definitions = definitions;
        this.results = results;
        this.bindings = bindings;
    }

    /**
     * Checks a params cell.
     *
     * @throws ProblemException if a params cell, or anything that it refers to, is wrong
     */
    public void checkParameters(Cell cell) {
        List<Problem> problems = new ArrayList<>();
        for (Value.Entry entry : definitions.fields(cell).entries()) {
            try {
                resolve(definitions.parameter(entry.key(), entry.keySpan()));
            } catch (ProblemException refused) {
                problems.addAll(refused.problems());
            } catch (ResultLookup.Pending pending) {
                // Not a problem: the value is checked once the result that it refers to is there.
            }
        }
        ProblemException.throwIfAny(problems);
    }

    public boolean hasUsed(String parameter) {
        return used.contains(parameter);
    }

    public Value.Mapping resolve(Value.Mapping mapping) {
        return (Value.Mapping) resolve((Value) mapping);
    }

    public Value resolve(Value value) {
        List<Problem> problems = new ArrayList<>();
        Value resolved = visit(value, problems);
        ProblemException.throwIfAny(problems);
        return resolved;
    }

    private Value visit(Value value, List<Problem> problems) {
        if (!resolving.isEmpty() && ++values > maxValues) {
            throw new ProblemException(
                    value.span(),
                    "parameters expand to more than " + Decimals.grouped((double) maxValues) + " values ("
                            + Limit.EXPANDED_PARTS.setting() + "); nest fewer of them");
        }
        if (value instanceof Value.Items items) {
            List<Value> resolved = new ArrayList<>(items.values().size());
            for (Value item : items.values()) {
                resolved.add(visit(item, problems));
            }
            return new Value.Items(resolved, items.span());
        }
        if (value instanceof Value.Mapping mapping) {
            List<Value.Entry> resolved = new ArrayList<>(mapping.entries().size());
            for (Value.Entry entry : mapping.entries()) {
                resolved.add(new Value.Entry(entry.key(), entry.keySpan(), visit(entry.value(), problems)));
            }
            return new Value.Mapping(resolved, mapping.span());
        }
        Reference reference = Reference.of(value);
        if (reference == null) {
            return value.text().startsWith("$$") ? Value.Scalar.of(value.text().substring(1), value.span()) : value;
        }
        try {
            return reference.isParameter() ? parameter(reference.name(), reference.span()) : result(reference);
        } catch (ProblemException refused) {
            if (values > maxValues) {
                throw refused;
            }
            problems.addAll(refused.problems());
            return value;
        }
    }

    /** An override keeps its own place, since that is where a wrong value would be mended. */
    public Value parameter(String name, Span place) {
        if (resolving.size() > MAX_CHAIN_LENGTH) {
            throw new ProblemException(
                    place,
                    "more than " + MAX_CHAIN_LENGTH
                            + " parameters refer one to the next, or overrides refer to each other; give this one a value");
        }
        // Inside its own override, a parameter has the value that it had before.
        Value bound = resolving.contains(name) ? null : bindings.get(name);
        used.add(name);
        resolving.push(name);
        try {
            Value value = resolve(bound != null ? bound : definitions.parameter(name, place));
            return bound != null || Definitions.isInOverride(value.span()) ? value : value.movedTo(place);
        } finally {
            resolving.pop();
        }
    }

    private Value result(Reference reference) {
        Span place = reference.span();
        Cell cell = definitions.cell(reference.name(), place, Role.matching(Role::givesTables));
        ResultColumn found = ResultColumn.of(definitions, cell, results.of(cell, place), reference.steps(), place);
        Object value = found.table().get(found.onlyRow(place, ""), found.column());
        if (value == null) {
            throw new ProblemException(
                    place,
                    "`" + found.declaration().name() + "` has no value in `" + cell.name()
                            + "`; refer to a column that has one");
        }
        return found.declaration().holdsYaml()
                ? Yaml.parse(place.cell(), value.toString()).movedTo(place)
                : Value.Scalar.of(value, place);
    }

    public static Table table(Cell cell, Result result, String name, Span place) {
        return result.table(name)
                .orElseThrow(() -> new ProblemException(
                        place,
                        "`" + cell.name() + "` has no table `" + name + "`; "
                                + Spelling.advice(name, result.tableNames())));
    }

    public static int column(Table table, String name, Span place) {
        int index = table.shape().match(name);
        if (index < 0) {
            throw new ProblemException(
                    place,
                    "`" + table.name() + "` has no column `" + name + "`; "
                            + Spelling.advice(name, table.shape().names()));
        }
        return index;
    }
}
