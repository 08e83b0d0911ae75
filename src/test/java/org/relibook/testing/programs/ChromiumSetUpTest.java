package org.relibook.testing.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Every program here is a script on a PATH of its own, so nothing is downloaded or installed. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the stand-ins are shell scripts")
class ChromiumSetUpTest {
    private static final String DOWNLOAD = "playwright install --no-shell chromium";
    private static final String INSTALL = "apt-get install -y -qq --no-install-recommends chromium fonts-liberation";
    private static final String INSTALL_SHELL = INSTALL.replace("chromium", "chromium-headless-shell");

    @TempDir
    Path folder;

    private final Map<String, String> environment = new HashMap<>();
    private final List<String> said = new CopyOnWriteArrayList<>();

    @BeforeEach
    void aMachineWithNoBrowserAndNoNetwork() throws IOException {
        environment.put("PATH", folder.resolve("bin").toString());
        Files.createFile(folder.resolve("calls"));
        script("working", "exit 0");
        script("broken", "echo libnss3.so is missing; exit 127");
        tool("playwright", "echo no such host; exit 1");
        tool("apt-get", "[ \"$5\" = chromium ] && " + copy("working", "bin/chromium"));
    }

    private Path script(String name, String body) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true))
                .isTrue();
        return file;
    }

    private void tool(String name, String body) throws IOException {
        script("bin/" + name, "echo " + name + " \"$@\" >> '" + folder.resolve("calls") + "'\n" + body);
    }

    private String copy(String from, String to) {
        Path target = folder.resolve(to);
        return "(PATH=/bin:/usr/bin; mkdir -p '%s' && cp '%s' '%s')"
                .formatted(target.getParent(), folder.resolve(from), target);
    }

    private Path executable(boolean root) {
        List<String> playwright = List.of(folder.resolve("bin/playwright").toString());
        return new ChromiumSetUp(environment, List.of(), folder.resolve("cache"), playwright, root, said::add)
                .executable();
    }

    private List<String> calls() throws IOException {
        return Files.readAllLines(folder.resolve("calls"));
    }

    @Test
    void oneThatIsThereAndStartsIsUsed() throws IOException {
        script("bin/chromium-browser", "exit 1");
        Path chrome = script("bin/google-chrome", "exit 0");

        assertThat(executable(true)).isEqualTo(chrome);
        assertThat(calls()).isEmpty();
        assertThat(said).containsExactly("The browser tests use " + chrome);
    }

    @Test
    void theSettingIsObeyedOrRefused() throws IOException {
        script("bin/chromium", "exit 0");
        environment.put("RELIBOOK_CHROMIUM", folder.resolve("working").toString());
        assertThat(executable(true)).isEqualTo(folder.resolve("working"));

        environment.put("RELIBOOK_CHROMIUM", folder.resolve("absent").toString());
        assertThatThrownBy(() -> executable(true)).hasMessageContaining("RELIBOOK_CHROMIUM is");
        assertThat(calls()).isEmpty();
    }

    @Test
    void playwrightsIsDownloadedOnce() throws IOException {
        String place = "cache/chromium-1/chrome-linux64/chrome";
        tool("playwright", copy("working", place));

        assertThat(executable(true)).isEqualTo(folder.resolve(place));
        assertThat(executable(true)).isEqualTo(folder.resolve(place));
        assertThat(calls()).containsExactly(DOWNLOAD);
    }

    @Test
    void theSystemsPackageFollowsAFailedDownload() throws IOException {
        assertThat(executable(true)).isEqualTo(folder.resolve("bin/chromium"));
        assertThat(calls())
                .containsExactly(DOWNLOAD, "apt-get update -qq", INSTALL_SHELL, "apt-get update -qq", INSTALL);
        assertThat(said)
                .containsSubsequence(
                        "  no such host", "The download failed.", "Installing the system's Chromium: " + INSTALL);
    }

    @Test
    void theHeadlessShellIsEnoughWhereTheSystemHasIt() throws IOException {
        tool("apt-get", "[ $1 = install ] && " + copy("working", "bin/chromium-headless-shell"));

        assertThat(executable(true)).isEqualTo(folder.resolve("bin/chromium-headless-shell"));
        assertThat(calls()).containsExactly(DOWNLOAD, "apt-get update -qq", INSTALL_SHELL);
    }

    @Test
    void soItDoesADownloadThatDoesNotStartAndAUserGoesThroughSudo() throws IOException {
        tool("playwright", copy("broken", "cache/chromium-1/chrome-linux64/chrome"));
        tool("sudo", "exec \"$@\"");

        assertThat(executable(false)).isEqualTo(folder.resolve("bin/chromium"));
        assertThat(calls()).filteredOn(call -> call.startsWith("sudo")).hasSize(4);
        assertThat(said).contains("  libnss3.so is missing", "The downloaded Chromium does not start here.");
    }

    @Test
    void withNoWayLeftTheUserIsToldWhatToRun() throws IOException {
        assertThatThrownBy(() -> executable(false)).hasMessageContaining("RELIBOOK_CHROMIUM");
        assertThat(calls()).containsExactly(DOWNLOAD);
        assertThat(said).last().asString().endsWith(INSTALL);
    }
}
