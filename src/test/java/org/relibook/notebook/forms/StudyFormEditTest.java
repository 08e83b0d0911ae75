package org.relibook.notebook.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.edit.InvalidEditException;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.run.NotebookState;
import org.relibook.testing.Solved;

/** Each change in a study's form leaves a cell that runs, with all its comments. */
class StudyFormEditTest {
    private static final String CELLS = cell("yaml params", "p: 0.01\nq: 0.2\nlife: 500")
            + cell("yaml scenario s", "kind: formula\nformulas: {loss: p * q, cost: 1 / p}")
            + cell("yaml solve r", "scenario: s")
            + cell("yaml scenario t", "kind: formula\nformulas: {works: exp(-10 / life)}")
            + cell("yaml solve other", "scenario: t");
    private static final String GOAL = """
            solve: r
            method: goal
            measure: values.loss  # per message
            at_most: 1e-3  # from the contract
            vary:
              p: [1e-4, 0.1]  # as measured""";

    private static FormEdit edit(String role, String source, Function<StudyFormEdit, FormEdit> change) {
        NotebookState state =
                Solved.of(CELLS + cell("yaml " + role + " edited", source)).state();
        FormEdit edit = change.apply(new StudyFormEdit(
                state.editorSupport(), state.notebook().named("edited").orElseThrow()));
        assertThat(Solved.of(CELLS + cell("yaml " + role + " edited", edit.source()))
                        .problems())
                .as(edit.source())
                .isEmpty();
        return edit;
    }

    private static FormEdit study(String source, Function<StudyFormEdit, FormEdit> change) {
        return edit("study", source, change);
    }

    @Test
    void anotherMethodKeepsTheMeasureTheRangesAndTheComments() {
        assertThat(study(GOAL, form -> form.setField("method", "optimise")))
                .isEqualTo(new FormEdit("""
                solve: r
                method: optimise
                minimise: values.loss  # per message
                # from the contract
                vary:
                  p: [1e-4, 0.1]  # as measured""", List.of("at_most")));
        FormEdit random = study(GOAL, form -> form.setField("method", "uncertainty"));
        assertThat(random.source()).contains("at_most: 1e-3", "p: {loguniform: [1e-4, 0.1]}  # as measured");
        assertThat(study(random.source(), form -> form.setField("method", "goal"))
                        .source())
                .isEqualTo(GOAL);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "method: sensitivity\nmeasure: values.loss",
                "method: sensitivity\nmeasure: 2 * values.loss\nvary: [q, p]",
                "method: optimise\nmaximise: values.cost\nsubject_to: values.loss < 1\nvary: {p: {options: [0.1, 0.2]}, q: [0.1, 0.3]}",
                "method: uncertainty\nmeasure: values.loss\nsamples: 16\nvary: {p: {lognormal: {median: 0.01, sigma: 0.1}}}"
            })
    void everyMethodLeadsToEveryOther(String fields) {
        for (StudyMethod method : StudyMethod.values()) {
            assertThat(study("solve: r\n" + fields, form -> form.setField("method", method.word()))
                            .source())
                    .contains("method: " + method.word());
        }
    }

    @Test
    void anotherSolveCellBringsItsOwnMeasureAndInput() {
        FormEdit edit = study(GOAL, form -> form.setField("solve", "other"));
        assertThat(edit.source())
                .contains(
                        "measure: values.works",
                        "at_least: 0.99",
                        "life: [50, 5000]",
                        "# per message",
                        "# as measured");
        assertThat(edit.dropped()).containsExactly("measure", "at_most", "vary.p");
    }

    @Test
    void aGoalHasOneLimitAndOneInput() {
        assertThat(study(GOAL, form -> form.setField("at_least", "0.1 %")).source())
                .isEqualTo(GOAL.replace("at_most: 1e-3", "at_least: 0.001"));
        assertThat(study(GOAL, form -> form.addEntry("vary", "q")).source())
                .contains("q: [0.002, 0.6]")
                .doesNotContain("p: ");
    }

    @Test
    void everyLawStartsNearThePresentValue() {
        String cell =
                "solve: r\nmethod: uncertainty\nmeasure: values.loss\nsamples: 64\nvary: {q: {uniform: [0.1, 0.3]}}";
        for (String law : TypedValues.laws()) {
            String source = study(cell, form -> form.setLaw("q", law)).source();
            assertThat(source).contains("{" + law + ": ");
            assertThat(Solved.of(CELLS + cell("yaml study u", source)).number("u.summary", "mean"))
                    .as(source)
                    .isCloseTo(0.002, withinPercentage(15));
        }
    }

    @Test
    void constraintsAndRequirementsAreAddedRenamedAndRemoved() {
        String optimum =
                "solve: r\nmethod: optimise\nminimise: values.cost\nsubject_to: values.loss < 1\nvary: {p: [0.001, 0.1]}";
        String two = study(optimum, form -> form.addEntry("subject_to", "values.loss"))
                .source();
        assertThat(two).contains("- values.loss < 1\n  - values.loss <= 0.005");
        assertThat(study(two, form -> form.setEntry("subject_to", "0", "")).source())
                .doesNotContain("< 1")
                .contains("<= 0.005");

        String checks = "that:\n  loss: r.values.loss < 1  # agreed";
        assertThat(edit("requirements", checks, form -> form.addEntry("that", "r.values.loss"))
                        .source())
                .isEqualTo(checks + "\n  loss_2: r.values.loss <= 0.005");
        assertThat(edit("requirements", checks, form -> form.renameRequirement("loss", "a: b"))
                        .source())
                .isEqualTo("that:\n  \"a: b\": r.values.loss < 1  # agreed");
        assertThatThrownBy(() -> edit("requirements", checks, form -> form.setEntry("that", "loss", "r.values.loss")))
                .isInstanceOf(InvalidEditException.class)
                .hasMessageContaining("compares nothing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1e-6, 1e-3      | [1e-6, 1e-3]
            from 5 to 1     | [1, 5]
            0.5..2          | [0.5, 2]
            -3 -1           | [-3, -1]
            [90%, 99.9 %]   | [0.9, 0.999]
            $low, $high     | [$low, $high]
            1 2 4           | {options: [1, 2, 4]}
            options: [1, 2] | {options: [1, 2]}
            up, down        | {options: [up, down]}
            """)
    void aRangeIsReadAsPeopleTypeIt(String typed, String yaml) {
        assertThat(TypedValues.range(typed, true)).isEqualTo(yaml);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 to 2           |         | {uniform: [1, 2]}
            5, 1             | normal  | {normal: {mean: 5, sd: 1}}
            mean = 5, sd=1   | normal  | {normal: {mean: 5, sd: 1}}
            beta(2, 8)       | uniform | {beta: {a: 2, b: 8}}
            exponential: 3   | normal  | {exponential: 3}
            """)
    void aLawIsReadAsPeopleTypeIt(String typed, String chosen, String yaml) {
        assertThat(TypedValues.law(typed, Objects.toString(chosen, ""))).isEqualTo(yaml);
    }

    @Test
    void whatIsNeitherARangeNorALawIsRefusedWithWhatWouldBeRight() {
        assertThatThrownBy(() -> TypedValues.range("5", true)).hasMessageContaining("a low and a high value");
        assertThatThrownBy(() -> TypedValues.law("5", "normal")).hasMessageContaining("`mean: …, sd: …`");
    }
}
