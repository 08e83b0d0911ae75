package org.relibook.web.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.relibook.testing.programs.Jar;
import org.relibook.web.browser.BrowserTestBase;

/** The bar says "Saved" only of what is, and what is not saved yet is not lost. */
class SavingIT extends BrowserTestBase {
    private static final String NOTEBOOK = cell("yaml params", "a: {value: 2, min: 1, max: 9, step: 1}")
            + cell("yaml scenario s", "kind: formula\nformulas: {tenfold: 10 * a, twice: 2 * a}")
            + cell("yaml solve r", "scenario: s\nsweep:\n  a: [1, 2]")
            + cell("yaml chart", "data: r\nx: a\ny: tenfold");

    /** With this the editor sends nothing until it is made to. */
    private static final String HOLD_TYPING =
            "() => { const wait = window.setTimeout; window.setTimeout = (task, ms) => ms === 250 ? 0 : wait(task, ms); }";

    private Locator bar() {
        return page.locator("rb-saved");
    }

    private Locator sweep(Page tab) {
        return field(first(tab, "solve"), "sweep a");
    }

    private void typeSweep(Page tab, String values) {
        select(first(tab, "solve"));
        sweep(tab).fill(values);
    }

    /** A tab in which failed requests are no fault, and the question on leaving gets that answer. */
    private void useUnwatchedTab(String address, Consumer<Dialog> answer) {
        page.close();
        page = context.newPage();
        page.onDialog(answer);
        page.navigate(address);
    }

    private void goBackAndReturn() {
        page.evaluate("history.back()");
        expect(page.locator(".home")).isVisible();
        page.evaluate("history.forward()");
        expect(page.locator(".notebook")).isVisible();
    }

    @Test
    void whatIsChangedWhileTheServerIsDownIsNotCalledSavedAndArrivesLater() throws IOException {
        String port;
        try (Jar jar = Jar.serve(folder)) {
            port = "" + URI.create(jar.address()).getPort();
            useUnwatchedTab(jar.address(), Dialog::dismiss);
            importNotebook(NOTEBOOK);
            expect(first("chart").locator(".apexcharts-line")).isAttached();
        }
        field(select(first("chart")), "type").selectOption("bar");
        expect(bar()).hasText("Not saved yet: offline");
        page.getByLabel("Notebook title").fill("Pumps");
        typeSweep(page, "1, 2, 3");
        field(first("scenario"), "Cell name").fill("plant");
        field(first("params"), "a").fill("4");
        expect(bar()).hasText("Not saved yet: offline");
        shoot(page, "server-down");

        try (Jar jar = Jar.serve(folder, "--port", port)) {
            expect(bar()).hasText("Saved");
            expect(first("chart").locator(".apexcharts-bar-area")).hasCount(3);
            assertThat(page.url()).startsWith(jar.address());
            assertThat(export())
                    .contains("title: Pumps", "a: {value: 5,", "scenario plant", "a: [1, 2, 3]", "type: bar");
            page.close();
        }
    }

    @Test
    void backWithoutAServerSaysSoAndGoesOnWhenItIsBack() throws IOException {
        String port;
        try (Jar jar = Jar.serve(folder)) {
            port = "" + URI.create(jar.address()).getPort();
            useUnwatchedTab(jar.address(), Dialog::dismiss);
            importNotebook(NOTEBOOK);
            // The editor's script is fetched on first use, which needs the server.
            text(first("scenario")).waitFor();
        }
        write(first("scenario"), "kind: formula # unsent");
        expect(bar()).hasText("Not saved yet: offline");

        page.evaluate("history.back()");

        expect(page.locator("h1")).hasText("Offline");
        expect(field(page.locator("body"), "Unsaved text")).hasValue("kind: formula # unsent");
        shoot(page, "offline");
        try (Jar jar = Jar.serve(folder, "--port", port)) {
            page.locator(".listing a").click();
            expect(text(first("scenario"))).containsText("# unsent");
            expect(bar()).hasText("Saved");
            assertThat(page.url()).startsWith(jar.address());
            page.close();
        }
    }

    @Test
    void textThatTheTabCannotKeepIsShownBeforeThePageReloadsItself() {
        importNotebook(NOTEBOOK);
        page.evaluate(HOLD_TYPING);
        page.evaluate("() => { Storage.prototype.setItem = () => { throw new DOMException('full'); }; }");
        write(first("scenario"), "kind: formula # unsent");

        // As Flow does when it finds its session gone.
        page.evaluate("location.reload()");

        expect(page.locator(".rescued")).containsText("too long to keep");
        expect(field(page.locator("body"), "Unsaved text")).hasValue("kind: formula # unsent");
        button("Reload").click();
        expect(page.locator(".notebook")).isVisible();
    }

