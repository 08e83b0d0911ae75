package org.relibook.web.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions.ContainsTextOptions;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.relibook.testing.Solved;
import org.relibook.testing.programs.Jar;
import org.relibook.web.browser.BrowserTestBase;

/** These tests kill and stop the packaged server, and check what it has kept. {@code -Dkills} sets the rounds. */
class CrashIT extends BrowserTestBase {
    /** Adds a line as typing does, again and again, and notes the text whenever the page says "Saved". */
    private static final String TYPE = """
            round => {
              const {draft} = document.querySelector('.cell[data-role=scenario] rb-editor');
              const label = document.querySelector('rb-saved');
              window.shownAsSaved = {text: draft.text, count: 0};
              (async () => {
                for (let line = 1; ; line++) {
                  draft.type(`${draft.text}\\n# ${round}.${line}`);
                  await draft.flush();
                  await label.updateComplete;
                  if (label.textContent.trim() === 'Saved') window.shownAsSaved = {text: draft.text, count: line};
                }
              })();
            }""";

    private static final String NOTEBOOK = Solved.cell(
                    "yaml scenario s",
                    "kind: wirelesshart\nuplink_slots: 1\nreporting_interval: 1\nlink: {availability: 0.75}\npaths: [{route: [a, G]}]")
            + Solved.cell("yaml solve r", "scenario: s");

    /** A tab whose failed requests are no fault. */
    private Page unwatched(String address) {
        Page tab = context.newPage();
        tab.onDialog(Dialog::accept);
        tab.navigate(address);
        return tab;
    }

    private static String saved(Page tab) {
        text(first(tab, "scenario")).waitFor();
        return (String) first(tab, "scenario").locator("rb-editor").evaluate("editor => editor.saved");
    }

    @Test
    void everyEditThatWasShownAsSavedOutlivesAKill() throws IOException {
        Random random = new Random(7);
        String path = "";
        String shown = "";
        int edits = 0;
        int rounds = Integer.getInteger("kills", 3);
        for (int round = 0; round <= rounds; round++) {
            try (Jar jar = Jar.serve(folder)) {
                page.close();
                page = unwatched(jar.address() + path);
                if (round == 0) {
                    importNotebook(NOTEBOOK);
                    path = URI.create(page.url()).getPath();
                }
                assertThat(saved(page) + "\n").startsWith(round == 0 ? "kind" : shown + "\n");
                if (round < rounds) {
                    page.evaluate(TYPE, round);
                    page.waitForFunction("() => shownAsSaved.count >= 3");
                    page.waitForTimeout(random.nextInt(1000));
                }
            }
            if (round < rounds) {
                page.waitForTimeout(300);
                shown = (String) page.evaluate("shownAsSaved.text");
                edits += (Integer) page.evaluate("shownAsSaved.count");
                assertThat(page.locator("rb-saved").textContent()).doesNotContain("Saved");
            }
        }
        page.close();
        System.out.println(rounds + " kills lost none of " + edits + " edits");
    }

    @Test
    void whatIsTypedWhileTheConnectionIsLostIsSavedWhenItIsBack() {
        page.close();
        page = unwatched(home());
        importNotebook(NOTEBOOK);
        String text = saved(page).replace("0.75", "0.5");

        context.setOffline(true);
        write(first("scenario"), text);
        expect(page.locator("rb-saved")).hasText("Not saved yet: offline");
        context.setOffline(false);

        expect(page.locator("rb-saved")).hasText("Saved");
        expect(first("solve").locator(".figure").first()).hasText("50%");
        assertThat(saved(unwatched(page.url()))).isEqualTo(text);
    }

    @Test
    void aTabThatLosesItsCookieSaysSoAndKeepsWhatWasTyped() {
        importNotebook(NOTEBOOK);
        String text = saved(page).replace("0.75", "0.5");
        expect(first("solve").locator(".figure").first()).hasText("75%");
        String address = page.url();
        page.close();
        page = unwatched(address);
        text(first("scenario")).click();

        context.clearCookies();
        page.keyboard().press("ControlOrMeta+A");
        page.keyboard().insertText(text);
        Locator notice = page.getByText("This tab has lost its session");
        expect(notice).isVisible();
        expect(page.locator("rb-saved")).not().hasText("Saved");
        shoot(page, "lost-cookie");
        notice.click();

        expect(first("solve").locator(".figure").first()).hasText("50%");
        expect(page.locator("rb-saved")).hasText("Saved");
    }

