package org.relibook.notebook.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.solver.Analysis;
import org.relibook.solver.Diagram;
import org.relibook.solver.Field;
import org.relibook.solver.Gesture;
import org.relibook.solver.Input;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;
import org.relibook.testing.Solved;

/** These tests check that a new kind's picture can be edited as soon as the kind names the paths that change. */
class PictureEditTest {
    private static final String TEXT = "kind: blocks\nparts:\n  pump: 0.9  # old\n  valve: 0.8";
    private static final Notebook NOTEBOOK = NotebookReader.read(Solved.cell("yaml scenario s", TEXT));

    /** This kind has named parts, and its way of adding one is wrong. */
    private static final class Blocks implements ModelKind<Input> {
        @Override
        public String name() {
            return "blocks";
        }

        @Override
        public String title() {
            return "Blocks";
        }

        @Override
        public int version() {
            return 1;
        }

        @Override
        public Shape.Group fields() {
            return Shape.Group.of(Field.required("parts", new Shape.Named(Shape.PROBABILITY), "The parts."));
        }

        @Override
        public String template() {
            return TEXT;
        }

        @Override
        public List<Analysis<Input>> analyses() {
            return List.of();
        }

        @Override
        public Input read(Input scenario) {
            return scenario;
        }

        @Override
        public List<Diagram> diagrams(Input scenario) {
            return List.of();
        }

        @Override
        public Gesture.Outcome edit(Input scenario, Value.Mapping written, Gesture gesture) {
            List<Object> part = List.of("parts", gesture.node());
            Gesture.Change change = switch (gesture.action()) {
                case RENAME -> new Gesture.RenameKey(part, gesture.other());
                case DELETE_NODE -> new Gesture.Remove(part);
                default -> new Gesture.SetValue(part, Value.Scalar.of(2, written.span()));
            };
            return new Gesture.Outcome(List.of(change), "", "", List.of());
        }
    }

    private static String after(Gesture.Action action, String node, String other) {
        Edit edit = PictureEdit.of(
                        new Definitions(NOTEBOOK, new Models(List.of(new Blocks())), Map.of()),
                        Solved.of("").state().results(),
                        NOTEBOOK.named("s").orElseThrow(),
                        new Gesture(action, node, other))
                .edit();
        return edit.apply(NOTEBOOK).named("s").orElseThrow().source();
    }

    @Test
    void theChangesAreWrittenAroundTheComments() {
        assertThat(after(Gesture.Action.RENAME, "pump", "no: 1")).isEqualTo(TEXT.replace("pump", "\"no: 1\""));
        assertThat(after(Gesture.Action.DELETE_NODE, "pump", "")).isEqualTo(TEXT.replace("pump: 0.9  ", ""));
    }

    @Test
    void aChangeThatWouldLeaveAProblemIsRefused() {
        assertThatThrownBy(() -> after(Gesture.Action.ADD, "fan", ""))
                .isInstanceOf(InvalidEditException.class)
                .hasMessageContainingAll("Not changed", "from 0 to 1");
    }
}
