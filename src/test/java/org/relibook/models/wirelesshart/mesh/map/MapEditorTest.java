package org.relibook.models.wirelesshart.mesh.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.models.wirelesshart.mesh.map.MapGestures.add;
import static org.relibook.models.wirelesshart.mesh.map.MapGestures.delete;
import static org.relibook.models.wirelesshart.mesh.map.MapGestures.map;
import static org.relibook.models.wirelesshart.mesh.map.MapGestures.move;
import static org.relibook.models.wirelesshart.mesh.map.MapGestures.pin;
import static org.relibook.models.wirelesshart.mesh.map.MapGestures.rename;
import static org.relibook.models.wirelesshart.mesh.map.MapGestures.tags;
import static org.relibook.testing.Solved.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.models.wirelesshart.DrawnNetwork;
import org.relibook.notebook.edit.InvalidEditException;
import org.relibook.solver.Diagram;
import org.relibook.solver.Diagram.Position;
import org.relibook.solver.Diagram.Symbol;
import org.relibook.solver.Gesture;

class MapEditorTest {
    private static final String HEAD = """
            kind: wirelesshart-mesh
            radio: {range_m: 30}  # dense
            access_points:
              - {name: GW, x_m: 0, y_m: 0}
            """;
    private static final String WRITTEN = HEAD + """
            devices:
              - {name: A, x_m: 20, y_m: 1.50}  # by the door
              - {name: B, x_m: 40, y_m: 0, parents: [A, GW]}
              - name: C
                x_m: 60  # a guess
                y_m: 0
                parents: [A]
            links:
              - {between: [A, GW], pdr: 0.9}
              - {from: B, to: A, pdr: 0.8}
              - {from: B, to: GW, pdr: 0.7}""";
    private static final String LISTED = HEAD + "devices: list  # as exported";
    private static final String ROWS = "name,x_m,y_m\nA,20,0\nB,40,0\nR1,30,10";

    private static DrawnNetwork listed(String more) {
        return new DrawnNetwork(LISTED + more, cell("csv data list", ROWS));
    }

