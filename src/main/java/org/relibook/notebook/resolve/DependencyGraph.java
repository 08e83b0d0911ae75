package org.relibook.notebook.resolve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.expression.Name;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/**
 * This class links each cell and parameter to those that it needs, to find cycles and all that lies upstream of a cell.
 * Each parameter is a node of its own, so that two in one cell do not tie their users together.
 */
final class DependencyGraph {
    private static final int MAX_NAMES_SHOWN = 12;

    /** A node is a cell or a parameter. {@code label} is a cell's name, or `$name` for a parameter. */
    private record Node(String cell, String label) {}

    /** {@code textOnly} says that only the cell's text is needed, and not its result. */
    private record Edge(Node to, Span span, boolean textOnly) {}

    private final Map<String, Cell> cells;
    private final Map<String, Value.Entry> parameters;
    private final Map<Node, List<Edge>> edges = new HashMap<>();

    /**
     * These edges make no cycle. They lead to cells that parameters name, since an override may replace such a name, and to
     * what live text names, since that never fails a cell.
     */
    private final Map<Node, List<Edge>> softEdges = new HashMap<>();

    private final Map<Node, List<Problem>> cycles = new ConcurrentHashMap<>();
    private final Map<Node, Set<String>> upstream = new ConcurrentHashMap<>();

    /**
     * Builds the graph. {@code parameters} are as declared, and {@code values} are what they stand for at present. {@code
     * implicit} gives the references that a cell has without writing them.
     */
    DependencyGraph(
            Notebook notebook,
            Map<String, Cell> cells,
            Map<String, Value.Entry> parameters,
            Map<String, Value> values,
            ReferenceIndex index,
            Function<Cell, Stream<Reference>> implicit) {
        this.cells = cells;
        this.parameters = parameters;
        parameters.forEach(
                (name, entry) -> edges.put(parameter(name), edges(Reference.within(entry.value()), List.of())));
        values.forEach((name, value) ->
                softEdges.put(parameter(name), edges(Reference.within(value), index.namesInValueOf(name))));
        for (Cell cell : notebook.body()) {
            if (cell.role() != Role.PARAMS) {
                edges.put(
                        node(cell),
                        edges(
                                Stream.concat(index.references(cell).stream(), implicit.apply(cell)),
                                index.namesInFields(cell)));
                List<Edge> soft = edges(Stream.empty(), index.namesGivenToParameters(cell));
                index.liveNames(cell)
                        .flatMap(this::liveTarget)
                        .distinct()
                        .forEach(to -> soft.add(new Edge(to, cell.fenceSpan(), false)));
                softEdges.put(node(cell), soft);
            }
        }
    }

    private static Node node(Cell cell) {
        return new Node(cell.id(), cell.label());
    }

    private Node parameter(String name) {
        return new Node(requireNonNull(parameters.get(name)).keySpan().cell(), "$" + name);
    }

    private Stream<Node> liveTarget(Name name) {
        String first = name.segments().get(0).text();
        return name.isDotted()
                ? Stream.ofNullable(cells.get(first))
                        .filter(cell -> cell.role().givesTables())
                        .map(DependencyGraph::node)
                : Stream.of(first).filter(parameters::containsKey).map(this::parameter);
    }

    private List<Edge> edges(Stream<Reference> references, Collection<CellReference> names) {
        List<Edge> out = new ArrayList<>();
        references.forEach(reference -> {
            Cell cell = cells.get(reference.name());
            if (reference.isParameter() ? parameters.containsKey(reference.name()) : cell != null) {
                out.add(new Edge(
                        reference.isParameter() ? parameter(reference.name()) : node(requireNonNull(cell)),
                        reference.span(),
                        false));
            }
        });
        for (CellReference name : names) {
            Cell cell = cells.get(name.name());
            // A field that mistakes a scenario for data, or data for a scenario, still waits on that cell.
            if (cell != null
                    && name.needed()
                    && (name.isInlined()
                            ? cell.role() == Role.SCENARIO || cell.role() == Role.DATA
                            : name.refersTo(cell))) {
                out.add(new Edge(node(cell), name.span(), name.target() == CellReference.Target.SOLVE));
            }
        }
        return out;
    }

    Set<String> upstream(Cell cell) {
        return upstream.computeIfAbsent(
                node(cell),
                start -> Stream.concat(
                                Stream.of(cell.id()),
                                reached(start, List.of(edges, softEdges)).keySet().stream()
                                        .map(Node::cell))
                        .collect(Collectors.toUnmodifiableSet()));
    }

    Set<String> neededResults(Cell cell) {
        Set<String> needed = new HashSet<>(Set.of(cell.id()));
        Stream.concat(Stream.of(node(cell)), reached(node(cell), List.of(edges, softEdges)).keySet().stream())
                .flatMap(node -> Stream.of(edges, softEdges).flatMap(way -> way.getOrDefault(node, List.of()).stream()))
                .filter(edge -> !edge.textOnly())
                .forEach(edge -> needed.add(edge.to().cell()));
        return needed;
    }

    boolean uses(Cell cell, String parameter) {
        return reached(node(cell), List.of(edges, softEdges)).containsKey(parameter(parameter));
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

    /** Returns each node that {@code start} leads to, with the one before it on a shortest way. */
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
