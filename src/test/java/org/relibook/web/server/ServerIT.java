package org.relibook.web.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.solver.Models;
import org.relibook.testing.programs.Jar;
import org.relibook.web.WebServer;
import org.relibook.web.browser.BrowserTestBase;
import org.relibook.web.browser.ServerTime;

class ServerIT extends BrowserTestBase {
    private static String get(String path, String headers) throws IOException {
        return get(URI.create(home()).getPort(), path, headers);
    }

    private static String get(int port, String path, String headers) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream().write(("GET " + path + " HTTP/1.0\r\n" + headers + "\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Host: example.test",
                "Host: localhost.example.test",
                "Accept: */*",
                "Host: localhost\r\nOrigin: http://example.test",
                "Host: localhost\r\nOrigin: http://localhost:1"
            })
    void aRequestUnderAnotherNameOrFromAnotherSiteIsRefused(String headers) throws IOException {
        for (String path : List.of("/", "/relibook/page.js", "/VAADIN/push")) {
            assertThat(get(path, headers)).startsWith("HTTP/1.1 403");
        }
    }

    @Test
    void localhostIsServedAndHasNoDatabaseConsole() throws IOException {
        assertThat(get("/", "Host: localhost")).startsWith("HTTP/1.1 200");
        assertThat(get("/h2-console/login.jsp", "Host: 127.0.0.1")).doesNotContain("H2 Console");
    }

    @Test
    void behindAProxyOnlyThePublicNameIsServedAndTheCookieIsSecure() throws IOException {
        try (WebServer server = WebServer.start(
                new ServerConfig("127.0.0.1", 0, "https://books.example.test", true),
                folder,
                Models.installed(),
                new ServerTime().environment())) {
            String ours = "Host: books.example.test\r\nX-Forwarded-Proto: https\r\nOrigin: https://books.example.test";
            assertThat(server.firstLink().orElseThrow()).startsWith("https://books.example.test/welcome/");
            assertThat(get(server.port(), "/notebook/n", ours))
                    .startsWith("HTTP/1.1 302")
                    .contains("Location: https://books.example.test/login?next=/notebook/n");
            assertThat(get(server.port(), "/login", ours))
                    .startsWith("HTTP/1.1 200")
                    .contains("Set-Cookie: relibook-" + server.port() + "=", "; Secure; HttpOnly; SameSite=Lax");
            assertThat(get(server.port(), "/login", "Host: other.example.test")).startsWith("HTTP/1.1 403");
            assertThat(get(server.port(), "/login", "Host: books.example.test\r\nOrigin: https://other.example.test"))
                    .startsWith("HTTP/1.1 403");
        }
    }

    @Test
    void anUnknownNotebookSaysSo() {
        page.navigate(home() + "/notebook/none");

        expect(page.locator("h1")).hasText("No such notebook");
    }

    @Test
    void runStartsNeitherSpringNorTheDatabase() throws IOException, InterruptedException {
        Process run = Jar.command(
                        folder,
                        "-Xlog:class+load",
                        "run",
                        Path.of("notebooks/plant-network.md").toAbsolutePath().toString())
                .redirectErrorStream(true)
                .start();

        assertThat(run.inputReader().lines().toList())
                .contains("now.paths")
                .anyMatch(line -> line.contains(" org.relibook.run.Engine "))
                .noneMatch(
                        line -> line.matches(".* (org\\.h2|com\\.vaadin|org\\.springframework\\.(?!boot\\.loader)).*"));
        assertThat(run.waitFor()).isZero();
        assertThat(folder).isEmptyDirectory();
    }
}
