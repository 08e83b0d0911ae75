package org.relibook.web.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.BrowserTestBase;

/** Somebody reads a result, finds one node in it, and takes figures from it into a report. */
class ResultsIT extends BrowserTestBase {
    /** With one superframe, a path of one hop delivers `up`, and one of two hops its square. */
    private static final String PLANT =
            cell("yaml params", "up: {value: 0.9, min: 0.5, max: 0.99}") + cell("yaml scenario s", """
                    kind: wirelesshart
                    uplink_slots: 4
                    reporting_interval: 1
                    target: 0.85
                    link: {availability: $up, recover: independent}
                    paths: [{route: [n1, G]}, {route: [n10, n2, G]}]""");

    private static Locator fold(Locator cell) {
        return cell.locator("rb-tables [aria-expanded]").first();
    }

    @Test
    void aLongTableIsUnfoldedFilteredCopiedChartedAndPutInAReport() throws IOException {
        context.grantPermissions(List.of("clipboard-read", "clipboard-write"));
        importNotebook(cell("yaml solve r", "scenario: s\nsweep: {up: {from: 0.85, to: 0.95, step: 0.01}}") + PLANT);
        Locator solve = first("solve");
        expect(fold(solve)).hasText("Paths 22 rows");
        expect(solve.locator("rb-table")).hasCount(0);
        button(solve, "Chart this").click();
        expect(first("chart").locator(".apexcharts-svg")).isVisible();

        fold(solve).click();
        expect(solve.locator(".pager")).containsText("1–20 of 22");
        field(solve, "Filter the rows of Paths").fill("n1");
        expect(solve.locator(".pager")).hasText("11 of 22 rows");
        field(solve, "Filter the rows of Paths").fill("n10 0.91");
        expect(solve.locator("tbody tr")).hasCount(1);
        Locator missed = solve.locator("td:has(.missed)").first();
        expect(missed).hasText("✗82.8%");
        expect(missed).hasAttribute("title", Pattern.compile("^0.828(1|0999)"));
        button(solve, "Copy").click();
        expect(solve.locator("rb-table [role=status]")).hasText("Copied 1 row");
        assertThat((String) page.evaluate("navigator.clipboard.readText()"))
                .contains("\n0.91\tn10\t2\t" + missed.getAttribute("title") + "\t");

        button(solve, "Make a table of this").click();
        Locator table = first("table");
        expect(table.locator("tbody tr")).hasCount(22);
        write(table, "data: r\ncolumns: {path: Sensor, loss: Lost}\nwhere: up == 0.9\nsort: -loss\ntitle: Losses");
        expect(table.locator("caption")).hasText("Losses");
        expect(table.locator("td")).hasText(new String[] {"n10", "✗19%", "n1", "10%"});
        assertThat(new String(download(table.getByText("CSV")), UTF_8))
                .matches("path,loss\nn10,0.1[89]\\d*\nn1,0.[01]\\d*\n");
        fold(solve).click();
        expect(solve.locator("rb-table")).hasCount(0);
    }

    @Test
    void casesStandSideBySideAndGoIntoTheTextAndIntoAStudy() {
        page.setViewportSize(400, 900);
        importNotebook(cell("yaml solve r", "scenario: s\ncases: {today: {}, better: {up: 0.96}}") + PLANT);
        Locator solve = first("solve");
        Locator cases = solve.locator(".case-comparison");
        expect(cases.locator("thead th")).hasText(new String[] {"today", "better"});
        expect(cases.locator("tbody tr").first().locator("td")).hasText(new String[] {"✗81%", "92.2%+11.2 points"});
        requireNoSidewaysScroll(page);
        shoot(page, "cases-400");

        button(select(solve), "Put this in the text").click();
        first("text").locator(".cm-content").press("Shift+Enter");
        expect(first("text").locator("rb-markdown")).containsText("(case today): 81%.");
        field(first("params"), "up, exact value").fill("0.8");
        page.keyboard().press("Enter");
        expect(first("text").locator("rb-markdown")).containsText("(case today): 64%.");

        button(select(solve), "What matters most?").click();
        expect(first("study").locator(".row .name").first()).isVisible();
    }
}
