package org.relibook.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.report.chart.Charts.HOURS;
import static org.relibook.report.chart.Charts.LOSS;
import static org.relibook.report.chart.Charts.draw;
import static org.relibook.report.chart.Charts.legend;
import static org.relibook.report.chart.Charts.table;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.solver.Column;
import org.relibook.solver.Table;
import org.relibook.solver.Value;

class ChartTitlesTest {
    private static Column figure(String name, String label, String unit) {
        return Column.number(name, unit, "").labelled(label);
    }

    @Test
    void theLegendHasTheLabelsAndNoLimitThatWasNotSet() {
        List<Column> columns = List.of(
                HOURS,
                figure("p50", "Median", ""),
                figure("upper", "Upper limit", ""),
                figure("rise", "Rise limit", ""));

        ChartData chart = draw(table(columns, 0.0, 0.5, 1.2, null, 1.0, 0.9, 1.2, null), "x: t, y: [p50, upper, rise]");

        assertThat(legend(chart)).containsExactly("Median", "Upper limit");
        assertThat(chart.x().title()).isEqualTo("Age (h)");
        assertThat(chart.y().title()).isEqualTo("Response");
        assertThat(chart.x().whole()).isTrue();
        assertThat(chart.y().whole()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "Energy used by a sensor, Energy used by a relay, J, Energy used (J)",
        "Mean duration, Mean duration if independent, s, Mean duration (s)",
        "Mean, Median, ms, Time (ms)",
        "'', '', '', a and b"
    })
    void anAxisOfSeveralColumnsSaysWhatTheyShare(String first, String second, String unit, String title) {
        Table table = table(List.of(HOURS, figure("a", first, unit), figure("b", second, unit)), 1.0, 2.0, 3.0);

        assertThat(draw(table, "x: t, y: [a, b]").y().title()).isEqualTo(title);
    }

    @ParameterizedTest
    @CsvSource({
        "1.2589254e-5, 1.5848932e-5, 1.26e-5, 1.58e-5",
        "1.2345678, 1.2346789, 1.2346, 1.2347",
        "0.99991234567, 0.125, 0.999912, 0.125",
        "123456.789, 1234.5, 123457, 1234.5",
        "20.0000001, 20.0000002, 20.0000001, 20.0000002"
    })
    void numbersInALegendAreShortButToldApart(double first, double second, String firstName, String secondName) {
        Table table = table(List.of(HOURS, figure("x", "", ""), LOSS), first, 1.0, 0.1, second, 1.0, 0.2);

        assertThat(legend(draw(table, "x: x, y: loss, series: t")))
                .containsExactly("Age = " + firstName + " h", "Age = " + secondName + " h");
    }

    @Test
    void aSweptGroupIsCalledByTheFieldsThatDiffer() {
        List<Column> columns = List.of(Column.text("controller", "").asKey(), HOURS, LOSS);
        Table table =
                table(columns, "{b: -0.15, kp: 1.5, ti: 3.3333333333}", 1.0, 0.1, "{b: 1, kp: 1.5, ti: 2}", 1.0, 0.2);

        assertThat(legend(draw(table, "x: t, y: loss"))).containsExactly("b = -0.15, ti = 3.33", "b = 1, ti = 2");
    }

    @Test
    void overlaidPointsInTheirCurvesColoursShareOneEntry() {
        Table table = table(List.of(Charts.PATH, HOURS, LOSS), "a", 1.0, 0.1, "b", 1.0, 0.2);
        Value fields = Yaml.mapping("", "{data: d, x: t, y: loss, overlay: paper}", false);

        assertThat(ChartData.of(new Chart.Inputs(fields, table, table).chart()).series())
                .extracting(series -> series.name() + " under " + series.entry())
                .containsExactly("a under a", "b under b", "paper: a under paper", "paper: b under paper");
    }

    @Test
    void theColoursOfAHeatmapHaveATitleWhateverItsRowsAnswer() {
        List<Column> columns = List.of(
                HOURS,
                Column.text("name", "").asKey(),
                Column.text("property", ""),
                new Column("value", Column.Type.ANSWER, "", "", false).labelled("Value"));
        Table table =
                table(columns, 1.0, "a", "R=? [ S ]", 2.0, 1.0, "b", "R=? [ C ]", 3.0, 1.0, "c", "S=? [ up ]", 0.5);

        assertThat(draw(table, "type: heatmap, x: t, y: value").y().title()).isEqualTo("Value");
    }
}
