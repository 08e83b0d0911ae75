package org.relibook.web.cell;

import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.BoundingBox;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.BrowserTestBase;

/** A sentence outlives what the forms do to its solve cell, and a table is put together in its form. */
class CasesAndColumnsIT extends BrowserTestBase {
    private static final String SCENARIO =
            cell("yaml scenario s", "kind: formula\nconstants: {x: 2}\nformulas: {y: x / 8, z: x * 3}");

    private void type(Locator cell, String label, String text) {
        field(cell, label).fill(text);
        page.keyboard().press("Enter");
    }

    @Test
    void aSentenceFollowsCasesAndTheExportAsksOnceItCannot() {
        page.setViewportSize(1280, 1200);
        importNotebook(cell("yaml solve r", "scenario: s") + "It is {{ r.values.y }}.\n\n" + SCENARIO);
        Locator solve = select(first("solve"));
        Locator text = first("text");
        Locator sentence = text.locator("rb-markdown");
        expect(sentence).hasText("It is 0.25.");
        button(solve, "Add a case").click();
        type(solve, "Name of case baseline", "as built");
        expect(field(solve, "Name of case as built")).isVisible();
        expect(solve.locator(".case-comparison")).containsText("as built");
        expect(sentence).hasText("It is 0.25.");

        // Nothing can be scrolled here to make up for the controls that fold away.
        BoundingBox before = sentence.boundingBox();
        page.mouse().dblclick(before.x + 20, before.y + before.height / 2);
        expect(text.locator(".cm-content")).isFocused();
        expect(text.locator(".cm-content")).containsText("r.values.\"as built\".y");
        shoot(page, "double-click");

        field(select(solve), "Add to sweep").selectOption("x");
        expect(page.getByText("A name of one figure must say which")).isVisible();
        expect(sentence).containsText("{{");
        press(page, "Export");
        exportEntry(page, "Print").click();
        expect(page.locator("dialog[open]")).containsText("A text cell has live text without a value");
        shoot(page, "export-problems");
    }

    @Test
    void aPickAddsAColumn() {
        importNotebook(cell("yaml table t", "data: r.values") + cell("yaml solve r", "scenario: s") + SCENARIO);
        Locator table = first("table");
        Locator headings = table.locator("thead th");
        expect(headings).hasCount(2);
        select(table);
        expect(field(table, "where")).isVisible();
        field(table, "Add to columns").selectOption("z");
        expect(headings).hasText(new String[] {"z"});
        field(table, "Add to columns").selectOption("y");
        type(table, "Heading of y", "Share, in all");
        expect(headings).hasText(new String[] {"z", "Share, in all"});
        shoot(page, "table-form");
        page.setViewportSize(400, 900);
        shoot(page, "table-form-400");
        requireNoSidewaysScroll(page);
        button(table, "Remove z from columns").click();
        expect(headings).hasText(new String[] {"Share, in all"});
    }
}
