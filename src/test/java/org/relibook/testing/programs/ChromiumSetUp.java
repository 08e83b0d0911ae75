package org.relibook.testing.programs;

import com.microsoft.playwright.CLI;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * This record finds a Chromium for the browser tests, or else gets one: Playwright's download, and failing that the system's package.
 *
 * @param usualPlaces where installers put a browser that is not on the PATH
 * @param playwright the command that runs Playwright's own command line
 */
record ChromiumSetUp(
        Map<String, String> environment,
        List<Path> usualPlaces,
        Path downloads,
        List<String> playwright,
        boolean root,
        Consumer<String> say) {
    private static final List<String> NAMES = List.of(
            "chromium-headless-shell",
            "chromium",
            "chromium-browser",
            "google-chrome",
            "google-chrome-stable",
            "chrome",
            "chrome.exe",
            "Google Chrome for Testing");

    /** Debian's Chromium without a window system of its own, with which the tests take a fifth less time. */
    private static final List<List<String>> HEADLESS_SHELL = List.of(List.of(
            "apt-get update -qq",
            "apt-get install -y -qq --no-install-recommends chromium-headless-shell fonts-liberation"));

    /** Each system's commands, which are tried where their first word is on the PATH. */
    private static final List<List<String>> PACKAGES = List.of(
            List.of("apt-get update -qq", "apt-get install -y -qq --no-install-recommends chromium fonts-liberation"),
            List.of("dnf install -y -q chromium"),
            List.of("zypper --non-interactive install chromium"),
            List.of("pacman -S --noconfirm --needed chromium"),
            List.of("apk add chromium"));

    /** Playwright tries five times, and by default waits half a minute in each for a network that drops its packets. */
    private static final String SILENCE_MS = "5000";

    static ChromiumSetUp forThisMachine() {
        Map<String, String> environment = System.getenv();
        Path home = Path.of(System.getProperty("user.home"));
        String system = System.getProperty("os.name");
        Path caches = home.resolve(
                system.startsWith("Mac")
                        ? "Library/Caches"
                        : system.startsWith("Windows") ? "AppData/Local" : ".cache");
        String chosen = environment.getOrDefault("PLAYWRIGHT_BROWSERS_PATH", "0");
        return new ChromiumSetUp(
                environment,
                List.of(
                        Path.of("/Applications/Chromium.app/Contents/MacOS/Chromium"),
                        Path.of("/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"),
                        Path.of(environment.getOrDefault("ProgramFiles", "/"), "Google/Chrome/Application/chrome.exe")),
                chosen.matches("0?") ? caches.resolve("ms-playwright") : Path.of(chosen),
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), CLI.class.getName()),
                System.getProperty("user.name").equals("root"),
                System.out::println);
    }

    Path executable() {
        String setting = environment.getOrDefault("RELIBOOK_CHROMIUM", "");
        if (!setting.isEmpty() && !starts(Path.of(setting))) {
            throw new IllegalStateException("RELIBOOK_CHROMIUM is " + setting
                    + ", which does not start. Set it to a Chromium's executable, or unset it.");
        }
        Path found = !setting.isEmpty()
                ? Path.of(setting)
                : installed()
                        .or(this::download)
                        .or(this::systemPackage)
                        .orElseThrow(() -> new IllegalStateException(
                                "The browser tests need Chromium, and none could be got; the lines above say why. Install"
                                        + " Chromium or Chrome, and put it on the PATH or in RELIBOOK_CHROMIUM."));
        say.accept("The browser tests use " + found);
        return found;
    }

    private Optional<Path> installed() {
        return Stream.of(NAMES.stream().flatMap(programs()::onPath), usualPlaces.stream(), downloaded().stream())
                .flatMap(places -> places)
                .filter(this::starts)
                .findFirst();
    }

    /** The latest first. */
    private List<Path> downloaded() {
        if (!Files.isDirectory(downloads)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(downloads, 6)) {
            return files.filter(file -> NAMES.contains(file.getFileName().toString()))
                    .filter(file -> downloads.relativize(file).toString().startsWith("chromium"))
                    .sorted(Comparator.reverseOrder())
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** A download may lack the system's libraries, and Ubuntu's may be a stub. On Windows, asking would open a window. */
    private boolean starts(Path browser) {
        return Files.isRegularFile(browser)
                && Files.isExecutable(browser)
                && (browser.toString().endsWith(".exe")
                        || programs().run(List.of(browser.toString(), "--version"), Map.of()));
    }

    private Optional<Path> download() {
        say.accept("No working Chromium was found. Downloading Playwright's into " + downloads);
        List<String> command = new ArrayList<>(playwright);
        command.addAll(List.of("install", "--no-shell", "chromium"));
        Map<String, String> settings = new HashMap<>();
        settings.put("CLASSPATH", System.getProperty("java.class.path"));
        settings.put("PLAYWRIGHT_BROWSERS_PATH", downloads.toString());
        // Else it would remove the browsers of other versions, which other projects may use.
        settings.put("PLAYWRIGHT_SKIP_BROWSER_GC", "1");
        settings.put(
                "PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT",
                environment.getOrDefault("PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT", SILENCE_MS));
        boolean done = programs().run(command, settings);
        Optional<Path> found = installed();
        if (found.isEmpty()) {
            say.accept(done ? "The downloaded Chromium does not start here." : "The download failed.");
        }
        return found;
    }

    private Optional<Path> systemPackage() {
        if (programs().onPath("apt-get").findAny().isPresent()) {
            programs().install("headless Chromium", HEADLESS_SHELL);
        }
        return installed().or(() -> {
            programs().install("Chromium", PACKAGES);
            return installed();
        });
    }

    private SystemPrograms programs() {
        return new SystemPrograms(environment, root, say);
    }
}
