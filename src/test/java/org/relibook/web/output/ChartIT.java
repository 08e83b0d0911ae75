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

class ChartIT extends BrowserTestBase {
    private static final String NETWORK = cell(
                    "yaml scenario s",
                    "kind: wirelesshart\nuplink_slots: 5\ntarget: 0.99\nlink: {ber: 4e-4}\nreporting_interval: 4\npaths: [{route: [a, G]}, {route: [b, a, G]}]")
            + cell("yaml solve r", "scenario: s")
            + cell("yaml solve swept", "scenario: s\nsweep: {link.ber: [1e-4, 2e-4, 4e-4, 8e-4]}");

    private static void enter(Locator field, String text) {
        field.fill(text);
        field.press("Enter");
    }

    @Test
    void aChartIsTitledAndFramedWithoutYamlAndSavedForAPaper() throws IOException {
        importNotebook(cell("yaml chart", "data: swept.paths\nx: link.ber\ny: loss\nlog: [x, y]") + NETWORK);
        Locator chart = select(first("chart"));
        expect(chart.locator(".crossing")).hasCount(2);
        expect(chart.locator(".crossings"))
                .hasText(Pattern.compile(
                        "crossed\\s+between \\S+ and \\S+ \\(a\\),\\s+between \\S+ and \\S+ \\(b\\)\\."));
        expect(chart.locator(".legend")).containsText("Misses the target");
        expect(chart.locator(".apexcharts-line").last()).hasAttribute("stroke-dasharray", "7 4");
        expect(field(chart, "x")).hasValue("link.ber");

        chart.locator(".y-title button").click();
        enter(field(chart, "Title of the y axis"), "$\\frac{n}{N}$ lost, in 100%");
        expect(chart.locator(".y-title .katex")).isVisible();
        chart.locator(".x-title button").click();
        enter(field(chart, "Title of the x axis"), "$ber");
        expect(chart.locator(".x-title")).hasText("$ber");
        button(chart, "More").click();
        enter(field(chart, "x_title"), "Errors: per bit, $p_b$");
        expect(chart.locator(".x-title")).containsText("Errors: per bit,");
        enter(field(chart, "x_range"), "1e-5, 1e-3");
        expect(chart.locator(".x-tick").first()).hasText("1e-5");
        enter(field(chart, "y_range"), "1e-6, 1");
        expect(chart.locator(".y-tick").last()).hasText("1");
        enter(field(chart, "height"), "224");
        expect(chart.locator(".plot")).hasCSS("height", "200px");

        chart.locator(".plot").press("End");
        expect(chart.locator(".tip")).containsText("misses the target");
        assertThat(new String(download(chart.getByText("pgfplots")), UTF_8))
                .contains("ylabel={$\\frac{n}{N}$ lost, in 100\\%}", "xmin=1e-5, xmax=0.001");
        assertThat(new String(download(chart.locator("rb-chart").getByText("CSV")), UTF_8))
                .startsWith("link.ber,path,");
        assertThat(new String(download(button(chart, "SVG")), UTF_8))
                .contains("lost, in 100%", "Misses the target")
                .doesNotContain("crosshairs");
    }

    @Test
    void errorBarsGoWithTheirPointsAndAnUntitledChartIsSavedByItsPlace() {
        String points = cell("yaml chart", "{data: d, type: scatter, x: site, y: p, series: radio, band: [low, high]}");
        importNotebook(points + cell("csv data d", "site,radio,p,low,high\na,old,0.5,0.4,0.6\na,new,0.7,0.6,0.8"));
        Locator chart = first("chart");
        expect(chart.locator(".error-bars")).hasCount(2);

        button(chart, "old").click();

        expect(chart.locator(".error-bars")).hasCount(1);
        assertThat(page.waitForDownload(() -> chart.getByText("pgfplots").click())
                        .suggestedFilename())
                .isEqualTo("chart-1.tex");
        assertThat(page.waitForDownload(() -> button(chart, "SVG").click()).suggestedFilename())
                .isEqualTo("chart-1.svg");
    }

    @Test
    void aChartThatWasNeverInSightIsDrawnByTheTimeThatThePageIsPrinted() {
        String bars = cell("yaml chart", "{data: r.paths, x: path, y: reachability}");
        importNotebook(bars + "Text.\n\n".repeat(100) + bars + NETWORK);
        Locator far = page.locator(".cell[data-role=chart] rb-chart").last();
        expect(first("chart").locator(".apexcharts-bar-area")).hasCount(2);
        expect(far.locator("figure")).isAttached();
        expect(far.locator(".apexcharts-bar-area")).hasCount(0);

        Object hatched = far.evaluate("""
                chart => {
                  dispatchEvent(new Event('beforeprint'));
                  const bars = [...chart.querySelectorAll('.apexcharts-bar-area')];
                  dispatchEvent(new Event('afterprint'));
                  return bars.map(bar => bar.getAttribute('fill').startsWith('url'));
                }""");

        assertThat(hatched).isEqualTo(List.of(false, true));
    }
}
