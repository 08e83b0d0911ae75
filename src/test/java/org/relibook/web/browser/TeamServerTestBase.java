package org.relibook.web.browser;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.relibook.web.WebServer;
import org.relibook.web.server.ServerConfig;

/** These browser tests share one server with accounts, and each starts as its administrator. */
public abstract class TeamServerTestBase extends BrowserTestBase {
    public static final String PASSWORD = "correct horse";

    public static WebServer team;
    public static String firstLink;

    @BeforeAll
    static void serve() throws IOException {
        if (team == null) {
            Path data = Files.createTempDirectory(Path.of("target"), "team");
            ServerTime time = new ServerTime();
            team = WebServer.start(new ServerConfig("127.0.0.1", 0, "", true), data, time.models(), time.environment());
            firstLink = team.firstLink().orElseThrow();
        }
    }

    @Override
    protected String firstPage() {
        return team.address();
    }

    @BeforeEach
    void signInAsAdministrator() {
        expect(page.locator("h1")).hasText("Sign in");
        page.navigate(firstLink);
        if (page.getByText("Make the administrator").isVisible()) {
            field(page, "Name").fill("admin");
            choosePassword(page, PASSWORD);
        } else {
            signIn(page, "admin", PASSWORD);
        }
        expect(page.locator(".welcome")).isVisible();
    }

    public static Locator field(Page tab, String label) {
        return field(tab.locator("body"), label);
    }

    public static void choosePassword(Page tab, String password) {
        tab.locator("[name=password]").fill(password);
        tab.locator("[name=again]").fill(password);
        press(tab, "Start");
    }

    public static void signIn(Page tab, String name, String password) {
        if (!tab.url().contains("/login")) {
            tab.navigate(team.address() + "/login");
        }
        field(tab, "Name").fill(name);
        field(tab, "Password").fill(password);
        press(tab, "Sign in");
    }

    public void openAccounts() {
        press(page, "Account");
        page.getByText("Accounts").click();
    }

    /** Returns the new colleague's home page, and leaves the administrator on Accounts. */
    public Page invite(String name) {
        openAccounts();
        field(page, "Name").fill(name);
        press(page, "Invite");
        Page guest = anotherPerson(field(page, "One-time link").inputValue());
        if (name.equals("invited")) {
            shoot(page, "accounts");
            shoot(guest, "first-password");
        }
        choosePassword(guest, PASSWORD);
        expect(guest.locator(".welcome")).isVisible();
        return guest;
    }
}
