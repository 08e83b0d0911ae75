package org.relibook.report.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.relibook.models.control.PlainLoop;
import org.relibook.notebook.measure.Estimate;
import org.relibook.run.Output;
import org.relibook.solver.Column;
import org.relibook.testing.Solved;

class CaseComparisonTest {
    private static final Column CHANCE = Column.probability("p", "");

    private static Solved solved(String solve) {
        return Solved.of(cell("yaml params", "x: 2")
                + cell("yaml scenario s", "kind: formula\nformulas: {cost: 100 + x, risk: x / 1000, fixed: 7}")
                + cell("yaml solve r", "scenario: s\n" + solve));
    }

    private static ResultLayout layout(Solved solved) {
        assertThat(solved.problems()).isEmpty();
        return ResultLayout.of((Output.Tables) solved.cell("r").output());
    }

    private static List<String> rows(CaseComparison comparison) {
        return comparison.rows().stream()
                .map(row -> row.label()
                        + row.entries().stream()
                                .map(entry -> (entry.figure().text() + " " + entry.change()).strip())
                                .toList())
                .toList();
    }

    private static String change(Column column, Estimate first, Estimate other) {
        List<CaseChange.Pair> pairs = List.of(new CaseChange.Pair(first, other));
        return CaseChange.suiting(column, pairs).words(pairs);
    }

    @Test
    void eachCaseHasItsNameAndItsChangeFromTheFirst() {
        ResultLayout layout = layout(solved("cases: {today: {}, more: {x: 8}, less: {x: 1}}"));

        assertThat(layout.headlines()).isEmpty();
        assertThat(layout.cases().cases()).containsExactly("today", "more", "less");
        assertThat(rows(layout.cases()))
                .containsExactly(
                        "cost[102, 108 +6, 101 −1]", "risk[0.002, 0.008 ×4, 0.001 ×0.5]", "fixed[7, 7 same, 7 same]");
    }

    @Test
    void withASweepTheChangeIsTakenPointByPoint() {
        CaseComparison cases = layout(
                        solved("cases: {today: {}, dear: {formulas.cost: 100 + 2 * x}}\nsweep: {x: [1, 5]}"))
                .cases();

        assertThat(rows(cases)).first().isEqualTo("cost[101 to 105, 102 to 110 +1 to +5]");
        assertThat(cases.caption()).startsWith("Each figure is its range over x.");
    }

    @Test
    void theWeakestTowerOfEachCaseIsJudgedByTheTarget() {
        String line = "kind: grid-line\ntowers: 3\nmean_life_h: 9\nmean_repair_h: 1\ntarget: 0.8";
        CaseComparison.Row weakest = layout(Solved.scenario(line, "cases: {slow: {mean_repair_h: 9}, quick: {}}"))
                .cases()
                .rows()
                .get(1);

        assertThat(weakest.label()).isEqualTo("Delivery at its weakest");
        assertThat(weakest.entries()).extracting(entry -> entry.figure().text()).containsExactly("37.5%", "89.1%");
        assertThat(weakest.entries())
                .extracting(entry -> entry.figure().mark() != null)
                .containsExactly(true, false);
    }

    @Test
    void theEndsOfAnIntervalAreNotComparedAsFiguresOfTheirOwn() {
        CaseComparison cases = layout(
                        Solved.scenario(PlainLoop.HEAT_EXCHANGER.yaml(), "runs: 50\ncases: {a: {}, b: {}}"))
                .cases();

        assertThat(cases.rows()).extracting(CaseComparison.Row::label).containsExactly("Reliability", "Runs");
        assertThat(cases.rows().get(0).entries().get(1).figure().aside()).matches("\\d+% to \\d+%");
        assertThat(cases.rows().get(0).entries().get(1).change()).isEqualTo("no clear change");
    }

    @Test
    void oneCaseIsComparedWithNothing() {
        ResultLayout layout = layout(solved("cases: {only: {x: 3}}"));

        assertThat(layout.cases()).isNull();
        assertThat(TableLayout.of(layout.tables().get(0)).entries(0))
                .extracting(TableEntry::text)
                .containsExactly("only", "103", "0.003", "7");
    }

    @Test
    void aChangeHasTheFormThatSuitsItsFigures() {
        assertThat(change(CHANCE, Estimate.exactly(0.974), Estimate.exactly(0.999)))
                .isEqualTo("+2.5 points");
        assertThat(change(CHANCE, Estimate.exactly(2e-5), Estimate.exactly(3e-5)))
                .isEqualTo("×1.5");
        assertThat(change(CHANCE, Estimate.exactly(0), Estimate.exactly(0.01))).isEqualTo("+1 point");
        assertThat(change(Column.number("d", "ms", ""), Estimate.exactly(-3), Estimate.exactly(9.5)))
                .isEqualTo("+12.5 ms");
    }

    @Test
    void samplingNoiseIsNoChange() {
        Estimate first = new Estimate(0.761, 0.74, 0.78);

        assertThat(change(CHANCE, first, new Estimate(0.772, 0.75, 0.79))).isEqualTo("no clear change");
        assertThat(change(CHANCE, first, new Estimate(0.8937, 0.87, 0.91))).isEqualTo("+13 points");
    }

    @Test
    void theTextOfAResultIsLiveAndHasEveryCase() {
        Solved solved = solved("cases: {today: {}, 'a *b*': {x: 8}}");
        String prose = ResultProse.of(
                solved.state().definitions(),
                solved.state().notebook().named("r").orElseThrow(),
                layout(solved));

        assertThat(prose.lines())
                .hasSize(6)
                .startsWith(
                        "cost (case today): {{ r.values.today.cost }}.",
                        "cost (case a \\*b\\*): {{ r.values.\"a *b*\".cost }}.");
    }
}
