package org.relibook.testing.programs;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** This class starts the Chromium that {@link ChromiumSetUp} finds or gets. */
public final class Chromium {
    /** Kept even if it has failed, so that each test class does not try again. */
    private static final CompletableFuture<Path> EXECUTABLE = CompletableFuture.supplyAsync(
            () -> SetUpLock.holding(ChromiumSetUp.forThisMachine()::executable), Runnable::run);

    /** Each new window would draw its address bar's pop-ups as web pages, which takes more than a second of processor time. */
    private static final String WINDOW_FEATURES =
            "InitialWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,WebUIReloadButton,PreloadTopChromeWebUI";

    /** Playwright turns these off itself, but Chromium reads only the last such switch, which is ours. */
    private static final String PLAYWRIGHT_FEATURES =
            "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,"
                    + "DialMediaRouteProvider,GlobalMediaControls,HttpsUpgrades,LensOverlay,MediaRouter,PaintHolding,"
                    + "ThirdPartyStoragePartitioning,BlockOriginHeaderModificationOnRedirect,AvoidCorsURLLoaderRestartOnRedirect,"
                    + "Translate,AutoDeElevate,OptimizationHints,NetworkTimeServiceQuerying,AimEnabled";

    private static final List<String> SWITCHES = List.of(
            "--disable-features=" + WINDOW_FEATURES + "," + PLAYWRIGHT_FEATURES,
            "--disable-gpu",
            "--disable-quic",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync");

    private Chromium() {}

    public static Browser launch(Playwright playwright) {
        return launch(playwright, List.of());
    }

    /** Playwright's way to ignore TLS errors covers pages, but not a download that opens a connection of its own. */
    public static Browser launchTrusting(Playwright playwright, SelfSignedCertificate certificate) {
        return launch(playwright, List.of("--ignore-certificate-errors-spki-list=" + certificate.publicKeyHash()));
    }

    private static Browser launch(Playwright playwright, List<String> extraSwitches) {
        return playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(EXECUTABLE.join())
                        .setArgs(Stream.concat(SWITCHES.stream(), extraSwitches.stream())
                                .toList()));
    }
}
