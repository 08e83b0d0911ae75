package org.relibook.web.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** These tests give the checks on a page something to find, in a browser whose findings do not count for the suite. */
class PageWatcherIT extends BrowserTestBase {
    private final ControlCoverage coverage = new ControlCoverage(ListenerSites.read());
    private final List<String> unheard = new ArrayList<>();
    private BrowserContext apart;
    private Page tab;

    @BeforeEach
    void openApart() {
        page.close();
        apart = context.browser().newContext();
        PageWatcher.watch(apart, coverage, unheard::add);
        tab = apart.newPage();
        tab.navigate(home());
        tab.locator(".welcome").waitFor();
    }

    @AfterEach
    void closeApart() {
        apart.close();
    }

    private void add(String markup) {
        tab.evaluate("markup => document.body.insertAdjacentHTML('afterbegin', markup)", markup);
    }

    private List<String> unreachedInSample() {
        // Whatever the page has reported arrives before the answer to this.
        tab.evaluate("() => new Promise(requestAnimationFrame)");
        return coverage.unreached().stream()
                .filter(line -> line.startsWith("rb-sample"))
                .toList();
    }

    @Test
    void anEventIsReportedUnlessTheServerOrThePageListensToIt() {
        button(tab.locator("body"), "New notebook").click();
        tab.locator("rb-history").evaluate("""
                history => {
                  document.addEventListener('news', () => {});
                  history.dispatchEvent(new CustomEvent('news', {bubbles: true}));
                  history.emit('choose', 0);
                  history.emit('chose', 0);
                }""");

        tab.waitForCondition(() -> !unheard.isEmpty());
        assertThat(unheard).containsExactly("<rb-history> sent \"chose\", and nothing listens to it");
    }

    @Test
    void aLabelCountsOnceItsWordsAreClickedAndADialogMustFitANarrowWindow() {
        add("""
                <rb-sample>
                  <style>@media (width < 500px) { #gone { display: none } }</style>
                  <label><input type="checkbox"> Tick</label>
                  <dialog>
                    <button id="gone">Gone</button><button style="width: 410px">Wide</button><button>Fine</button><input>
                  </dialog>
                </rb-sample>""");
        tab.getByLabel("Tick").check();
        assertThat(unreachedInSample()).hasSize(2);
        clickLabel(tab.locator("rb-sample"), "Tick");
        assertThat(unreachedInSample()).containsExactly("rb-sample: its dialog, shot while it is open");

        tab.locator("rb-sample dialog").evaluate("dialog => dialog.showModal()");
        assertThatThrownBy(() -> NarrowDialogs.requireUsable(tab, "faulty-dialog", coverage))
                .hasMessageContainingAll("\"Gone\" is hidden", "\"Wide\" is clipped", "<input> \"\" has no name")
                .hasMessageNotContaining("Fine");
        assertThat(unreachedInSample()).isEmpty();
    }
}
