package org.relibook.models.wirelesshart.mesh.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.relibook.models.wirelesshart.mesh.site.Node;
import org.relibook.models.wirelesshart.mesh.site.Place;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram;
import org.relibook.solver.Diagram.Symbol;
import org.relibook.solver.Progress;

/** This class draws a site: as a map if any node has a position, and otherwise as a graph of its routes. */
public final class MeshDiagram {
    private final Site site;
    private final Findings findings;

    private MeshDiagram(Site site, Progress budget) {
        this.site = site;
        findings = Findings.of(site, budget);
    }

    public static Diagram of(Site site) {
        return of(site, new PlanningBudget());
    }

    static Diagram of(Site site, Progress budget) {
        MeshDiagram diagram = new MeshDiagram(site, budget);
        return site.nodes().stream().anyMatch(node -> node.place() != null) ? diagram.map() : diagram.graph();
    }

    private Diagram.ScaleMap map() {
        List<Diagram.Pin> pins = new ArrayList<>();
        List<String> leftOff = new ArrayList<>();
        for (int index = 0; index < site.size(); index++) {
            Place place = site.node(index).place();
            if (place == null) {
                leftOff.add(site.name(index));
            } else {
                pins.add(pin(index, place));
            }
        }
        String missing =
                leftOff.isEmpty() ? "" : " Left off, for want of a position: " + Findings.listed(leftOff) + ".";
        return new Diagram.ScaleMap(
                findings.summary().isEmpty() ? "Map, without routes" : findings.summary(),
                pins,
                Barriers.outlines(site),
                legend(),
                (findings.caveat() + missing).strip());
    }

    private Diagram.Pin pin(int index, Place place) {
        Node node = site.node(index);
        Findings.Finding finding = findings.nodes().get(index);
        List<Symbol> marks = new ArrayList<>();
        if (finding.fallsShort()) {
            marks.add(Symbol.CROSS);
        }
        if (finding.pinchPoint()) {
            marks.add(Symbol.RING);
        }
        return new Diagram.Pin(
                node.name(),
                node.accessPoint() ? Symbol.SQUARE : node.reports() ? Symbol.CIRCLE : Symbol.DIAMOND,
                new Diagram.Position(place.x(), place.y()),
                marks,
                finding.figure(),
                finding.parents().stream().map(site::name).toList(),
                finding.story(),
                NodeEditor.hasEntry(node) ? node.path() : List.of());
    }

    private List<Diagram.Key> legend() {
        return List.of(
                new Diagram.Key(Symbol.CIRCLE, "Device"),
                new Diagram.Key(Symbol.DIAMOND, "Repeater"),
                new Diagram.Key(Symbol.SQUARE, "Access point"),
                new Diagram.Key(Symbol.LINE, "Wall"),
                new Diagram.Key(Symbol.AREA, "Obstacle"),
                new Diagram.Key(Symbol.FIRST_LINK, "First parent"),
                new Diagram.Key(Symbol.OTHER_LINK, "Second parent"),
                new Diagram.Key(Symbol.CROSS, "Misses " + Findings.target(site)),
                new Diagram.Key(Symbol.RING, "Pinch point"),
                new Diagram.Key(Symbol.LOST, "Would be cut off"),
                new Diagram.Key(Symbol.WEAKENED, "Would miss " + Findings.target(site)));
    }

    /**
     * Has only the links to first parents, since with the second ones a survey's graph is a tangle. Its nodes have no
     * paths, so that a click tells of a node and does not scroll away to the survey's field.
     */
    private Diagram.Graph graph() {
        List<Diagram.Node> nodes = new ArrayList<>();
        List<Diagram.Edge> edges = new ArrayList<>();
        List<String> unrouted = new ArrayList<>();
        for (int index = 0; index < site.size(); index++) {
            Node node = site.node(index);
            Findings.Finding finding = findings.nodes().get(index);
            if (finding.figure().equals(Findings.NO_ROUTE)) {
                unrouted.add(node.name());
                continue;
            }
            Diagram.Grade grade = finding.fallsShort()
                    ? Diagram.Grade.BAD
                    : finding.pinchPoint() ? Diagram.Grade.WEAK : Diagram.Grade.SOUND;
            String note = grade == Diagram.Grade.WEAK ? "pinch point" : finding.figure();
            nodes.add(new Diagram.Node(node.name(), node.accessPoint(), note, grade));
            if (!finding.parents().isEmpty()) {
                edges.add(edge(node.name(), site.name(finding.parents().get(0)), finding.firstPdr()));
            }
        }
        List<Diagram.Trace> traces = IntStream.range(0, site.size())
                .mapToObj(findings.nodes()::get)
                .filter(finding -> !finding.briefStory().isEmpty())
                .sorted(Comparator.comparingDouble(finding -> -finding.loss()))
                .map(finding -> new Diagram.Trace(finding.briefStory(), finding.way()))
                .toList();
        String marks = nodes.stream().anyMatch(node -> node.grade() == Diagram.Grade.BAD)
                ? " Those marked × miss the target."
                : "";
        String title = "Links to first parents, with their delivery ratios. " + findings.summary() + marks
                + (unrouted.isEmpty() ? "" : " Left off, with no route: " + Findings.listed(unrouted) + ".");
        return new Diagram.Graph(
                (title.strip() + " " + findings.caveat()).strip(), nodes, edges, traces, List.of(), "");
    }

    private static Diagram.Edge edge(String from, String to, double pdr) {
        String label = pdr < 1 && pdr >= 0.995 ? ">0.99" : Decimals.rounded(pdr, 2);
        return new Diagram.Edge(from, to, label, from + " to " + to + ": delivery ratio " + Decimals.exact(pdr), false);
    }
}
