package org.relibook.web.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.testing.programs.Chromium;
import org.relibook.testing.programs.Firefox;
import org.relibook.web.WebServer;
import org.relibook.web.component.Listeners;
import org.relibook.web.server.ServerConfig;

/**
 * This base class gives all the browser tests of a JVM one server and one Chromium. Any error in a page fails the test, and so does an event that
 * nothing listens to. What the tests reach is noted for {@link ControlCoverageIT}.
 */
public abstract class BrowserTestBase {
    /** This is how long a test waits for something to happen, on a machine that another test JVM keeps busy. */
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private static final ServerTime TIME = new ServerTime();

    private static WebServer server;
    private static Browser browser;

    @TempDir
    public Path folder;

    public BrowserContext context;
    public Page page;
    private final List<BrowserContext> others = new ArrayList<>();
    private final List<String> errors = new CopyOnWriteArrayList<>();

    public static String home() {
        return server.address();
    }

    /** Lets the time of the server at {@link #home} run for the rest of this test, so that its pages follow a run's progress. */
    public static void letTimeRun() {
        TIME.setRunning(true);
    }

    @BeforeAll
    static void start() throws IOException {
        if (server == null) {
            Listeners.observer = ControlCoverage.SUITE::observe;
            browser = Firefox.isChosen() ? Firefox.launch(Playwright.create()) : Chromium.launch(Playwright.create());
            Path data = Files.createTempDirectory(Path.of("target"), "data");
            server = WebServer.start(ServerConfig.local(0), data, TIME.models(), TIME.environment());
            PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE.toMillis());
            Awaitility.setDefaultTimeout(PATIENCE);
        }
    }

    @AfterAll
    static void listWhatIsNotReachedYet() throws IOException {
        ControlCoverage.unreachedInThisRun();
    }

    @BeforeEach
    void openTab() {
        errors.clear();
        context = watched(browser.newContext(new Browser.NewContextOptions().setViewportSize(1280, 1400)));
        page = tab(firstPage());
    }

    private BrowserContext watched(BrowserContext person) {
        person.setDefaultTimeout(PATIENCE.toMillis());
        PageWatcher.watch(person, ControlCoverage.SUITE, errors::add);
        return person;
    }

    protected String firstPage() {
        return home();
    }

    /** A tab in a browser of its own, with its own cookies. */
    public Page anotherPerson(String address) {
        others.add(watched(browser.newContext(new Browser.NewContextOptions().setViewportSize(1280, 1000))));
        return tab(others.get(others.size() - 1), address);
    }

    public static void shoot(Page tab, String name) {
        tab.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/screenshots", name + ".png")));
        requireAccessible(tab);
        NarrowDialogs.requireUsable(tab, name, ControlCoverage.SUITE);
    }

    public static void requireNoSidewaysScroll(Page tab) {
        assertThat(tab.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth"))
                .isEqualTo(0);
    }

    /** By axe-core; colours, which are all that a theme changes, in both themes. Every test's last screen is held to it, and each that is shot on the way. */
    static void requireAccessible(Page tab) {
        try {
            tab.evaluate(Files.readString(Path.of("frontend/node_modules/axe-core/axe.min.js")));
        } catch (IOException missing) {
            throw new UncheckedIOException(missing);
        }
        for (int theme = 0; theme < 2; theme++) {
            assertThat((List<?>) tab.evaluate("""
     async (coloursOnly) => {
       const {dataset} = document.documentElement;
       dataset.theme = dataset.theme === 'dark' ? 'light' : 'dark';
       window.dispatchEvent(new Event('theme'));
       await new Promise(done => requestAnimationFrame(done));
       await Promise.allSettled(document.getAnimations().filter(each => each.effect.getComputedTiming().endTime < 2000).map(each => each.finished));
       const {violations} = await axe.run({resultTypes: ['violations'], preload: false, ...coloursOnly && {runOnly: ['color-contrast', 'link-in-text-block']}});
       return violations.filter(({impact}) => impact === 'serious' || impact === 'critical')
         .flatMap(({id, nodes}) => nodes.slice(0, 3).map(({html, any}) => `AXE ${id}: ${html.slice(0, 160)} ${any[0]?.message ?? ''}`));
     }""", theme == 0)).isEmpty();
        }
    }

    @AfterEach
    void noPageHadAnError(TestInfo test) {
        try {
            if (!page.isClosed() && page.url().startsWith("http")) {
                shoot(page, test.getTestMethod().orElseThrow().getName());
            }
        } finally {
            TIME.setRunning(false);
            context.close();
            others.forEach(BrowserContext::close);
            others.clear();
        }
        assertThat(errors).isEmpty();
    }

    public Page tab(String address) {
        return tab(context, address);
    }

    private Page tab(BrowserContext person, String address) {
        Page tab = person.newPage();
        tab.onPageError(errors::add);
        tab.onDialog(dialog -> {
            errors.add("A dialog opened: " + dialog.message());
            dialog.dismiss();
        });
        tab.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                errors.add(message.text());
            }
        });
        tab.onRequest(request -> {
            if (!request.url().matches("(http://localhost:|data:|blob:).*")) {
                errors.add("A request left the server: " + request.url());
            }
        });
        tab.navigate(address);
        return tab;
    }

    public void importNotebook(String text) {
        page.locator("input[type=file]")
                .setInputFiles(new FilePayload("imported.md", "text/markdown", text.getBytes(UTF_8)));
        awaitNotebook();
    }

    /** The address changes a moment after the content. */
    private void awaitNotebook() {
        page.locator(".notebook").waitFor();
        page.waitForURL("**/notebook/*");
    }

    public void openExample(String title) {
        page.locator(".card", new Page.LocatorOptions().setHasText(title)).click();
        page.locator(".notebook").waitFor();
        page.waitForURL("**/example/*");
    }

    public static Locator first(Page tab, String role) {
        return tab.locator(".cell[data-role=" + role + "]").first();
    }

    public Locator first(String role) {
        return first(page, role);
    }

    public static Locator button(Locator within, String name) {
        return within.getByRole(
                AriaRole.BUTTON, new Locator.GetByRoleOptions().setName(name).setExact(true));
    }

    public Locator button(String name) {
        return button(page.locator("body"), name);
    }

    public static void press(Page tab, String name) {
        button(tab.locator("body"), name).click();
    }

    public static Locator field(Locator within, String label) {
        return within.getByLabel(label, new Locator.GetByLabelOptions().setExact(true));
    }

    /** Clicks the words of the label round a check box or a radio button, as most people do. */
    public static void clickLabel(Locator within, String words) {
        Locator label = within.locator("label", new Locator.LocatorOptions().setHasText(words));
        Map<?, ?> middle = (Map<?, ?>) label.evaluate("""
                label => {
                  const words = document.createRange();
                  words.selectNodeContents(label);
                  words.setStartAfter(label.control);
                  const [inner, outer] = [words, label].map(each => each.getBoundingClientRect());
                  return {x: inner.x - outer.x + inner.width / 2, y: inner.y - outer.y + inner.height / 2};
                }""");
        label.click(new Locator.ClickOptions()
                .setPosition(((Number) middle.get("x")).doubleValue(), ((Number) middle.get("y")).doubleValue()));
    }

    /** Selects a cell, as a click on its top row does, so that its controls are shown. */
    public static Locator select(Locator cell) {
        cell.locator("rb-head .role").click();
        return cell;
    }

    /** Returns a cell's editor, after switching from the cell's form to its text if need be. */
    public static Locator text(Locator cell) {
        if (cell.getAttribute("data-source") == null && !"text".equals(cell.getAttribute("data-role"))) {
            button(select(cell), "Edit as text").click();
        }
        return cell.locator(".cm-content");
    }

    public static void write(Locator cell, String text) {
        text(cell).click();
        cell.page().keyboard().press("ControlOrMeta+A");
        cell.page().keyboard().insertText(text);
    }

    /** Opens the Export menu first, if the link is in it. */
    public byte[] download(Locator link) throws IOException {
        if ((Boolean) link.evaluate("link => link.closest('#export-menu:not(:popover-open)') !== null")) {
            press(link.page(), "Export");
        }
        return Files.readAllBytes(link.page().waitForDownload(link::click).path());
    }

    /** Finds an entry of the Export menu, such as "HTML". */
    public static Locator exportEntry(Page tab, String name) {
        return tab.locator("#export-menu").getByText(name, new Locator.GetByTextOptions().setExact(true));
    }

    public String export() throws IOException {
        return new String(download(exportEntry(page, "Markdown")), UTF_8);
    }

    public static LocatorAssertions expect(Locator locator) {
        return PlaywrightAssertions.assertThat(locator);
    }
}