    @Test
    void aFullDiskKeepsTheTextOnThePageAndSavingResumesWhenThereIsRoom() throws IOException {
        String path;
        String text;
        try (Jar jar = Jar.serveWithRoomFor(2048, folder)) {
            page.close();
            page = unwatched(jar.address());
            importNotebook(NOTEBOOK);
            path = URI.create(page.url()).getPath();
            text = saved(page).replace("0.75", "0.5");
            Locator editor = first("scenario").locator("rb-editor");
            write(first("scenario"), text + "\n#" + "x".repeat(2_500_000));
            expect(page.locator("rb-saved")).hasText("Not saved");
            assertThat(editor.evaluate("editor => editor.draft.text.length")).isEqualTo(text.length() + 2_500_002);
            shoot(page, "full-disk");
            write(first("scenario"), text);
            button("Try again").click();
            expect(page.locator("rb-saved")).hasText("Saved");
            expect(first("solve").locator(".figure").first()).hasText("50%");
        }
        try (Jar jar = Jar.serve(folder)) {
            page.navigate(jar.address() + path);
            assertThat(saved(page)).isEqualTo(text);
            page.close();
        }
    }

    @Test
    void aServerInASmallHeapCarriesOnAfterCellsThatAskTooMuch() throws IOException {
        try (Jar jar = Jar.serve(folder, "-Xmx512m")) {
            page.close();
            page = unwatched(jar.address());
            importNotebook(NOTEBOOK
                    + Solved.cell("yaml solve wide", "scenario: s\nsweep: {slot_ms: {from: 1, to: 2, count: 1e12}}")
                    + Solved.cell("yaml solve long", "scenario: s\nset: {reporting_interval: 2000000000}")
                    + Solved.cell(
                            "prism scenario counter",
                            "ctmc module m x : [0..2000000000]; [] x<2000000000 -> (x'=x+1); endmodule")
                    + Solved.cell("yaml solve runaway", "scenario: counter\nproperties: S=? [ x=7 ]")
                    + Solved.cell("yaml solve rival", "scenario: counter\nproperties: S=? [ x=8 ]")
                    + Solved.cell("yaml params", "c: " + "[".repeat(50_000) + "]".repeat(50_000)));
            List<String> limits = List.of("sweep-points", "table-rows", "memory-bytes", "memory-bytes");
            for (int index = 0; index < limits.size(); index++) {
                Locator cell = page.locator(".cell[data-role=solve]").nth(index + 1);
                cell.scrollIntoViewIfNeeded();
                expect(cell).containsText("limit." + limits.get(index), new ContainsTextOptions().setTimeout(90_000));
            }
            first("params").scrollIntoViewIfNeeded();
            expect(first("params")).containsText("limit.yaml-depth");

            first("scenario").scrollIntoViewIfNeeded();
            write(first("scenario"), saved(page).replace("0.75", "0.5"));
            expect(first("solve").locator(".figure").first()).hasText("50%");
            expect(page.locator("rb-saved")).hasText("Saved");
            shoot(page, "past-the-limits");
            page.close();
        }
    }

    @Test
    void aServerStopsCleanlyAndItsTabsCarryOnWithTheNext() throws IOException, InterruptedException {
        String port;
        String text;
        try (Jar jar = Jar.serve(folder)) {
            port = "" + URI.create(jar.address()).getPort();
            page.close();
            page = unwatched(jar.address());
            importNotebook(NOTEBOOK);
            text = saved(page).replace("0.75", "0.5");
            assertThat(new ProcessBuilder("bash", "docker/healthy.sh", port)
                            .start()
                            .waitFor())
                    .isZero();
            Process refused = Jar.command(folder, "backup", "b.zip").start();
            assertThat(refused.errorReader().lines())
                    .singleElement()
                    .asString()
                    .contains("take the backup from its home page");

            jar.process().toHandle().destroy();
            assertThat(jar.process().waitFor()).isEqualTo(143);
            assertThat(jar.process().inputReader().lines()).isEmpty();
        }
        assertThat(new ProcessBuilder("bash", "docker/healthy.sh", port).start().waitFor())
                .isNotZero();
        write(first("scenario"), text);
        assertThat(Jar.command(folder, "backup", "b.zip").start().waitFor()).isZero();
        assertThat(Jar.command(folder, "restore", "b.zip", "--data", "moved")
                        .start()
                        .waitFor())
                .isZero();

        try (Jar jar = Jar.serve(folder, "--port", port, "--data", "moved")) {
            expect(first("solve").locator(".figure").first()).hasText("50%");
            expect(page.locator("rb-saved")).hasText("Saved");
            assertThat(saved(unwatched(jar.address() + URI.create(page.url()).getPath())))
                    .isEqualTo(text);
            // Under another name the tab would have had no cookie, and a save that came first would have been turned
            // away.
            assertThat(context.cookies())
                    .extracting(cookie -> cookie.name)
                    .containsExactlyInAnyOrder(
                            "relibook-" + port, "relibook-" + URI.create(home()).getPort());
            page.close();
        }
    }
}
