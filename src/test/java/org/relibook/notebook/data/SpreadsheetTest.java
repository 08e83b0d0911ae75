package org.relibook.notebook.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.testing.Workbooks.formula;
import static org.relibook.testing.Workbooks.hidden;
import static org.relibook.testing.Workbooks.row;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.testing.Workbooks;

class SpreadsheetTest {
    private static final String DUE = "fullCalcOnLoad='1'";

    private static String text(Workbooks workbook, String sheet) throws IOException {
        try (Spreadsheet opened = Spreadsheet.open(workbook.bytes())) {
            return opened.text(sheet);
        }
    }

    /** A2 is 90, B2 is 100, A3 is 0 and B3 is 100. */
    private static String withRatios(String calculation, String second, String third) throws IOException {
        return text(
                new Workbooks()
                        .calculation(calculation)
                        .sheet("Links", row("got", "sent", "pdr"), row("90", "100", second), row("0", "100", third)),
                "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            true  @ <c><f>A2/B2</f><v>0</v></c>
            false @ <c><f>A2/B2</f><v>0</v></c>
            false @ <c><f>=1-($B2 - A2)/B2</f><v>0.0</v></c>
            false @ <c><f>A2/B2</f></c>
            false @ <c><f>AVERAGE(A2:B2)</f><v></v></c>
            false @ <c t='str'><f>AVERAGE(A2:B2)</f></c>
            true  @ <c t='str'><f>A2/B2</f><v></v></c>
            true  @ <c><f>AVERAGE(A2:B2)</f><v>0</v></c>
            true  @ <c><f>A2/$B$3</f><v>0</v></c>
            true  @ <c><f t='array' ref='C2'>SUM(A2:A3/B2:B3)</f><v>0</v></c>
            """)
    void aFormulaThatWasNeverCalculatedIsRefused(boolean due, String cell) {
        assertThatThrownBy(() -> withRatios(due ? DUE : "", cell, "0.5"))
                .hasMessageStartingWith("the formula in C2 of the sheet `Links` was never calculated; open the file")
                .hasMessageContaining("save it");
    }

    @Test
    void soIsOneThatWasFilledDown() {
        Workbooks workbook = new Workbooks()
                .sheet(
                        "Links",
                        row("0", "100", "<c><f t='shared' ref='C1:C2' si='0'>A1/B1</f><v>0</v></c>"),
                        row("90", "100", "<c><f t='shared' si='0'/><v>0</v></c>"));
        assertThatThrownBy(() -> text(workbook, "")).hasMessageContaining("C2");
    }

    @Test
    void aTrueZeroOrEmptyTextIsRead() throws IOException {
        String zero = "got,sent,pdr\n90,100,0.9\n0,100,0";
        assertThat(withRatios(DUE, "0.9", formula("A3/B3", "0"))).isEqualTo(zero);
        assertThat(withRatios("", "0.9", formula("0.1+0.2-0.3", "0"))).isEqualTo(zero);
        assertThat(withRatios("", formula("MIN(A2/B2,1)", "0.9"), formula("MIN(A3/B3,1)", "0")))
                .isEqualTo(zero);
        assertThat(withRatios("fullPrecision='0'", formula("A2/B2", "0.9"), formula("0.1/B3", "0")))
                .isEqualTo(zero);
        assertThat(withRatios("", "0.9", "<c t='str'><f>IF(A3,A3/B3,\"\")</f><v></v></c>"))
                .endsWith("\n0,100,");
    }

    @Test
    void aZeroWithOneSignAgainstItGetsAWarning() throws IOException {
        String zero = formula("MIN(A3/B3,1)", "0");
        assertThat(Cells.doubts(withRatios("", "0.9", zero))).contains("C3", "may never have been calculated");
        assertThat(Cells.doubts(withRatios(DUE, formula("A2/B2", "0.9"), zero))).contains("C3");
    }

    @Test
    void hiddenRowsAndMergedCellsAreReadAndSaid() throws IOException {
        String text = text(
                new Workbooks()
                        .sheet("Log", row("20"), hidden(row("21")), hidden(row()), row("23"), hidden(row("24")))
                        .merged("Log", "A5:A6"),
                "");
        assertThat(Cells.columns(text)).isEqualTo("column_1=20|21||23|24");
        assertThat(Cells.doubts(text))
                .contains("1: the sheet has hidden rows, which were read with the others (rows 2, 5)")
                .contains("2: the cells A5:A6 are merged");
    }

    @Test
    void aStrictWorkbookWithDatesIsRead() throws IOException {
        Workbooks workbook = new Workbooks()
                .strict()
                .sheet(
                        "Log",
                        row("when", "<c t='inlineStr'><is><r><t>p</t></r><r><t>dr</t></r><rPh><t>x</t></rPh></is></c>"),
                        row("<c t='d'><v>2030-01-02T03:04:05</v></c>", "0.30000000000000004"));
        assertThat(text(workbook, "")).isEqualTo("when,pdr\n2030-01-02T03:04:05,0.3");
    }

    @Test
    void aSheetIsChosenByNameOrNumber() throws IOException {
        Workbooks workbook = new Workbooks()
                .sheet("Notes", row("words"))
                .sheet("March", row("x"), row("<c><f>1+2</f></c>"))
                .sheet("April", row("x"), row("4"))
                .sheet("1", row("x"), row("5"));
        assertThat(text(workbook, "april")).isEqualTo("x\n4");
        assertThat(text(workbook, "3")).isEqualTo("x\n4");
        assertThat(text(workbook, "1")).isEqualTo("x\n5");
        assertThatThrownBy(() -> text(workbook, "")).hasMessageContaining("`March` was never calculated");
        assertThatThrownBy(() -> text(workbook, "Apirl")).hasMessageContaining("did you mean `April`?");
    }
}
