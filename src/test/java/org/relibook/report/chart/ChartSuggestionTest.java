package org.relibook.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.report.chart.Charts.DELIVERY;
import static org.relibook.report.chart.Charts.HOURS;
import static org.relibook.report.chart.Charts.LOSS;
import static org.relibook.report.chart.Charts.PATH;
import static org.relibook.report.chart.Charts.draw;
import static org.relibook.report.chart.Charts.legend;
import static org.relibook.report.chart.Charts.table;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.cells.Chart;
import org.relibook.solver.Column;
import org.relibook.solver.Models;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape.Plot;
import org.relibook.solver.Target;
import org.relibook.testing.Solved;

class ChartSuggestionTest {
    private static final Column DELAY = Column.number("delay", "ms", "");
    private static final Column MISSED = LOSS.withTarget(Target.atMost(0.01));

    /** Returns the fields after `data`, on one line, once it is sure that they can be drawn. */
    private static String suggested(Table table) {
        String source = Chart.suggest("d", table);
        assertThat(draw(table, source).series()).isNotEmpty();
        return source.replace("data: d\n", "").replace("\n", "; ");
    }

    private static Table answers(String sweep) {
        String model = "ctmc\nconst double r;\nmodule m\n up : bool init true;\n [] up -> r : (up'=false);\nendmodule\n"
                + "rewards true : 1; endrewards";
        String properties =
                "properties: |\n  \"early\": P=? [ F<=1 !up ]\n  \"life\": R=? [ F !up ]\n  \"late\": P=? [ F<=9 !up ]";
        return Solved.of(cell("prism scenario s", model)
                        + cell("yaml solve a", "scenario: s\n" + sweep + "\n" + properties))
                .table("a.results");
    }

    @Test
    void deliveriesNearOneBecomeLossesOnALogAxis() {
        Table paths = table(
                new Plot("bar", "path", "delivery"),
                List.of(PATH, DELIVERY, MISSED),
                "a",
                0.9999,
                1e-4,
                "b",
                0.99,
                0.01);

        assertThat(suggested(paths)).isEqualTo("type: bar; x: path; y: loss; log: [y]");
    }

    @Test
    void aLossOfZeroIsNotLostToALogAxis() {
        assertThat(suggested(table(List.of(PATH, DELIVERY, MISSED), "a", 1.0, 0.0, "b", 0.99, 0.01)))
                .isEqualTo("type: bar; x: path; y: loss");
    }

    @Test
    void aProbabilityAndAMeanLifeNeverShareAnAxis() {
        Table swept = answers("sweep: {r: [0.1, 0.2]}");
        ChartData curves = draw(swept, Chart.suggest("d", swept));
        Table single = answers("set: {r: 0.1}");

        assertThat(legend(curves)).containsExactly("early", "late");
        assertThat(curves.y().title()).isEqualTo("Probability");
        assertThat(draw(single, Chart.suggest("d", single)).categories()).containsExactly("early", "late");
        assertThat(draw(swept, "x: r, y: value, where: {name: life}").y().title())
                .isEqualTo("life");
    }

    @Test
    void aColumnIsNeverPlottedAgainstItself() {
        Column failures = Column.number("failures", "", "");
        Plot itself = new Plot("line", "failures", "failures");

        assertThat(suggested(table(itself, List.of(failures, DELAY), 3.0, 7.0))).isEqualTo("type: bar; y: failures");
        assertThat(suggested(table(itself, List.of(failures, HOURS), 3.0, 1.0, 5.0, 2.0)))
                .isEqualTo("type: line; x: t; y: failures");
        assertThat(suggested(table(List.of(failures), 3.0, 5.0))).isEqualTo("type: scatter; y: failures");
    }

    @Test
    void barsThatWouldLookTheSameGiveWayToWhatDiffers() {
        Plot loss = new Plot("bar", "path", "loss");
        List<Column> cases = List.of(Column.text("case", "").asKey(), PATH, LOSS, DELAY);

        assertThat(suggested(table(loss, List.of(PATH, LOSS, DELAY), "a", 0.1, 10.0, "b", 0.1, 30.0)))
                .isEqualTo("type: bar; x: path; y: delay");
        assertThat(suggested(table(
                        loss, cases, "x", "a", 0.1, 10.0, "x", "b", 0.2, 30.0, "y", "a", 0.1, 30.0, "y", "b", 0.2,
                        10.0)))
                .isEqualTo("type: bar; x: path; y: delay");
        assertThat(suggested(table(List.of(PATH, DELAY), "a", 1000.0, "b", 1002.0, "c", 1001.0)))
                .isEqualTo("type: scatter; x: path; y: delay");
    }

