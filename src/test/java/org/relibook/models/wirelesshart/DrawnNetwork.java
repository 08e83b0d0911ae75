package org.relibook.models.wirelesshart;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.relibook.notebook.Cell;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.edit.PictureEdit;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scenario;
import org.relibook.solver.Diagram;
import org.relibook.solver.Gesture;
import org.relibook.testing.GatedModel;
import org.relibook.testing.Solved;

/** This class holds a notebook with the network `s`, and edits that as its picture would. */
public final class DrawnNetwork {
    private static final ResultLookup NO_RESULTS = Solved.of("").state().results();

    private Definitions definitions;

    public DrawnNetwork(String scenario) {
        this(scenario, "");
    }

    public DrawnNetwork(String scenario, String otherCells) {
        definitions = new Definitions(
                NotebookReader.read(Solved.cell("yaml scenario s", scenario) + otherCells),
                GatedModel.models(),
                Map.of());
    }

    private Cell cell() {
        return definitions.notebook().named("s").orElseThrow();
    }

    public String text() {
        return cell().source();
    }

    public String textOf(String name) {
        return definitions.notebook().named(name).orElseThrow().source();
    }

    public Gesture.Outcome make(Gesture.Action action, String node, String other) {
        return make(new Gesture(action, node, other));
    }

    public Gesture.Outcome make(Gesture gesture) {
        PictureEdit edit = PictureEdit.of(definitions, NO_RESULTS, cell(), gesture);
        definitions = definitions.after(edit.edit().apply(definitions.notebook()));
        return edit.outcome();
    }

    public List<Diagram> preview(Gesture gesture) {
        return PictureEdit.preview(definitions, NO_RESULTS, cell(), gesture);
    }

    Gesture.Outcome move(String node, double x, double y) {
        return make(new Gesture(Gesture.Action.MOVE, node, "", Map.of(node, new Diagram.Position(x, y))));
    }

    /** Throws if the scenario has a problem. */
    public List<Diagram> diagrams() {
        return Scenario.of(definitions, cell())
                .resolved(definitions, NO_RESULTS)
                .check()
                .diagrams()
                .apply(Set.of());
    }

    public Diagram.Graph graph() {
        return (Diagram.Graph) diagrams().get(0);
    }

    List<String> nodes() {
        return graph().nodes().stream().map(Diagram.Node::id).toList();
    }

    List<String> hops() {
        return graph().edges().stream()
                .map(edge -> edge.from() + ">" + edge.to())
                .toList();
    }
}
