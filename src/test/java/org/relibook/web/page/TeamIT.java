package org.relibook.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.SameSiteAttribute;
import com.microsoft.playwright.options.SelectOption;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.relibook.testing.Solved;
import org.relibook.web.browser.TeamServerTestBase;

/** Several people use one server, each in a browser of their own. */
class TeamIT extends TeamServerTestBase {
    private static final String NOTEBOOK = "# Plan\n\n"
            + Solved.cell("yaml params", "a: {value: 2, min: 1, max: 9, step: 1}")
            + Solved.cell("yaml scenario s", "kind: formula\nformulas: {tenfold: 10 * a}")
            + Solved.cell("yaml solve r", "scenario: s")
            + Solved.cell("yaml question q", "{prompt: How many?, answer: 7413.5, explanation: Counted twice.}");

    private static void slide(Page tab, String value) {
        field(tab, "a, exact value").fill(value);
        field(tab, "a, exact value").press("Enter");
    }

    private static Locator tenfold(Page tab) {
        return first(tab, "solve").locator("td").first();
    }

    @Test
    void theFirstLinkWorksOnceAndAnInvitedColleagueCanBeDisabled() {
        expect(anotherPerson(firstLink).locator("h1")).hasText("This link no longer works");
        Page guest = invite("invited");
        guest.navigate(team.address() + "/accounts");
        expect(guest.locator("h1")).hasText("Only for administrators");
        press(guest, "Account");
        shoot(guest, "account-menu");
        press(guest, "Sign out");
        guest.navigate(team.address() + "/notebook/unknown");
        signIn(guest, "invited", "a wrong guess");
        expect(guest.getByRole(AriaRole.ALERT)).containsText("do not match");
        shoot(guest, "login");
        signIn(guest, "invited", PASSWORD);
        expect(guest.locator("h1")).hasText("No such notebook");
        guest.getByText("All notebooks").click();
        press(guest, "New notebook");
        guest.locator(".notebook").waitFor();
        assertThat(guest.context().cookies())
                .singleElement()
                .matches(cookie -> cookie.httpOnly && cookie.sameSite == SameSiteAttribute.LAX);

        button(page.locator(".listing", new Page.LocatorOptions().setHasText("invited")), "Disable")
                .click();
        expect(guest.locator("h1")).hasText("Sign in");
    }

    @Test
    void aFormWithoutItsTokenSignsNobodyIn() {
        Page other = anotherPerson(team.address());
        other.locator("[name=_csrf]").evaluate("token => token.remove()");
        signIn(other, "admin", PASSWORD);
        expect(other.getByRole(AriaRole.ALERT)).containsText("fill it in again");
        other.navigate(team.address());
        expect(other.locator("h1")).hasText("Sign in");
    }

    @Test
    void aLinkIsOpenedUsedPrivatelyAndRevoked() throws IOException {
        importNotebook(NOTEBOOK);
        press(page, "Share");
        press(page, "Make a link");
        String link = field(page, "Link").inputValue();
        shoot(page, "share");
        Page reader = anotherPerson("about:blank");
        List<String> received = new CopyOnWriteArrayList<>();
        reader.onWebSocket(socket -> socket.onFrameReceived(frame -> received.add(frame.text())));
        reader.onRequestFinished(request ->
                received.add(request.url().contains("v-r=") ? request.response().text() : ""));
        reader.navigate(link);
        Page second = anotherPerson(link);
        expect(tenfold(reader)).hasText("20");
        slide(reader, "7");
        expect(tenfold(reader)).hasText("70");
        expect(tenfold(second)).hasText("20");
        expect(tenfold(page)).hasText("20");
        expect(reader.locator("rb-editor, rb-share, rb-history")).hasCount(0);
        shoot(reader, "reading");
        for (String export : List.of("Markdown", "HTML")) {
            assertThat(new String(
                            download(reader.getByText(export, new Page.GetByTextOptions().setExact(true))),
                            StandardCharsets.UTF_8))
                    .contains("How many?")
                    .doesNotContain("7413.5", "Counted twice");
        }
        assertThat(String.join("", received)).contains("How many?").doesNotContain("7413.5", "Counted twice");
        String table =
                team.address() + "/" + reader.locator("rb-table a[download]").getAttribute("href");
        assertThat(reader.request().get(table).text()).contains("70");
        assertThat(second.request().get(table).text()).doesNotContain("tenfold");

        press(page, "Revoke");
        expect(reader.locator("h1:visible")).hasText("This link does not work");
        assertThat(reader.request().get(table).text()).doesNotContain("tenfold");
        second.reload();
        expect(second.locator("h1")).hasText("This link does not work");
    }

