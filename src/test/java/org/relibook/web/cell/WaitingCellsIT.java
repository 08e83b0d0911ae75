package org.relibook.web.cell;

import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.relibook.testing.GatedModel;
import org.relibook.web.browser.BrowserTestBase;

/** A reader or a presenter is told why a cell is grey, and can run what it waits for. */
class WaitingCellsIT extends BrowserTestBase {
    private final GatedModel.Handle gate = GatedModel.create();

    @AfterEach
    void openGate() {
        gate.open();
    }

    private void presentChart(String value) {
        importNotebook(cell("yaml params", "a: {value: 1, min: 1, max: 9, step: 1}\nwrong: 1")
                + cell("yaml chart", "{data: r, x: doubled, y: doubled, type: scatter}")
                + "## The model\n\n"
                + cell("yaml scenario s", gate.scenario(value))
                + cell("yaml solve r", "scenario: s"));
        expect(first("solve").locator(".figure")).hasText("2");
        page.getByLabel("Present").click();
        expect(page.locator("[data-presenting] [data-role=chart] .apexcharts-svg"))
                .isVisible();
    }

    private void slide(String value) {
        page.getByLabel("a, exact value").fill(value);
        page.keyboard().press("Enter");
    }

    @Test
    void aSlideWhoseSolveCellIsSlowSaysSoAndHasRunAndStop() {
        presentChart("$a\nmillis: 1100");
        Locator chart = first("chart");
        for (String value : List.of("2", "3")) {
            slide(value);
            expect(first("solve").locator(".figure")).hasText(String.valueOf(2 * Integer.parseInt(value)));
        }

        gate.shutFrom(4);
        slide("4");

        expect(chart).containsText("Out of date: r is slow to solve, so it waits for Run.");
        shoot(page, "slide-waiting");
        letTimeRun();
        button(chart, "Run").click();
        expect(chart.locator(".progress")).containsText("At the gate");
        button(chart, "Stop").click();
        expect(chart).containsText("Out of date: r was stopped.");
        gate.open();
        button(chart, "Run").click();
        expect(chart).not().hasAttribute("data-stale", "");
        expect(button(chart, "Run")).hasCount(0);
        expect(first("solve").locator(".figure")).hasText("8");
    }

    @Test
    void aSlideShowsTheProblemOfASolveCellThatIsNotOnIt() {
        presentChart("$wrong");

        first("params").locator(".parameter input").last().fill("many");
        page.keyboard().press("Enter");

        expect(first("chart")).containsText("r has a problem");
        expect(first("chart")).containsText("many");
        expect(button(first("chart"), "Run")).hasCount(0);
        shoot(page, "slide-problem");
        button("Reset sliders").click();
        expect(first("chart")).not().containsText("problem");
    }
}
