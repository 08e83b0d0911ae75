package org.relibook.web.home;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.TeamServerTestBase;

/** People start from an example, a starter or a file, and find the manual. */
class StartIT extends TeamServerTestBase {
    private void goHome() {
        page.locator(".brand").click();
        page.locator(".welcome").waitFor();
    }

    private void keepVersion(String name) {
        field(page, "Version name").fill(name);
        page.keyboard().press("Enter");
        expect(page.locator(".version h3")).hasText(name);
    }

    @Test
    void anExampleBecomesACopyAtItsFirstEditAndGetsVersionsAndAName() {
        Locator copies = page.locator(".listing", new Page.LocatorOptions().setHasText("How many spares"));
        expect(page.locator(".topics h3").first()).hasText("Will my wireless network deliver?");
        openExample("k out of n");
        page.getByLabel("Present").click();
        page.waitForURL("**/present/example/k-out-of-n");
        page.locator("rb-present [role=status]").waitFor();
        page.keyboard().press("Escape");
        page.waitForURL(team.address() + "/example/k-out-of-n");
        expect(page.locator(".example-banner .before")).isVisible();
        shoot(page, "example");
        goHome();
        expect(copies).hasCount(0);

        openExample("k out of n");
        Locator slider = page.getByRole(AriaRole.SLIDER).first();
        Locator exact = page.getByLabel(", exact value").first();
        String before = exact.inputValue();
        slider.press("End");
        page.waitForURL("**/notebook/*");
        expect(slider).isFocused();
        expect(exact).not().hasValue(before);
        expect(page.locator(".example-banner .after")).isVisible();
        press(page, "History");
        keepVersion("Most");
        page.keyboard().press("Escape");
        button(page.locator(".bar"), "Undo").click();
        expect(exact).hasValue(before);
        expect(page.locator("rb-share")).isAttached();
        page.reload();
        press(page, "History");
        keepVersion("Usual");
        compareRenameAndDelete(page.locator("rb-history dialog"), before);

        goHome();
        button(copies, "Rename").click();
        field(page, "New title").fill("Dropped");
        page.keyboard().press("Escape");
        expect(button(copies, "Rename")).isFocused();
        page.keyboard().press("Enter");
        field(page, "New title").fill("Dropped");
        shoot(page, "renaming");
        press(page, "Cancel");
        expect(copies.locator(".title")).hasText("k out of n");
        button(copies, "Rename").click();
        field(page, "New title").fill("Disks");
        press(page, "Save");
        expect(copies.locator(".title")).hasText("Disks");
    }

    private void compareRenameAndDelete(Locator history, String usual) {
        field(history, "Version name").fill("Most");
        page.keyboard().press("Enter");
        expect(history.locator(".refused")).containsText("There already is a version “Most”");
        expect(field(history, "Version name")).hasValue("Most");
        String most = history.locator("option", new Locator.LocatorOptions().setHasText("Most, "))
                .getAttribute("value");
        field(history, "Compare with").selectOption(most);
        expect(history).containsText("Changes from “Most” to “Usual”");
        expect(history.locator("ins")).containsText("value: " + usual);
        shoot(page, "versions");
        button(history, "Rename").click();
        page.keyboard().press("Escape");
        button(history, "Rename").click();
        field(history, "New name").fill(" ");
        page.keyboard().press("Enter");
        expect(history.locator(".refused")).hasText("A version needs a name.");
        button(history, "Rename").click();
        field(history, "New name").fill("Agreed");
        page.keyboard().press("Enter");
        expect(history.locator(".revisions strong")).hasText(new String[] {"Agreed", "Most"});
        button(history, "Delete").click();
        shoot(page, "deleting-a-version");
        button(history, "Delete it").click();
        expect(history.locator(".revisions strong")).hasText(new String[] {"Most"});
        page.keyboard().press("Escape");
    }

    private void drop(String name, String text) {
        page.evaluate("""
                ([name, text]) => {
                  const dataTransfer = new DataTransfer();
                  dataTransfer.items.add(new File([text], name));
                  for (const type of ['dragover', 'drop']) {
                    document.querySelector('h1').dispatchEvent(new DragEvent(type, {dataTransfer, bubbles: true, cancelable: true}));
                  }
                }""", List.of(name, text));
    }

    @Test
    void aStarterAndADroppedFileArriveSolvedAndTheManualNeedsNoSignIn() {
        press(page, "New notebook: Formulas");
        expect(first("chart").locator(".apexcharts-svg")).isVisible();
        expect(page.getByRole(AriaRole.SLIDER)).hasCount(1);
        shoot(page, "starter");
        goHome();
        drop("page.html", "<p>Not ours</p>");
        expect(page.locator(".toast")).containsText("holds no notebook");
        drop("Hall 2.csv", "src;dst;pdr\npump;gateway;0,9\nvalve;pump;0,8");
        expect(field(page, "Notebook title")).hasValue("Hall 2");
        expect(first("solve")).containsText("valve");
        shoot(page, "dropped-survey");

        goHome();
        page.locator(".bar").getByText("Manual").click();
        expect(page.locator("h1")).hasText("Manual");
        Page visitor = anotherPerson(page.url());
        visitor.locator("main")
                .getByText("WirelessHART", new Locator.GetByTextOptions().setExact(true))
                .click();
        press(visitor, "Switch between light and dark");
        expect(visitor.locator("html")).hasAttribute("data-theme", "dark");
        expect(visitor.locator("[aria-current]")).hasText("WirelessHART");
        shoot(visitor, "manual");
        visitor.setViewportSize(400, 800);
        requireNoSidewaysScroll(visitor);
        shoot(visitor, "manual-400");
    }
}
