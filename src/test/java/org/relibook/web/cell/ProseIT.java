package org.relibook.web.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.BrowserTestBase;

/** These tests open notebooks as other Markdown tools write them. */
class ProseIT extends BrowserTestBase {
    private static final String SCENARIO = cell("yaml scenario s", "kind: formula\nformulas: {a: 1 + 2}");

    @Test
    void aFormulaOfSeveralLinesIsOneFormulaInThePageTheOutlineAndTheExport() throws IOException {
        importNotebook("""
                # Two pumps

                $$
                R
                =
                1
                - (1 - p)^2
                $$

                Underlined
                ----------
                """);

        expect(first("text").locator(".katex-display")).hasCount(1);
        expect(first("text").locator("rb-markdown :is(h1, h2, li)")).hasText(new String[] {"Two pumps", "Underlined"});
        expect(page.locator("rb-outline button")).hasText(new String[] {"Two pumps", "Underlined"});
        shoot(page, "formula-of-several-lines");

        Path file = Files.write(
                folder.resolve("report.html"),
                download(page.getByText("HTML", new Page.GetByTextOptions().setExact(true))));
        page = context.newPage();
        page.navigate(file.toUri().toString());
        expect(page.locator("math[display=block]")).hasCount(1);
        expect(page.locator("li")).hasCount(0);
    }

    @Test
    void misplacedCellsAndANearMissAreWarnedOfAndOtherFieldsAreKept() throws IOException {
        String fields = "author: A team\nformat: html\ndescripton: Spare pumps\n";
        importNotebook("---\n" + fields + "---\n\n" + SCENARIO
                + "> ```yaml solve quoted\n> scenario: s\n> ```\n\n<!--\n"
                + cell("yaml solve hidden", "scenario: s") + "-->\n");

        expect(first("header").locator(".warning")).containsText("did you mean description?");
        expect(first("text").locator(".warning")).containsText("yaml solve quoted is not a cell");
        expect(first("solve").locator(".warning")).containsText("inside an HTML comment");
        for (Locator warning : page.locator(".messages .warning").all()) {
            expect(warning).isVisible();
        }
        expect(first("solve").locator("tbody td")).hasText("3");
        shoot(page, "misplaced-cells");

        field(page.locator("body"), "Notebook title").fill("Pumps");
        page.keyboard().press("Enter");
        expect(first("header").locator(".cm-content")).containsText("title: Pumps");
        page.reload();
        assertThat(export()).startsWith("---\n" + fields + "title: Pumps\n---\n");
    }

    @Test
    void otherProgramsFrontMatterStaysOutOfSight() {
        importNotebook("---\nauthor: A team\nformat: html\n---\n\n" + SCENARIO + cell("yaml solve r", "scenario: s"));

        expect(first("solve").locator("tbody td")).hasText("3");
        expect(first("header")).isHidden();
    }

    @Test
    void alignedEquationsLineUpInTheExport() throws IOException {
        importNotebook("""
                $$\\begin{aligned} R &= 3 a + 2 b + c + d \\\\ \\mathrm{MTTF} &= 5 \\end{aligned}$$

                $$\\begin{align} R &= 3 a + 2 b + c + d \\\\ \\mathrm{MTTF} &= 5 \\end{align}$$
                """);
        Path file = Files.write(
                folder.resolve("report.html"),
                download(page.getByText("HTML", new Page.GetByTextOptions().setExact(true))));
        page = context.newPage();
        page.navigate(file.toUri().toString());

        expect(page.locator("mtable")).hasCount(2);
        for (Locator table : page.locator("mtable").all()) {
            Locator signs = table.locator("mo:text-is('=')");
            assertThat(signs.nth(1).boundingBox().x).isCloseTo(signs.nth(0).boundingBox().x, within(1.0));
            BoundingBox narrow = table.locator("mi:text-is('R')").boundingBox();
            assertThat(signs.nth(0).boundingBox().x - narrow.x).isLessThan(2 * narrow.width);
        }
    }
}
