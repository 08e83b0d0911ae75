package org.relibook.web.cell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.relibook.testing.GatedModel;
import org.relibook.web.browser.BrowserTestBase;
import org.relibook.web.browser.NarrowDialogs;

/**
 * These tests press the buttons of the notebook and the home page that no other test needs, and see each take effect.
 */
class ButtonsIT extends BrowserTestBase {
    private final GatedModel.Handle gate = GatedModel.create();

    @AfterEach
    void openGate() {
        gate.open();
    }

    private void useTool(String role, String name) {
        first(role).hover();
        button(first(role), name).click();
    }

    private Locator toast() {
        return page.locator(".toast");
    }

    @Test
    void aCellsToolsAndTheBarsUndoAndRedoWork() throws IOException {
        importNotebook(cell("csv data d", "x,y\n1,2\n2,4") + cell("yaml chart", "{data: d, x: x, y: y}"));
        Locator roles = page.locator(".cell:not([hidden]) .role");
        assertThat(new String(download(first("chart").getByText("CSV")), UTF_8)).isEqualTo("x,y\n1,2\n2,4\n");

        useTool("chart", "Edit as text");
        expect(first("chart").locator(".cm-content")).isVisible();
        useTool("chart", "Move up");
        expect(roles).hasText(new String[] {"chart", "data"});
        button(page.locator(".bar"), "Undo").click();
        expect(roles).hasText(new String[] {"data", "chart"});
        button(page.locator(".bar"), "Redo").click();
        expect(roles).hasText(new String[] {"chart", "data"});
        useTool("data", "Delete");
        expect(roles).hasText(new String[] {"chart"});
        button(toast(), "Undo").click();
        expect(roles).hasText(new String[] {"chart", "data"});
    }

    @Test
    void runsAreStoppedAndStartedFromTheBarAndTheCell() {
        letTimeRun();
        gate.shutFrom(0);
        importNotebook(cell("yaml scenario s", gate.scenario("21")) + cell("yaml solve r", "scenario: s"));

        for (Locator start : new Locator[] {button("Run all"), button(first("solve"), "Run")}) {
            expect(page.locator(".progress")).containsText("At the gate");
            button("Stop all").click();
            expect(first("solve").locator(".badge")).containsText("Stopped");
            start.click();
        }

        gate.open();
        expect(first("solve").locator(".figure")).hasText("42");
    }

    @Test
    void aNotebookIsTrashedBroughtBackAndDeletedForGood() {
        importNotebook("# Short-lived");
        page.locator(".brand").click();
        page.setViewportSize(NarrowDialogs.NARROW, 800);
        Locator row = page.locator(".listing", new Page.LocatorOptions().setHasText("Short-lived"));
        button(row, "Move to trash").click();
        expect(row).hasCount(0);
        button(toast(), "Undo").click();
        button(row, "Move to trash").click();
        expect(row).hasCount(0);
        toast().evaluate("toast => toast.getAnimations().forEach(fading => fading.finish())");
        expect(toast()).hasCount(0);

        button("Trash").click();
        button(row, "Delete for good").click();
        expect(toast()).containsText("Delete “Short-lived” for good?");
        shoot(page, "delete-for-good-400");
        button(toast(), "Delete").click();

        expect(row).hasCount(0);
    }
}
