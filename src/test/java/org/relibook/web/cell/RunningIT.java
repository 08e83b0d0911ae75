package org.relibook.web.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.assertions.LocatorAssertions.IsAttachedOptions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.WaitForSelectorState;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.relibook.testing.GatedModel;
import org.relibook.testing.programs.Jar;
import org.relibook.web.browser.BrowserTestBase;

class RunningIT extends BrowserTestBase {
    private static final int MAX_SOLVING_MILLIS = 180_000;

    private final GatedModel.Handle gate = GatedModel.create();

    @Test
    void aSliderMovesTheChartOneClickFromTheHomePage() throws IOException {
        openExample("ten-node");
        Locator bar = first("chart").locator(".apexcharts-bar-area").last();
        String before = bar.getAttribute("d");
        Locator slider = page.getByRole(AriaRole.SLIDER).first();
        BoundingBox track = slider.boundingBox();

        slider.hover();
        page.mouse().down();
        page.mouse().move(track.x + track.width + 20, track.y, new Mouse.MoveOptions().setSteps(12));
        page.mouse().up();

        expect(page.getByLabel("Bit error rate, exact value")).hasValue("0.001");
        expect(first("solve").locator(".figure").first()).hasText("80%");
        expect(bar).not().hasAttribute("d", before);
        bar.hover();
        expect(page.locator(".tip")).containsText("n10Loss0.200401");
        assertThat(export()).contains("ber: {value: 0.001, min: 1e-5");
        assertThat(download(button(first("chart"), "PNG"))).startsWith(new byte[] {(byte) 0x89, 'P', 'N', 'G'});
    }

    @Test
    void aRunShowsItsProgressAndStops() {
        letTimeRun();
        gate.shutFrom(3);
        importNotebook(cell("yaml scenario s", gate.scenario("0"))
                + cell("yaml solve r", "scenario: s\nsweep: {value: [1, 2, 3, 4]}")
                + cell("yaml chart", "{data: r, x: value, y: doubled}"));
        expect(page.locator(".progress")).containsText("Solving points: 2 of 4");
        expect(page.locator("progress")).hasAttribute("value", "0.5");
        expect(first("solve").locator("tbody tr")).hasCount(2);
        expect(first("chart").locator(".apexcharts-series-markers .apexcharts-marker"))
                .hasCount(2);

        button("Stop").click();

        expect(first("solve").locator(".badge")).hasText("Not solved · Stopped");
        expect(page.locator(".progress")).isHidden();
        await().until(() -> gate.inside() == 0);
        gate.open();
        button("Run stale").click();
        expect(first("solve").locator(".figure")).hasText("2 to 8");
    }

    @Test
    void aRunOutlivesItsTab() {
        letTimeRun();
        gate.shutFrom(0);
        importNotebook(cell("yaml scenario s", gate.scenario("21")) + cell("yaml solve r", "scenario: s"));
        expect(page.locator(".progress")).containsText("At the gate");
        String address = page.url();

        page.close();
        System.gc();
        gate.open();
        await().until(() -> gate.inside() == 0);
        page = tab(address);

        expect(first("solve").locator(".figure")).hasText("42");
        assertThat(gate.started()).isEqualTo(1);
    }

    @Test
    void aNotebookOutlivesACrashOfTheServer() throws IOException {
        try (Jar jar = Jar.serve(folder)) {
            page.navigate(jar.address());
            openExample("ten-node");
            page.getByLabel("Reporting interval, exact value").fill("1");
            page.keyboard().press("Enter");
            expect(first("solve").locator(".figure").first()).hasText("57.2%");
            page.close();
        }
        try (Jar jar = Jar.serve(folder)) {
            page = tab(jar.address());
            page.locator(".listing a").click();

            expect(page.getByLabel("Reporting interval, exact value")).hasValue("1");
            expect(first("solve").locator(".figure").first()).hasText("57.2%");
            Process second =
                    Jar.command(folder, "--port", "0").redirectErrorStream(true).start();
            assertThat(second.inputReader().lines()).singleElement().asString().contains("another Relibook is using");
            page.close();
        }
    }

    @Test
    void aChartZoomsAndItsLegendHidesSeries() {
        openExample("bursty");
        Locator chart = first("chart");
        expect(chart.locator(".apexcharts-line")).hasCount(2);
        button(chart, "forgetful").click();
        expect(chart.locator(".apexcharts-line")).hasCount(1);
        BoundingBox plot = chart.locator(".plot").boundingBox();

        page.mouse().move(plot.x + 300, plot.y + 100);
        page.mouse().down();
        page.mouse().move(plot.x + 600, plot.y + 100, new Mouse.MoveOptions().setSteps(5));
        page.mouse().up();

        expect(chart.locator(".x-tick").first()).not().hasText("0.001");
        button("Reset zoom").click();
        expect(chart.locator(".x-tick").first()).hasText("0.001");
    }

    @Test
    void everyExampleDrawsAllItsChartsOnANarrowDarkScreenWithoutSpillingOver() {
        // A slow example's charts are first drawn from partial results.
        letTimeRun();
        page.setViewportSize(400, 800);
        button("Switch between light and dark").click();
        for (int example = 0, count = page.locator(".card").count(); example < count; example++) {
            page.locator(".card").nth(example).click();
            page.locator("rb-chart")
                    .first()
                    .waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.ATTACHED));
            for (Locator chart : page.locator(".cell[data-role=chart]").all()) {
                expect(chart.locator("figure")).isAttached(new IsAttachedOptions().setTimeout(MAX_SOLVING_MILLIS));
                chart.scrollIntoViewIfNeeded();
                expect(chart.locator(".apexcharts-svg")).isVisible();
            }
            assertThat(page.evaluate("[document.documentElement.scrollWidth, document.documentElement.dataset.theme]"))
                    .as(page.title())
                    .isEqualTo(List.of(400, "dark"));
            page.locator(".brand").click();
        }
    }
}
