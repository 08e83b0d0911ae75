package org.relibook.notebook;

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
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** Who refers to whom. Parameters count one by one, so that two in one cell do not tie their users together. */
final class Dependencies {
    private static final int LONGEST_SHOWN = 12;

    /** {@code label} is a cell's name, or `$name` for a parameter. */
    private record Node(String cell, String label) {}

    private record Edge(Node to, Span span) {}

    private final Map<String, Cell> cells;
    private final Map<String, Value.Entry> parameters;
    private final Map<Node, List<Edge>> edges = new HashMap<>();
    private final Map<Node, List<Problem>> cycles = new ConcurrentHashMap<>();
    private final Map<Node, Set<String>> upstream = new ConcurrentHashMap<>();

    Dependencies(
            Notebook notebook,
            Map<String, Cell> cells,
            Map<String, Value.Entry> parameters,
            Function<Cell, Value.Mapping> written,
            BiPredicate<Cell, Cell> standsAlone) {
        this.cells = cells;
        this.parameters = parameters;
        parameters.forEach((name, entry) -> edges.put(parameter(name), references(entry.value())));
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
                    : UsedCells.names(fields).toList()) {
                Cell target = cells.get(name.text());
                if (target != null && (target.role() == Role.SCENARIO || target.role() == Role.DATA)) {
                    out.add(new Edge(node(target), name.span()));
                }
            }
            edges.put(node(cell), out);
        }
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
                                reached(start).keySet().stream().map(Node::cell))
                        .collect(Collectors.toUnmodifiableSet()));
    }

    void requireNoCycle(Cell cell) {
        ProblemException.throwIfAny(cycles.computeIfAbsent(node(cell), this::cycleThrough));
    }

    void requireNoCycle(String parameter) {
        ProblemException.throwIfAny(cycles.computeIfAbsent(parameter(parameter), this::cycleThrough));
    }

    private List<Problem> cycleThrough(Node start) {
        Map<Node, Node> cameFrom = reached(start);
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
                .limit(LONGEST_SHOWN)
                .map(node -> "`" + node.label() + "`")
                .collect(Collectors.joining(" → ", "", members.size() > LONGEST_SHOWN ? " → …" : ""));
        return List.of(new Problem(
                place,
                "these refer to each other in a cycle: `" + start.label() + "` → " + route
                        + "; replace one reference with a value"));
    }

    /** Each node that {@code start} leads to, with the one before it on a shortest way. */
    private Map<Node, Node> reached(Node start) {
        Map<Node, Node> cameFrom = new HashMap<>();
        Deque<Node> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            Node node = open.remove();
            for (Edge edge : edges.getOrDefault(node, List.of())) {
                if (cameFrom.putIfAbsent(edge.to(), node) == null) {
                    open.add(edge.to());
                }
            }
        }
        return cameFrom;
    }
}
