package org.relibook.web.auth;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.RequestOptions;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.solver.Models;
import org.relibook.testing.ManualClock;
import org.relibook.testing.Solved;
import org.relibook.web.WebServer;
import org.relibook.web.browser.BrowserTestBase;
import org.relibook.web.browser.ServerTime;
import org.relibook.web.server.ServerConfig;

/** These tests end sign-ins, invitations and links, on a server whose clock they move. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SignInIT extends BrowserTestBase {
    private static final String PASSWORD = "correct horse";
    private static final String ENDED = "Your sign-in has ended";
    private static final String FORMULA = "kind: formula\nformulas: {tenfold: 10 * a}";
    private static final String NOTEBOOK = "# Private plan\n\n"
            + Solved.cell("yaml params", "a: {value: 2, min: 1, max: 9, step: 1}")
            + Solved.cell("yaml scenario s", FORMULA)
            + Solved.cell("yaml solve r", "scenario: s");
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final Duration TWELVE_HOURS = Duration.ofHours(12);

    private final ManualClock clock = new ManualClock();
    private WebServer server;

    @BeforeAll
    void serve(@TempDir Path data) throws IOException {
        server = WebServer.start(
                new ServerConfig("127.0.0.1", 0, "", true),
                data,
                Models.installed(),
                new ServerTime().environment(clock));
    }

    @AfterAll
    void stop() {
        server.close();
    }

    @Override
    protected String firstPage() {
        return server.firstLink().orElse(server.address());
    }

    @BeforeEach
    void signInAsAdministrator() {
        if (page.url().contains("/welcome/")) {
            page.locator("[name=name]").fill("admin");
            choosePassword(page, "Start");
        } else {
            signIn(page);
        }
        expect(page.locator(".welcome")).isVisible();
    }

    private static void choosePassword(Page tab, String button) {
        tab.locator("[name=password]").fill(PASSWORD);
        tab.locator("[name=again]").fill(PASSWORD);
        press(tab, button);
    }

    private static void signIn(Page tab) {
        tab.locator("[name=name]").fill("admin");
        tab.locator("[name=password]").fill(PASSWORD);
        press(tab, "Sign in");
    }

    private static Locator tenfold(Page tab) {
        return first(tab, "solve").locator("td").first();
    }

    private static void slide(Page tab, int value) {
        Locator exact = field(tab.locator("body"), "a, exact value");
        exact.fill(String.valueOf(value));
        exact.press("Enter");
        expect(tenfold(tab)).hasText(String.valueOf(10 * value));
        expect(tab.locator("rb-saved")).hasText("Saved");
    }

    private static void expectEnded(Page tab) {
        expect(tab.locator("h1:visible")).hasText(ENDED);
        expectNoTraceOfTheNotebook(tab);
    }

    private static void expectNoTraceOfTheNotebook(Page tab) {
        expect(tab.locator("body")).not().containsText("Private plan");
        PlaywrightAssertions.assertThat(tab).not().hasTitle(Pattern.compile("Private plan"));
    }

    /** The request that Flow's client sends every few minutes, for the session's first tab. Returns its status. */
    private int heartbeat() {
        return page.request()
                .post(server.address() + "/?v-r=heartbeat&v-uiId=0")
                .status();
    }

    @Test
    void heartbeatsAndPushesDoNotKeepASignInPastTwelveIdleHours() {
        importNotebook(NOTEBOOK);
        expect(tenfold(page)).hasText("20");
        String address = page.url();
        Page busy = anotherPerson(address);
        signIn(busy);
        expect(tenfold(busy)).hasText("20");

        clock.pass(TWELVE_HOURS.minus(SECOND));
        assertThat(heartbeat()).isEqualTo(200);
        slide(busy, 3);
        expect(tenfold(page)).hasText("30");
        // A push can make a tab fetch a script, a font or a picture.
        assertThat(page.request().get(server.address() + "/relibook/page.js").ok())
                .isTrue();
        clock.pass(SECOND);

        expectEnded(page);
        shoot(page, "sign-in-ended");
        assertThat(heartbeat()).isEqualTo(403);
        slide(busy, 4);
        press(page, "Sign in again");
        expect(page.locator("h1")).hasText("Sign in");
    }

    @Test
    void aRequestAfterTwelveIdleHoursIsRefusedAndRevivesNothing() {
        importNotebook(NOTEBOOK);
        String export = server.address() + "/"
                + exportEntry(page, "Markdown").locator("..").getAttribute("href");
        RequestOptions direct = RequestOptions.create().setMaxRedirects(0);
        clock.pass(TWELVE_HOURS.minus(SECOND));
        assertThat(page.request().get(export, direct).text()).contains("Private plan");
        clock.pass(TWELVE_HOURS.minus(SECOND));
        assertThat(page.request().get(export, direct).text()).contains("Private plan");

        clock.pass(TWELVE_HOURS);

        assertThat(page.request().get(export, direct).text()).doesNotContain("Private plan");
        expectEnded(page);
    }

    @Test
    void textThatWasNotSavedIsShownAndIsSavedAfterTheNextSignIn() throws IOException {
        importNotebook(NOTEBOOK);
        expect(tenfold(page)).hasText("20");
        // As on a network that drops what is sent.
        first("scenario").locator("rb-editor").evaluate("editor => { editor.save = () => new Promise(() => {}); }");
        write(first("scenario"), FORMULA + " # unsent");
        expect(page.locator("rb-saved")).hasText("Saving…");
        awaitQuiet(page);

        clock.pass(TWELVE_HOURS);

        expectEnded(page);
        expect(field(page.locator("body"), "Unsaved text")).hasValue(FORMULA + " # unsent");
        shoot(page, "sign-in-ended-unsaved");
        press(page, "Sign in again");
        // A form that has outlived its own session must still lead back to the notebook.
        page.locator("[name=_csrf]").evaluate("token => token.remove()");
        signIn(page);
        expect(page.getByRole(AriaRole.ALERT)).containsText("fill it in again");
        signIn(page);
        expect(text(first("scenario"))).containsText("# unsent");
        expect(page.locator("rb-saved")).hasText("Saved");
        assertThat(export()).contains("# unsent");
    }

    /** A request that is still on its way would count as activity after the clock has moved. */
    private static void awaitQuiet(Page tab) {
        tab.waitForFunction("() => Object.values(Vaadin.Flow.clients).every(client => !client.isActive())");
    }

    @Test
    void signingOutClearsEveryOtherTabOfThatSignInAndNoneOfAnother() {
        importNotebook(NOTEBOOK);
        String address = page.url();
        List<Page> others = new ArrayList<>();
        for (String each : List.of(address, address.replace("/notebook/", "/present/"), server.address())) {
            others.add(tab(each));
            expect(others.get(others.size() - 1).locator("body")).containsText("Private plan");
        }
        Page elsewhere = anotherPerson(address);
        signIn(elsewhere);
        expect(tenfold(elsewhere)).hasText("20");

        press(page, "Account");
        press(page, "Sign out");

        expect(page.locator("h1")).hasText("Sign in");
        others.forEach(SignInIT::expectEnded);
        slide(elsewhere, 5);
        page.goBack();
        page.waitForURL(url -> url.contains("/login?next=/notebook/"));
        signIn(page);
        expect(tenfold(page)).hasText("50");
        press(others.get(0), "Sign in again");
        expect(tenfold(others.get(0))).hasText("50");
    }

    @Test
    void changingThePasswordLeavesThisBrowserSignedInDespiteItsOtherTabs() {
        importNotebook(NOTEBOOK);
        Page second = tab(page.url());
        expect(tenfold(second)).hasText("20");

        page.navigate(server.address() + "/password");
        page.locator("[name=old]").fill(PASSWORD);
        choosePassword(page, "Change");

        expect(page.locator(".welcome")).isVisible();
        expectEnded(second);
        press(second, "Sign in again");
        expect(tenfold(second)).hasText("20");
    }

    @Test
    void aPushRequestThatOutlivesItsSessionGetsNoCookieToDisplaceANewSignIn() throws IOException, InterruptedException {
        for (String transport : List.of("close", "long-polling")) {
            URI push =
                    URI.create(server.address() + "/VAADIN/push?v-r=push&v-uiId=1&X-Atmosphere-Transport=" + transport);
            HttpResponse<String> reply = HttpClient.newHttpClient()
                    .send(HttpRequest.newBuilder(push).build(), HttpResponse.BodyHandlers.ofString());

            assertThat(reply.headers().allValues("Set-Cookie")).isEmpty();
            assertThat(reply.body().contains("sessionExpired")).isEqualTo(transport.equals("long-polling"));
        }
    }

    private String invitation(String name) {
        page.navigate(server.address() + "/accounts");
        field(page.locator("body"), "Name").fill(name);
        press(page, "Invite");
        return field(page.locator("body"), "One-time link").inputValue();
    }

    @Test
    void anInvitationWorksForAWeekEvenIfItsFormStaysOpen() {
        String early = invitation("early");
        String late = invitation("late");

        clock.pass(Duration.ofDays(7).minus(SECOND));
        Page inTime = anotherPerson(early);
        choosePassword(inTime, "Start");
        expect(inTime.locator(".welcome")).isVisible();
        Page tooLate = anotherPerson(late);
        expect(tooLate.locator("h1")).hasText("Choose your password");

        clock.pass(SECOND);
        choosePassword(tooLate, "Start");
        expect(tooLate.locator("h1")).hasText("This link no longer works");
        tooLate.navigate(server.address());
        expect(tooLate.locator("h1")).hasText("Sign in");
    }

    @Test
    void aDatedLinkEndsAtItsOwnersMidnightInAnOpenTabToo() {
        ZoneId zone = ZoneId.of("Pacific/Chatham");
        JsonObject override = new JsonObject();
        override.addProperty("timezoneId", zone.getId());
        context.newCDPSession(page).send("Emulation.setTimezoneOverride", override);
        LocalDate lastDay = LocalDate.ofInstant(clock.instant(), zone).plusDays(2);
        importNotebook(NOTEBOOK);
        press(page, "Share");
        page.locator("rb-share [name=day]").fill(lastDay.toString());
        press(page, "Make a link");
        String link = field(page.locator("body"), "Link").inputValue();
        Page open = anotherPerson(link);
        expect(tenfold(open)).hasText("20");

        clock.pass(Duration.between(clock.instant(), lastDay.plusDays(1).atStartOfDay(zone))
                .minus(SECOND));
        Page lastMoment = anotherPerson(link);
        expect(tenfold(lastMoment)).hasText("20");
        field(open.locator("body"), "a, exact value").fill("6");
        open.keyboard().press("Enter");
        expect(tenfold(open)).hasText("60");

        clock.pass(SECOND);
        for (Page reader : List.of(open, lastMoment, anotherPerson(link))) {
            expect(reader.locator("h1:visible")).hasText("This link does not work");
            expectNoTraceOfTheNotebook(reader);
        }
    }
}
