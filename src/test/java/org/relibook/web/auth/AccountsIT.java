package org.relibook.web.auth;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.NarrowDialogs;
import org.relibook.web.browser.TeamServerTestBase;

/** The administrator gives out new one-time links. */
class AccountsIT extends TeamServerTestBase {
    private Locator account(String name) {
        return page.locator(".listing", new Page.LocatorOptions().setHasText(name));
    }

    private String nextLink(Locator button) {
        Locator link = field(page, "One-time link");
        String before = link.inputValue();
        button.click();
        expect(link).not().hasValue(before);
        return link.inputValue();
    }

    @Test
    void resetPasswordAsksThenEndsTheOldOneAndItsSessionsAndGivesALink() {
        Page guest = invite("forgetful");

        button(account("forgetful"), "Reset password").click();
        expect(page.locator(".toast")).containsText("Reset the password of forgetful?");
        guest.reload();
        expect(guest.locator(".welcome")).isVisible();
        String link = nextLink(button("Reset it"));

        expect(guest.locator("h1")).hasText("Sign in");
        signIn(guest, "forgetful", PASSWORD);
        expect(guest.getByRole(AriaRole.ALERT)).containsText("do not match");
        guest.navigate(link);
        choosePassword(guest, "battery staple");
        expect(guest.locator(".welcome")).isVisible();
    }

    @Test
    void aResetLeavesUnsavedTextOnShowWithTheReason() {
        Page guest = invite("typist");
        guest.locator(".card").first().click();
        field(guest, "Notebook title").fill("Half a title");
        button(account("typist"), "Reset password").click();
        expect(button("Reset it")).isVisible();
        // However long the administrator thinks about it, the question must not fade.
        page.evaluate(
                "document.getAnimations().filter(each => each.playState === 'running').forEach(each => each.finish())");

        press(page, "Reset it");

        expect(guest.locator("h1")).hasText("Your sign-in has ended");
        expect(field(guest, "Unsaved text")).hasValue("Half a title");
        shoot(guest, "reset-unsaved");
        press(guest, "Sign in again");
        expect(guest.locator("h1")).hasText("Sign in");
    }

    @Test
    void aNewLinkReplacesTheLastOnANarrowScreenToo() {
        page.setViewportSize(NarrowDialogs.NARROW, 800);
        openAccounts();
        field(page, "Name").fill("latecomer");
        clickLabel(page.locator("rb-accounts"), "Administrator");
        press(page, "Invite");
        expect(account("latecomer")).containsText("Administrator · has no password yet");
        String lost = field(page, "One-time link").inputValue();

        String link = nextLink(button(account("latecomer"), "New link"));

        shoot(page, "accounts-400");
        Page guest = anotherPerson(lost);
        expect(guest.locator("h1")).hasText("This link no longer works");
        guest.navigate(link);
        choosePassword(guest, PASSWORD);
        expect(account("latecomer")).containsText("Reset password");
    }
}
