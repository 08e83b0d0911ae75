package org.relibook.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import org.relibook.report.chart.ChartData;
import org.relibook.run.Output;
import org.relibook.testing.Solved;

/** These helpers read and compare the figures of a solved example. */
public final class Figures {
    private Figures() {}

    public static List<ChartData> charts(Solved solved) {
        return solved.state().notebook().cells().stream()
                .map(cell -> solved.state().of(cell).output())
                .filter(Output.Plot.class::isInstance)
                .map(plot -> ChartData.of(((Output.Plot) plot).chart()))
                .toList();
    }

    /** Asserts that a value rounds to the digits that a text prints. */
    static void assertRoundsTo(double found, String printed) {
        BigDecimal number = new BigDecimal(printed);
        assertThat(found).isCloseTo(number.doubleValue(), within(number.ulp().doubleValue() / 2));
    }

    /** Allows each sampled value the whole width of its 95% interval, which is about four standard errors. */
    static void assertSampled(Solved solved, String table, String column, double... expected) {
        double[] found = solved.numbers(table, column);
        double[] low = solved.numbers(table, "low");
        double[] high = solved.numbers(table, "high");
        assertThat(found).hasSameSizeAs(expected);
        for (int row = 0; row < found.length; row++) {
            assertThat(found[row])
                    .as("%s.%s in row %d", table, column, row)
                    .isCloseTo(expected[row], within(high[row] - low[row]));
        }
    }
}
