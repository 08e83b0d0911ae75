package org.relibook.web.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.BrowserTestBase;

class UndoIT extends BrowserTestBase {
    private static final String MODEL = "kind: formula\nformulas: {tenfold: 10 * a + b}";
    private static final String NOTEBOOK =
            cell("yaml params", "a: {value: 2, min: 1, max: 9, step: 1}\nb: {value: 0, min: 0, max: 9, step: 1}")
                    + cell("yaml scenario s", MODEL)
                    + cell("yaml solve r", "scenario: s");

    private Locator inBar(String name) {
        return button(page.locator(".bar"), name);
    }

    private Locator figure() {
        return first("solve").locator("tbody td").first();
    }

    private void take(String verb, String words) {
        expect(inBar(verb)).hasAttribute("title", verb + " " + words);
        inBar(verb).click();
        expect(page.locator(".toast")).containsText(verb + "ne: " + words + ".");
    }

    private void addText() {
        button("Text").click();
        expect(first("text").locator(".cm-content")).isFocused();
    }

    @Test
    void undoTakesBackTheLastChangeWhateverItWasAndNamesIt() throws IOException {
        importNotebook(NOTEBOOK);
        addText();
        write(first("scenario"), MODEL.replace("10 *", "20 *"));
        expect(figure()).hasText("40");
        page.keyboard().type(" # and more");
        BoundingBox slider = field(first("params"), "a").boundingBox();
        page.mouse().move(slider.x + slider.width / 2, slider.y + slider.height / 2);
        page.mouse().down();
        expect(figure()).hasText("100");
        page.mouse().move(slider.x + slider.width, slider.y + slider.height / 2);
        page.mouse().up();
        expect(figure()).hasText("180");
        page.keyboard().press("ArrowLeft");
        expect(figure()).hasText("160");

        page.keyboard().press("ControlOrMeta+z");
        expect(figure()).hasText("180");
        take("Undo", "changing a");
        expect(figure()).hasText("40");
        take("Undo", "typing in s");
        expect(first("scenario").locator(".cm-content")).hasText(MODEL.replace("\n", ""));
        expect(first("text")).isAttached();
        take("Undo", "adding a text cell");
        expect(inBar("Undo")).isDisabled();
        assertThat(export()).isEqualTo(NOTEBOOK);

        take("Redo", "adding a text cell");
        take("Redo", "typing in s");
        expect(figure()).hasText("40");
        page.getByLabel("Notebook title").fill("Pumps");
        inBar("Undo").click();
        expect(page.locator(".toast")).containsText("Undone: changing the title.");
        expect(inBar("Redo")).hasAttribute("title", "Redo changing the title");
    }

    @Test
    void undoLeavesWhatAnotherHasDoneAndAsksBeforeItTakesTheirText() {
        importNotebook(NOTEBOOK);
        addText();
        field(first("params"), "a").fill("2");
        expect(figure()).hasText("30");
        Page other = tab(page.url());
        field(first(other, "params"), "b").fill("5");
        first(other, "text").locator("rb-markdown").click();
        write(first(other, "text"), "A colleague's remark");
        expect(first("text")).containsText("A colleague's remark");

        take("Undo", "changing a");
        expect(figure()).hasText("25");
        inBar("Undo").click();
        expect(page.locator(".toast"))
                .containsText("Undo adding a text cell? That also takes what was written elsewhere in a text cell");
        expect(first("text")).isVisible();
        page.setViewportSize(400, 800);
        shoot(page, "undo-asks");
        button("Undo anyway").click();

        expect(first(other, "text")).hasCount(0);
        button("History").click();
        expect(page.locator(".diff del")).hasText("-A colleague's remark");
    }

    @Test
    void aStepThatWouldTakeAnothersTextCanBeSkipped() {
        importNotebook(NOTEBOOK);
        field(first("params"), "a").fill("2");
        write(first("scenario"), MODEL + " # mine");
        Page other = tab(page.url());
        expect(text(first(other, "scenario"))).containsText("# mine");
        write(first(other, "scenario"), MODEL + " # theirs");
        expect(first("scenario")).containsText("# theirs");

        inBar("Undo").click();
        button("Skip this step").click();
        take("Undo", "changing a");

        expect(figure()).hasText("20");
        expect(first("scenario")).containsText("# theirs");
    }

    @Test
    void aRestoreIsAStepAndNoStaleStepIsReplayedAfterIt() throws IOException {
        importNotebook(NOTEBOOK);
        first("solve").hover();
        button(first("solve"), "Move up").click();
        expect(page.locator(".cell:not([hidden]) .role")).hasText(new String[] {"params", "solve", "scenario"});
        String moved = export();
        button("History").click();
        button("Restore this version").click();

        take("Undo", "restoring a version");
        assertThat(export()).isEqualTo(moved);

        Page other = tab(page.url());
        button(other.locator(".bar"), "History").click();
        button(other.locator("dialog[open]"), "Restore this version").click();
        expect(page.locator(".cell:not([hidden]) .role")).hasText(new String[] {"params", "scenario", "solve"});
        inBar("Undo").click();
        expect(page.locator(".toast")).containsText("Nothing is left to undo of moving r");
        assertThat(export()).isEqualTo(NOTEBOOK);
    }

    @Test
    void theOfferAfterADeleteBringsBackThatCellWhateverCameSince() {
        importNotebook(NOTEBOOK);
        first("solve").hover();
        button(first("solve"), "Delete").click();
        expect(page.locator(".toast")).containsText("Deleted r.");
        field(first("params"), "a").fill("3");
        expect(inBar("Undo")).hasAttribute("title", "Undo changing a");

        button(page.locator(".toast"), "Undo").click();

        expect(figure()).hasText("40");
    }
}