    @Test
    void twoEditorsSeeEachOtherAndLoseNothing() {
        Page guest = invite("colleague");
        page.locator(".brand").click();
        importNotebook(NOTEBOOK);
        press(page, "Share");
        field(page, "Colleague").fill("colleague");
        field(page, "Access").selectOption("EDIT");
        press(page, "Add");
        page.keyboard().press("Escape");
        guest.locator(".listing a", new Page.LocatorOptions().setHasText("Plan"))
                .click();
        slide(guest, "3");
        expect(tenfold(page)).hasText("30");
        expect(first("params").locator(".peers")).hasText("colleague");

        // The colleague's saves are held back, so that both start from the same text.
        guest.evaluate(
                "() => { const editor = document.querySelector('[data-role=scenario] rb-editor'); const save = editor.save.bind(editor);"
                        + " editor.save = (...texts) => new Promise((go) => window.go = go).then(() => save(...texts)); }");
        write(first(guest, "scenario"), "kind: formula\nformulas: {tenfold: 11 * a}");
        guest.waitForFunction("() => Boolean(window.go)");
        write(first("scenario"), "kind: formula\nformulas: {tenfold: 12 * a}");
        expect(tenfold(guest)).hasText("36");
        guest.evaluate("() => { window.go(); delete window.go; }");
        expect(guest.locator(".conflict pre")).containsText("12 * a");
        expect(first(guest, "scenario").locator(".cm-content")).containsText("11 * a");
        shoot(guest, "two-editors");
        first("scenario").hover();
        button(first("scenario"), "Delete").click();
        expect(field(guest, "Unsaved text")).hasValue("kind: formula\nformulas: {tenfold: 11 * a}");

        press(page, "History");
        expect(page.locator(".revisions button").first()).containsText("colleague, admin");
        press(page, "Restore this version");
        expect(text(first(guest, "scenario"))).containsText("12 * a");
        press(page, "Share");
        field(page, "Access of colleague").selectOption("VIEW");
        press(guest, "Discard");
        press(guest, "Take a copy");
        expect(field(guest, "Notebook title")).hasValue("Plan (copy)");
    }

    @Test
    void aLessonRunsFromJoiningToTheTeachersCsv() throws IOException {
        openExample("1. Reliability, hazard and mean life");
        press(page, "Keep a copy");
        page.waitForURL("**/notebook/*");
        page.locator(".brand").click();
        field(page, "Name of a new class").fill("Reliability 101");
        press(page, "New class");
        field(page, "Notebook").selectOption(new SelectOption().setLabel("1. Reliability, hazard and mean life"));
        press(page, "Hand out");
        Page student = anotherPerson(team.address() + "/join");
        field(student, "Class code").fill(field(page, "Class code").innerText());
        field(student, "Your name").fill("Student One");
        shoot(student, "join");
        press(student, "Join");
        String code = student.locator(".notice code").innerText();
        expect(page.locator(".register")).containsText("Student One not started");
        shoot(student, "student");
        press(student, "Open");
        Locator choice = first(student, "question");
        clickLabel(choice, "Below 1");
        button(choice, "Check").click();
        expect(page.locator(".register td").first()).containsText("✗ Below 1");
        choice.getByLabel("Above 1").check();
        button(choice, "Check").click();
        expect(choice.locator("rb-question")).containsText("weak parts die young");
        expect(page.locator(".register td").first()).containsText("✓ Right 2 tries");

        Page elsewhere = anotherPerson(team.address() + "/return");
        field(elsewhere, "Return code").fill(code);
        press(elsewhere, "Open my work");
        expect(elsewhere.locator(".listing")).containsText("1 of 3 right");
        press(elsewhere, "Open");
        expect(first(elsewhere, "question").locator("output")).hasText("Right.");
        assertThat(new String(download(page.getByText("Results as CSV")), StandardCharsets.UTF_8))
                .containsPattern("Student One,\\w+,right,2,Above 1,Above 1,")
                .contains(",unanswered,0");
        shoot(page, "class");
        page.locator(".register a").click();
        expect(first("question").getByLabel("Above 1")).isChecked();
    }
}
