package org.relibook.report.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.cells.Requirements;
import org.relibook.run.Output;
import org.relibook.solver.Column;
import org.relibook.solver.Models;
import org.relibook.solver.Result;
import org.relibook.testing.Solved;

/** Studies and requirements open with a sentence, and label their columns. */
class StudyAnswersTest {
    private static final String MODEL = "kind: formula\nconstants: {a: 2, b: 3}\nformulas:\n  y: ";

    private static Output.Tables study(String formula, String fields) {
        return (Output.Tables) Solved.of(cell("yaml scenario s", MODEL + formula)
                        + cell("yaml solve r", "scenario: s")
                        + cell("yaml study t", "solve: r\n" + fields))
                .cell("t")
                .output();
    }

    private static String said(String formula, String fields) {
        return Said.of(study(formula, fields));
    }

    @Test
    void aSensitivityNamesWhatMattersMost() {
        String fields = "method: sensitivity\nmeasure: values.y";
        assertThat(said("a - 10 * b", fields))
                .isEqualTo("The input that matters most is b. As it goes from 2.7 to 3.3, y goes from -25 to -31.");
        assertThat(said("a * b", fields)).contains("matter most, and equally.");
        assertThat(said("0 * a * b + 1", fields)).isEqualTo("No input moves y from 1.");
    }

    @Test
    void aGoalSaysOnWhichSideItHolds() {
        String fields = "method: goal\nmeasure: values.y\nvary: {a: [0, 10]}\n";
        assertThat(said("a * b", fields + "at_most: 12"))
                .isEqualTo("In the range that was searched, y is at most 12 when a is about 4 or less.");
        assertThat(said("a * b", fields + "at_least: 12")).endsWith("at least 12 when a is about 4 or more.");
        assertThat(said("a * b", fields + "at_least: 99"))
                .isEqualTo("No value of a that was tried makes y at least 99.");
        assertThat(said("a * b", fields + "at_most: 99")).startsWith("Every value of a");
        assertThat(said("(a - 5)^2", fields + "at_most: 1"))
                .endsWith("patches of the range of a. The first change is at 4.");
        assertThat(said("a * b", fields + "at_most: 12\nsweep: {b: [2, 4]}"))
                .isEqualTo("The value needed (a): down from 6 to 3 as b goes from 2 to 4.");
    }

    @Test
    void aPointOfASweepWithNoPlainAnswerSaysWhy() {
        assertThat(said(
                        "a * b",
                        "method: goal\nmeasure: values.y\nvary: {a: [0, 10]}\nat_most: 12\nsweep: {b: [1, 4]}"))
                .endsWith("with no value at b = 1. At b = 1: Every value of a that was tried makes y at most 12.");
        assertThat(said("a * b", "method: sensitivity\nmeasure: values.y\nvary: [a, b]\ncases: {one: {}, two: {}}"))
                .contains("At case = one: The inputs a and b matter most, and equally.")
                .endsWith("See the table for 1 more point with no clear answer.");
        assertThat(
                        said(
                                "a * b",
                                "method: optimise\nminimise: values.y\nvary: {a: {options: [1, 2]}}\nsubject_to: [values.y > 5]\nsweep: {b: [1, 4]}"))
                .endsWith("At b = 1: Nothing that was tried meets the constraints.");
    }

    @Test
    void aTargetIsNoInputOfASensitivity() {
        Solved solved =
                Solved.of(cell("yaml scenario s", ModelAnswersTest.RADIO + "target: 0.8\npaths: [{route: [a, G]}]")
                        + cell("yaml solve r", "scenario: s")
                        + cell("yaml study t", "solve: r\nmethod: sensitivity\nmeasure: paths.a.loss"));
        assertThat(solved.column("t.inputs", "input"))
                .contains("link.availability")
                .doesNotContain("target");
    }

    @Test
    void aSwingThatRoundingWouldHideIsGiven() {
        assertThat(said("1e6 + a + 0 * b", "method: sensitivity\nmeasure: values.y"))
                .endsWith(", a swing of 0.4.");
    }

