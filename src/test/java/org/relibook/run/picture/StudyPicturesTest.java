package org.relibook.run.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.cells.Requirements;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.report.PageJson;
import org.relibook.report.result.Headline;
import org.relibook.run.Output;
import org.relibook.run.study.StudyDisplay;
import org.relibook.solver.Diagram;
import org.relibook.solver.Result;
import org.relibook.testing.Solved;

/** The pictures and headlines of studies say what closed forms say. */
class StudyPicturesTest {
    private static Output.Tables study(String formula, String fields) {
        Solved solved =
                Solved.of(cell("yaml scenario s", "kind: formula\nconstants: {a: 2, b: 3}\nformulas:\n  y: " + formula)
                        + cell("yaml solve r", "scenario: s")
                        + cell("yaml study t", "solve: r\n" + fields));
        assertThat(solved.problems()).isEmpty();
        Output.Tables output = (Output.Tables) solved.cell("t").output();
        // The page takes every number for finite, and JSON would write any other as a text.
        assertThat(PageJson.write(output.diagrams().toArray(Diagram[]::new), Diagram[].class))
                .doesNotContainPattern(":\"(NaN|-?Infinity)\"");
        return output;
    }

    private static Diagram.Plot plot(Output.Tables output) {
        return (Diagram.Plot) output.diagrams().get(0);
    }

    private static List<Diagram.Point> points(Diagram.Plot plot, Diagram.Mark mark) {
        return plot.series().stream()
                .filter(series -> series.mark() == mark)
                .flatMap(series -> series.points().stream())
                .toList();
    }

    private static List<String> headlines(Output.Tables output) {
        return Headline.of(output).stream()
                .map(headline -> headline.label() + ": " + headline.text())
                .toList();
    }

    @Test
    void aTornadoHasTheLargestSwingFirstAndLabelsEachEndWithItsInput() {
        Output.Tables output = study("a - 10 * b", "method: sensitivity\nmeasure: values.y");
        Diagram.Bars tornado = (Diagram.Bars) output.diagrams().get(0);
        assertThat(tornado.base()).isEqualTo(-28);
        assertThat(tornado.rows().stream().flatMap(row -> row.bars().stream()).map(Diagram.Bar::detail))
                .containsExactly(
                        "b = 2.7 gives -25", "b = 3.3 gives -31", "a = 1.8 gives -28.2", "a = 2.2 gives -27.8");
        assertThat(headlines(output)).contains("Matters most: b");
    }

    @Test
    void aGoalMarksItsCrossingOnTheScalesThatTheDataCallFor() {
        Output.Tables output =
                study("1 - a^2", "method: goal\nmeasure: values.y\nat_least: 0.9998\nvary: {a: [1e-4, 0.5]}");
        Diagram.Plot plot = plot(output);
        assertThat(List.of(plot.x().scale(), plot.y().scale())).containsExactly(Diagram.Scale.LOG, Diagram.Scale.NINES);
        assertThat(plot.rules()).extracting(Diagram.Rule::label).containsExactly("limit 0.9998", "a ≈ 0.01414");
        assertThat(points(plot, Diagram.Mark.DOTS)).isNotEmpty().allMatch(point -> point.x() < 0.014143);
        assertThat(points(plot, Diagram.Mark.CROSSES)).isNotEmpty().allMatch(point -> point.x() > 0.014142);
        assertThat(headlines(output).get(0)).isEqualTo("a: 0.01414");
    }

    @Test
    void aPointThatAnAxisCannotHoldIsLeftOutWithANote() {
        Diagram.Plot plot = plot(study("a^4", "method: goal\nmeasure: values.y\nat_most: 5\nvary: {a: [0, 1]}"));
        assertThat(plot.title()).contains("everywhere");
        assertThat(plot.y().scale()).isEqualTo(Diagram.Scale.LOG);
        assertThat(points(plot, Diagram.Mark.DOTS)).allMatch(point -> point.y() > 0);
        assertThat(plot.note()).contains("no place for 1 of the points");
    }

    @Test
    void aSearchRingsTheBestFeasiblePoint() {
        Output.Tables output = study(
                "a * b",
                "method: optimise\nmaximise: values.y\nsubject_to: values.y < 11\nvary: {a: {options: [1, 2, 3]}, b: {options: [4, 5]}}");
        assertThat(points(plot(output), Diagram.Mark.CROSSES))
                .extracting(Diagram.Point::y)
                .containsExactlyInAnyOrder(12.0, 15.0);
        assertThat(points(plot(output), Diagram.Mark.RING))
                .extracting(Diagram.Point::detail)
                .containsExactly("a = 2, b = 5 gives 10");
        assertThat(headlines(output)).containsExactly("a: 2", "b: 5", "Best measure: 10");
    }

