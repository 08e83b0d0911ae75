package org.relibook.notebook.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.Role;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.notebook.yaml.YamlPath;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Value;

class EditTest {
    private static final Notebook NOTEBOOK = NotebookReader.read("""
            ```yaml params
            a: {value: 1, min: 0, max: 9}  # kept
            b: {min: 0, max: 9}
            c: $r.paths.loss
            ```
            ```yaml scenario s
            ```
            ```yaml solve r
            scenario: s  # which
            sweep:
              a: [1, 2]

            set: {b: $rr.paths.loss}
            ```
            ```yaml chart
            {data: r.paths, overlay: rr, x: r}
            ```
            """);

    private static final YamlPath SWEPT = YamlPath.of("sweep").key("a");
    private static final Edit BATCH = new Edit.Batch(List.of(
            new Edit.InsertEntry("c3", SWEPT.index(2), "3"),
            new Edit.RemoveEntry("c3", SWEPT.index(0)),
            new Edit.SetField("c3", YamlPath.of("set").key("link.ber"), "0"),
            new Edit.SetParameter("c1", "a", "3")));

    private static String source(Edit edit, String id) {
        return edit.apply(NOTEBOOK).find(id).orElseThrow().source();
    }

    static Stream<Edit> edits() {
        return Stream.of(
                new Edit.Insert(2, Cell.create(Role.TEXT, "", "new")),
                new Edit.Delete("c2"),
                new Edit.Move("c1", 2),
                new Edit.Move("c3", -1),
                new Edit.Collapse("c1", true),
                new Edit.Rename("c3", "other"),
                new Edit.SetSource("c2", "", "kind: x"),
                new Edit.SetField("c3", "sweep", ""),
                new Edit.SetParameter("c1", "a", "3"),
                BATCH,
                Edit.setTitle(NOTEBOOK, "A: b"));
    }

    @ParameterizedTest
    @MethodSource("edits")
    void everyEditCanBeTakenBack(Edit edit) {
        Notebook edited = edit.apply(NOTEBOOK);

        assertThat(edited).isNotEqualTo(NOTEBOOK);
        Edit undo = new Edit.Revert(new NotebookChange(NOTEBOOK, edited), List.of());
        assertThat(undo.apply(edited)).isEqualTo(NOTEBOOK);
        Edit later = new Edit.Insert(99, Cell.create(Role.TEXT, "", "a colleague's"));
        assertThat(undo.apply(later.apply(edited))).isEqualTo(later.apply(NOTEBOOK));
    }

    @Test
    void renamingRenamesReferencesAndNothingElse() {
        Edit rename = new Edit.Rename("c3", "z");

        assertThat(source(rename, "c1")).endsWith("c: $z.paths.loss");
        assertThat(source(rename, "c3")).endsWith("$rr.paths.loss}");
        assertThat(source(rename, "c4")).isEqualTo("{data: z.paths, overlay: rr, x: r}");
        assertThat(source(new Edit.Rename("c2", "plant"), "c3")).startsWith("scenario: plant  # which");
    }

    @Test
    void aNameMustBeValidAndFree() {
        assertThatThrownBy(() -> new Edit.Rename("c3", "s").apply(NOTEBOOK)).hasMessageContaining("already called s");
        assertThatThrownBy(() -> new Edit.Rename("c3", "a b").apply(NOTEBOOK)).hasMessageContaining("letters, digits");
    }

    @Test
    void textThatHasChangedIsNotOverwritten() {
        assertThatThrownBy(() -> new Edit.SetSource("c3", "what it once was", "mine").apply(NOTEBOOK))
                .isInstanceOf(RefusalException.class);
    }

    @Test
    void controlsKeepCommentsAndLayout() {
        assertThat(source(new Edit.SetParameter("c1", "a", "7"), "c1"))
                .startsWith("a: {value: 7, min: 0, max: 9}  # kept\n");
        assertThat(source(new Edit.SetParameter("c1", "b", "7"), "c1")).contains("\nb: {min: 0, max: 9, value: 7}\n");
        assertThat(source(new Edit.SetField("c3", "sweep", "\n  b: [3]"), "c3"))
                .isEqualTo("scenario: s  # which\nsweep:\n  b: [3]\n\nset: {b: $rr.paths.loss}");
        assertThat(source(new Edit.SetField("c3", "set", ""), "c3"))
                .isEqualTo("scenario: s  # which\nsweep:\n  a: [1, 2]");
        assertThat(source(new Edit.SetField("c4", "y", "loss"), "c4"))
                .isEqualTo("{data: r.paths, overlay: rr, x: r, y: loss}");
    }

    @Test
    void aBatchAppliesItsEditsInOrder() {
        assertThat(source(BATCH, "c3"))
                .isEqualTo("scenario: s  # which\nsweep:\n  a: [2, 3]\n\nset: {b: $rr.paths.loss, link.ber: 0}");
        assertThat(source(BATCH, "c1")).startsWith("a: {value: 3,");
    }

    @Test
    void aBatchIsRefusedIfAnyOfItsEditsIs() {
        Edit batch = new Edit.Batch(List.of(BATCH, new Edit.RemoveEntry("c3", SWEPT.index(2))));

        assertThatThrownBy(() -> batch.apply(NOTEBOOK))
                .isInstanceOf(InvalidEditException.class)
                .hasMessage("Not changed: `sweep.a` has no entry 2; its entries count from 0 to 1.");
    }

    @Test
    void aControlCannotLeaveUnreadableText() {
        assertThatThrownBy(() -> new Edit.SetField("c3", "sweep", "[1, 2").apply(NOTEBOOK))
                .hasMessageContaining("closing `]`");
    }

    @Property(seed = "6")
    void anyTextSurvivesQuoting(@ForAll @StringLength(max = 12) @CharRange(from = 0, to = 'ÿ') String text) {
        Value.Items list = (Value.Items) Yaml.parse("", "[" + YamlText.quote(text) + "]");

        assertThat(((Value.Scalar) list.values().get(0)).value()).isEqualTo(text);
    }
}