    @Test
    void aMeasureThatNamesAFigureIsPutInWords() {
        String model = cell("yaml scenario s", ModelAnswersTest.RADIO + "paths: [{route: [n1, G]}]")
                + cell("yaml solve r", "scenario: s");
        Map.of(
                        "paths.n1.reachability", "Reachability of n1",
                        "min(paths.reachability)", "Reachability (minimum)",
                        "1 - paths.n1.loss", "1 - paths.n1.loss")
                .forEach((measure, words) -> assertThat(Said.of(Said.output(
                                Solved.of(model
                                        + cell(
                                                "yaml study t",
                                                "solve: r\nmethod: sensitivity\nvary: [link.availability]\nmeasure: "
                                                        + measure)),
                                "t")))
                        .contains(", " + words + " goes from"));
    }

    @Test
    void anOptimumNamesItsPlaceAndItsEquals() {
        String fields = "method: optimise\nvary: {a: {options: [-1, 1, 2]}}\n";
        assertThat(said("a^2", fields + "maximise: values.y"))
                .isEqualTo("The measure y is greatest at a = 2, where it is 4.");
        assertThat(said("a^2", fields + "minimise: values.y")).endsWith("where it is 1. 1 other point is as good.");
        assertThat(said("a^2", fields + "minimise: values.y\nsubject_to: [a > 1]"))
                .isEqualTo("Within the constraints, y is least at a = 2, where it is 4.");
        assertThat(said("a^2", fields + "minimise: values.y\nsubject_to: [values.y > 9]"))
                .isEqualTo("Nothing that was tried meets the constraints.");
    }

    @Test
    void anUncertaintyGivesTheSpreadAndItsSource() {
        String fields =
                "method: uncertainty\nmeasure: values.y\nsamples: 256\nvary: {a: {uniform: [0, 1]}, b: {uniform: [0, 1]}}";
        assertThat(said("a + 10 * b", fields))
                .contains("in nine samples of ten.")
                .endsWith("The largest share of that spread comes from b.");
        assertThat(said("a + b", fields + "\nat_least: 5")).endsWith("It is at least 5 in none of the 256 samples.");
        assertThat(said("0 * a * b", fields)).isEqualTo("The measure y is 0 in every sample.");
    }

    /** A simulation's tables have the columns of the intervals too. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "method: sensitivity\nmeasure: duration.mean_s\nvary: [range_m]",
                "method: goal\nmeasure: duration.mean_s\nat_least: 20\nvary: {range_m: {options: [160, 400]}}",
                "method: optimise\nmaximise: duration.mean_s\nvary: {range_m: {options: [160, 400]}}",
                "method: uncertainty\nmeasure: duration.mean_s\nsamples: 8\nvary: {range_m: {uniform: [160, 400]}}"
            })
    void everyColumnOfAStudyHasALabel(String fields) {
        Output.Tables output = Said.output(
                Solved.of(cell(
                                "yaml scenario s",
                                Models.installed()
                                        .find("manet-path")
                                        .orElseThrow()
                                        .template())
                        + cell("yaml solve r", "scenario: s\nruns: 30")
                        + cell("yaml study t", "solve: r\n" + fields)),
                "t");
        List<String> labels = output.result().tables().stream()
                .flatMap(table -> table.columns().stream())
                .map(Column::label)
                .toList();
        assertThat(labels).doesNotContain("").contains("Mean duration");
        assertThat(Said.of(output)).contains("Mean duration");
    }

    @Test
    void requirementsNameThoseThatFail() {
        String model = cell("yaml scenario s", MODEL + "a * b") + cell("yaml solve r", "scenario: s");
        Output.Tables mixed = Said.output(
                Solved.of(model + cell("yaml requirements q", "that: {big: r.values.y > 9, fine: r.values.y > 1}")),
                "q");
        assertThat(Said.of(mixed)).isEqualTo("The requirement big does not hold.");
        assertThat(mixed.result().tables().get(0).columns().stream().map(Column::label))
                .doesNotContain("");
        assertThat(Said.of(Said.output(
                        Solved.of(model + cell("yaml requirements q", "that: {a: r.values.y > 0, b: r.values.y > 1}")),
                        "q")))
                .isEqualTo("Every requirement holds.");
        Result close = new Requirements(
                        List.of(new Requirements.Row("near", true, 0.301, 0.3, ">=", 0.001, true, "x >= 0.3")),
                        List.of())
                .result();
        assertThat(Said.of(new Output.Tables(close, mixed.legend(), 0, false)))
                .isEqualTo("The requirement near is too close to call.");
    }
}
