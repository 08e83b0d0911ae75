package org.relibook.testing;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Starts the Chromium that {@link ChromiumSetUp} finds or gets. */
public final class Chromium {
    /** Kept even if it has failed, so that each test class does not try again. */
    private static final CompletableFuture<Path> EXECUTABLE =
            CompletableFuture.supplyAsync(() -> ChromiumSetUp.forThisMachine().executable(), Runnable::run);

    private Chromium() {}

    public static Browser launch(Playwright playwright) {
        return playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(EXECUTABLE.join())
                        .setArgs(List.of(
                                "--disable-gpu",
                                "--disable-quic",
                                "--disable-background-networking",
                                "--disable-component-update",
                                "--disable-sync")));
    }
}