    @Test
    void aSkewedMeasureGetsLogBinsThatHoldEverySample() {
        Diagram.Plot plot = plot(
                study(
                        "a",
                        "method: uncertainty\nmeasure: values.y\nsamples: 256\nat_most: 0.1\nvary: {a: {loguniform: [1e-4, 1]}}"));
        assertThat(plot.x().scale()).isEqualTo(Diagram.Scale.LOG);
        List<Diagram.Point> bars = points(plot, Diagram.Mark.BARS);
        assertThat(bars.stream().mapToDouble(Diagram.Point::y).sum()).isEqualTo(256);
        assertThat(bars.subList(0, 16)).allMatch(bar -> Math.abs(bar.y() - 16) <= 2);
        assertThat(plot.title()).endsWith("75% meet the limit");
        assertThat(plot.rules()).hasSize(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"7", "0.3", "-1e-9 * a", "floor(a)", "1 - 1e-6^a"})
    void aHistogramOfAnAwkwardMeasureStillHasRisingEdges(String formula) {
        List<Diagram.Point> bars = points(
                plot(study(
                        formula + " + 0 * a",
                        "method: uncertainty\nmeasure: values.y\nsamples: 16\nvary: {a: {uniform: [0.5, 2.5]}}")),
                Diagram.Mark.BARS);
        assertThat(bars).extracting(Diagram.Point::x).isSorted().doesNotHaveDuplicates();
        assertThat(bars.stream().mapToDouble(Diagram.Point::y).sum()).isEqualTo(16);
    }

    @Test
    void aSweptGoalShowsItsAnswerAgainstTheSweepAndSaysWhereThereIsNone() {
        Diagram.Plot plot = plot(study(
                "a * b", "method: goal\nmeasure: values.y\nat_most: 12\nvary: {a: [1, 10]}\nsweep: {b: [1, 2, 3, 4]}"));
        assertThat(plot.title()).isEqualTo("a: the most that will do, by b");
        assertThat(points(plot, Diagram.Mark.DOTS))
                .hasSize(3)
                .allMatch(point -> Math.abs(point.x() * point.y() - 12) < 1e-4);
        assertThat(plot.note()).isEqualTo("The requirement holds everywhere at b = 1.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "method: sensitivity\nmeasure: values.y",
                "method: optimise\nminimise: values.y\nvary: {a: {options: [1, 2]}}",
                "method: uncertainty\nmeasure: values.y\nsamples: 8\nvary: {a: {uniform: [1, 2]}}"
            })
    void casesStandSideBySide(String fields) {
        Diagram.Plot plot = plot(study("a * b", fields + "\ncases: {dry: {b: 1}, wet: {b: 5}}"));
        assertThat(plot.x().categories()).containsExactly("dry", "wet");
        List<Diagram.Point> dots = points(plot, Diagram.Mark.DOTS);
        assertThat(dots.get(1).y()).isCloseTo(5 * dots.get(0).y(), withinPercentage(1e-6));
    }

    @Test
    void aChecklistGivesNoVerdictThatSamplingCouldOverturn() {
        Result result = new Requirements(
                        List.of(
                                new Requirements.Row("near", true, 0.301, 0.3, ">=", 0.001, true, "x >= 0.3"),
                                new Requirements.Row(
                                        "tight", false, 0.1234561, 0.123456, "<", -1e-7, false, "y < 0.123456")),
                        List.of())
                .result();
        assertThat(RequirementChecks.ILLUSTRATION.diagrams().apply(result))
                .containsExactly(new Diagram.Checklist(
                        "0 of 2 requirements hold, and 1 is too close to call",
                        List.of(
                                new Diagram.Check(
                                        "near",
                                        Diagram.Grade.WEAK,
                                        "too close to call",
                                        "x >= 0.3",
                                        "0.301 against 0.3"),
                                new Diagram.Check(
                                        "tight",
                                        Diagram.Grade.BAD,
                                        "does not hold",
                                        "y < 0.123456",
                                        "0.1234561 against 0.123456, missed by 1e-7"))));
    }

    @Test
    void equalStudiesHaveEqualIllustrations() {
        assertThat(StudyDisplay.illustration(StudyMethod.GOAL, 1))
                .isEqualTo(StudyDisplay.illustration(StudyMethod.GOAL, 1))
                .isNotEqualTo(StudyDisplay.illustration(StudyMethod.GOAL, 0));
    }
}
