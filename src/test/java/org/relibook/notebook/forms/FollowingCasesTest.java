package org.relibook.notebook.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.run.Output;

/** What names a cell's figures keeps its value when that cell's cases come, go or are renamed. */
class FollowingCasesTest {
    private static final List<String> VARIANT = List.of("cases", "variant");

    private final EditedNotebook notebook = new EditedNotebook(cell("yaml params", "x: 2")
            + cell("yaml scenario s", "kind: formula\nformulas: {y: x / 8}")
            + cell("yaml solve r", "scenario: s")
            + "😀 {{ r.values.y | percent }}, at most {{ max(r.values.y) }}; `{{ r.values.y }}`\n\n"
            + cell("yaml scenario next", "kind: formula\nconstants: {c: $r.values.y}  # kept\nformulas: {z: 2 * c}")
            + cell("yaml solve n", "scenario: next")
            + cell("yaml requirements needs", "that:\n  low: 'r.values.y < 0.3'")
            + cell("yaml study own", "solve: r\nmethod: sensitivity\nmeasure: r.values.y\nvary: {x: [1, 3]}")
            + cell(
                    "yaml study other",
                    "solve: n\nmethod: sensitivity\nmeasure: values.z + r.values.y\nvary: {c: [0, 1]}")
            + cell("yaml table t", "data: r.values\ntitle: \"Of {{ r.values.y }}\""));

    private OverrideEdits edits() {
        return notebook.support()
                .overrideEdits(notebook.named("r"), notebook.support().overrides(notebook.named("r")));
    }

    private List<String> sources() {
        return notebook.definitions().notebook().body().stream()
                .map(Cell::source)
                .toList();
    }

    private void assertSameFigures() {
        Cell text = notebook.definitions().notebook().body().get(3);
        assertThat(((Output.Text) notebook.solved().state().of(text).output())
                        .text()
                        .plain())
                .contains("25%, at most 0.25; `{{ r.values.y }}`");
        assertThat(notebook.solved().number("n.values", "z")).isEqualTo(0.5);
        assertThat(notebook.solved().number("needs.requirements", "left")).isEqualTo(0.25);
        assertThat(notebook.solved().warnings()).isEmpty();
    }

    @Test
    void namesFollowToTheBaselineAndBack() {
        List<String> before = sources();
        notebook.apply(edits().addCase());
        notebook.apply(edits().type(List.of("cases", "variant", "x"), "6"));
        assertSameFigures();
        assertThat(notebook.named("next").source()).contains("{c: $r.values.baseline.y}  # kept");
        assertThat(notebook.named("own").source()).doesNotContain("baseline");
        assertThat(notebook.named("other").source()).contains("values.z + r.values.baseline.y");

        assertThat(edits().noticeOfRemoving(VARIANT)).isEmpty();
        notebook.apply(edits().remove(VARIANT));
        assertThat(sources()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"today", "Full tanks", "v1.2", "x", "7", "it's wet: #1, {or} \"so\" | \\"})
    void aNewNameIsFollowed(String name) {
        notebook.apply(edits().addCase());
        notebook.apply(edits().type(List.of("cases", "variant", "x"), "6"));
        notebook.append(Cell.create(Role.CHART, "plot", "data: r\nx: case\ny: y\nwhere: {case: [baseline, variant]}"));
        notebook.append(Cell.create(Role.TABLE, "one", "data: r.values\nwhere: case == baseline"));

        notebook.apply(edits().renameCase("baseline", name));
        assertSameFigures();
        assertThat(((Output.Listing) notebook.solved().cell("one").output())
                        .table()
                        .rows())
                .containsExactly(0);
        notebook.apply(edits().renameCase(name, "last"));
        assertSameFigures();
        assertThat(notebook.named("plot").parseFields().nearest("where.case.0").text())
                .isEqualTo("last");
    }

    @Test
    void theBaselineStaysWhileAChartNeedsTheCases() {
        notebook.apply(edits().addCase());
        notebook.append(Cell.create(Role.CHART, "plot", "data: r\nx: case\ny: y"));
        notebook.apply(edits().remove(VARIANT));
        assertThat(edits().keysAt(List.of("cases"))).containsExactly("baseline");
        assertSameFigures();
        assertThat(edits().noticeOfRemoving(List.of("cases", "baseline")).orElseThrow())
                .endsWith("Check `plot`.");
    }

    @Test
    void namesOfACaseThatChangesSomethingAreNeverGivenOtherFigures() {
        notebook.apply(edits().addCase());
        notebook.apply(edits().type(List.of("cases", "baseline", "x"), "1"));
        notebook.apply(edits().remove(VARIANT));
        List<String> baseline = List.of("cases", "baseline");
        assertThat(edits().remove(baseline).steps()).hasSize(1);
        assertThat(edits().noticeOfRemoving(baseline).orElseThrow()).contains("`baseline` is gone", "the live text");
    }

    @Test
    void aSweepSaysWhichCellsMustPickARow() {
        assertThat(edits().noticeOfAdding(List.of("sweep", "x")).orElseThrow())
                .endsWith("Check the live text, `next`, `needs`, `other`, `t`.");
        assertThat(edits().noticeOfAdding(List.of("set", "x"))).isEmpty();
        assertThat(edits().noticeOfRemoving(List.of("sweep", "x"))).isEmpty();
    }
}
