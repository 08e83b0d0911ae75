package org.relibook.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.relibook.report.chart.Charts.DELIVERY;
import static org.relibook.report.chart.Charts.HOURS;
import static org.relibook.report.chart.Charts.LOSS;
import static org.relibook.report.chart.Charts.PATH;
import static org.relibook.report.chart.Charts.draw;
import static org.relibook.report.chart.Charts.table;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.relibook.report.chart.ChartData.Crossing;
import org.relibook.report.chart.ChartData.Point;
import org.relibook.solver.Column;
import org.relibook.solver.Table;

class ThresholdTest {
    private static final Table PATHS = table(List.of(PATH, DELIVERY), "a", 0.999, "b", 0.99, "c", 0.985);

    private static List<Crossing> crossings(String fields, Object... agesAndLosses) {
        return draw(table(List.of(HOURS, LOSS), agesAndLosses), "x: t, y: loss, " + fields)
                .crossings();
    }

    @Test
    void aTargetIsDrawnUnaskedAndMarksWhatMissesIt() {
        ChartData chart = draw(PATHS, "x: path, y: delivery");

        assertThat(chart.limit()).isEqualTo(new ChartData.Limit(0.99, "99%", "target", ChartData.Side.BELOW, true));
        assertThat(chart.series().get(0).points()).extracting(Point::missed).containsExactly(false, false, true);
        assertThat(chart.y().fromZero()).isFalse();
    }

    @Test
    void aLimitTakesTheTargetsPlaceAndItsDirection() {
        assertThat(draw(PATHS, "x: path, y: delivery, limit: 0.995")
                        .series()
                        .get(0)
                        .points())
                .extracting(Point::missed)
                .containsExactly(false, true, true);
    }

    @Test
    void aLimitWithoutATargetCallsNothingAMiss() {
        ChartData chart = draw(table(List.of(PATH, LOSS), "a", 0.1, "b", 0.3), "x: path, y: loss, limit: 0.2");

        assertThat(chart.series().get(0).points()).noneMatch(Point::missed);
        assertThat(chart.y().fromZero()).isTrue();
    }

    @Test
    void aCrossingLiesOnTheCurveAsItIsDrawn() {
        Object[] curve = {10.0, 1e-4, 1000.0, 1e-2};

        assertThat(crossings("limit: 1e-3", curve).get(0).x()).isCloseTo(100, within(1e-9));
        assertThat(crossings("limit: 1e-3, log: y", curve).get(0).x()).isCloseTo(505, within(1e-9));
        assertThat(crossings("limit: 1e-3, log: [x, y]", curve).get(0).x()).isCloseTo(100, within(1e-9));
        assertThat(crossings("limit: 1e-3, type: step", curve).get(0).x()).isEqualTo(1000);
    }

    @Test
    void aCrossingBetweenTwoCountsIsNoFraction() {
        assertThat(crossings("limit: 0.2", 2.0, 0.3, 3.0, 0.1))
                .extracting(Crossing::words)
                .containsExactly("between 2 and 3");
    }

    @Test
    void aCrossingIsNamedByTheSolvedValuesAroundIt() {
        for (String fields : List.of("limit: 0.2", "limit: 0.2, type: step", "limit: 0.2, log: [x, y]")) {
            assertThat(crossings(fields, 1.0, 0.1, 1.5, 0.1, 2.0, 0.9))
                    .extracting(Crossing::label, Crossing::words)
                    .containsExactly(tuple("1.5 to 2", "between 1.5 and 2"));
        }
    }

    @Test
    void oneNumberIsGivenOnlyIfItWasSolvedOrBothNeighboursRoundToIt() {
        assertThat(crossings("limit: 0.2", 1.0, 0.1, 1.5, 0.2, 2.0, 0.9))
                .extracting(Crossing::words)
                .containsExactly("at 1.5");
        assertThat(crossings("limit: 0.2", 1.910_001, 0.1, 1.910_002, 0.9))
                .extracting(Crossing::words)
                .containsExactly("at about 1.91");
    }

    @Test
    void nothingIsCrossedBetweenTwoTowers() {
        Table towers = table(
                List.of(Column.number("tower", "", "").asKey().namingParts(true), DELIVERY), 6.0, 0.999, 7.0, 0.9);
        ChartData chart = draw(towers, "x: tower, y: delivery");

        assertThat(chart.crossings()).isEmpty();
        assertThat(chart.series().get(0).points()).extracting(Point::missed).containsExactly(false, true);
    }

    @Test
    void neitherATouchNorAGapIsACrossing() {
        assertThat(crossings("limit: 0.2", 0.0, 0.1, 5.0, 0.2, 10.0, 0.1)).isEmpty();
        assertThat(crossings("limit: 0.2", 0.0, 0.1, 5.0, null, 10.0, 0.3)).isEmpty();
    }
}
