package org.relibook.web.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.FilePayload;
import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atmosphere.cpr.AtmosphereFramework;
import org.atmosphere.interceptor.HeartbeatInterceptor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.solver.Models;
import org.relibook.testing.Solved;
import org.relibook.testing.programs.Chromium;
import org.relibook.testing.programs.Nginx;
import org.relibook.testing.programs.SelfSignedCertificate;
import org.relibook.web.WebServer;
import org.relibook.web.browser.BrowserTestBase;
import org.relibook.web.browser.ServerTime;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringApplicationRunListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.context.WebApplicationContext;

/** These tests run the manual's nginx block, with only its ports, its name and its certificate changed. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ProxyIT extends BrowserTestBase {
    /** Chromium takes this for loopback, while the server takes it for any public name. */
    private static final String HOST = "relibook.localhost";

    private static final String PASSWORD = "correct horse";
    private static final int NGINX_READ_TIMEOUT_SECONDS = 60;
    private static final int NGINX_MAX_BODY_BYTES = 1 << 20;

    private String block;
    private WebServer server;
    private ServletContext servlets;
    private Nginx nginx;
    private Playwright playwright;
    private Browser trusting;

    @BeforeAll
    void serveBehindNginx(@TempDir Path data, @TempDir Path proxy) throws IOException, GeneralSecurityException {
        Matcher manual = Pattern.compile("(?s)```nginx\n(.*?)```").matcher(Files.readString(Path.of("docs/server.md")));
        assertThat(manual.find()).as("the manual has an nginx block").isTrue();
        block = manual.group(1);
        SelfSignedCertificate tls = SelfSignedCertificate.make(HOST, proxy);
        int port;
        try (ServerSocket reserved = new ServerSocket(0, 1, InetAddress.getByName(ServerConfig.LOOPBACK))) {
            port = reserved.getLocalPort();
            ServerConfig config = new ServerConfig(ServerConfig.LOOPBACK, 0, "https://" + HOST + ":" + port, true);
            server = SpringApplication.withHook(
                    application -> new SpringApplicationRunListener() {
                        @Override
                        public void ready(ConfigurableApplicationContext started, Duration taken) {
                            servlets = ((WebApplicationContext) started).getServletContext();
                        }
                    },
                    () -> WebServer.start(config, data, Models.installed(), new ServerTime().environment()));
        }
        set("listen", ServerConfig.LOOPBACK + ":" + port);
        set("server_name", HOST);
        set("ssl_certificate", quoted(tls.certificate()));
        set("ssl_certificate_key", quoted(tls.key()));
        set("proxy_pass", "http://" + ServerConfig.LOOPBACK + ":" + server.port());
        nginx = Nginx.start(block, proxy);
        playwright = Playwright.create();
        trusting = Chromium.launchTrusting(playwright, tls);
    }

    private static String quoted(Path file) {
        return '"' + file.toString().replace('\\', '/') + '"';
    }

    /** Replaces a directive's first value. There must be just one such, or a second might listen beyond loopback. */
    private void set(String directive, String value) {
        Matcher setting = Pattern.compile("(?m)^( *" + directive + " +)[^ ;]+").matcher(block);
        assertThat(setting.results()).as("the manual's " + directive).hasSize(1);
        block = setting.replaceFirst("$1" + Matcher.quoteReplacement(value));
    }

    @AfterAll
    void stop() {
        if (playwright != null) {
            playwright.close();
        }
        if (nginx != null) {
            nginx.close();
        }
        if (server != null) {
            server.close();
        }
    }

    @Override
    protected String firstPage() {
        return "about:blank";
    }

    private BrowserContext trustingPerson() {
        return trusting.newContext(new Browser.NewContextOptions().setViewportSize(1280, 1400));
    }

    @Test
    void peopleSignInUploadAndSeeEachOthersChangesOverTls() throws IOException {
        try (BrowserContext one = trustingPerson();
                BrowserContext other = trustingPerson()) {
            Page author = one.newPage();
            author.navigate(server.firstLink().orElseThrow());
            author.locator("[name=name]").fill("admin");
            author.locator("[name=password]").fill(PASSWORD);
            author.locator("[name=again]").fill(PASSWORD);
            press(author, "Start");
            String notebook = Solved.cell("yaml params", "a: {value: 2, min: 1, max: 9, step: 1}")
                    + Solved.cell("yaml scenario s", "kind: formula\nformulas: {tenfold: 10 * a}")
                    + Solved.cell("yaml solve r", "scenario: s")
                    + Solved.cell("csv data log", "note\n" + ("x".repeat(255) + "\n").repeat(5000));
            assertThat(notebook).hasSizeGreaterThan(NGINX_MAX_BODY_BYTES);
            author.locator("input[type=file]")
                    .setInputFiles(new FilePayload("large.md", "text/markdown", notebook.getBytes(UTF_8)));
            author.waitForURL("**/notebook/*");
            assertThat(new String(download(exportEntry(author, "Markdown")), UTF_8).equals(notebook))
                    .as("the upload comes back whole")
                    .isTrue();

            Page watcher = other.newPage();
            List<String> pushed = new CopyOnWriteArrayList<>();
            watcher.onWebSocket(socket -> socket.onFrameReceived(frame -> pushed.add(socket.url() + frame.text())));
            watcher.navigate(author.url());
            assertThat(watcher.url()).startsWith(server.address() + "/login?next=/notebook/");
            watcher.locator("[name=name]").fill("admin");
            watcher.locator("[name=password]").fill(PASSWORD);
            press(watcher, "Sign in");
            Locator tenfold = first(watcher, "solve").locator("td").first();
            expect(tenfold).hasText("20");
            assertThat(other.cookies()).singleElement().matches(cookie -> cookie.secure && cookie.httpOnly);

            write(first(author, "scenario"), "kind: formula\nformulas: {tenfold: 4321 * a}");
            expect(tenfold).containsText("642");
            assertThat(pushed.stream()
                            .anyMatch(frame -> frame.startsWith("wss://" + HOST) && frame.contains("4321 * a")))
                    .as("the change came over the WebSocket")
                    .isTrue();

            press(author, "Account");
            press(author, "Sign out");
            author.waitForURL(server.address() + "/login");
        }
    }

    @Test
    void theReadTimeoutOutlastsBothHeartbeats() {
        try (BrowserContext person = trustingPerson()) {
            Page tab = person.newPage();
            String start = tab.waitForResponse(
                            response -> response.url().contains("v-r=init"),
                            () -> tab.navigate(server.address() + "/shared/none"))
                    .text();
            Matcher flow = Pattern.compile("\"heartbeatInterval\": ?(\\d+)").matcher(start);
            assertThat(flow.find()).isTrue();
            int socket = Collections.list(servlets.getAttributeNames()).stream()
                    .map(servlets::getAttribute)
                    .filter(AtmosphereFramework.class::isInstance)
                    .flatMap(push -> ((AtmosphereFramework) push).interceptors().stream())
                    .filter(HeartbeatInterceptor.class::isInstance)
                    .mapToInt(beat -> ((HeartbeatInterceptor) beat).heartbeatFrequencyInSeconds())
                    .max()
                    .orElseThrow();
            Matcher timeout =
                    Pattern.compile("(?m)^ *proxy_read_timeout +(\\d+)s;").matcher(block);

            assertThat(timeout.find() ? Integer.parseInt(timeout.group(1)) : NGINX_READ_TIMEOUT_SECONDS)
                    .isGreaterThan(socket)
                    .isGreaterThan(Integer.parseInt(flow.group(1)));
        }
    }
}