    @Test
    void aValueTypedWithoutEnterIsNotCalledSavedAndOutlivesAReload() throws IOException {
        useUnwatchedTab(home(), Dialog::accept);
        importNotebook(NOTEBOOK);
        Map.of("Notebook title", "Pumps", "a, exact value", "7", "Cell name", "plant", "sweep a", "6")
                .forEach((label, value) -> {
                    Locator field = field(page.locator("body"), label).first();
                    select(first("solve"));
                    field.fill(value);
                    expect(bar()).hasText("Not saved yet");

                    page.reload();

                    expect(field).hasValue(value);
                    expect(bar()).hasText("Saved");
                });
        assertThat(export()).contains("title: Pumps", "a: {value: 7,", "scenario plant\n", "a: [6]");
    }

    @Test
    void whatIsTypedJustBeforeBackIsSaved() throws IOException {
        importNotebook(NOTEBOOK);
        String address = page.url();
        typeSweep(page, "5, 6");
        goBackAndReturn();
        page.evaluate(HOLD_TYPING);
        write(first("scenario"), "kind: formula\nformulas: {tenfold: 11 * a}");

        page.evaluate("history.back()");

        expect(page.locator(".home")).isVisible();
        page.evaluate("new Promise(done => setTimeout(done))");
        expect(page.locator(".rescued")).hasCount(0);
        page.close();
        page = tab(address);
        assertThat(export()).contains("a: [5, 6]", "11 * a");
    }

    @Test
    void aValueThatIsRefusedStaysToBeMendedAndIsNotCalledSaved() throws IOException {
        importNotebook(NOTEBOOK);
        typeSweep(page, "1, 2, x");
        page.keyboard().press("Enter");
        expect(first("solve").locator("rb-overrides .problem")).containsText("Not changed");
        expect(bar()).hasText("Not saved");
        shoot(page, "refused-value");

        page.evaluate("history.back()");
        expect(page.locator(".rescued")).containsText("not saved before the notebook closed");
        page.evaluate("history.forward()");
        expect(sweep(page)).hasValue("1, 2, x");
        expect(page.locator(".rescued")).hasCount(0);
        button("Not saved").click();
        expect(sweep(page)).isFocused();
        page.keyboard().press("End");
        page.keyboard().press("Backspace");
        page.keyboard().type("3\n");
        expect(bar()).hasText("Saved");

        field(first("params"), "a, exact value").fill("2.5");
        page.keyboard().press("Enter");
        expect(bar()).hasText("Not saved");
        page.keyboard().press("Escape");
        expect(field(first("params"), "a, exact value")).hasValue("2");
        expect(bar()).hasText("Saved");
        assertThat(export()).contains("a: [1, 2, 3]", "a: {value: 2,");
    }

    @Test
    void aValueThatWasChangedElsewhereMeanwhileIsReplacedOnlyOnPurpose() {
        importNotebook(NOTEBOOK);
        Page other = tab(page.url());
        typeSweep(page, "3, 4");
        typeSweep(other, "8, 9");
        other.keyboard().press("Enter");
        expect(first("solve").locator("tbody")).containsText("90");

        sweep(page).press("Enter");
        expect(first("solve").locator(".problem")).containsText("sweep a was set to 8, 9 elsewhere");
        expect(sweep(page)).hasAttribute("aria-invalid", "true");
        expect(sweep(page)).hasValue("3, 4");
        typeSweep(other, "7, 8");
        other.keyboard().press("Enter");
        expect(first("solve").locator("tbody")).containsText("70");
        sweep(page).press("Enter");
        expect(first("solve").locator(".problem")).containsText("sweep a was set to 7, 8 elsewhere");
        expect(sweep(page)).hasAttribute("aria-invalid", "true");
        sweep(page).press("Enter");

        expect(sweep(other)).hasValue("3, 4");
        expect(bar()).hasText("Saved");
    }

    @Test
    void ofTwoTextsForACellHistoryKeepsTheOneThatIsGivenUp() {
        importNotebook(NOTEBOOK);
        Page other = tab(page.url());
        page.evaluate(HOLD_TYPING);
        for (String choice : new String[] {"Take theirs", "Keep mine"}) {
            String mine = "kind: formula # mine, " + choice;
            String theirs = "kind: formula # theirs, " + choice;
            write(first("scenario"), mine);
            write(first(other, "scenario"), theirs);
            page.waitForFunction(
                    "text => document.querySelector('[data-role=scenario] rb-editor').saved === text", theirs);
            page.keyboard().press("Escape");
            button(choice).click();
            expect(bar()).hasText("Saved");
            boolean keeps = choice.equals("Keep mine");
            expect(first("scenario").locator(".cm-content")).hasText(keeps ? mine : theirs);
            expect(first(other, "scenario").locator(".cm-content")).hasText(keeps ? mine : theirs);

            button("History").click();
            expect(page.locator(".diff del")).hasText("-" + (keeps ? theirs : mine));
            expect(page.locator(".revisions button").first()).containsText("Text set aside in s");
            page.keyboard().press("Escape");
        }
    }
}
