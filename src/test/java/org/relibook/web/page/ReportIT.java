package org.relibook.web.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.relibook.testing.GatedModel;
import org.relibook.web.browser.BrowserTestBase;
import org.relibook.web.browser.Printed;

/** An owner turns a notebook into a report, and reads, presents, prints and exports it. */
class ReportIT extends BrowserTestBase {
    private static final String RESULT_ONLY = "<!-- show: result -->\n";
    private static final String WIDE_HEADINGS =
            IntStream.rangeClosed(1, 12).mapToObj(column -> "reading_" + column).collect(Collectors.joining(","));

    private static final String NOTEBOOK = "# Pumps\n\nThe answer comes first.\n\n"
            + cell("yaml params", "rate: {value: 2, min: 1, max: 9, step: 1, label: Failure rate}")
            + cell(
                    "yaml scenario s",
                    "kind: formula\nconstants: {x: $rate, t: 1}\nformulas: {wear: 37 * x * t} # model")
            + "A line of reasoning.\n\n".repeat(24) + "## Findings\n\nWear grows as $x \\cdot t$.\n\n"
            + RESULT_ONLY + cell("yaml chart", "{title: Wear by age, data: r, x: t, y: wear}")
            + cell("yaml solve r", "scenario: s # question\nsweep: {t: [1, 2, 3]}")
            + "## Readings\n\n"
            + RESULT_ONLY + cell("csv data d", WIDE_HEADINGS + "\n" + "1,".repeat(11) + "lastcolumn");

    private final GatedModel.Handle gate = GatedModel.create();

    @AfterEach
    void openGate() {
        gate.open();
    }

    private static void requireWholeReport(Printed printed) {
        assertThat(printed.text())
                .startsWith("Pumps Plant team")
                .containsOnlyOnce("Pumps")
                .containsSubsequence("Version 3", "Failure rate 2", "Wear by age", "200", "222", "lastcolumn")
                .doesNotContain("# model", "# question", "Export", "Run all", "CSV", "cdot");
        assertThat(printed.pages()).isEqualTo(2);
    }

    private static void mark(Locator cell, String mark) {
        button(select(cell), "In reports").click();
        cell.locator(".marks")
                .getByText(mark, new Locator.GetByTextOptions().setExact(true))
                .click();
    }