    private static void assertRefused(DrawnNetwork plant, Gesture gesture, String words) {
        assertThatThrownBy(() -> plant.make(gesture))
                .isInstanceOf(InvalidEditException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aMoveWritesOnlyTheCoordinatesThatChanged() {
        DrawnNetwork plant = new DrawnNetwork(WRITTEN);
        plant.make(move("A", 0.1 + 0.2, 1.5));
        plant.make(move("C", 512_345.6, 15_412_000.5));

        assertThat(plant.text()).contains("{name: A, x_m: 0.3, y_m: 1.50}  # by the door", "x_m: 512345.6  # a guess");
        assertThat(plant.text()).contains("y_m: 15412000.5\n");
    }

    @Test
    void newPartsGetFreeTagsAndALineEach() {
        DrawnNetwork plant = new DrawnNetwork(WRITTEN);
        assertThat(plant.make(add(Symbol.DIAMOND, 5, 6)).selected()).isEqualTo("R1");
        assertThat(plant.make(add(Symbol.DIAMOND, 7, 8)).selected()).isEqualTo("R2");
        plant.make(add(Symbol.SQUARE, 70, 0));
        plant.make(add(Symbol.LINE, 1, 2, 3, 4));
        assertThat(plant.make(add(Symbol.LINE, 3, 4, 5, 6)).selected()).isEqualTo("wall 2 of 2");
        plant.make(add(Symbol.AREA, 0, 9, 9, 9, 9, 19));

        assertThat(pin(plant, "R2").symbol()).isEqualTo(Symbol.DIAMOND);
        assertThat(plant.text())
                .contains("y_m: 0}\n  - {name: AP1, x_m: 70, y_m: 0}\ndevices:")
                .doesNotContain("added_devices")
                .endsWith("""
                        walls:
                          - {from: [1, 2], to: [3, 4], loss_db: 10}
                          - {from: [3, 4], to: [5, 6], loss_db: 10}
                        obstacles:
                          - {corners: [[0, 9], [9, 9], [9, 19]], loss_db: 15}""");
    }

    @Test
    void aRenamingCarriesParentsAndLinksAlong() {
        DrawnNetwork plant = new DrawnNetwork(WRITTEN);
        assertThat(plant.make(rename("A", "007")).message())
                .isEqualTo("Renamed `A` to `007`, also in 2 known links and the parents of 2 devices.");
        assertThat(pin(plant, "B").next()).containsExactly("007", "GW");
        assertRefused(plant, rename("B", "GW"), "`GW` is taken");

        plant.make(rename("007", "A"));
        assertThat(plant.text()).isEqualTo(WRITTEN);
    }

    @Test
    void aDeletionTakesItsLinksAndItsPlaceAmongParents() {
        DrawnNetwork plant = new DrawnNetwork(WRITTEN);
        plant.make(delete("A"));

        assertThat(plant.text())
                .contains("# by the door", "parents: [GW]}", "y_m: 0\nlinks:\n  - {from: B, to: GW, pdr: 0.7}")
                .doesNotContain("A");
        assertRefused(plant, delete("GW"), "needs an access point");
        assertRefused(plant, move("A", 1, 1), "no longer has `A`");
    }

    @Test
    void aDeviceListIsNeverEdited() {
        DrawnNetwork plant = listed("");
        plant.make(move("A", 21, 2));
        plant.make(move("A", 22, 2));
        plant.make(delete("R1"));
        plant.make(add(Symbol.DIAMOND, 5, 5));
        plant.make(move("R2", 6, 5));
        assertRefused(plant, rename("A", "X"), "comes from another cell");
        assertRefused(plant, rename("R2", "R1"), "taken");

        assertThat(plant.textOf("list")).isEqualTo(ROWS);
        assertThat(tags(plant)).containsExactly("GW", "A", "B", "R2");
        assertThat(plant.text()).isEqualTo(LISTED + """

                changed_devices:
                  - {name: A, x_m: 22, y_m: 2}
                  - {name: R1, removed: true}
                added_devices:
                  - {name: R2, x_m: 6, y_m: 5, update_s: never}""");
    }

    @Test
    void aListedDeviceGetsOneRowOfItsOwnWhichChangesNothing() {
        DrawnNetwork plant = listed("\nchanged_devices:\n  - {name: A, update_s: 4}");
        Diagram.Pin before = pin(plant, "B");
        Gesture fields = new Gesture(Gesture.Action.CUSTOMISE, "B", "");
        assertThat(before.path()).isEmpty();

        assertThat(plant.make(fields).opened()).containsExactly("changed_devices", "1");
        assertThat(plant.make(fields).opened()).isEqualTo(pin(plant, "B").path());
        assertThat(plant.text()).endsWith("update_s: 4}\n  - {name: B}");
        assertThat(pin(plant, "B").story()).isEqualTo(before.story());
    }

    @Test
    void aNewNodeTakesTheHeightOfTheNodesNearIt() {
        DrawnNetwork plant = new DrawnNetwork(
                LISTED.replace("y_m: 0}", "y_m: 0, z_m: 34}"),
                cell("csv data list", "name,x_m,y_m,Elevation (ft)\nA,20,0,100\nB,40,0,105\nC,30,9,104\nD,9,9,190"));

        assertThat(plant.make(add(Symbol.DIAMOND, 25, 5)).message())
                .isEqualTo("Added the repeater `R1` at the height of the nodes near it, 32.004 m.");
        plant.make(add(Symbol.SQUARE, 45, 0));
        assertThat(plant.text())
                .contains("y_m: 5, z_m: 32.004, update_s: never}", "{name: AP1, x_m: 45, y_m: 0, z_m: 32.004}");
    }

    @Test
    void aDeviceThatIsAlreadyChangedMovesWhereItsPlaceIsTakenFrom() {
        DrawnNetwork plant = listed("""

                added_devices: [{name: N, x_m: 1, y_m: 1}]
                changed_devices: [{name: A, update_s: 4}, {name: N, x_m: 9}]""");
        plant.make(move("A", 20, 7));
        plant.make(move("N", 10, 2));
        plant.make(rename("N", "M"));

        assertThat(pin(plant, "A").position()).isEqualTo(new Position(20, 7));
        assertThat(pin(plant, "M").position()).isEqualTo(new Position(10, 2));
        plant.make(delete("M"));
        assertThat(plant.text()).doesNotContain("M").contains("update_s: 4");
    }

    @Test
    void aSurveyedNodeKeepsItsTagAndStaysDeleted() {
        DrawnNetwork plant = new DrawnNetwork(
                HEAD + "  - {name: G2, x_m: 9, y_m: 0}\nmeasured: survey",
                cell("csv data survey", "src,dst,pdr\nA,GW,0.9\nA,G2,0.9"));
        assertRefused(plant, rename("GW", "G1"), "survey knows this node");

        plant.make(delete("G2"));
        assertThat(tags(plant)).containsExactly("GW");
        assertThat(map(plant).note()).isEqualTo("Left off, for want of a position: A.");
    }

    @Test
    void outlinesMoveWholeOrByACornerAndGainCorners() {
        DrawnNetwork plant = listed("""

                walls:
                  - {from: [1, 1], to: [1, 9], loss_db: 3}
                  - {from: [5, 1], to: [5, 9], loss_db: 6}  # brick
                obstacles: [{corners: [[0, 9], [9, 9], [9, 19]], loss_db: 15}]""");
        plant.make(move("wall 2 of 2", 5, 1, 6, 12));
        plant.make(move("obstacle 1 of 1", 0, 9, 9, 9, 9, 19, 0, 19));
        plant.make(delete("wall 1 of 2"));

        assertThat(plant.text())
                .contains(
                        "walls:\n  - {from: [5, 1], to: [6, 12], loss_db: 6}  # brick",
                        "[[0, 9], [9, 9], [9, 19], [0, 19]]");
        assertRefused(plant, delete("wall 1 of 2"), "no longer has");
        assertRefused(plant, move("wall 1 of 1", 5, 1, 5, 1), "two ends");
        assertRefused(plant, add(Symbol.AREA, 0, 0, 9, 0, 9, 0, 0, 0), "three corners");
    }

    @Test
    void aCoordinateThatIsAParameterIsNotOverwritten() {
        DrawnNetwork plant =
                new DrawnNetwork(WRITTEN.replace("x_m: 20", "x_m: $east"), cell("yaml params", "east: 20"));
        assertRefused(plant, move("A", 25, 5), "takes its value from `$east`");
        assertThat(plant.preview(move("A", 25, 5))).isEmpty();

        plant.make(move("A", 20, 5));
        assertThat(plant.text()).contains("x_m: $east, y_m: 5}");
    }

    @Test
    void aPreviewIsTheMapAfterTheDropAndSavesNothing() {
        DrawnNetwork plant = listed("");
        List<Diagram> preview = plant.preview(move("B", 900, 0));
        assertThat(plant.text()).isEqualTo(LISTED);

        plant.make(move("B", 900, 0));
        assertThat(preview).isEqualTo(plant.diagrams());
        assertThat(pin(plant, "B").note()).isEqualTo("no route");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void randomGesturesDoWhatTheySayAndKeepTheComments(int seed) {
        Random random = new Random(seed);
        DrawnNetwork plant = seed % 2 == 0 ? new DrawnNetwork(WRITTEN) : listed("");
        List<String> comments = plant.text()
                .lines()
                .filter(line -> line.contains("#"))
                .map(line -> line.substring(line.indexOf('#')))
                .toList();
        int made = 0;
        for (int step = 0; step < 60; step++) {
            Diagram.ScaleMap before = map(plant);
            Gesture gesture = randomGesture(before, random);
            try {
                String selected = plant.make(gesture).selected();
                assertDone(gesture, selected, before, map(plant));
                made++;
            } catch (InvalidEditException refused) {
                assertThat(refused)
                        .message()
                        .containsAnyOf("is taken", "from another cell", "an access point", "no devices", "a repeater");
            }
        }
        assertThat(made).isGreaterThan(45);
        assertThat(plant.text()).contains(comments);
    }

    private static Gesture randomGesture(Diagram.ScaleMap map, Random random) {
        List<String> names = List.of("A", "null", "12", "1e3", "a: b", "[x]", "#1", "it's", "never", "Ø 7", "x, y");
        String tag = map.pins().get(random.nextInt(map.pins().size())).id();
        Diagram.Outline outline = map.outlines().isEmpty()
                ? null
                : map.outlines().get(random.nextInt(map.outlines().size()));
        return switch (random.nextInt(outline == null ? 7 : 9)) {
            case 0, 1 -> add(Symbol.values()[random.nextInt(3)], places(1, random));
            case 2 -> random.nextBoolean() ? add(Symbol.LINE, places(2, random)) : add(Symbol.AREA, places(4, random));
            case 3, 4 -> move(tag, places(1, random));
            case 5 -> rename(tag, names.get(random.nextInt(names.size())));
            case 6 -> delete(tag);
            case 7 -> move(outline.id(), places(outline.corners().size() == 2 ? 2 : 3 + random.nextInt(3), random));
            default -> delete(outline.id());
        };
    }

    private static double[] places(int count, Random random) {
        return random.ints(2L * count, -900, 900)
                .mapToDouble(tenths -> tenths / 10.0)
                .toArray();
    }

    private static void assertDone(Gesture gesture, String selected, Diagram.ScaleMap before, Diagram.ScaleMap after) {
        List<List<Position>> expected = new ArrayList<>(shapes(before, ""));
        if (gesture.action() == Gesture.Action.MOVE || gesture.action() == Gesture.Action.DELETE_NODE) {
            expected.remove(shapes(before, gesture.node()).get(0));
        }
        if (!gesture.corners().isEmpty()) {
            expected.add(gesture.corners());
            assertThat(shapes(after, selected.isEmpty() ? gesture.node() : selected))
                    .containsExactly(gesture.corners());
        }
        if (gesture.action() == Gesture.Action.RENAME) {
            assertThat(shapes(after, gesture.other())).isEqualTo(shapes(before, gesture.node()));
        }
        assertThat(shapes(after, "")).containsExactlyInAnyOrderElementsOf(expected);
    }

    /** Lists the corners of the part with this id, or of all parts if it is empty. */
    private static List<List<Position>> shapes(Diagram.ScaleMap map, String id) {
        List<List<Position>> shapes = new ArrayList<>();
        map.pins().stream()
                .filter(pin -> id.isEmpty() || pin.id().equals(id))
                .forEach(pin -> shapes.add(List.of(pin.position())));
        map.outlines().stream()
                .filter(outline -> id.isEmpty() || outline.id().equals(id))
                .forEach(outline -> shapes.add(outline.corners()));
        return shapes;
    }
}
