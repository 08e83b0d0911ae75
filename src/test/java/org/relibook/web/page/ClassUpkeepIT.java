package org.relibook.web.page;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.SelectOption;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.NarrowDialogs;
import org.relibook.web.browser.TeamServerTestBase;

/** A teacher winds a class down from a phone. */
class ClassUpkeepIT extends TeamServerTestBase {
    private void confirm(String yes) {
        button(page.locator(".toast"), yes).click();
    }

    @Test
    void aClassIsClosedEmptiedAndDeleted() {
        importNotebook("# Handout of a short course");
        page.locator(".brand").click();
        page.setViewportSize(NarrowDialogs.NARROW, 800);
        field(page, "Name of a new class").fill("Short course");
        page.keyboard().press("Enter");
        field(page, "Notebook").selectOption(new SelectOption().setLabel("Handout of a short course"));
        press(page, "Hand out");
        Page student = anotherPerson(field(page, "Link for joining").inputValue());
        field(student, "Your name").fill("Student Two");
        press(student, "Join");
        Locator lessons = student.locator(".listing");
        expect(lessons).containsText("Handout of a short course");
        shoot(page, "class-400");

        press(page, "Close joining");
        expect(page.locator("rb-class")).containsText("Nobody can join now");
        press(page, "Take back");
        confirm("Take back");
        expect(lessons).hasCount(0);
        press(page, "New return code");
        expect(page.locator(".toast")).containsText("Student Two");
        press(page, "Dismiss");
        expect(page.locator(".toast")).hasCount(0);
        press(page, "Remove Student Two");
        confirm("Remove");
        expect(page.locator("rb-class")).containsText("Nobody has joined yet");
        press(page, "Delete the class");
        confirm("Delete");

        expect(page.locator(".welcome")).isVisible();
        expect(page.getByText("Short course", new Page.GetByTextOptions().setExact(true)))
                .hasCount(0);
    }
}
