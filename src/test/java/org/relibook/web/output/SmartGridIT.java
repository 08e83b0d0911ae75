package org.relibook.web.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.BrowserTestBase;

class SmartGridIT extends BrowserTestBase {
    private static Locator tower(Locator cell, int number) {
        return cell.locator(".tower").nth(number - 1);
    }

    private Locator cell(String role, int index) {
        Locator cell = page.locator(".cell[data-role=" + role + "]").nth(index);
        cell.scrollIntoViewIfNeeded();
        return cell;
    }

    @Test
    void failingATowerChangesTheRoutesAndTheCell() throws IOException {
        openExample("A power line of 100 towers");
        Locator detours = cell("solve", 1);
        expect(tower(detours, 2)).hasAttribute("aria-label", "Tower 2: sends to 1");

        tower(detours, 1).click();

        expect(tower(detours, 2)).hasAttribute("aria-label", "Tower 2: sends to 4");
        expect(detours.locator(".link.backup")).hasCount(1);
        assertThat(export()).contains("failed: [1, 3]");
        tower(detours, 3).press("Enter");
        expect(tower(detours, 2)).hasAttribute("aria-label", "Tower 2: sends to 3");
    }

    @Test
    void theScenariosPictureCanBeTriedOutAndItsTextIsRefusedAtThisSize() throws IOException {
        openExample("A power line of 100 towers");
        String before = export();
        Locator line = cell("scenario", 0);
        expect(tower(line, 4)).hasAttribute("aria-label", "Tower 4: sends to 3");

        tower(line, 3).click();

        expect(tower(line, 4)).hasAttribute("aria-label", "Tower 4: sends to 5");
        line.getByLabel("Open as PRISM text…").selectOption("line");
        expect(page.getByText("up to 13")).isVisible();
        assertThat(export()).isEqualTo(before);
    }
}
