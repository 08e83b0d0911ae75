package org.relibook.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.cells.Chart;
import org.relibook.run.Output;
import org.relibook.solver.Models;
import org.relibook.testing.Solved;

class ChartDataTest {
    private static final String SWEEP = cell(
                    "yaml scenario s",
                    Models.installed().find("wirelesshart").orElseThrow().template())
            + cell("yaml solve r", "scenario: s\nsweep: {link.ber: [2e-4, 0, 1e-4], reporting_interval: [1, 2]}");

    private static Solved chart(String source, String fields) {
        return Solved.of(cell("yaml chart c", fields) + source);
    }

    private static ChartData draw(String source, String fields) {
        Solved solved = chart(source, fields);
        assertThat(solved.problems()).isEmpty();
        return ChartData.of(((Output.Plot) solved.cell("c").output()).chart());
    }

    @Test
    void rowsThatDifferInAnotherKeyNeverShareACurve() {
        ChartData chart = draw(SWEEP, "{data: r.paths, x: link.ber, y: mean_delay_ms, where: {path: [n1, n3]}}");

        assertThat(chart.series())
                .extracting(ChartData.Series::name)
                .containsExactly(
                        "Reporting interval = 1 superframes, n1",
                        "Reporting interval = 1 superframes, n3",
                        "Reporting interval = 2 superframes, n1",
                        "Reporting interval = 2 superframes, n3");
        assertThat(chart.series().get(0).points())
                .extracting(ChartData.Point::x)
                .containsExactly(0.0, 1e-4, 2e-4);
        assertThat(chart.y().title()).isEqualTo("Mean delay (ms)");
    }

    @Test
    void aTitleMayStartWithAFormula() {
        ChartData chart = draw(
                SWEEP,
                "{data: r.paths, x: hops, y: loss, x_title: $n$, y_title: $p_b$ lost, x_range: [1, 2], height: 200}");

        assertThat(chart.x().title()).isEqualTo("$n$");
        assertThat(chart.y().title()).isEqualTo("$p_b$ lost");
        assertThat(chart.x().range()).containsExactly(1.0, 2.0);
        assertThat(chart.height()).isEqualTo(200);
    }

    @Test
    void whatAnAxisCannotShowIsLeftOutAndSaid() {
        assertThat(draw(SWEEP, "{data: r.paths, x: link.ber, y: loss, log: [x]}")
                        .notes())
                .singleElement()
                .asString()
                .contains("0 or less");
        assertThat(draw(SWEEP, "{data: r.paths, x: link.ber, y: intervals_to_loss}")
                        .notes())
                .containsExactly("Infinite values are left out.");
    }

    @Test
    void thinningKeepsEndsAndPeaks() {
        String rows = IntStream.range(0, 50_000)
                .mapToObj(x -> x + "," + (x == 12_345 ? 9 : x == 40_001 ? -9 : x % 2))
                .collect(Collectors.joining("\n", "x,y\n", ""));

        List<ChartData.Point> points = draw(cell("csv data d", rows), "{data: d, x: x, y: y}")
                .series()
                .get(0)
                .points();

        assertThat(points)
                .hasSizeLessThan(4100)
                .extracting(ChartData.Point::x)
                .contains(0.0, 12_345.0, 40_001.0, 49_999.0)
                .isSorted();
    }

    @Test
    void theSuggestedChartOfEveryTableCanBeDrawn() {
        for (String source : List.of(
                SWEEP,
                SWEEP.replaceFirst("sweep:.*", ""),
                SWEEP.replaceFirst("sweep:.*", "sweep: {link_memory: [true, false]}"),
                SWEEP.replaceFirst("sweep:.*", "analysis: join\ncandidates: [{via: G, ber: 0}, {via: G, ber: 1e-3}]"),
                cell("csv data d", "node,pdr\na,1\na,0.5\nb,1"))) {
            Solved.of(source)
                    .state()
                    .editorSupport()
                    .tables()
                    .forEach((name, table) -> assertThat(
                                    draw(source, Chart.suggest(name, table)).series())
                            .as(name)
                            .isNotEmpty());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {data: r.path, x: path, y: loss}                       | 2:8: `r` has no table `path`; did you mean `paths`?
            {data: r.paths, x: path, y: los}                       | 2:29: `paths` has no column `los`; did you mean `loss`?
            {data: r.paths, x: hops, y: path}                      | 2:29: `path` holds text
            {data: r.paths, x: path, y: loss, where: {path: n4}}   | 2:49: no row has `path: n4`
            {data: r.paths, x: path, y: loss, log: [x]}            | 2:40: this chart has one place for each value
            {data: r.paths, x: path, y: loss, overlay: r.network}  | 2:44: `r.network` needs a column `path`
            {data: r.paths, y: loss}                               | 2:8: this chart needs `x`
            {data: r.paths, x: path, y: loss, x_range: [0, 1]}     | 2:44: this chart has one place for each value
            {data: r.paths, x: hops, y: loss, y_range: [1, 0]}     | 2:48: `y_range` must end above its start, 1
            {data: r.paths, x: hops, y: loss, y_range: [0, 1, 2]}  | 2:51: `y_range` has two numbers
            {data: r.paths, x: hops, y: loss, y_range: [0, 1], log: y} | 2:45: a log axis has no place for 0
            {data: r.paths, x: hops, y: loss, height: 20}          | 2:43: `height`
            """)
    void aChartThatDoesNotFitItsTableSaysWhy(String fields, String problem) {
        assertThat(chart(SWEEP, fields).problems()).singleElement().asString().startsWith(problem);
    }
}
