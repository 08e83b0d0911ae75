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
class NginxSetUpTest {
    @TempDir
    Path folder;

    private final Map<String, String> environment = new HashMap<>();
    private final List<String> said = new CopyOnWriteArrayList<>();

    @BeforeEach
    void aMachineWithNoPrograms() throws IOException {
        environment.put("PATH", folder.resolve("bin").toString());
        script("working", "exit 0");
    }

    private Path script(String name, String body) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, "#!/bin/sh\nPATH=/bin:/usr/bin\n" + body + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return file;
    }

    private Path executable(boolean root) {
        return new NginxSetUp(
                        new SystemPrograms(environment, root, said::add),
                        List.of(folder.resolve("sbin/nginx")),
                        folder.resolve("downloads"))
                .executable();
    }

    @Test
    void oneThatStartsIsUsedAlthoughItIsNotOnThePath() throws IOException {
        script("bin/nginx", "exit 127");
        Path packaged = script("sbin/nginx", "exit 0");

        assertThat(executable(false)).isEqualTo(packaged);
    }

    @Test
    void theSettingIsObeyedOrRefused() throws IOException {
        script("bin/nginx", "exit 0");
        environment.put("RELIBOOK_NGINX", folder.resolve("working").toString());
        assertThat(executable(true)).isEqualTo(folder.resolve("working"));

        environment.put("RELIBOOK_NGINX", folder.resolve("absent").toString());
        assertThatThrownBy(() -> executable(true)).hasMessageContaining("RELIBOOK_NGINX is");
    }

    @Test
    void debiansIsUnpackedOnceWithoutRootAndNeverInstalled() throws IOException {
        script("bin/apt-get", "echo apt-get $1; [ $1 = update ] || cp ../working nginx.deb");
        script("bin/dpkg-deb", "mkdir -p \"$3/usr/sbin\" && cp \"$2\" \"$3/usr/sbin/nginx\"");
        Path unpacked = folder.resolve("downloads/usr/sbin/nginx");

        assertThat(executable(false)).isEqualTo(unpacked);
        assertThat(executable(false)).isEqualTo(unpacked);
        assertThat(said)
                .filteredOn(line -> line.startsWith("  apt-get"))
                .containsExactly("  apt-get update", "  apt-get download", "  apt-get download");
    }

    @Test
    void anotherSystemInstallsItsPackage() throws IOException {
        script("bin/dnf", "cp '%s' '%s'".formatted(folder.resolve("working"), folder.resolve("bin/nginx")));

        assertThatThrownBy(() -> executable(false)).hasMessageContaining("RELIBOOK_NGINX");
        assertThat(said).containsExactly("There is no sudo. As root, run: dnf install -y -q nginx");
        assertThat(executable(true)).isEqualTo(folder.resolve("bin/nginx"));
    }

    @Test
    void withNoNetworkTheUserIsToldWhyAndWhatToDo() throws IOException {
        script("bin/apt-get", "echo no such host; exit 100");

        assertThatThrownBy(() -> executable(true)).hasMessageContainingAll("apt-get install nginx", "RELIBOOK_NGINX");
        assertThat(said).contains("  no such host");
    }
}
