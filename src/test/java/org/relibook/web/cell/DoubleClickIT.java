package org.relibook.web.cell;

import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.BrowserTestBase;

/** A double click does a thing once, unless the button is one for stepping. */
class DoubleClickIT extends BrowserTestBase {
    /** The server takes events in order, so once this one is answered, it has seen both clicks. */
    private void awaitServer(String title) {
        page.getByLabel("Notebook title").fill(title);
        page.keyboard().press("Enter");
        page.waitForFunction("title => document.title.startsWith(title)", title);
    }

    @Test
    void aDoubleClickAddsOneCell() {
        importNotebook(cell("csv data d", "x,y\n1,2\n2,3"));
        Locator roles = page.locator(".cell:not([hidden]) .role");

        button("Question").dblclick();
        awaitServer("Added");
        expect(roles).hasText(new String[] {"data", "question"});

        button("Chart this").dblclick();
        awaitServer("Charted");
        expect(roles).hasText(new String[] {"data", "chart", "question"});

        first("question").hover();
        button(first("question"), "Duplicate").dblclick();
        awaitServer("Copied");
        expect(roles).hasText(new String[] {"data", "chart", "question", "question"});
    }

    @Test
    void aDoubleClickOnAnExampleMakesOneCopyAndOnNextSlideTurnsTwo() {
        Locator copies = page.locator(".listing", new Page.LocatorOptions().setHasText("6. "));
        page.locator(".welcome").waitFor();
        int before = copies.count();
        page.locator(".card", new Page.LocatorOptions().setHasText("6. ")).dblclick();
        page.waitForURL("**/example/*");
        button("Keep a copy").dblclick();
        page.waitForURL("**/notebook/*");
        page.locator(".brand").click();
        expect(copies).hasCount(before + 1);

        importNotebook("# One\n\n## Two\n\n## Three\n");
        page.getByLabel("Present").click();
        button("Next slide").dblclick();
        expect(page.locator("rb-present [role=status]")).hasText("3 of 3");
    }
}
