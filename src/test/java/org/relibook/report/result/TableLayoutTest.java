package org.relibook.report.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.relibook.notebook.cells.RowOrder;
import org.relibook.solver.Column;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Target;

class TableLayoutTest {
    private final Table table = paths();
    private final TableLayout layout = TableLayout.of(table);

    private static Table paths() {
        Table.Builder rows = new Table.Builder(new TableShape(
                "paths",
                "",
                List.of(
                        Column.text("path", "").asKey(),
                        Column.number("slot", "", "").asKey(),
                        Column.text("remark", ""),
                        Column.probability("delivery", "The chance of `arrival`.")
                                .labelled("Delivered")
                                .withTarget(Target.atLeast(0.9)),
                        Column.probability("low", ""),
                        Column.probability("high", ""),
                        Column.number("delay_ms", "ms", "").labelled("Mean delay")),
                TableShape.Plot.NONE));
        rows.add("n10", 1.0, "", 0.9512, 0.9434, 0.9581, 2.0);
        rows.add("n1", 2.0, null, 0.8123, 0.8051, 0.8192, 123.456789);
        rows.add("=n2 (old)", 12.0, "", 0.9031, 0.8952, 0.9104, null);
        return rows.build();
    }

    private List<Integer> found(String typed) {
        return RowFilter.matching(layout, layout.rows(), typed);
    }

    @Test
    void aFlagReadsAsYesOrNoAndOnlyAVerdictOfNoIsMarked() {
        Table.Builder rows = new Table.Builder(new TableShape(
                "flags",
                "",
                List.of(Column.text("swept", "").asKey(), Column.text("breaks", ""), Column.verdict("holds", "")),
                TableShape.Plot.NONE));
        rows.add(false, false, false);
        rows.add(true, true, true);
        TableLayout flags = TableLayout.of(rows.build());

        assertThat(flags.entries(0)).extracting(TableEntry::text).containsExactly("false", "no", "no");
        assertThat(flags.entries(0)).extracting(entry -> entry.mark() != null).containsExactly(false, false, true);
        assertThat(flags.entries(1).get(2)).isEqualTo(new TableEntry("yes", "true", "", "", null));
        assertThat(RowFilter.matching(flags, flags.rows(), "no")).containsExactly(0);
        assertThat(flags.tabSeparated(List.of(0))).endsWith("false\tfalse\tfalse\n");
    }

    @Test
    void headingsAreLabelsWithUnitsAndAnEmptyColumnIsLeftOut() {
        assertThat(layout.headings())
                .extracting(TableLayout.Heading::text)
                .containsExactly("path", "slot", "Delivered", "Mean delay (ms)");
        assertThat(layout.headings().get(2).hover()).isEqualTo("delivery: The chance of arrival.");
        assertThat(layout.headings().get(2).note()).isEqualTo("target ≥ 90%");
    }

    @Test
    void aFigureHasItsIntervalItsDigitsAndItsMark() {
        assertThat(layout.entries(1).get(2))
                .isEqualTo(new TableEntry(
                        "81.2%",
                        "0.8123",
                        "80.5% to 82%",
                        "0.8051 to 0.8192",
                        new TargetMark(true, "✗", "misses the target of at least 90%")));
        assertThat(layout.entries(0).get(2).mark()).isNull();
        assertThat(layout.entries(2).get(2).mark()).extracting(TargetMark::sign).isEqualTo("?");
        assertThat(layout.entries(2).get(3).text()).isEqualTo("–");
    }

    @Test
    void aCopyHasAllDigitsAndNoFormula() {
        assertThat(layout.tabSeparated(List.of(2, 1))).isEqualTo("""
                path\tslot\tdelivery\tlow\thigh\tdelay_ms
                '=n2 (old)\t12\t0.9031\t0.8952\t0.9104\t
                n1\t2\t0.8123\t0.8051\t0.8192\t123.456789
                """);
    }

    @Test
    void theFilterFindsOneNodeAndNotThoseThatStartLikeIt() {
        assertThat(found(" N1 ")).containsExactly(1);
        assertThat(found("n")).containsExactly(0, 1, 2);
        assertThat(found("(old")).containsExactly(2);
        assertThat(found("n10 1")).containsExactly(0);
        assertThat(found("n10 12")).isEmpty();
        assertThat(found("2")).containsExactly(1);
        assertThat(found("")).containsExactly(0, 1, 2);
    }

    @Test
    void namesAreSortedByTheirNumbersAndGapsComeLast() {
        assertThat(layout.rows().stream().sorted(RowOrder.by(table, 0, false))).containsExactly(2, 1, 0);
        assertThat(layout.rows().stream().sorted(RowOrder.by(table, 6, true))).containsExactly(1, 0, 2);
        assertThat(layout.rows().stream().sorted(RowOrder.by(table, 6, false))).containsExactly(0, 1, 2);
    }
}