    @Test
    void theFigureThatATargetJudgesIsShownEvenIfAnotherIsDeclaredOrDiffersMore() {
        Plot delay = new Plot("bar", "path", "delay");

        assertThat(suggested(table(delay, List.of(PATH, DELIVERY, DELAY), "a", 0.95, 10.0, "b", 0.95, 30.0)))
                .endsWith("y: delivery");
        assertThat(suggested(table(List.of(PATH, DELIVERY, LOSS), "a", 0.9999, 1e-4, "b", 0.98, 0.02)))
                .isEqualTo("type: bar; x: path; y: delivery");
    }

    @ParameterizedTest
    @CsvSource({
        "grid-line, ''",
        "grid-tower, ''",
        "grid-system, ''",
        "wirelesshart, ''",
        "control-loop, 'runs: 50'",
        "manet-path, ''"
    })
    void theChartOfASweepHasTheTargetOfEachKind(String kind, String options) {
        String template = Models.installed().kinds().stream()
                .filter(known -> known.name().equals(kind))
                .findFirst()
                .orElseThrow()
                .template();
        Solved solved = Solved.scenario(template.strip() + "\ntarget: 0.99", "cases: {a: {}, b: {}}\n" + options);
        assertThat(solved.problems()).isEmpty();
        Table table = solved.state()
                .editorSupport()
                .studies()
                .mainTable(solved.state().notebook().body().get(1))
                .orElseThrow();

        assertThat(draw(table, Chart.suggest("d", table)).limit())
                .extracting(ChartData.Limit::name)
                .isEqualTo("target");
    }

    @Test
    void aSweepOfALineShowsItsWeakestTowerAgainstTheSweptValue() {
        Table towers = Solved.scenario(
                        "kind: grid-line\ntowers: 10\nmean_life_h: 10000\nmean_repair_h: 50\ntarget: 0.99\n"
                                + "overrides: [{tower: 7, mean_life_h: 2000}]",
                        "sweep: {mean_repair_h: [10, 20, 30, 40]}")
                .table("r.towers");
        ChartData chart = draw(towers, Chart.suggest("d", towers));

        assertThat(suggested(towers))
                .isEqualTo("type: line; x: mean_repair_h; y: delivery; series: tower; where: {tower: 7}");
        assertThat(legend(chart)).singleElement().asString().contains("Tower", "7");
        assertThat(chart.crossings()).extracting(ChartData.Crossing::words).containsExactly("between 20 and 30");
    }

    @Test
    void eachPathThatIsTheWorstAtSomeSweptValueIsKept() {
        Table paths = table(
                new Plot("line", "t", "loss"),
                List.of(HOURS, PATH.namingParts(true), MISSED),
                1.0,
                "a",
                0.1,
                1.0,
                "b",
                0.3,
                1.0,
                "c",
                0.2,
                1.0,
                "d",
                null,
                2.0,
                "a",
                0.1,
                2.0,
                "b",
                0.3,
                2.0,
                "c",
                0.5,
                2.0,
                "d",
                0.2,
                3.0,
                "a",
                0.4,
                3.0,
                "b",
                0.3,
                3.0,
                "c",
                0.4,
                3.0,
                "d",
                0.2);

        assertThat(suggested(paths)).isEqualTo("type: line; x: t; y: loss; series: path; where: {path: [c, b]}");
    }

    @Test
    void noOptionOfASweptTextIsLeftOut() {
        List<Column> columns = List.of(HOURS, Column.text("policy", "").asKey(), MISSED);
        Table policies = table(columns, 1.0, "a", 0.1, 1.0, "b", 0.3, 2.0, "c", 0.2, 2.0, "d", 0.2);

        assertThat(suggested(policies)).doesNotContain("where");
    }

    @Test
    void aSampledFigureIsAPointWithItsErrorBar() {
        Column low = Column.probability("low", "");
        Column high = Column.probability("high", "");
        Table one = table(new Plot("", "", "loss"), List.of(LOSS, low, high), 0.5, 0.4, 0.7);
        Plot bars = new Plot("bar", "path", "loss");
        List<Column> columns = List.of(PATH, LOSS, low, high);
        Table cases = table(bars, columns, "a", 0.5, 0.4, 0.7, "b", 0.1, 0.0, 0.2);

        assertThat(suggested(one)).isEqualTo("type: scatter; y: loss; band: [low, high]");
        assertThat(suggested(cases)).isEqualTo("type: scatter; x: path; y: loss; band: [low, high]");
        assertThat(suggested(table(bars, columns, "a", 0.5, null, null, "b", 0.1, null, null)))
                .isEqualTo("type: bar; x: path; y: loss");
        for (Table table : List.of(one, cases)) {
            ChartData chart = draw(table, Chart.suggest("d", table));
            assertThat(chart.series().get(0).mark()).isEqualTo(ChartData.Mark.ERROR_BARS);
            assertThat(chart.series().get(0).points()).startsWith(new ChartData.Point(0, 0.4, 0.7, false));
            assertThat(PgfplotsFigure.of(chart).source()).contains("mark=-", "(0,0.4) (0,0.7) (0,nan)");
        }
    }
}
