package org.relibook.models.wirelesshart.mesh.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.models.wirelesshart.mesh.map.MapGestures.map;
import static org.relibook.models.wirelesshart.mesh.map.MapGestures.pin;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relibook.models.wirelesshart.DrawnNetwork;
import org.relibook.models.wirelesshart.mesh.site.MeshFields;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.models.wirelesshart.mesh.site.SiteReader;
import org.relibook.notebook.yaml.YamlEditor;
import org.relibook.solver.Diagram;
import org.relibook.solver.Diagram.Symbol;
import org.relibook.solver.Input;
import org.relibook.testing.Solved;

class MeshDiagramTest {
    private static final String KIND = "kind: wirelesshart-mesh\n";

    /** A loses 0.05², B 0.3² × 0.05 and a little at A, and C a quarter and more. Without A, B loses 0.3². */
    private static final String CHAIN = """
            access_points: [{name: GW, x_m: 0, y_m: 0}]
            devices:
              - {name: A, x_m: 10, y_m: 0, parents: [GW]}
              - {name: B, x_m: 10, y_m: 10, parents: [GW, A]}
              - {name: C, x_m: 20, y_m: 0, parents: [A]}
              - {name: R, x_m: 30, y_m: 0, update_s: never}
            links:
              - {between: [A, GW], pdr: 0.95}
              - {between: [B, GW], pdr: 0.7}
              - {between: [B, A], pdr: 0.95}
              - {between: [C, A], pdr: 0.5}
              - {between: [R, C], pdr: 0.1}
            """;

    private static final String STORY_OF_A = "Its death would cut off C, and take B below the target.";

    @Test
    void aMapMarksWhatFallsShortAndTellsWhatEachDeathDoes() {
        DrawnNetwork plant = new DrawnNetwork(KIND + CHAIN + "walls: [{from: [1, 2], to: [3, 4], loss_db: 7.5}]");

        assertThat(map(plant).title()).isEqualTo("2 of 3 devices meet 99%.");
        assertThat(map(plant).pins())
                .extracting(pin -> pin.id() + " " + pin.symbol() + pin.marks() + pin.next() + pin.note())
                .containsExactly(
                        "GW SQUARE[][]",
                        "A CIRCLE[RING][GW]",
                        "B CIRCLE[][GW, A]",
                        "C CIRCLE[CROSS][A]74.8%",
                        "R DIAMOND[CROSS][]no route");
        assertThat(pin(plant, "A").story())
                .isEqualTo(new Diagram.Story(
                        "A delivers 99.75% of its readings, and meets the target. It sends by A → GW, and has no second"
                                + " parent. " + STORY_OF_A,
                        List.of("C"),
                        List.of("B")));
        assertThat(pin(plant, "B").story().text()).contains("99.53%", "by B → GW, or else by B → A → GW.");
        assertThat(pin(plant, "GW").story().lost()).containsExactly("A", "B", "C");
        assertThat(map(plant).outlines())
                .extracting(outline -> outline.label() + outline.path())
                .containsExactly("7.5 dB[walls, 0]");
    }

    @Test
    void aMeshWithNoPositionsIsAGraphThatTellsTheSame() {
        Diagram.Graph graph = new DrawnNetwork(KIND + CHAIN.replaceAll(", x_m: \\d+, y_m: \\d+", "")).graph();

        assertThat(graph.nodes())
                .extracting(node -> node.grade() + " " + node.note())
                .containsExactly("SOUND ", "WEAK pinch point", "SOUND ", "BAD 74.8%", "BAD no route");
        assertThat(graph.edges()).extracting(Diagram.Edge::label).containsExactly("0.95", "0.7", "0.5");
        assertThat(graph.traces().get(0).nodes()).containsExactly("C", "A", "GW");
        assertThat(graph.traces()).anyMatch(trace -> trace.label().contains(STORY_OF_A));
    }

    private static DrawnNetwork row(int devices, String more) {
        String rows = IntStream.rangeClosed(1, devices)
                .mapToObj(device -> "\nd" + device + "," + device % 20 + "," + device / 20)
                .collect(Collectors.joining());
        return new DrawnNetwork(
                KIND + "radio: {range_m: 76}\naccess_points: [{name: GW, x_m: 0, y_m: 0}]\ndevices: list\n" + more,
                Solved.cell("csv data list", "name,x_m,y_m" + rows));
    }

    @Test
    void trafficThatFitsNoScheduleIsNotCalledSound() {
        Diagram.ScaleMap map = map(row(20, "update_s: 0.25"));

        assertThat(map.title()).isEqualTo("No schedule has room for this traffic.");
        assertThat(map.note()).contains("only once a schedule fits");
    }

    @Test
    void aLargeMeshIsDrawnWithoutRoutesAndSaysSo() {
        Diagram.ScaleMap map = map(row(Findings.MAX_PLANNED, ""));

        assertThat(map.pins()).hasSize(301).allMatch(pin -> pin.next().isEmpty());
        assertThat(map.note()).startsWith("Routes are drawn for up to 300 nodes, and this mesh has 301.");
    }

    @Test
    void soIsOneThatTakesTooLongToPlan() {
        Site site = SiteReader.read(
                Input.check(YamlEditor.open("s", CHAIN, false).fields(), MeshFields.SCENARIO, "scenario"));
        Diagram.ScaleMap map = (Diagram.ScaleMap) MeshDiagram.of(site, () -> {
            throw new PlanningBudget.Spent();
        });

        assertThat(map.pins()).hasSize(5).noneMatch(pin -> pin.marks().contains(Symbol.CROSS));
        assertThat(map.note()).startsWith("This mesh takes too long to plan");
    }
}
