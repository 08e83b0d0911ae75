package org.relibook.web.page;

import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.NarrowDialogs;
import org.relibook.web.browser.TeamServerTestBase;

/** The owner shares a notebook from a phone, and the dialog shows only what the server has accepted. */
class ShareDialogIT extends TeamServerTestBase {
    private Locator openDialog(String title) {
        importNotebook("# " + title + "\n\n" + cell("yaml params", "a: 1"));
        page.setViewportSize(NarrowDialogs.NARROW, 800);
        press(page, "Share");
        return page.locator("rb-share dialog");
    }

    @Test
    void peopleAndAPinnedLinkAreAddedOnANarrowScreen() {
        String name = "a_viewer_whose_name_is_long_and_has_no_place_to_break_at";
        Page viewer = invite(name);
        page.locator(".brand").click();
        Locator dialog = openDialog("Narrow");
        expect(field(dialog, "Colleague")).isVisible();
        field(dialog, "Colleague").fill(name);
        press(page, "Add");
        field(dialog, "Version").selectOption("pinned");
        press(page, "Make a link");

        expect(dialog.locator("span").getByText(name)).isVisible();
        expect(dialog.getByText("Pinned version")).isVisible();
        shoot(page, "share-with-people");
        Locator shared = viewer.locator(".listing", new Page.LocatorOptions().setHasText("you may view"));
        button(shared, "Take a copy").click();
        expect(viewer.locator(".listing .title").first()).hasText("Narrow (copy)");
        press(page, "Remove " + name);
        expect(shared).isHidden();
    }

    @Test
    void aRefusedEndDateGivesWayToTheOneThatHolds() {
        Locator dialog = openDialog("Dated");
        press(page, "Make a link");
        Locator until = dialog.locator(".link input[type=date]");
        Locator problem = dialog.getByRole(AriaRole.ALERT);

        for (String past : new String[] {"2001-02-03", "2002-03-04"}) {
            until.fill(past);
            expect(until).hasValue("");
            expect(problem).containsText("has passed");
        }

        // Typed a digit at a time, a year is 0002 and 0029 before it is 2999.
        until.blur();
        until.pressSequentially("01022999");
        until.press("Enter");
        expect(problem).hasCount(0);
        until.press("Backspace");
        until.press("Enter");
        expect(problem).containsText("not a whole date");
        expect(until).hasValue("2999-01-02");
        shoot(page, "share-refused");
        page.reload();
        press(page, "Share");
        expect(until).hasValue("2999-01-02");
        until.fill("");
        press(page, "Make a link");
        expect(until).hasCount(2);
        expect(until.first()).hasValue("");
    }

    @Test
    void whatWasRefusedStaysInItsFormToBeMended() {
        Locator dialog = openDialog("Misspelt");
        field(dialog, "Colleague").fill("nobody");
        field(dialog, "Access").selectOption("EDIT");
        press(page, "Add");

        expect(dialog.getByRole(AriaRole.ALERT)).containsText("Nobody else has an account called nobody");
        expect(field(dialog, "Colleague")).hasValue("nobody");
        expect(field(dialog, "Access")).hasValue("EDIT");
    }
}
