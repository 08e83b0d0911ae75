package org.relibook.testing.programs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * This finds an nginx for the test of the manual's proxy, or else gets one.
 *
 * @param usualPlaces where packages put an nginx that is not on a user's PATH
 * @param downloads where Debian's package is unpacked
 */
record NginxSetUp(SystemPrograms programs, List<Path> usualPlaces, Path downloads) {
    /** None of these starts a service. */
    private static final List<List<String>> PACKAGES = List.of(
            List.of("dnf install -y -q nginx"),
            List.of("zypper --non-interactive install nginx"),
            List.of("pacman -S --noconfirm --needed nginx"),
            List.of("apk add nginx"));

    /** In older releases the program is in the second. */
    private static final List<String> DEBIAN_PACKAGES = List.of("nginx", "nginx-light");

    static NginxSetUp forThisMachine() {
        return new NginxSetUp(
                new SystemPrograms(
                        System.getenv(), System.getProperty("user.name").equals("root"), System.out::println),
                List.of(Path.of("/usr/sbin/nginx"), Path.of("/usr/local/sbin/nginx")),
                Path.of("target/nginx").toAbsolutePath());
    }

    Path executable() {
        String setting = programs.environment().getOrDefault("RELIBOOK_NGINX", "");
        if (!setting.isEmpty() && !starts(Path.of(setting))) {
            throw new IllegalStateException("RELIBOOK_NGINX is " + setting
                    + ", which does not start. Set it to an nginx's executable, or unset it.");
        }
        Path found = !setting.isEmpty()
                ? Path.of(setting)
                : installed()
                        .or(this::get)
                        .orElseThrow(() -> new IllegalStateException(
                                "The proxy's test needs nginx, and none could be got; the lines above say why. Install it"
                                        + " (apt-get install nginx, brew install nginx, or from nginx.org), and put it on"
                                        + " the PATH or in RELIBOOK_NGINX."));
        programs.say().accept("The proxy's test uses " + found);
        return found;
    }

    private Optional<Path> installed() {
        return Stream.of(
                        Stream.of("nginx", "nginx.exe").flatMap(programs::onPath),
                        usualPlaces.stream(),
                        Stream.of(downloads.resolve("usr/sbin/nginx")))
                .flatMap(places -> places)
                .filter(this::starts)
                .findFirst();
    }

    private boolean starts(Path nginx) {
        return Files.isRegularFile(nginx)
                && Files.isExecutable(nginx)
                && programs.run(List.of(nginx.toString(), "-v"), Map.of());
    }

    private Optional<Path> get() {
        Optional<Path> apt = programs.onPath("apt-get").findFirst();
        Optional<Path> brew = programs.onPath("brew").findFirst();
        if (apt.isPresent()) {
            unpackDebians(apt.get());
        } else if (brew.isPresent()) {
            programs.say().accept("No working nginx was found. Running: brew install nginx");
            programs.run(List.of(brew.get().toString(), "install", "nginx"), Map.of());
        } else {
            programs.install("nginx", PACKAGES);
        }
        return installed();
    }

    /** Installing it would start a web server on port 80, for good. With lists of its own, apt needs no root either. */
    private void unpackDebians(Path apt) {
        programs.say().accept("No working nginx was found. Unpacking the system's package into " + downloads);
        try {
            Files.createDirectories(downloads.resolve("lists/partial"));
            String lists = "-oDir::State::Lists=" + downloads.resolve("lists");
            String cache = "-oDir::Cache=" + downloads;
            programs.runIn(downloads, List.of(apt.toString(), "update", "-qq", lists, cache));
            for (String name : DEBIAN_PACKAGES) {
                programs.runIn(downloads, List.of(apt.toString(), "download", "-qq", lists, cache, name));
            }
            String dpkg =
                    programs.onPath("dpkg-deb").findFirst().map(Path::toString).orElse("dpkg-deb");
            try (Stream<Path> files = Files.list(downloads)) {
                for (Path deb :
                        files.filter(file -> file.toString().endsWith(".deb")).toList()) {
                    programs.runIn(downloads, List.of(dpkg, "--extract", deb.toString(), "."));
                }
            }
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }
}
