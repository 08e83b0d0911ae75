package org.relibook.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.relibook.testing.Solved;
import org.relibook.web.browser.BrowserTestBase;

class TeachingIT extends BrowserTestBase {
    @Test
    void aLessonsQuestionsAreJudgedAtOnce() {
        openExample("1. Reliability, hazard and mean life");
        expect(page.locator("h1")).isInViewport();
        Locator choice = first("question");
        Locator number = page.locator(".cell[data-role=question]").nth(1);

        choice.getByLabel("Below 1").check();
        button(choice, "Check").click();
        expect(choice.locator("output")).hasText("Not that. Try again.");
        expect(choice.locator("rb-question")).not().containsText("weak parts");
        choice.getByLabel("Above 1").check();
        button(choice, "Check").click();
        expect(choice.locator("rb-question")).containsText("weak parts die young");

        field(number, "Your answer").fill("0,61");
        field(number, "Your answer").press("Enter");
        expect(number.locator("output")).hasText("Right.");
        expect(number.locator("rb-question .katex")).isVisible();
    }

    @Test
    void aPresentationShowsASectionAtATimeWithItsSlidersWorking() throws IOException {
        openExample("3. Repair and availability");
        String before = export();
        page.getByLabel("Present").click();
        expect(first("chart").locator(".apexcharts-svg")).isVisible();
        shoot(page, "slide");
        field(first("params"), "Units").press("Home");
        expect(first("text")).containsText("up 90.9");
        button("Next slide").click();
        expect(first("solve").locator("table")).containsText("0.909");
        page.keyboard().press("Escape");
        expect(page.locator("rb-history")).isAttached();
        assertThat(export()).isEqualTo(before);
    }

    @Test
    void aNamedVersionIsComparedAndRestored() throws IOException {
        importNotebook("# Plan\n\n" + Solved.cell("yaml params", "budget: 4"));
        String before = export();
        button("History").click();
        page.getByLabel("Version name").fill("Agreed");
        button("Keep this version").click();
        expect(page.locator(".revisions")).containsText("Agreed");
        page.keyboard().press("Escape");
        first("params").locator(".parameter input").fill("9");
        page.keyboard().press("Enter");

        button("History").click();
        expect(page.locator(".diff del")).hasText("-budget: 4");
        expect(page.locator(".diff ins")).hasText("+budget: 9");
        shoot(page, "history");
        button("Restore this version").click();

        expect(first("params").locator(".parameter input")).hasValue("4");
        assertThat(export()).isEqualTo(before);
        button("History").click();
        expect(page.locator(".revisions button")).hasCount(3);
    }

    @Test
    void theHtmlExportOpensWithNoNetworkAndKeepsMarkupInert() throws IOException {
        String markup = "</script><img src=x onerror=alert(1)>";
        importNotebook(Files.readString(Path.of("notebooks/lesson-1-hazard.md"))
                + "\n" + markup + " ![plan](data:image/png;base64,) [a link](javascript:alert(2))\n\n"
                + Solved.cell("csv data notes", "x,y\n" + markup + ",1")
                + Solved.cell("yaml chart", "data: notes\nx: x\ny: y\ntitle: " + markup));
        expect(first("solve")).containsText("Solved in");
        Path file = Files.write(
                folder.resolve("report.html"),
                download(page.getByText("HTML", new Page.GetByTextOptions().setExact(true))));
        context.setOffline(true);
        List<String> events = new ArrayList<>();
        page.close();
        page = context.newPage();
        page.onRequest(request -> events.add(request.url()));
        page.onPageError(events::add);
        page.onDialog(dialog -> events.add(dialog.message()));
        page.onConsoleMessage(message -> events.add(message.text()));

        page.navigate(file.toUri().toString());

        expect(page.locator(".apexcharts-svg")).hasCount(3);
        expect(page.locator("math").first()).isVisible();
        expect(page.locator("main")).containsText("reliability: exp(-(t / scale)^shape)");
        page.getByText("data notes").first().click();
        expect(page.locator("td").getByText(markup)).isVisible();
        expect(page.locator("[onerror], [href^=javascript]")).hasCount(0);
        assertThat(events).containsExactly(file.toUri().toString());
    }
}