    @Test
    void aMarkedNotebookIsReadPresentedPrintedAndExported() throws IOException {
        page.setViewportSize(1280, 600);
        importNotebook(NOTEBOOK);
        mark(first("params"), "Hidden");
        expect(first("params").locator(".marked")).hasText("Hidden");
        mark(first("params"), "Shown");
        mark(first("scenario"), "Result only");
        expect(first("scenario").locator(".marked")).hasText("Result only");
        button("Undo").click();
        expect(first("scenario").locator(".marked")).hasCount(0);
        button(select(first("scenario")), "In reports").click();
        shoot(page, "marks");
        page.keyboard().press("ArrowDown");
        page.keyboard().press("ArrowDown");
        page.keyboard().press("Enter");
        mark(first("solve"), "Result only");
        press(page, "Export");
        shoot(page, "export-menu");
        exportEntry(page, "Author, date and version…").click();
        page.locator("dialog[open] [data-slot=author]").fill("Plant team");
        page.locator("dialog[open] [data-slot=version]").fill("3");
        shoot(page, "byline");
        page.keyboard().press("Escape");
        assertThat(export())
                .contains(
                        "author: Plant team",
                        "<!-- show: hidden -->\n```yaml scenario s",
                        RESULT_ONLY + "```yaml solve r");

        // After a reload at the top, nothing further down has been drawn.
        page.evaluate("() => { history.scrollRestoration = 'manual'; scrollTo(0, 0); }");
        page.reload();
        press(page, "Switch between light and dark");
        expect(first("solve").locator("rb-table")).isAttached();
        page.locator("rb-export[data-can-print]").waitFor();
        expect(page.locator(".apexcharts-svg")).hasCount(0);
        requireWholeReport(Printed.of(page, "printed-editor"));
        expect(page.locator("html")).hasAttribute("data-theme", "dark");
        Path file = Files.write(folder.resolve("report.html"), download(exportEntry(page, "HTML")));

        page.locator("rb-view-switch a").click();
        expect(page.locator(".reading h1:visible")).hasText("Pumps");
        expect(page.locator(".byline")).hasText("Plant team · Version 3");
        expect(page.locator(".cells")).not().containsText("# ");
        requireWholeReport(Printed.of(page, "printed-reading"));

        press(page, "Present");
        page.keyboard().press("ArrowRight");
        expect(page.locator("rb-present [role=status]")).hasText("2 of 3");
        expect(page.locator("h2:visible, rb-markdown p:visible")).hasCount(2);
        expect(first("chart").locator(".apexcharts-svg")).isInViewport();
        expect(field(first("params"), "Failure rate")).isInViewport();
        shoot(page, "section-slide");
        page.setViewportSize(1280, 300);
        page.keyboard().press("PageDown");
        page.waitForFunction("() => scrollY > 100");
        expect(page.locator("rb-present [role=status]")).hasText("2 of 3");
        page.setViewportSize(1280, 1400);
        page.keyboard().press("PageDown");
        expect(page.locator("h2:visible")).hasText("Readings");
        page.keyboard().press("Escape");

        page.setViewportSize(400, 800);
        first("chart").evaluate("chart => chart.scrollIntoView()");
        expect(field(first("params"), "Failure rate")).isInViewport();
        field(first("params"), "Failure rate").press("End");
        expect(first("solve")).containsText("999");
        expect(first("chart").locator(".apexcharts-svg")).isInViewport();
        shoot(page, "sliders-by-their-chart-400");
        page.locator("rb-view-switch a").click();
        expect(field(first("params"), "Failure rate, exact value")).hasValue("2");
        expect(page.locator("rb-history")).isAttached();

        page = context.newPage();
        page.navigate(file.toUri().toString());
        expect(page.locator(".apexcharts-svg").first()).isVisible();
        assertThat(page.getByText("lastcolumn").evaluate("""
                cell => {
                  cell.scrollIntoView({inline: 'start'});
                  return [...document.querySelectorAll('*')].some(box => box.scrollLeft > 0);
                }"""))
                .as("whether the table's end had to be scrolled to")
                .isEqualTo(false);
        requireWholeReport(Printed.of(page, "printed-export"));
    }

    @Test
    void exportAsksAboutAResultThatIsOutOfDate() throws IOException {
        importNotebook(cell("yaml params", "a: 21")
                + cell("yaml chart", "{data: r, x: doubled, y: doubled, type: scatter}")
                + cell("yaml scenario s", gate.scenario("$a"))
                + cell("yaml solve r", "scenario: s"));
        expect(first("solve").locator(".figure")).hasText("42");
        gate.shutFrom(30);
        first("params").locator(".parameter input").fill("33");
        page.keyboard().press("Enter");
        button(first("solve"), "Stop").click();
        expect(first("chart").locator(".waiting")).containsText("r was stopped");
        expect(button(first("chart"), "Run")).isVisible();
        await().until(() -> gate.inside() == 0);

        press(page, "Export");
        exportEntry(page, "HTML").click();
        expect(page.locator("dialog[open]")).containsText("r is out of date");
        shoot(page, "export-asks");
        Path stale =
                page.waitForDownload(() -> press(page, "Go on as they are")).path();
        assertThat(Jsoup.parse(stale).expectFirst("[data-role=solve]").text()).containsSubsequence("Out of date", "42");

        gate.open();
        page.evaluate("() => { window.print = () => (document.body.dataset.printed = ''); }");
        page.keyboard().press("ControlOrMeta+P");
        button(page.locator("dialog[open]"), "Close").click();
        press(page, "Export");
        exportEntry(page, "Print").click();
        press(page, "Run them first");
        expect(page.locator("body")).hasAttribute("data-printed", "");
        assertThat(Printed.of(page, "printed-after-run").text())
                .contains("a 33", "66")
                .doesNotContain("Out of date");
        expect(page.locator(".print-sheet")).hasCount(0);
    }
}
