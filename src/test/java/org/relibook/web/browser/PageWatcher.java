package org.relibook.web.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.BrowserContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** This class puts `watch-page.js` into a browser's pages, and passes on what it reports. */
final class PageWatcher {
    private static final String SCRIPT = script("watch-page.js");

    private PageWatcher() {}

    /** {@code unheard} is told of each event that nothing listens to. */
    static void watch(BrowserContext browser, ControlCoverage coverage, Consumer<String> unheard) {
        browser.addInitScript(SCRIPT);
        browser.onConsoleMessage(message -> {
            String[] words = message.text().split(" ", 3);
            if (words[0].equals("watch-page")) {
                switch (words[1]) {
                    case "unheard" -> unheard.accept(words[2]);
                    case "met" -> coverage.met(words[2]);
                    case "tried" -> coverage.tried(words[2]);
                    case "called" -> coverage.called(words[2].split(" ")[0], words[2].split(" ")[1]);
                    default -> throw new IllegalArgumentException(message.text());
                }
            }
        });
    }

    static String script(String name) {
        try (InputStream text = PageWatcher.class.getResourceAsStream("/browser/" + name)) {
            return new String(text.readAllBytes(), UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
