package org.relibook.testing.programs;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.nio.file.Path;

/** This class starts the installed Firefox that {@code -Dfirefox} names, for the browser tests to use in place of Chromium. */
public final class Firefox {
    private static final String PROGRAM = System.getProperty("firefox", "");

    /** This channel speaks WebDriver BiDi, so it needs no Firefox that was built for Playwright. */
    private static final String STOCK_FIREFOX = "moz-firefox";

    private Firefox() {}

    public static boolean isChosen() {
        return !PROGRAM.isEmpty();
    }

    public static Browser launch(Playwright playwright) {
        return playwright
                .firefox()
                .launch(new BrowserType.LaunchOptions()
                        .setChannel(STOCK_FIREFOX)
                        .setExecutablePath(Path.of(PROGRAM)));
    }
}
