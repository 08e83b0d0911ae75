package org.relibook.notebook.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.forms.ParameterEdits.Control;
import org.relibook.notebook.forms.ParameterEdits.Settings;
import org.relibook.run.Output;

/** A params cell's form keeps comments and results, and says at which field something is wrong. */
class ParameterEditsTest {
    private final EditedNotebook notebook = new EditedNotebook(cell("yaml params", """
                    noise: {value: 1e-4, min: 1e-4, max: 1e-3, scale: log}  # measured
                    frames: 2
                    p: {value: 2, min: 1, max: 9, step: 1}
                    idle: 7""")
            + cell("yaml scenario s", """
                    kind: wirelesshart
                    uplink_slots: 3
                    reporting_interval: $frames
                    link: {ber: $noise}
                    paths: [{name: far, route: [b, a, G]}]""")
            + cell("yaml solve r", "scenario: s")
            + cell("yaml scenario f", "kind: formula\nformulas: {twice: 2 * p}")
            + cell("yaml solve swept", "scenario: f\nsweep: {p: [1, 2]}")
            + cell("yaml chart view", "data: swept\nx: p\ny: twice")
            + "A p of {{ p }} and a noise of {{ noise }}.\n");

    private Edit typing(String name, String typed, boolean mayWiden) {
        return ParameterEdits.setValue(
                notebook.definitions(),
                notebook.params(),
                name,
                typed,
                mayWiden,
                () -> notebook.support().studies().allowedFor(name));
    }

    private Edit saving(String name, Settings settings) {
        return ParameterEdits.save(notebook.definitions(), notebook.params(), name, settings);
    }

    private void rename(String name, String wanted) {
        Settings old =
                Settings.of(ParameterEdits.find(notebook.definitions(), name).orElseThrow());
        notebook.apply(saving(
                name,
                new Settings(
                        wanted,
                        old.label(),
                        old.control(),
                        old.value(),
                        old.min(),
                        old.max(),
                        old.step(),
                        old.options())));
    }

    private ParameterNotes.Note note(String name) {
        return ParameterNotes.on(
                notebook.definitions(),
                ParameterEdits.find(notebook.definitions(), name).orElseThrow());
    }

    @Test
    void aTypedValueWidensItsSlider() {
        notebook.apply(typing("noise", "1e-6", true));
        notebook.apply(typing("p", "70", true));
        assertThat(notebook.params().source())
                .contains(
                        "noise: {value: 1e-6, min: 1e-6, max: 1e-3, scale: log}  # measured",
                        "p: {value: 70, min: 1, max: 70, step: 1}");
        notebook.apply(typing("noise", "0", true));
        assertThat(notebook.params().source()).contains("noise: {value: 0, min: 0, max: 1e-3}");
    }

    @ParameterizedTest
    @CsvSource({
        "noise, 2, true, from 0 to 1",
        "noise, lots, true, a number",
        "frames, 2.5, true, whole number",
        "p, 2.5, true, whole number",
        "p, 70, false, from 1 to 9"
    })
    void aValueThatCannotWorkIsRefused(String name, String typed, boolean mayWiden, String words) {
        assertThatThrownBy(() -> typing(name, typed, mayWiden))
                .isInstanceOf(RefusalException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aRenameFollowsIntoReferencesFormulasSweepsChartsAndText() {
        rename("p", "pumps");
        rename("noise", "ber");
        assertThat(new NotebookFile(notebook.definitions().notebook()).text())
                .contains(
                        "ber: {value: 1e-4, min: 1e-4, max: 1e-3, scale: log}  # measured",
                        "{ber: $ber}",
                        "2 * pumps",
                        "{pumps: [1, 2]}",
                        "x: pumps",
                        "A p of {{ pumps }} and a noise of {{ ber }}.");
        assertThat(notebook.solved().numbers("swept.values", "twice")).containsExactly(2, 4);
    }

    @Test
    void aParameterIsAddedGivenAnotherControlAndRemoved() {
        double loss = notebook.solved().number("r.paths", "loss");
        notebook.apply(saving("", new Settings("mode", "Mode: #1", Control.CHOICE, "", "", "", "", "fast, slow")));
        notebook.apply(saving("frames", new Settings("frames", "", Control.SLIDER, "2", "1", "8", "1", "")));
        notebook.apply(ParameterEdits.delete(notebook.definitions(), notebook.params(), "idle"));
        assertThat(notebook.params().source())
                .contains(
                        "mode: {value: fast, options: [fast, slow], label: \"Mode: #1\"}",
                        "frames: {value: 2, min: 1, max: 8, step: 1}")
                .doesNotContain("idle");

        notebook.apply(ParameterEdits.delete(notebook.definitions(), notebook.params(), "frames"));
        assertThat(notebook.named("s").source()).contains("reporting_interval: 2\n");
        assertThat(notebook.solved().number("r.paths", "loss")).isEqualTo(loss);
    }

    @ParameterizedTest
    @CsvSource({
        "two words, 1, 2, '', name",
        "frames, 1, 2, '', name",
        "twice, 1, 9, '', name",
        "p, 3, 2, '', max",
        "p, 0, 2, '', min",
        "p, x, 2, '', min",
        "p, 1, 2, -1, step"
    })
    void aRefusalNamesItsField(String name, String min, String max, String step, String field) {
        assertThatThrownBy(() -> saving("p", new Settings(name, "", Control.LOG_SLIDER, "2", min, max, step, "")))
                .isInstanceOfSatisfying(
                        InvalidFieldException.class,
                        refused -> assertThat(refused.field()).isEqualTo(field));
    }

    @Test
    void aCellThatLosesItsLastParameterCanBeGivenAnother() {
        EditedNotebook small = new EditedNotebook(cell("yaml params", "a: 1"));
        small.apply(ParameterEdits.delete(small.definitions(), small.params(), "a"));
        assertThat(small.solved().state().of(small.params()).output()).isEqualTo(new Output.Controls(List.of()));
        small.apply(ParameterEdits.save(small.definitions(), small.params(), "", Settings.fresh(small.definitions())));
        assertThat(small.params().source()).isEqualTo("x: {value: 5, min: 0, max: 10}");
    }

    @Test
    void aRenameFollowsIntoAModelWhoseConstantTakesTheValue() {
        EditedNotebook chain = new EditedNotebook(cell("yaml params", "wear: 0.5")
                + cell(
                        "prism scenario m",
                        "ctmc\nconst double wear;\nmodule a\n  up: bool init true;\n  [] up -> wear : (up'=false);\nendmodule")
                + cell("yaml solve r", "scenario: m\nproperties: |\n  P=? [ F<=1/wear !up ]"));
        chain.apply(ParameterEdits.save(
                chain.definitions(),
                chain.params(),
                "wear",
                new Settings("ageing", "", Control.FIELD, "0.5", "", "", "", "")));
        assertThat(chain.named("m").source()).contains("const double ageing;", "-> ageing :");
        assertThat(chain.named("r").source()).contains("1/ageing");
    }

    @Test
    void aParameterSaysWhyItMovesNothing() {
        assertThat(note("idle").used()).isFalse();
        assertThat(note("noise")).isEqualTo(new ParameterNotes.Note(true, ""));
        assertThat(note("p").overridden()).isEqualTo("`swept` sweeps this, so the slider does not change its result.");
    }
}
