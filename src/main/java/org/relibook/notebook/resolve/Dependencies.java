package org.relibook.notebook.resolve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** Who refers to whom. Parameters count one by one, so that two in one cell do not tie their users together. */
final class Dependencies {
    private static final int MAX_NAMES_SHOWN = 12;

    /** {@code label} is a cell's name, or `$name` for a parameter. */
    private record Node(String cell, String label) {}

    private record Edge(Node to, Span span) {}

    private final Map<String, Cell> cells;
    private final Map<String, Value.Entry> parameters;
    private final Map<Node, List<Edge>> edges = new HashMap<>();

    /** To cells whose names are the values of parameters. Such a value may be mere text, so these make no cycle. */
    private final Map<Node, List<Edge>> mentions = new HashMap<>();

    private final Map<Node, List<Problem>> cycles = new ConcurrentHashMap<>();
    private final Map<Node, Set<String>> upstream = new ConcurrentHashMap<>();

    /** {@code parameters} are as declared, and {@code values} are what they stand for at present. */
    Dependencies(
            Notebook notebook,
            Map<String, Cell> cells,
            Map<String, Value.Entry> parameters,
            Map<String, Value> values,
            Function<Cell, Value.Mapping> written,
            BiPredicate<Cell, Cell> standsAlone) {
        this.cells = cells;
        this.parameters = parameters;
        parameters.forEach((name, entry) -> edges.put(parameter(name), references(entry.value())));
        values.forEach((name, value) -> {
            List<Edge> out = references(value);
            out.addAll(mentioned(value));
            mentions.put(parameter(name), out);
        });
        for (Cell cell : notebook.body()) {
            if (cell.role() == Role.PARAMS) {
                continue;
            }
            Value.Mapping fields = written.apply(cell);
            List<Edge> out = references(fields);
            for (Value.Entry entry : fields.filter(Set.of("scenario", "data", "overlay")::contains)
                    .entries()) {
                Cell target = cells.get(entry.value().text().split("\\.", -1)[0]);
                if (target != null
                        && cell.role() != Role.SCENARIO
                        && (target.role() == Role.SCENARIO) == (cell.role() == Role.SOLVE)
                        && target.role().needsName()
                        && !standsAlone.test(cell, target)) {
                    out.add(new Edge(node(target), entry.value().span()));
                }
            }
            for (Value name : cell.role() == Role.CHART
                    ? List.<Value>of()
                    : CellInliner.names(fields).toList()) {
                Cell target = cells.get(name.text());
                if (target != null && (target.role() == Role.SCENARIO || target.role() == Role.DATA)) {
                    out.add(new Edge(node(target), name.span()));
                }
            }
            edges.put(node(cell), out);
            if (cell.role() == Role.SOLVE) {
                mentions.put(node(cell), mentionedInOverrides(fields.filter(SolveFields.OVERRIDING::contains)));
            }
        }
    }

    private List<Edge> mentionedInOverrides(Value group) {
        List<Edge> out = new ArrayList<>();
        if (group instanceof Value.Mapping mapping) {
            for (Value.Entry entry : mapping.entries()) {
                out.addAll(parameters.containsKey(entry.key()) ? mentioned(entry.value()) : List.of());
                out.addAll(mentionedInOverrides(entry.value()));
            }
        }
        return out;
    }

    /** The scenario and data cells that a parameter's value, or a list of its values, could name. */
    private List<Edge> mentioned(Value value) {
        List<Edge> out = new ArrayList<>();
        Stream.concat(
                        value instanceof Value.Items items ? items.values().stream() : Stream.of(value),
                        CellInliner.names(value))
                .filter(Value.Scalar.class::isInstance)
                .forEach(name -> {
                    Cell target = cells.get(name.text());
                    if (target != null && (target.role() == Role.SCENARIO || target.role() == Role.DATA)) {
                        out.add(new Edge(node(target), name.span()));
                    }
                });
        return out;
    }

    private static Node node(Cell cell) {
        return new Node(cell.id(), cell.label());
    }

    private Node parameter(String name) {
        return new Node(requireNonNull(parameters.get(name)).keySpan().cell(), "$" + name);
    }

    private List<Edge> references(Value value) {
        List<Edge> out = new ArrayList<>();
        Reference.within(value).forEach(reference -> {
            Cell cell = cells.get(reference.name());
            if (reference.isParameter() ? parameters.containsKey(reference.name()) : cell != null) {
                out.add(new Edge(
                        reference.isParameter() ? parameter(reference.name()) : node(requireNonNull(cell)),
                        reference.span()));
            }
        });
        return out;
    }

    Set<String> upstream(Cell cell) {
        return upstream.computeIfAbsent(
                node(cell),
                start -> Stream.concat(
                                Stream.of(cell.id()),
                                reached(start, List.of(edges, mentions)).keySet().stream()
                                        .map(Node::cell))
                        .collect(Collectors.toUnmodifiableSet()));
    }

    void requireNoCycle(Cell cell) {
        ProblemException.throwIfAny(cycles.computeIfAbsent(node(cell), this::cycleThrough));
    }

    void requireNoCycle(String parameter) {
        ProblemException.throwIfAny(cycles.computeIfAbsent(parameter(parameter), this::cycleThrough));
    }

    private List<Problem> cycleThrough(Node start) {
        Map<Node, Node> cameFrom = reached(start, List.of(edges));
        if (!cameFrom.containsKey(start)) {
            return List.of();
        }
        Deque<Node> members = new ArrayDeque<>();
        Node member = start;
        do {
            members.addFirst(member);
            member = requireNonNull(cameFrom.get(member));
        } while (!member.equals(start));
        Span place = edges.getOrDefault(start, List.of()).stream()
                .filter(edge -> edge.to().equals(members.getFirst()))
                .findFirst()
                .orElseThrow()
                .span();
        String route = members.stream()
                .limit(MAX_NAMES_SHOWN)
                .map(node -> "`" + node.label() + "`")
                .collect(Collectors.joining(" → ", "", members.size() > MAX_NAMES_SHOWN ? " → …" : ""));
        return List.of(new Problem(
                place,
                "these refer to each other in a cycle: `" + start.label() + "` → " + route
                        + "; replace one reference with a value"));
    }

    /** Each node that {@code start} leads to, with the one before it on a shortest way. */
    private static Map<Node, Node> reached(Node start, List<Map<Node, List<Edge>>> ways) {
        Map<Node, Node> cameFrom = new HashMap<>();
        Deque<Node> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            Node node = open.remove();
            for (Map<Node, List<Edge>> way : ways) {
                for (Edge edge : way.getOrDefault(node, List.of())) {
                    if (cameFrom.putIfAbsent(edge.to(), node) == null) {
                        open.add(edge.to());
                    }
                }
            }
        }
        return cameFrom;
    }
}
